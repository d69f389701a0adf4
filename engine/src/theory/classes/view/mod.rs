//! View-serializability.
//!
//! In `r1(X) w2(X) w1(X) w3(X)`, T1 reads the initial X, so it precedes both other writers, and T3 writes last, so it
//! follows them. T1, T2, T3 meets both demands, though the conflict graph has a cycle.
//!
//! Most demands fix the order of two transactions. One kind leaves a choice: a third writer goes before a write or
//! after its read. Those choices are what makes the question NP-complete, and `search` settles them.

mod item_view;
mod refutation;
mod search;

pub use refutation::{Inference, clashing_demands, refute};
pub use search::BUDGET;

use super::equivalence::reversed_pair;
use super::past::Past;
use super::schedule::Schedule;
use super::serial;
use crate::model::ids::{ItemId, TxnId, TxnSet};
use crate::model::operation::Operation;
use alloc::vec::Vec;
use item_view::each_view;
use search::{OutOfBudget, Problem};

/// What a serial order must do to be view-equivalent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Demand {
    /// The writer precedes the reader.
    ReadsFrom { item: ItemId, write: Operation, read: Operation },
    /// The reader precedes the rival writer.
    ReadsInitial { item: ItemId, read: Operation, rival: Operation },
    /// The rival writer precedes the last one.
    LastWrite { item: ItemId, rival: Operation, last: Operation },
    /// The rival writer precedes the writer or follows the reader.
    NotBetween { item: ItemId, write: Operation, read: Operation, rival: Operation },
    /// No order meets it: the writer overwrites its own write, or the reader has a write of its own to see.
    Hidden { item: ItemId, write: Operation, read: Operation, by: Operation },
}

/// What a serial order has to keep.
#[derive(Default)]
pub struct View {
    /// The first reads that are not of the reader's own write, each with the write that it sees.
    pub reads: Vec<(ItemId, Option<Operation>, Operation)>,
    /// Of all such reads. One that repeats what its transaction has seen is not counted.
    pub read_count: usize,
    pub last_writes: Vec<(ItemId, Operation)>,
}

/// An abort that `aborted: keep` leaves in undoes nothing here, just as it takes no edge out of the conflict graph.
pub fn view_of(schedule: &Schedule, most_reads: usize) -> View {
    let mut view = View::default();
    let mut last_writes = alloc::vec![0; schedule.scenario.items.len()];
    Past::sweep(schedule, &schedule.accesses(schedule.counted), &mut |past, operation, item| {
        if operation.is_write() {
            last_writes[item.index()] = operation.position as u16;
            return false;
        }
        past.each_source(operation, item, &mut |item, write| {
            if write.is_none_or(|write| write.txn != operation.txn) {
                view.read_count += 1;
                view.reads.extend((view.read_count <= most_reads).then_some((item, write, operation)));
            }
        });
        false
    });
    for item in schedule.items() {
        // A row that is written only through its container ends as the container does.
        let last = schedule.around(item).map(|item| last_writes[item.index()]).max().unwrap_or(0);
        view.last_writes.extend((last_writes[item.index()] > 0).then(|| (item, schedule.at(last))));
    }
    view
}

/// The demands, by transaction alone. The error is one that cannot be met even by itself.
fn problem(schedule: &Schedule) -> Result<Problem, Demand> {
    let mut problem = Problem::new(schedule.scenario.programs.len(), schedule.by_appearance(schedule.counted));
    let mut hopeless = None;
    each_view(schedule, &mut |view| {
        hopeless = view.hidden_read();
        for seen in &view.reads {
            let rivals = view.writers.without(seen.reader);
            match seen.writer {
                Some(writer) => {
                    problem.precede(writer, TxnSet::of(seen.reader));
                    problem.keep_out(writer, seen.reader, rivals.without(writer));
                }
                None => problem.precede(seen.reader, rivals),
            }
        }
        if let Some(last) = view.last_writer {
            view.writers.without(last).iter().for_each(|rival| problem.precede(rival, TxnSet::of(last)));
        }
        hopeless.is_some()
    });
    hopeless.map_or(Ok(problem), Err)
}

/// A view-equivalent serial order, if there is one.
pub fn order(schedule: &Schedule, budget: &mut usize) -> Result<Option<Vec<TxnId>>, OutOfBudget> {
    match serial::conflict_order(schedule) {
        Some(order) => Ok(Some(order)),
        None => problem(schedule).map_or(Ok(None), |problem| problem.solve(budget)),
    }
}

/// A write that its transaction makes without having read the item.
pub struct BlindWrite {
    pub item: ItemId,
    pub write: Operation,
    /// The serial order puts this on the write's other side, although the two conflict.
    pub passed: Operation,
    /// It is read, or is the last.
    pub is_seen: bool,
}

/// One that nobody sees is preferred, since it is plainest why moving it does no harm.
pub fn blind_write(schedule: &Schedule, order: &[TxnId]) -> Option<BlindWrite> {
    let mut ranks = alloc::vec![0; schedule.scenario.programs.len()];
    order.iter().enumerate().for_each(|(rank, txn)| ranks[txn.index()] = rank);
    let rank = |operation: Operation| ranks[operation.txn.index()];
    let (item, ..) = reversed_pair(schedule, &rank)?;
    let operations = schedule.on(item, schedule.counted);
    let mut started = TxnSet::default();
    let mut found = None;
    for (index, &write) in operations.iter().enumerate() {
        let is_first = !started.contains(write.txn);
        started = started.with(write.txn);
        if !is_first || !write.is_write() {
            continue;
        }
        let is_reversed = |other: &&Operation| {
            other.txn != write.txn && (other.position < write.position) != (rank(**other) < rank(write))
        };
        let Some(&passed) = operations.iter().find(is_reversed) else { continue };
        let is_seen = operations.get(index + 1).is_none_or(|next| !next.is_write());
        if found.as_ref().is_none_or(|found: &BlindWrite| found.is_seen && !is_seen) {
            found = Some(BlindWrite { item, write, passed, is_seen });
        }
    }
    found
}
