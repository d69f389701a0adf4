//! The witnesses for recoverable, cascadeless, strict and rigorous, and what an abort would do.

use super::definitions::{History, written};
use super::samples::{at, for_each_case, random_cases};
use crate::check::run;
use crate::workload::Op;
use interleave_engine::model::classes::Class;
use interleave_engine::model::operation::OperationKind;
use interleave_engine::sim::step::Note;
use interleave_engine::theory::classes::Witness;
use std::collections::BTreeSet;

#[test]
fn the_pairs_are_real_and_stand_for_all_others() {
    for_each_case(|case| {
        let history = &case.history;
        for class in [Class::Recoverable, Class::Cascadeless, Class::Strict, Class::Rigorous] {
            let (pairs, holds) = match case.found.witness(class) {
                Witness::Checked(pairs) => (pairs, true),
                Witness::Faults(pairs) => (pairs, false),
                other => panic!("{other:?}"),
            };
            assert!(pairs.is_sorted_by_key(|pair| pair.later.position));
            let listed = BTreeSet::from_iter(pairs.iter().map(|pair| (at(pair.earlier), at(pair.later))));
            let mut all = history.pairs(class);
            all.retain(|&pair| history.is_sound(class, pair) == holds);
            assert!(listed.len() == pairs.len() && listed.is_subset(&all), "{class:?}: {pairs:?}");
            for pair in &pairs {
                assert_eq!(pair.is_sound, holds);
                assert!([pair.earlier, pair.later].iter().all(|&side| history.acts_on(at(side), case.name(pair.item))));
            }
            // Between the two of any pair, the earlier one's transaction has a listed pair that is no less at risk.
            let is_about_reads = matches!(class, Class::Recoverable | Class::Cascadeless);
            for &(earlier, later) in &all {
                let stands_for_it = |&(a, b): &(usize, usize)| {
                    let is_same_read = a == earlier && history.txn(b) == history.txn(later);
                    history.txn(a) == history.txn(earlier) && b <= later && (is_same_read || !is_about_reads)
                };
                assert!(listed.iter().any(stands_for_it), "{class:?}: nothing for {earlier} and {later}");
            }
        }
    });
}

/// Those that would be rolled back, and those that would have to be but have committed.
fn fallout(history: &History, txn: usize, done: usize) -> [BTreeSet<usize>; 2] {
    let (mut rolled_back, mut committed, reads) = (BTreeSet::from([txn]), BTreeSet::new(), history.reads_from());
    for &(write, read) in reads.iter().cycle().take(reads.len().pow(2)).filter(|pair| pair.1 < done) {
        let reader = history.txn(read);
        if rolled_back.contains(&history.txn(write)) && !history.does_before(reader, Op::Abort, done) {
            if history.ends_before(reader, done) { &mut committed } else { &mut rolled_back }.insert(reader);
        }
    }
    rolled_back.remove(&txn);
    [rolled_back, committed]
}

#[test]
fn the_fallout_of_an_abort_is_what_a_run_makes_of_it() {
    let (mut cascades, mut too_late) = (0, 0);
    for case in random_cases().take(2_500) {
        let history = &case.history;
        for (done, txn) in
            (1..=history.turns.len()).flat_map(|done| case.found.scenario().txns().map(move |txn| (done, txn)))
        {
            let number = case.number(txn);
            if history.ends_before(number, done) || history.turns[..done].iter().all(|turn| turn.0 != number) {
                continue;
            }
            let found = case.found.fallout(txn, done);
            let sets = [found.rolled_back, found.committed].map(|set| BTreeSet::from_iter(case.numbers(set.iter())));
            assert_eq!(sets, fallout(history, number, done), "T{number} after {done} of\n{}", case.text);
            let mut reached = vec![txn];
            for &(write, read) in &found.chain {
                assert!(reached.contains(&write.txn) && history.reads_from().contains(&(at(write), at(read))));
                reached.push(read.txn);
            }
            assert_eq!(found.chain.len(), sets[0].len() + sets[1].len());

            // A run takes paths for separate items, and an earlier abort may already have cascaded.
            if history.items().iter().any(|item| item.contains('/')) {
                continue;
            }
            let text = format!("protocol: none\nrestart: never\n{} a{number}", written(&history.turns[..done]));
            let run = run(&text);
            let (ran, number_of) = (run.history(), |txn| run.scenario().program(txn).number as usize);
            if ran.iter().take(done + 1).any(|operation| operation.line.is_none()) {
                continue;
            }
            let aborts = ran[done + 1..].iter().filter(|operation| operation.kind == OperationKind::Abort);
            let notes = run.steps().filter(|step| step.0 >= ran[done].position).flat_map(|step| &step.1.notes);
            let stuck = notes
                .filter_map(|note| if let Note::Unrecoverable { reader, .. } = *note { Some(reader) } else { None });
            let expected =
                [aborts.map(|abort| number_of(abort.txn)).collect(), stuck.map(number_of).collect::<BTreeSet<_>>()];
            assert!(sets[0] == expected[0] && sets[1] == expected[1], "{sets:?} is not {expected:?} in\n{text}");
            (cascades, too_late) = (cascades + sets[0].len(), too_late + sets[1].len());
        }
    }
    assert!(cascades > 500 && too_late > 50, "{cascades} and {too_late}");
}
