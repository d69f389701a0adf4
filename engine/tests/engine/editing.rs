//! Edits from text to text: what each does to a sample, and what it promises for any scenario.

use crate::check::scenario;
use crate::workload::{Workload, each_setting};
use fastrand::Rng;
use interleave_engine::model::ids::TxnId;
use interleave_engine::model::protocols::PROTOCOLS;
use interleave_engine::model::scenario::Scenario;
use interleave_engine::sim::run::Run;
use interleave_engine::sim::step::{Event, Reason};
use interleave_engine::sim::world::Status;
use interleave_engine::tools::edit::{
    BranchPoint, Change, Position, Refusal, Statement, Verb, WhatIf, change, complete, tidy,
};

fn txn(index: usize) -> TxnId {
    scenario("c1 c2 c3 c4").txns().nth(index).unwrap()
}

fn run(text: &str) -> Run {
    Run::new(&scenario(text)).unwrap()
}

#[track_caller]
fn check(before: &str, edit: Change, after: &str) {
    assert_eq!(change(before, &edit).map_or_else(|refusal| refusal.to_string(), |changed| changed.text), after);
}

#[track_caller]
fn check_drive(before: &str, step: usize, choice: WhatIf, after: &str) {
    let driven = BranchPoint::new(&run(before), step).apply(before, choice);
    assert_eq!(driven.map_or_else(|refusal| refusal.to_string(), |driven| driven.text), after);
}

fn add(number: u32, verb: Verb, item: &str, formula: &str, at: Option<Position>) -> Change {
    Change::Add { number, statement: Statement::new(verb, item, formula), at }
}

#[test]
fn a_move_keeps_layout_spelling_and_comments() {
    let to_the_top = || Change::Move(txn(1), 0, Position::Before(txn(0), 0));
    check("# hw\nR1[X]; w2(X);  c1 # end", to_the_top(), "# hw\nw2(X); R1[X];  c1 # end");
    check("r1(X) # reads\nw2(X)\nc1", to_the_top(), "w2(X)\nr1(X) # reads\nc1");
    check(
        "T1: read(X)\nT2: write(X)\norder: T1, T2 # hm",
        to_the_top(),
        "T1: read(X)\nT2: write(X)\norder: T2, T1 # hm",
    );
    check("T1: read(X)\nT2: write(X)", to_the_top(), "T1: read(X)\nT2: write(X)\norder: 2 1");
}

#[test]
fn a_move_pushes_its_own_transaction_along() {
    check("r1(X) w1(X) w2(X) c1", Change::Later(txn(0), 0), "w2(X) r1(X) w1(X) c1");
    check("r2(X) r1(X) w1(X)", Change::Earlier(txn(0), 1), "r1(X) w1(X) r2(X)");
    check("r1(X) w1(X) r2(X)", Change::Earlier(txn(0), 1), &Refusal::NothingToPass.to_string());
}

#[test]
fn an_operation_is_added_where_its_transaction_allows() {
    check("r1(X) c1 r2(X)", add(1, Verb::Write, "X", "X + 1", None), "r1(X) w1(X=X + 1) c1 r2(X)");
    check("r1(X) r2(X) w1(X)", add(1, Verb::Commit, "", "", Some(Position::After(txn(0), 0))), "r1(X) r2(X) w1(X) c1");
    check("r1(X) crash", add(3, Verb::Read, "Y", "", None), "r1(X) r3(Y) crash");
    check("T1: read(X)\n    commit", add(1, Verb::Write, "X", "", None), "T1: read(X)\n    write(X)\n    commit");
    check("T1: read(X) # a\norder: 1", add(2, Verb::Read, "X", "", None), "T1: read(X) # a\nT2: read(X)\norder: 1 2");
    check("r1(X) # a", add(1, Verb::Compute, "X", "X * 2", None), "T1: read(X)  # a\n    X := X * 2\norder: 1 1");
}

