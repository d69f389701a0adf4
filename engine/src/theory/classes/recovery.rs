//! Recoverable, cascadeless, strict and rigorous. Each asks of certain pairs of operations that the earlier one's
//! transaction end in time.

use super::Classification;
use super::past::{Past, Users};
use super::schedule::Schedule;
use crate::model::classes::Class;
use crate::model::ids::{ItemId, TxnId, TxnSet};
use crate::model::operation::Operation;
use alloc::vec::Vec;

/// Two operations of different transactions on one item, which a class has to check.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct OperationPair {
    pub item: ItemId,
    pub earlier: Operation,
    pub later: Operation,
    pub is_sound: bool,
}

/// What would follow if a transaction aborted at some point.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct AbortEffect {
    /// The write and the read by which the abort reaches each of the others, nearest first.
    pub chain: Vec<(Operation, Operation)>,
    pub rolled_back: TxnSet,
    /// They would have to be rolled back too, but have committed.
    pub committed: TxnSet,
}

/// In the order of their later operations.
pub fn pairs(schedule: &Schedule, class: Class) -> Vec<OperationPair> {
    let mut pairs = Vec::new();
    each_pair(schedule, class, &mut |pair| {
        pairs.push(pair);
        false
    });
    pairs
}

pub fn first_fault(schedule: &Schedule, class: Class) -> Option<OperationPair> {
    let mut fault = None;
    each_pair(schedule, class, &mut |pair| {
        fault = fault.or((!pair.is_sound).then_some(pair));
        fault.is_some()
    });
    fault
}

pub fn holds(schedule: &Schedule, class: Class) -> bool {
    let (mut users, mut ended) = (Users::new(schedule), TxnSet::default());
    let is_strict_enough = schedule.operations.iter().all(|&operation| {
        let [readers, writers] = users.add(operation);
        ended = if operation.kind.item().is_none() { ended.with(operation.txn) } else { ended };
        (if class == Class::Rigorous { readers.0 | writers.0 } else { writers.0 }) & !ended.0 == 0
    });
    is_strict_enough || (is_about_reads(class) && first_fault(schedule, class).is_none())
}

fn is_about_reads(class: Class) -> bool {
    matches!(class, Class::Recoverable | Class::Cascadeless)
}

/// Of several operations that one transaction has after the same earlier one, the first is most at risk and stands for
/// all.
fn each_pair(schedule: &Schedule, class: Class, is_done: &mut dyn FnMut(OperationPair) -> bool) {
    let mut paired = alloc::vec![TxnSet::default(); schedule.operations.len() + 1];
    // What an abort has taken back cannot be read, but it was still written.
    let operations =
        if is_about_reads(class) { schedule.operations.clone() } else { schedule.accesses(schedule.everyone) };
    Past::sweep(schedule, &operations, &mut |past, later, item| {
        let mut stops = false;
        let mut check = |item, earlier: Option<Operation>| {
            if let Some(earlier) = earlier
                && earlier.txn != later.txn
                && !paired[earlier.position].contains(later.txn)
            {
                paired[earlier.position] = paired[earlier.position].with(later.txn);
                stops |= is_done(OperationPair {
                    item,
                    earlier,
                    later,
                    is_sound: is_sound(schedule, class, earlier, later),
                });
            }
        };
        if class == Class::Rigorous {
            each_neighbour(past, later, item, &mut check);
        } else if class == Class::Strict || !later.is_write() {
            past.each_source(later, item, &mut check);
        }
        stops
    });
}

/// Tells of the writes just before an operation, and for a write of the reads since then. Anything further back was
/// paired with one of those writes, so if a rule is broken at all, it is broken between neighbours.
pub fn each_neighbour(past: &Past, later: Operation, item: ItemId, tell: &mut dyn FnMut(ItemId, Option<Operation>)) {
    past.each_source(later, item, tell);
    if later.is_write() {
        let source = past.source(item);
        for reader in past.recent_readers(item).iter() {
            let read = past.latest(item, reader, false);
            tell(item, past.at(read).filter(|_| read > source));
        }
        past.each_new(later, item, false, &mut |read, inner| {
            if read > source && read > past.source(inner) {
                tell(inner, past.at(read));
            }
        });
    }
}

fn is_sound(schedule: &Schedule, class: Class, earlier: Operation, later: Operation) -> bool {
    let commits_before =
        |deadline: Operation| schedule.commit(earlier.txn).is_some_and(|commit| commit.position < deadline.position);
    match class {
        Class::Recoverable => schedule.commit(later.txn).is_none_or(commits_before),
        Class::Cascadeless => commits_before(later),
        _ => schedule.has_ended_before(earlier.txn, later.position),
    }
}

impl Classification {
    /// What if `txn` aborted right after the operation at `position`?
    pub fn fallout(&self, txn: TxnId, position: usize) -> AbortEffect {
        let schedule = &self.schedule;
        let reads = pairs(schedule, Class::Cascadeless);
        let mut fallout = AbortEffect::default();
        let mut causes = alloc::collections::VecDeque::from([txn]);
        let mut reached = TxnSet::of(txn);
        while let Some(cause) = causes.pop_front() {
            for &OperationPair { earlier, later, .. } in
                reads.iter().filter(|pair| pair.earlier.txn == cause && pair.later.position <= position)
            {
                let has_ended = schedule.has_ended_before(later.txn, position + 1);
                if reached.contains(later.txn) || (has_ended && schedule.aborts(later.txn)) {
                    continue;
                }
                reached = reached.with(later.txn);
                fallout.chain.push((earlier, later));
                if has_ended {
                    fallout.committed = fallout.committed.with(later.txn);
                } else {
                    fallout.rolled_back = fallout.rolled_back.with(later.txn);
                    causes.push_back(later.txn);
                }
            }
        }
        fallout
    }
}
