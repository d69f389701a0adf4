//! The witnesses for “possible under 2PL”: the placed locks are run, and each obstruction is followed.

use super::samples::{Case, at, for_each_case};
use crate::check::{joined, report, run};
use interleave_engine::model::classes::{Class, Property};
use interleave_engine::model::ids::ItemId;
use interleave_engine::model::operation::Operation;
use interleave_engine::theory::classes::{Handover, Obstruction, Placed, Witness};
use interleave_engine::theory::explicit_locks::{LockFault, LockVerdict};

/// Says whether the programs are well formed.
fn check_locks(case: &Case, placed: &[Placed]) -> bool {
    for (index, &line) in placed.iter().enumerate() {
        let is_past_lock_point = placed[..index].contains(&Placed::LockPoint(line.txn()));
        assert!(!matches!((line, is_past_lock_point), (Placed::Lock(..), true) | (Placed::Unlock(..), false)));
    }
    let Some(text) = case.found.with_locks() else { return case.history.turns.is_empty() };
    let run = run(&text);
    assert!(
        run.steps().all(|step| !matches!(step.1.event, interleave_engine::sim::step::Event::Wait { .. })),
        "{text}"
    );
    let listed = run.history().into_iter().filter(|operation| operation.line.is_some());
    let history = joined(listed.map(|operation| run.scenario().operation_caption(operation)), " ");
    assert_eq!(history, super::definitions::written(&case.history.turns), "{text}");
    let verdicts: Vec<_> = run.scenario().txns().map(|txn| LockVerdict::of(run.scenario(), txn)).collect();
    assert!(verdicts.iter().all(|verdict| verdict.first_fault(Property::TwoPhase).is_none()), "{text}");
    let faults: Vec<_> = verdicts.iter().filter_map(|verdict| verdict.first_fault(Property::WellFormed)).collect();
    assert!(faults.iter().all(|fault| matches!(fault.1, LockFault::NoIntention(_))), "{text}");
    faults.is_empty()
}

/// Whether the lock that `holder`'s transaction has on `item` by then shuts `other` out.
fn shuts_out(case: &Case, item: ItemId, holder: Operation, other: Operation) -> bool {
    let (history, item) = (&case.history, case.name(item));
    let has_written = |by: Operation| {
        (0..=at(by))
            .any(|at| history.txn(at) == case.number(by.txn) && history.is_write(at) && history.acts_on(at, item))
    };
    let both_use_it = history.acts_on(at(holder), item) && history.acts_on(at(other), item);
    both_use_it && holder.txn != other.txn && (history.has_simple_locks || has_written(holder) || has_written(other))
}

fn check_chain(case: &Case, chain: &[Handover]) {
    for &Handover { item, last_use, first_need, .. } in chain {
        assert!(at(last_use) < at(first_need) && shuts_out(case, item, last_use, first_need));
    }
    assert!(chain.len() >= 2 && chain.windows(2).all(|pair| pair[0].first_need.txn == pair[1].last_use.txn));
}

#[test]
fn the_locks_run_without_a_wait_or_the_obstruction_is_real() {
    let mut tally = [0; 5];
    for_each_case(|case| match case.found.witness(Class::TwoPhaseLockable) {
        Witness::Locks(placed) => {
            let is_well_formed = check_locks(case, &placed);
            let is_rigorous = case.history.holds(Class::Rigorous) && !case.history.has_simple_locks;
            assert!(is_well_formed || case.history.items().iter().any(|item| item.contains('/')) && !is_rigorous);
            tally[usize::from(is_well_formed)] += 1;
        }
        Witness::NoLockPoint(Obstruction::Overlap { item, from, to, intruder }) => {
            assert!(from.txn == to.txn && at(from) < at(intruder) && at(intruder) < at(to));
            assert!(case.history.acts_on(at(to), case.name(item)) && shuts_out(case, item, from, intruder));
            tally[2] += 1;
        }
        Witness::NoLockPoint(Obstruction::Cycle(chain)) => {
            check_chain(case, &[&chain[..], &chain[..1]].concat());
            tally[3] += 1;
        }
        Witness::NoLockPoint(Obstruction::Window(chain)) => {
            check_chain(case, &chain);
            assert!(at(chain[chain.len() - 1].first_need) < at(chain[0].last_use));
            tally[4] += 1;
        }
        other => panic!("{other:?}"),
    });
    assert!(tally.iter().all(|&count| count >= 5) && tally[0] * 20 < tally[1], "{tally:?}");
}

#[test]
fn a_container_that_must_be_given_up_in_part_is_locked_row_by_row() {
    let locks = report("w1(P) r2(P/A) r1(P/B)")["classes"]["two_phase_lockable"]["witness"]["locks"].take();
    assert_eq!(locks, "xl1(P) xl1(P/A) xl1(P/B) w1(P) u1(P/A) u1(P) sl2(P/A) r2(P/A) u2(P/A) r1(P/B) u1(P/B)");
}
