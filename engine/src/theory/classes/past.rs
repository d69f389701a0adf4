//! One pass over a schedule, that knows at each operation what has happened to the items it acts on.
//!
//! An operation on a table acts on every row, and thousands of each must not cost millions of steps. So nothing here
//! goes row by row. An item's past is looked up along its containers, and an operation on a container is shown only
//! what is new inside since its transaction last did the same.

use super::schedule::Schedule;
use crate::model::ids::{ItemId, TxnId, TxnSet};
use crate::model::operation::{Operation, OperationKind};
use alloc::vec::Vec;

/// A place in the operations that are scanned, from 1. Never is 0.
pub type Time = u16;

/// Each pair is of reads and then writes.
#[derive(Clone, Default)]
struct ItemPast {
    /// The last is never of a transaction that has aborted.
    writes: Vec<Time>,
    /// Those that have read it since it was last written.
    readers: TxnSet,
    latest: Vec<[Time; 2]>,
    inside: [Vec<Time>; 2],
}

pub struct Past<'a> {
    schedule: &'a Schedule,
    operations: &'a [Operation],
    items: Vec<ItemPast>,
    aborted: TxnSet,
    last_undo: Time,
}

impl<'a> Past<'a> {
    /// Tells of each read and write, with its item and its past, until `is_done`. An abort takes writes back only if it
    /// is among `operations`.
    pub fn sweep(
        schedule: &'a Schedule,
        operations: &'a [Operation],
        is_done: &mut dyn FnMut(&Self, Operation, ItemId) -> bool,
    ) {
        let items = alloc::vec![ItemPast::default(); schedule.scenario.items.len()];
        let mut past = Self { schedule, operations, items, aborted: TxnSet::default(), last_undo: 0 };
        for (time, &operation) in (1..).zip(operations) {
            match operation.kind.item() {
                Some(item) if is_done(&past, operation, item) => return,
                Some(item) => past.record(time, operation, item),
                None if operation.kind == OperationKind::Abort => past.undo(time, operation.txn),
                None => {}
            }
        }
    }

    fn record(&mut self, time: Time, operation: Operation, item: ItemId) {
        let own = &mut self.items[item.index()];
        let kind = usize::from(operation.is_write());
        own.latest.resize(own.latest.len().max(operation.txn.index() + 1), [0; 2]);
        own.latest[operation.txn.index()][kind] = time;
        if operation.is_write() {
            own.writes.push(time);
            own.readers = TxnSet::default();
        } else {
            own.readers = own.readers.with(operation.txn);
        }
        for container in self.schedule.around(item).skip(1) {
            self.items[container.index()].inside[kind].push(time);
        }
    }

    fn undo(&mut self, time: Time, txn: TxnId) {
        self.aborted = self.aborted.with(txn);
        for operation in &self.operations[..usize::from(time)] {
            let (OperationKind::Write(item), true) = (operation.kind, operation.txn == txn) else { continue };
            let is_undone = |write: &mut Time| self.aborted.contains(self.operations[usize::from(*write) - 1].txn);
            while self.items[item.index()].writes.pop_if(is_undone).is_some() {}
            self.last_undo = time;
        }
    }

    pub fn at(&self, time: Time) -> Option<Operation> {
        Some(self.operations[usize::from(time.checked_sub(1)?)])
    }

    fn latest_around(&self, item: ItemId, time_of: &dyn Fn(&ItemPast) -> Option<Time>) -> Time {
        let mut latest = 0;
        for item in self.schedule.around(item) {
            latest = latest.max(time_of(&self.items[item.index()]).unwrap_or(0));
        }
        latest
    }

    /// The write that a read of `item` would see now.
    pub fn source(&self, item: ItemId) -> Time {
        self.latest_around(item, &|past| past.writes.last().copied())
    }

    /// The latest read, or write, by `txn` that acts on `item`.
    pub fn latest(&self, item: ItemId, txn: TxnId, is_write: bool) -> Time {
        self.latest_around(item, &|past| Some(past.latest.get(txn.index())?[usize::from(is_write)]))
    }

    /// All that have read `item` since its latest write, and perhaps others.
    pub fn recent_readers(&self, item: ItemId) -> TxnSet {
        TxnSet(self.schedule.around(item).fold(0, |all, item| all | self.items[item.index()].readers.0))
    }

    /// When the transaction last did the same. An abort since then may have uncovered anything, and makes it never.
    pub fn previous(&self, operation: Operation, item: ItemId) -> Time {
        let latest = self.items[item.index()].latest.get(operation.txn.index());
        latest
            .map(|latest| latest[usize::from(operation.is_write())])
            .filter(|&time| time > self.last_undo)
            .unwrap_or(0)
    }

    /// Tells of the reads, or writes, strictly inside `item` since `previous`.
    pub fn each_new(&self, operation: Operation, item: ItemId, of_writes: bool, tell: &mut dyn FnMut(Time, ItemId)) {
        let inside = &self.items[item.index()].inside[usize::from(of_writes)];
        let since = self.previous(operation, item);
        for &time in &inside[inside.partition_point(|&time| time < since)..] {
            tell(time, self.operations[usize::from(time) - 1].kind.item().unwrap_or(item));
        }
    }

    /// Tells of the writes that the operation finds in its item, but for those that it found the time before. Each
    /// comes with the narrower of their two items.
    pub fn each_source(&self, operation: Operation, item: ItemId, tell: &mut dyn FnMut(ItemId, Option<Operation>)) {
        let source = self.source(item);
        if source >= self.previous(operation, item) {
            tell(item, self.at(source));
        }
        self.each_new(operation, item, true, &mut |write, inner| {
            if write > source && self.source(inner) == write {
                tell(inner, self.at(write));
            }
        });
    }
}

/// Who has so far used what. It is all that most verdicts need, and takes a few words for each operation.
pub struct Users<'a> {
    schedule: &'a Schedule,
    /// For each item its readers and writers, and then those of anything inside.
    items: Vec<[u64; 4]>,
}

impl<'a> Users<'a> {
    pub fn new(schedule: &'a Schedule) -> Self {
        Self { schedule, items: alloc::vec![[0; 4]; schedule.scenario.items.len()] }
    }

    /// Adds the operation, and gives the others with a read, and those with a write, that conflicts with it.
    pub fn add(&mut self, operation: Operation) -> [TxnSet; 2] {
        let Some(item) = operation.kind.item() else { return Default::default() };
        let kind = usize::from(operation.is_write());
        let own = TxnSet::of(operation.txn).0;
        let [_, _, mut readers, mut writers] = self.items[item.index()];
        for around in self.schedule.around(item) {
            let users = &mut self.items[around.index()];
            (readers, writers) = (readers | users[0], writers | users[1]);
            users[if around == item { kind } else { kind + 2 }] |= own;
        }
        [TxnSet(if operation.is_write() { readers & !own } else { 0 }), TxnSet(writers & !own)]
    }
}
