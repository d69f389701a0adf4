//! A true claim passes, and a false one is a placed mistake.

use super::{lesson, staged, told};
use interleave_engine::model::classes::Class;
use interleave_engine::notation::lesson::Figure;

fn mistakes(text: &str) -> Vec<String> {
    lesson(text).mistakes().iter().map(|found| told(text, found)).collect()
}

/// Each side lists its claims with ` | ` between them.
#[track_caller]
fn judged(scenario: &str, moment: &str, true_ones: &str, false_ones: &str) {
    for (claims, holds) in [(true_ones, true), (false_ones, false)] {
        for claim in claims.split(" | ") {
            let found = mistakes(&format!("title: T\n{scenario}\nat {moment}: Here.\nclaim: {claim}"));
            assert_eq!(found.len(), usize::from(!holds), "{claim}: {found:?}");
            assert!(found.iter().all(|message| message.contains("is false")), "{found:?}");
        }
    }
}

#[test]
fn claims_about_locks_are_judged_at_their_notes_step() {
    let scenario = "protocol: strict-2pl\ninit: A = 1.5\nw1(A=2) r2(A) c1 c2";
    judged(
        scenario,
        "T2 waits",
        "A = 2.0 | T1 holds X on A | T2 is waiting | T2 waits for T1 | T2 waits for A | nobody commits | not r2(A)",
        "A = 1.5 | T1 holds S on A | T2 holds A | T1 is waiting | T2 reads A | nobody waits | deadlock | A = 2, c1",
    );
    judged(
        scenario,
        "end",
        "T2 reads A = 2 | T2 reads A from T1 | T1 -> T2 | run is strict | not strict | dirty read | T2 is not waiting",
        "T2 reads A = 1.5 | T2 reads A from T2 | T2 -> T1 | cycle | T1 holds A | strict | T2 waits again | lost update",
    );
    judged(scenario, "T2 waits", "T2 commits in the end | run is serializable", "T2 is waiting in the end");
    judged("protocol: snapshot\nr1(A) r2(B) w1(B) w2(A)", "end", "run is not serializable", "run is serializable");
    judged(scenario, "end", "nobody waits under none | T2 waits under commit-bit", "T2 waits under timestamp");
}

#[test]
fn possible_under_2pl_has_both_its_spellings() {
    judged(
        "r1(A) w2(A)",
        "end",
        "two-phase lockable | possible under 2PL",
        "not two-phase lockable | not possible under 2PL",
    );
    for name in ["two-phase lockable", "Possible under 2PL"] {
        let read = lesson(&format!("title: T\nshow: {name}\nr1(A)"));
        assert_eq!(read.parts[0].figure, Figure::Proof(Class::TwoPhaseLockable));
    }
}

#[test]
fn claims_about_timestamps_logs_classes_and_written_locks() {
    judged(
        "protocol: timestamp\nr1(Y) w2(X) r1(X)",
        "T1 is refused",
        "RT(Y) = 1 | WT(X) = 2 | TS(T1) = 1 | T1 is refused X",
        "RT(X) = 2 | WT(Y) = 1 | TS(T1) = 3 | T1 is refused Y | T1 aborts",
    );
    judged(
        "log: undo\ninit: A = 1\nw1(A=2) c1",
        "T1 flushes",
        "disk(A) = 1 | A = 2",
        "disk(A) = 2 | T1 flushes A | crash",
    );
    judged(
        "show: conflict-serializable\nw2(B) r1(B) w2(A) w1(A)",
        "end",
        "serial order T2 T1 | T2 -> T1 | no cycle | Conflict-serialisable | T1 reads B from T2",
        "serial order T1 T2 | serial order T2 | T1 -> T2 | serial",
    );
    judged("l1(A) w1(A) u1(A) c1", "end", "T1 is two-phase | T1 is well formed | T1 is not strict", "T1 is rigorous");
}

#[test]
fn what_does_not_fit_the_run_is_a_placed_mistake() {
    for (lines, expected) in [
        ("at 9: Hm.", "4 [9] The run has no such step: its last is step 5."),
        ("at T2 waits: Hm.", "4 [T2 waits] The run has no step at which this happens."),
        ("at T3 reads X: Hm.", "4 [T3 reads X] The run has no such step: there is no T3."),
        ("claim: r1(X), X = 1", "4 [X = 1] The claim “X = 1” is false at the end: it is 5."),
        (
            "claim: not T1 reads Q",
            "4 [not T1 reads Q] The claim “not T1 reads Q” cannot be checked: there is no item “q”.",
        ),
        (
            "predict start: Hm?\nright: a\nwrong: b",
            "4 [start] This is shown from the start, so there is nothing to predict.",
        ),
        ("predict end: X?\nright: 1 [X = 1]\nwrong: 2", "5 [X = 1] The claim “X = 1” is false at the end: it is 5."),
        (
            "predict end: X?\nright: 1\nwrong: 5 [X = 5]",
            "6 [X = 5] This answer is called wrong, but is true at step 5.",
        ),
        (
            "try: Swap\n  w2(X=5) r1(X)\nclaim: T1 reads X = 1",
            "6 [T1 reads X = 1] The claim “T1 reads X = 1” is false at the end.",
        ),
        ("try: Look\nshow: write skew", "4 [Look] The schedule has no write skew to show."),
        (
            "try: Odd\n  restart: newer",
            "5 [restart: newer] With this change: “newer” is not a value of restart. Did you mean never?",
        ),
    ] {
        assert_eq!(mistakes(&format!("title: T\ninit: X = 1\nr1(X) w2(X=5)\n{lines}")), [expected]);
    }
}

#[test]
fn a_note_whose_claim_is_false_is_left_out() {
    let staging = staged("title: T\ninit: X = 2\nr1(X)\nat r1(X): It sees 1.\nclaim: X = 1\nat end: Done.");
    assert_eq!(staging.notes.iter().map(|note| &note.paragraphs[0][..]).collect::<Vec<_>>(), ["Done."]);
}
