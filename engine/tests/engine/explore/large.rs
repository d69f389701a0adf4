//! Where there are too many interleavings, states or serial orders.

use super::first_results;
use crate::check::{joined, scenario};
use interleave_engine::model::classes::Class;
use interleave_engine::theory::classes::Region;
use interleave_engine::tools::explore::{Exploration, Measure, Serial, Treatment};

fn programs(count: usize, line: impl Fn(usize) -> String) -> String {
    joined((1..=count).map(|txn| format!("T{txn}: {}", line(txn))), "\n")
}

#[test]
fn the_total_is_exact_while_it_is_short_and_rounded_after() {
    let total = |count, lines| {
        let text = programs(count, |_| vec!["read(A)"; lines].join("; "));
        let scope = *Exploration::new(&scenario(&text), None).scope();
        (scope.total(), scope.planned)
    };
    // From Python's whole numbers.
    assert_eq!(total(4, 3), ("369,600".into(), 10_000));
    assert_eq!(total(2, 26), ("495,918,532,948,104".into(), 10_000));
    assert_eq!(total(64, 1), ("about 1.3 × 10⁸⁹".into(), 10_000));
    assert_eq!(total(64, 78), ("about 3.8 × 10⁸⁹³²".into(), 400));
}

#[test]
fn a_sample_comes_within_its_margin_of_the_true_shares_and_says_that_it_is_one() {
    let text = "protocol: strict-2pl\nr1(A) w1(A) r1(B) c1 r2(B) w2(C) c2 w3(B) r3(C) r3(D) w3(D) c3";
    let (all, sample) = (first_results(text, None), first_results(text, Some(2_000)));
    let verdicts = Treatment::ALL.map(|verdict| Measure::Treatment(all.scenario().protocol(), verdict));
    for subject in Region::ALL.iter().map(Measure::Region).chain(verdicts) {
        let (exact, estimate) = (all.tally(subject), sample.tally(subject));
        assert_eq!((exact.out_of, estimate.out_of, estimate.is_estimate), (27_720, 2_000, true));
        let error = exact.count as f64 / 27_720.0 - estimate.count as f64 / 2_000.0;
        assert!(error.abs() < 0.022, "{} is off by {error}", subject.name());
    }
    let told = sample.narrate(false);
    assert!(told.sentence.plain(all.scenario()).starts_with("Of 2,000 drawn at random from 27,720 interleavings"));
    assert!(told.callouts[0].1.plain(all.scenario()).contains("within 2.2 percentage points"));
    assert_eq!(sample.scope().wider(), Some((20_000, "Go through all 27,720".into())));
}

#[test]
fn past_a_thousand_states_the_rest_are_counted_together() {
    let exploration = first_results(&programs(5, |_| "read(A); write(A); read(B); write(B)".into()), None);
    let states = exploration.final_states();
    let listed: usize = states.iter().map(|state| exploration.tally(Measure::State(state.id)).count).sum();
    assert_eq!((states.len(), listed + exploration.tally(Measure::OtherStates).count), (1_000, 10_000));
    assert!(listed < 10_000);
}

#[test]
fn with_too_many_serial_orders_a_state_is_found_serial_or_left_undecided() {
    let serials = |protocol| {
        let text = format!("protocol: {protocol}\n{}", programs(12, |_| "read(A); write(A); commit".into()));
        first_results(&text, Some(100)).final_states().iter().map(|state| state.serial.clone()).collect::<Vec<_>>()
    };
    assert!(serials("strict-2pl").iter().all(|serial| matches!(serial, Serial::Gives(order) if order.len() == 12)));
    assert!(serials("none").iter().all(|serial| *serial == Serial::Undecided));
}

#[test]
fn a_long_run_is_made_in_many_pieces() {
    let text = programs(64, |txn| joined((0..78).map(|line| format!("write(X{})", (txn * line) % 50)), "; "));
    let mut exploration = Exploration::new(&scenario(&format!("protocol: timestamp\n{text}")), None);
    let mut pieces = 0;
    while exploration.tally(Measure::Class(Class::Serial, false)).count < 2 {
        assert!(exploration.work());
        pieces += 1;
    }
    assert!(pieces > 20, "{pieces}");
}

#[test]
fn a_run_past_the_limit_has_a_verdict_of_its_own_and_no_state() {
    // Each read takes 21 locks on its way down, each in a step of its own.
    let reads = joined((0..2_450).map(|row| format!("read(R{row}/a/b/c/d/e/f/g/h/i/j/k/l/m/n/o/p/q/r/s/t)")), "; ");
    let text = format!("protocol: rigorous-2pl\nT1: {reads}");
    let exploration = first_results(&text, None);
    let tally = exploration.tally(Measure::Treatment(exploration.scenario().protocol(), Treatment::TooLong));
    assert_eq!((tally.count, exploration.final_states().len()), (1, 0));
}