#[test]
fn what_is_typed_into_a_field_stays_in_that_field() {
    check("r1(X)", add(1, Verb::Read, "A) w2(B", "", None), &Refusal::NotAName.to_string());
    check("r1(X)", add(1, Verb::Write, "A", "1) w2(B=2", None), &Refusal::Misread.to_string());
    check("r1(X) c1", add(1, Verb::Abort, "", "", None), "T1 already has a commit or an abort.");
}

#[test]
fn replacing_and_removing_leave_the_rest_alone() {
    check("R1[X]  R2[X]", Change::Replace(txn(1), 0, Statement::new(Verb::Write, "Y", "5")), "R1[X]  w2(Y=5)");
    check("r1(X), w2(X), c1 # end", Change::Remove(txn(0), 1), "r1(X), w2(X) # end");
    check(
        "timestamps: T1 = 5, T2 = 3\nr1(X)\nw2(X) c2\nc1",
        Change::RemoveTransaction(txn(1)),
        "timestamps: T1 = 5\nr1(X)\nc1",
    );
    check("T1: read(X); commit\nT2: read(X)\norder: 1 2 1", Change::RemoveTransaction(txn(0)), "T2: read(X)\norder: 2");
    check("r1(X)", Change::Remove(txn(0), 0), "A scenario needs at least one operation.");
}

#[test]
fn tidy_keeps_every_setting_value_formula_and_comment() {
    let messy = "# top\nINIT: b=-2.50; A=0.123456\nqueue: fifo # default\nprotocol:2pl\nR1[A];W2(b:=A*2) # why\n# next\nC1 crash";
    let tidied = "# top\nprotocol: 2pl\nqueue: fifo  # default\ninit: A = 0.123456, b = -2.5\nr1(A) w2(b=A*2)  # why\n# next\nc1 crash";
    assert_eq!(tidy(messy).unwrap(), tidied);
    let long = format!("w1(X={}(2))", "1 + ".repeat(100));
    assert_eq!(tidy(&long).unwrap(), long);
    assert_eq!(tidy("r1("), Err(Refusal::HasErrors));
}

#[test]
fn another_notation_is_tidied_before_it_is_edited() {
    let table = "Exercise 4\nT1\tT2\nread(A)\t\n\tread(A)\nA := A - 50\t\nwrite(A)\t";
    let programs = "# Exercise 4\nT1: read(A); A := A - 50; write(A)\nT2: read(A)";
    assert_eq!(tidy(table).unwrap(), format!("{programs}\norder: 1 2 1 1"));
    check(table, Change::Later(txn(1), 0), &format!("{programs}\norder: 1 1 2 1"));
}

#[test]
fn driving_records_the_choice() {
    check_drive("r1(X) w1(X) r2(X) c1", 1, WhatIf::Go(txn(1)), "r1(X) r2(X) w1(X) c1");
    check_drive("r1(X) r2(X) w2(X)", 1, WhatIf::Go(txn(0)), "r1(X) c1 r2(X) w2(X)");
    check_drive(
        "w1(X) r2(X) w1(Y) c1",
        2,
        WhatIf::Abort(txn(0)),
        "w1(X) r2(X) a1\n# T1 was aborted before: write(Y); commit",
    );
    check_drive(
        "protocol: timestamp\nb1 w2(X) r1(X) c2",
        4,
        WhatIf::Go(txn(0)),
        "protocol: timestamp\nrestart: now\nT1: begin; read(X)\nT2: write(X); commit\norder: 1 2 1 1 2",
    );
}

#[test]
fn an_impossible_choice_says_why() {
    let text = "protocol: rigorous-2pl\nw1(A) r2(A) c1 c2 r3(A)";
    check_drive(text, 3, WhatIf::Go(txn(1)), "T2 is waiting.");
    check_drive(text, 3, WhatIf::Abort(txn(2)), "T3 is not running yet.");
    check_drive(text, 4, WhatIf::Go(txn(0)), "T1 has committed.");
    check_drive("w1(A) crash", 2, WhatIf::Go(txn(0)), "The power has failed, so nobody can move.");
    let planned = "protocol: conservative-2pl\nw1(A) w1(B)";
    check_drive(planned, 2, WhatIf::Abort(txn(0)), "T1 cannot do that here without changing earlier steps.");
}

