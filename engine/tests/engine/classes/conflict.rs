//! The witnesses for serial and conflict-serializable, and swaps by hand.

use super::samples::{Case, at, for_each_case, random_cases};
use crate::workload::permutations;
use fastrand::Rng;
use interleave_engine::explain::proofs::{Picture, PictureRow};
use interleave_engine::model::classes::Class;
use interleave_engine::theory::classes::{Placed, Witness};
use std::collections::BTreeSet;

pub fn operations_in(picture: &Picture) -> Vec<usize> {
    let operation =
        |row: &PictureRow| if let PictureRow::Line(Placed::Operation(found)) = *row { Some(at(found)) } else { None };
    picture.rows.iter().filter_map(operation).collect()
}

#[test]
fn a_schedule_is_serial_in_the_order_given_or_is_interrupted() {
    for_each_case(|case| match case.found.witness(Class::Serial) {
        Witness::Order(order) => {
            assert_eq!(case.history.serial(&case.numbers(order)), Vec::from_iter(case.history.all()))
        }
        Witness::Interruption([before, intruder, after]) => {
            assert!(before.txn == after.txn && before.txn != intruder.txn);
            assert!(at(before) < at(intruder) && at(intruder) < at(after));
        }
        other => panic!("{other:?}"),
    });
}

fn edges(case: &Case) -> BTreeSet<(usize, usize)> {
    let (history, counted) = (&case.history, case.history.counted());
    let pairs = counted.iter().flat_map(|&a| counted.iter().map(move |&b| (a, b)));
    pairs.filter(|&(a, b)| a < b && history.conflict(a, b)).map(|(a, b)| (history.txn(a), history.txn(b))).collect()
}

#[test]
fn the_swaps_reach_a_serial_schedule_or_the_cycle_is_a_shortest() {
    for_each_case(|case| {
        let (history, edges, proof) = (&case.history, edges(case), case.found.proof(Class::ConflictSerializable));
        let drawn = proof.slide(proof.last_step()).graph;
        assert_eq!(BTreeSet::from_iter(drawn.iter().map(|edge| (case.number(edge.from), case.number(edge.to)))), edges);
        match case.found.witness(Class::ConflictSerializable) {
            Witness::Order(order) => {
                let mut arranged = history.counted();
                for step in proof.swap_steps() {
                    let next = operations_in(&proof.slide(step).picture);
                    let place = (0..next.len()).find(|&place| next[place] != arranged[place]).unwrap();
                    let (a, b) = (arranged[place], arranged[place + 1]);
                    assert!(history.txn(a) != history.txn(b) && !history.conflict(a, b));
                    arranged.swap(place, place + 1);
                    assert_eq!(arranged, next);
                }
                assert_eq!(arranged, history.serial(&case.numbers(order)));
            }
            Witness::Cycle(cycle) => {
                for (conflict, next) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
                    let (a, b) = (at(conflict.earlier), at(conflict.later));
                    assert!(a < b && history.conflict(a, b) && conflict.later.txn == next.earlier.txn);
                    assert!(edges.contains(&(history.txn(a), history.txn(b))));
                }
                let is_ring = |ring: &[usize]| {
                    ring.iter().zip(ring.iter().cycle().skip(1)).all(|(&a, &b)| edges.contains(&(a, b)))
                };
                let orders = permutations(&history.txns_of(&history.counted()));
                let shortest =
                    (2..=orders[0].len()).find(|&length| orders.iter().any(|order| is_ring(&order[..length])));
                assert_eq!(Some(cycle.len()), shortest);
                assert_eq!(drawn.iter().filter(|edge| edge.is_at_fault).count(), cycle.len());
            }
            other => panic!("{other:?}"),
        }
    });
}

#[test]
fn a_swap_by_hand_is_refused_only_for_a_conflict_or_within_a_transaction() {
    let mut rng = Rng::with_seed(13);
    for case in random_cases().take(2_000) {
        case.check(|case| {
            let (history, mut arranged, mut expected) = (&case.history, case.found.swappable(), case.history.counted());
            for _ in 0..12 {
                let place = rng.usize(..=expected.len());
                let pair = expected.get(place..place + 2);
                let may = pair
                    .map(|pair| history.txn(pair[0]) != history.txn(pair[1]) && !history.conflict(pair[0], pair[1]));
                if may == Some(true) {
                    expected.swap(place, place + 1);
                }
                let slide = case.found.try_swap(&mut arranged, Some(place));
                super::slides::check_slide(case, case, &slide);
                assert_eq!(Vec::from_iter(arranged.iter().copied().map(at)), expected);
                assert_eq!(operations_in(&slide.picture), expected);
                let runs = expected.chunk_by(|&a, &b| history.txn(a) == history.txn(b)).count();
                let label = match may {
                    Some(false) => "Refused",
                    _ if runs == history.txns_of(&expected).len() => "Serial",
                    Some(true) => "Swap",
                    None => "Your turn",
                };
                assert_eq!(slide.narration.label, label);
            }
        });
    }
}
