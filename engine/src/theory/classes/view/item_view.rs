//! What each read of one item sees, and who writes it.
//!
//! A row's rivals are its own, so here each row does go through its container's operations. That can be millions of
//! steps, so each is kept to a few instructions. A conflict-serializable schedule never gets this far.

use super::Demand;
use crate::model::ids::{ItemId, TxnId, TxnSet};
use crate::model::limits;
use crate::model::operation::Operation;
use crate::theory::classes::schedule::Schedule;
use alloc::vec::Vec;

/// Here and below, an operation is its position, and none is 0.
#[derive(Clone, Copy)]
struct ItemAccess {
    position: u16,
    txn: TxnId,
    is_write: bool,
}

pub struct Seen {
    pub writer: Option<TxnId>,
    pub reader: TxnId,
    write: u16,
    read: u16,
}

pub struct ItemView<'a> {
    schedule: &'a Schedule,
    pub item: ItemId,
    /// A transaction's read of its own write, or of the same write again, is left out.
    pub reads: Vec<Seen>,
    pub writers: TxnSet,
    pub last_writer: Option<TxnId>,
    first_writes: [u16; limits::TRANSACTIONS],
    last_writes: [u16; limits::TRANSACTIONS],
}

/// Tells of each item in turn, until `is_done`. Only the transactions that count are in it.
pub fn each_view(schedule: &Schedule, is_done: &mut dyn FnMut(&ItemView) -> bool) {
    // The containers of the item at hand, each with all that acts on it.
    let mut open: Vec<(ItemId, Vec<ItemAccess>)> = Vec::new();
    for item in schedule.items() {
        let outer = schedule.around(item).nth(1);
        while open.pop_if(|entry| Some(entry.0) != outer).is_some() {}
        let mut inherited = open.last().map_or(&[][..], |entry| &entry.1);
        let mut accesses = Vec::with_capacity(inherited.len() + schedule.naming(item).len());
        for &position in schedule.naming(item) {
            let operation = schedule.at(position);
            let earlier = inherited.partition_point(|other| other.position < position);
            accesses.extend_from_slice(&inherited[..earlier]);
            inherited = &inherited[earlier..];
            let access = ItemAccess { position, txn: operation.txn, is_write: operation.is_write() };
            accesses.extend(schedule.counted.contains(operation.txn).then_some(access));
        }
        accesses.extend_from_slice(inherited);
        if is_done(&ItemView::new(schedule, item, &accesses)) {
            return;
        }
        open.push((item, accesses));
    }
}

impl<'a> ItemView<'a> {
    fn new(schedule: &'a Schedule, item: ItemId, mut accesses: &[ItemAccess]) -> Self {
        let mut first_writes = [0; limits::TRANSACTIONS];
        let mut last_writes = [0; limits::TRANSACTIONS];
        let mut reads = Vec::new();
        let mut writers = 0_u64;
        let mut have_seen = 0;
        let mut writer = None;
        let mut write = 0;
        while let &[ItemAccess { position, txn, is_write }, ref rest @ ..] = accesses {
            let (index, bit) = (txn.0 as usize, 1 << txn.0);
            if is_write {
                if writers & bit == 0 {
                    first_writes[index] = position;
                }
                (last_writes[index], writers, have_seen, writer, write) =
                    (position, writers | bit, bit, Some(txn), position);
            } else if have_seen & bit == 0 {
                have_seen |= bit;
                reads.push(Seen { writer, reader: txn, write, read: position });
            }
            accesses = rest;
        }
        Self { schedule, item, reads, writers: TxnSet(writers), last_writer: writer, first_writes, last_writes }
    }

    /// The write and the read.
    pub fn operations(&self, seen: &Seen) -> (Option<Operation>, Operation) {
        (seen.writer.map(|_| self.schedule.at(seen.write)), self.schedule.at(seen.read))
    }

    pub fn last_write_of(&self, txn: TxnId) -> Option<Operation> {
        self.writers.contains(txn).then(|| self.schedule.at(self.last_writes[txn.index()]))
    }

    pub fn hidden_read(&self) -> Option<Demand> {
        self.reads.iter().find_map(|seen| {
            let overwritten = Some(self.last_writes[seen.writer?.index()]).filter(|&last| last != seen.write);
            let own_write = Some(self.first_writes[seen.reader.index()]).filter(|first| (1..seen.read).contains(first));
            let by = self.schedule.at(overwritten.or(own_write)?);
            Some(Demand::Hidden {
                item: self.item,
                write: self.schedule.at(seen.write),
                read: self.schedule.at(seen.read),
                by,
            })
        })
    }
}