#[test]
fn keys_and_values_are_completed() {
    let offered = |marked: &str| {
        let (text, caret) = (marked.replace('|', ""), marked.find('|').unwrap());
        let Some(found) = complete(&text, caret) else { return Vec::new() };
        found
            .options
            .iter()
            .map(|option| format!("{}{}{}", &text[..found.start], option.0, &text[found.end..]))
            .collect()
    };
    assert_eq!(offered("r1(Ö)\nPro|"), ["r1(Ö)\nprotocol: "]);
    assert_eq!(
        offered("deadlock: wa|xx # hm"),
        ["deadlock: wait-die # hm", "deadlock: wound-wait # hm", "deadlock: no-wait # hm"]
    );
    assert_eq!(offered("cascade:|"), ["cascade: yes", "cascade: no"]);
    for silent in ["r|", "r1(X) pro|", "# pro|", "protocol: 2pl|", "protocol: 2pl\npro|", "T1: re|"] {
        assert_eq!(offered(silent), [""; 0], "{silent}");
    }
}

/// Programs and schedules by turns, under every protocol and each value of each setting.
fn samples(seed: u64, rounds: usize) -> impl Iterator<Item = (String, Rng)> {
    let mut rng = Rng::with_seed(seed);
    let settings: Vec<_> = PROTOCOLS.iter().flat_map(|protocol| each_setting(protocol)).collect();
    (0..rounds * settings.len()).map(move |index| {
        let (settings, mut workload) = (&settings[index % settings.len()], Workload::random(&mut rng));
        if settings.contains("written-locks") {
            workload = workload.with_two_phase_locks(&mut rng);
        }
        let mut text = workload.text(settings);
        if rng.bool() {
            let scenario = scenario(&text);
            let words: Vec<_> = scenario.schedule().into_iter().map(|op| scenario.operation_caption(op)).collect();
            text = format!("{settings}\n{}", words.join([" ", "\n", "; "][rng.usize(..3)]));
        }
        (format!("# above\n{text} # beside"), rng.fork())
    })
}

fn told(run: &Run) -> Vec<String> {
    (1..=run.last_step()).map(|step| run.narrate(step).sentence.plain(run.scenario())).collect()
}

fn has_both_comments(text: &str) -> bool {
    text.contains("# above") && text.contains("# beside")
}

#[test]
fn a_tidied_text_runs_the_same_and_stays_as_it_is() {
    for (text, _) in samples(1, 5) {
        let tidied = tidy(&text).unwrap();
        assert_eq!(told(&run(&tidied)), told(&run(&text)), "{text}");
        assert_eq!(tidy(&tidied).unwrap(), tidied);
        assert!(has_both_comments(&tidied), "{tidied}");
    }
}

fn asked(scenario: &Scenario) -> Vec<(TxnId, usize, String)> {
    scenario.schedule().into_iter().map(|op| (op.txn, op.line.unwrap(), scenario.operation_caption(op))).collect()
}

#[test]
fn a_move_changes_only_what_it_says() {
    for (text, mut rng) in samples(2, 10) {
        let before = asked(&scenario(&text));
        let (moved, anchor) = (&before[rng.usize(..before.len())], &before[rng.usize(..before.len())]);
        let goes_before = rng.bool();
        let to = if goes_before { Position::Before(anchor.0, anchor.1) } else { Position::After(anchor.0, anchor.1) };
        let changed = change(&text, &Change::Move(moved.0, moved.1, to)).unwrap().text;
        let after = asked(&scenario(&changed));
        for own in [true, false] {
            let part = |all: &[(TxnId, usize, String)]| {
                all.iter().filter(|op| (op.0 == moved.0) == own).cloned().collect::<Vec<_>>()
            };
            assert_eq!(part(&after), part(&before), "{text}");
        }
        if moved.0 != anchor.0 {
            let at = |op| after.iter().position(|other| other == op).unwrap();
            assert_eq!(at(moved) < at(anchor), goes_before, "{text}");
            let between = &after[at(moved).min(at(anchor))..at(moved).max(at(anchor))][1..];
            assert!(between.iter().all(|op| op.0 == moved.0), "{text}");
        }
        assert!(has_both_comments(&changed) && changed.lines().count() == text.lines().count(), "{changed}");
    }
}

