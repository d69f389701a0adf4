//! The eight verdicts, the region that they make, and the settings that would change them.

use super::definitions::History;
use super::samples::{Case, accesses, for_each_case, random_cases};
use crate::check::{joined, run, scenario};
use crate::workload::{Op, Workload};
use fastrand::Rng;
use interleave_engine::model::classes::Class;
use interleave_engine::model::operation::OperationKind;
use interleave_engine::model::protocols::PROTOCOLS;
use interleave_engine::theory::classes::{Classification, Region};

#[test]
fn every_verdict_matches_its_definition() {
    let mut tally = [[0; 2]; 8];
    for_each_case(|case| {
        let turns = case.found.operations().iter().map(|operation| {
            let op = match operation.kind {
                OperationKind::Read(item) => Op::Read(case.name(item)),
                OperationKind::Write(item) => Op::Write(case.name(item)),
                OperationKind::Commit => Op::Commit,
                _ => Op::Abort,
            };
            (case.number(operation.txn), op)
        });
        assert_eq!(Vec::from_iter(turns), case.history.turns);
        for (&class, tally) in Class::ALL.iter().zip(&mut tally) {
            let holds = case.history.holds(class);
            assert_eq!(case.found.holds(class), Some(holds), "{class:?}");
            tally[usize::from(holds)] += 1;
        }
    });
    assert!(tally.as_flattened().iter().all(|&count| count > 1_000), "both answers must be common: {tally:?}");
}

#[test]
fn so_does_serializability_of_every_five_operations_on_two_items() {
    let histories = accesses(5).into_iter().map(History::of).filter(|history| history.items().len() <= 2);
    for history in histories.filter(|history| history.turns.iter().all(|turn| turn.0 <= 3)) {
        Case::of(history).check(|case| {
            for &class in Region::BY_ORDER {
                assert_eq!(case.found.holds(class), Some(case.history.holds(class)), "{class:?}");
            }
        });
    }
}

#[test]
fn a_dirty_read_of_one_row_is_not_excused_by_a_clean_read_of_another() {
    let found = Classification::new(&scenario("w1(P) r2(P/B) c1 r2(P/A) c2"));
    assert_eq!([Class::Cascadeless, Class::Strict].map(|class| found.holds(class)), [Some(false); 2]);
}

#[test]
fn a_schedule_lies_in_the_one_region_that_has_its_verdicts() {
    for_each_case(|case| {
        let [region] = Vec::from_iter(case.found.regions())[..] else { panic!("not one region") };
        for (chain, depth) in [(Region::BY_ORDER, region.order), (Region::BY_RECOVERY, region.recovery)] {
            for (index, &class) in chain.iter().enumerate() {
                let is_unfinished = !case.open_ended.is_empty() || case.text.ends_with("crash");
                let may_stray = index >= 3 && case.history.has_simple_locks || class == Class::Serial && is_unfinished;
                let holds = case.found.holds(class) == Some(true);
                assert!(holds == (index < depth) || holds && may_stray, "{class:?} in {region:?}");
            }
        }
    });
}

#[test]
fn alternatives_are_all_the_verdicts_that_another_setting_changes() {
    let mut seen = std::collections::BTreeSet::new();
    for case in random_cases().take(1_500) {
        let history = &case.history;
        let others = [
            ("aborted", History { keeps_aborted: !history.keeps_aborted, ..history.clone() }),
            ("missing-commits", case.resolved(&case.listed, !case.commits_after_last)),
            ("locks", History { has_simple_locks: !history.has_simple_locks, ..history.clone() }),
        ];
        let mut expected = Vec::new();
        for (key, other) in others {
            let verdicts = Class::ALL.iter().map(|&class| (class, other.holds(class)));
            let changes: Vec<_> = verdicts.filter(|&(class, holds)| case.found.holds(class) != Some(holds)).collect();
            expected.extend((!changes.is_empty()).then_some((key, changes)));
        }
        seen.extend(expected.iter().map(|entry| entry.0));
        let found = case.found.alternatives().into_iter().map(|other| {
            assert!(!case.text.contains(&format!("{}: {}", other.setting.key, other.choice.value)), "{}", case.text);
            (other.setting.key, other.changes)
        });
        assert_eq!(Vec::from_iter(found), expected, "{}", case.text);
    }
    assert_eq!(seen.len(), 3);
}

#[test]
fn what_a_protocol_let_through_is_its_history_and_keeps_its_promise() {
    let (mut rng, mut restarts) = (Rng::with_seed(12), 0);
    for protocol in PROTOCOLS.iter().cycle().take(1_200) {
        let text = Workload::random(&mut rng).text(&format!("protocol: {}\nrestart: now", protocol.name));
        let run = run(&text);
        let Some(schedule) = run.let_through() else {
            assert!(!protocol.behaviour.writes_in_place(), "{text}");
            continue;
        };
        let found = Classification::new(&scenario(&schedule));
        let origin = |number: u32| {
            let comment = schedule.lines().find_map(|line| line.strip_prefix(&format!("# T{number} is T")));
            comment.map_or(number, |rest| rest.split(',').next().unwrap().parse().unwrap())
        };
        let words = |of: &interleave_engine::model::scenario::Scenario,
                     operations: &[interleave_engine::model::operation::Operation]| {
            let words = operations.iter().map(|operation| {
                let caption = of.operation_caption(*operation);
                format!("{}{}", origin(of.program(operation.txn).number), caption.replace(char::is_numeric, ""))
            });
            joined(words, " ")
        };
        assert_eq!(words(found.scenario(), found.operations()), words(run.scenario(), &run.history()), "{text}");
        restarts += schedule.matches("restarted").count();
        let promised: &[Class] = match protocol.name {
            "2pl" => &[Class::TwoPhaseLockable],
            "strict-2pl" => &[Class::TwoPhaseLockable, Class::Strict],
            "rigorous-2pl" | "conservative-2pl" => &[Class::Rigorous],
            _ => &[],
        };
        assert!(promised.iter().all(|&class| found.holds(class) == Some(true)), "{text}\n{schedule}");
    }
    assert!(restarts > 100, "{restarts}");
}