#[test]
fn removing_what_was_added_gives_the_schedule_back() {
    for (text, mut rng) in samples(3, 5) {
        let before = asked(&scenario(&text));
        let anchor = &before[rng.usize(..before.len())];
        let added =
            change(&text, &add(rng.u32(1..6), Verb::Write, "New", "", Some(Position::After(anchor.0, anchor.1))));
        let (added, (txn, line)) = added.map(|added| (added.text, added.operation.unwrap())).unwrap();
        assert!(asked(&scenario(&added)).iter().any(|op| (op.0, op.1) == (txn, line) && op.2.ends_with("(New)")));
        let removed = change(&added, &Change::Remove(txn, line)).unwrap().text;
        assert_eq!(asked(&scenario(&removed)), before, "{text}");
        assert!(has_both_comments(&removed), "{removed}");
    }
}

/// Less the releases that two-phase locking plans from the rest of a program, which an abort takes away.
fn deeds(run: &Run, last: usize) -> Vec<(Option<TxnId>, String)> {
    let kept = run.steps().take(last).filter(|(_, step)| step.reason != Reason::LockHasNoUse);
    kept.map(|(number, step)| (step.txn, run.caption(number).operation)).collect()
}

#[test]
fn driving_keeps_the_past_and_the_chosen_transaction_moves_next() {
    let (mut after_waits, mut restarts, mut aborts) = (0, 0, 0);
    for (mut text, mut rng) in samples(4, 8) {
        for _ in 0..4 {
            let before = run(&text);
            let branch_point = BranchPoint::new(&before, rng.usize(..=before.last_step()));
            let txn = before.scenario().txns().nth(rng.usize(..before.scenario().txns().len())).unwrap();
            let choice = if rng.u8(..4) == 0 { WhatIf::Abort(txn) } else { WhatIf::Go(txn) };
            let context = format!("{choice:?} after step {} of\n{text}", branch_point.step());
            let driven = match branch_point.apply(&text, choice) {
                Ok(driven) => driven,
                Err(Refusal::ChangesThePast(_)) if choice == WhatIf::Abort(txn) => continue,
                Err(refusal) => {
                    assert_eq!(branch_point.check(choice), Err(refusal), "{context}");
                    continue;
                }
            };
            let after = run(&driven.text);
            let next = after.step(driven.step).unwrap();
            assert_eq!(next.txn, Some(txn), "{context}");
            assert_eq!(deeds(&after, driven.step - 1), deeds(&before, branch_point.step()), "{context}");
            if choice == WhatIf::Go(txn) {
                let events = |run: &Run| {
                    run.steps().take(branch_point.step()).map(|(_, step)| step.event.clone()).collect::<Vec<_>>()
                };
                assert_eq!((driven.step, events(&after)), (branch_point.step() + 1, events(&before)), "{context}");
            } else {
                assert_eq!(after.at(driven.step).txn(txn).status, Status::Aborted, "{context}");
                aborts += 1;
            }
            assert!(has_both_comments(&driven.text), "{context}");
            after_waits += usize::from(after.steps().take(driven.step).any(|(_, step)| step.event == Event::Queued));
            restarts += usize::from(next.event == Event::Restart);
            text = driven.text;
        }
    }
    assert!(after_waits > 50 && restarts > 20 && aborts > 50, "{after_waits} {restarts} {aborts}");
}
