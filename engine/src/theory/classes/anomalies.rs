//! The named anomalies. A lost update and the two skews are harm done to the result, so they leave out transactions
//! that abort. The others are what a running transaction meets, and count everyone.
//!
//! The item of a pair in a skew is the narrower of the two that its operations name.

use super::holds::NEVER;
use super::past::{Past, Users};
use super::schedule::Schedule;
use super::{Classification, recovery, serial};
use crate::model::classes::{AnomalyKind, Class};
use crate::model::ids::{ItemId, TxnSet};
use crate::model::operation::Operation;
use alloc::vec::Vec;

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Anomaly {
    pub kind: AnomalyKind,
    /// In the order that the kind describes.
    pub operations: Vec<Operation>,
    pub items: Vec<ItemId>,
}

impl Classification {
    /// One instance of each kind that occurs.
    pub fn anomalies(&self) -> Vec<Anomaly> {
        let schedule = &self.schedule;
        let dirty_read = recovery::first_fault(schedule, Class::Cascadeless);
        let mut found = alloc::vec![
            dirty_write(schedule),
            dirty_read.map(|pair| anomaly(AnomalyKind::DirtyRead, &[pair.earlier, pair.later], &[pair.item])),
        ];
        // Each of the others is a cycle of conflicts.
        if serial::conflict_order_of(schedule, schedule.everyone).is_none() {
            let stale = StaleReads::new(schedule);
            found.extend([
                outdated_read(schedule, &schedule.accesses(schedule.standing()), AnomalyKind::LostUpdate),
                outdated_read(schedule, &schedule.operations, AnomalyKind::NonRepeatableRead),
                stale.read_skew(schedule),
                stale.write_skew(),
            ]);
        }
        found.into_iter().flatten().collect()
    }
}

fn anomaly(kind: AnomalyKind, operations: &[Operation], items: &[ItemId]) -> Anomaly {
    Anomaly { kind, operations: operations.into(), items: items.into() }
}

fn dirty_write(schedule: &Schedule) -> Option<Anomaly> {
    let (mut users, mut ended) = (Users::new(schedule), TxnSet::default());
    let second = schedule.operations.iter().copied().find(|&operation| {
        ended = if operation.kind.item().is_none() { ended.with(operation.txn) } else { ended };
        operation.is_write() && users.add(operation)[1].0 & !ended.0 != 0
    })?;
    schedule.operations[..second.position].iter().rev().find_map(|&first| {
        let (one, other) = (first.kind.item()?, second.kind.item()?);
        let overlaps = schedule.around(one.max(other)).any(|outer| outer == one.min(other));
        let is_dirty = first.is_write() && first.txn != second.txn && !ended.contains(first.txn);
        (overlaps && is_dirty).then(|| anomaly(AnomalyKind::DirtyWrite, &[first, second], &[one.max(other)]))
    })
}

/// A read, another's write, and then the reader's write for a lost update, or else its next read.
fn outdated_read(schedule: &Schedule, operations: &[Operation], kind: AnomalyKind) -> Option<Anomaly> {
    let mut found = None;
    let ends_in_write = kind == AnomalyKind::LostUpdate;
    Past::sweep(schedule, operations, &mut |past, last, item| {
        let mut check = |_, item| {
            let read = past.latest(item, last.txn, false);
            if found.is_some() || read == 0 || (ends_in_write && read < past.latest(item, last.txn, true)) {
                return;
            }
            let write = past.source(item);
            let pair = past.at(read).zip(past.at(write)).filter(|pair| read < write && pair.1.txn != last.txn);
            found = pair.map(|(read, write)| anomaly(kind, &[read, write, last], &[item]));
        };
        if last.is_write() == ends_in_write {
            check(0, item);
            past.each_new(last, item, false, &mut |read, inner| {
                if past.at(read).is_some_and(|read| read.txn == last.txn) {
                    check(read, inner);
                }
            });
            past.each_new(last, item, true, &mut check);
        }
        found.is_some()
    });
    found
}

/// A transaction's first read of an item, and another's first write of it, which comes later.
#[derive(Clone, Copy)]
struct StaleRead {
    item: ItemId,
    read: Operation,
    write: Operation,
    is_only_read: bool,
}

/// By reader and then writer. Two of each sort are kept, which is enough to find one on an item other than any given.
struct StaleReads(Vec<Vec<Vec<StaleRead>>>);

impl StaleReads {
    fn new(schedule: &Schedule) -> Self {
        let count = schedule.scenario.programs.len();
        let standing = schedule.standing();
        let mut table = alloc::vec![alloc::vec![Vec::<StaleRead>::new(); count]; count];
        for (item, holds) in (0..).map(ItemId).zip(schedule.holds(true)) {
            for (index, reader) in holds.all.iter().enumerate().filter(|entry| standing.contains(entry.1.txn)) {
                let [_, _, read, own_write] = reader.firsts;
                for writer in holds.partners(index) {
                    let [.., write] = writer.firsts;
                    if read >= write || write == NEVER || writer.txn == reader.txn || !standing.contains(writer.txn) {
                        continue;
                    }
                    let kept = &mut table[reader.txn.index()][writer.txn.index()];
                    let is_only_read = own_write == NEVER;
                    if kept.iter().filter(|other| other.is_only_read == is_only_read).count() < 2 {
                        let (read, write) = (schedule.at(read), schedule.at(write));
                        let is_of_item = read.kind.item().max(write.kind.item()) == Some(item);
                        kept.extend(is_of_item.then_some(StaleRead { item, read, write, is_only_read }));
                    }
                }
            }
        }
        Self(table)
    }

    fn read_skew(&self, schedule: &Schedule) -> Option<Anomaly> {
        let mut found = None;
        Past::sweep(schedule, &schedule.operations, &mut |past, read, item| {
            if !read.is_write() {
                past.each_source(read, item, &mut |item, source| {
                    let Some(write) = source.filter(|_| found.is_none()) else { return };
                    let stale = self.0[read.txn.index()][write.txn.index()].iter().find(|stale| stale.item != item);
                    found = stale.map(|stale| {
                        anomaly(AnomalyKind::ReadSkew, &[stale.read, stale.write, write, read], &[stale.item, item])
                    });
                });
            }
            found.is_some()
        });
        found
    }

    fn write_skew(&self) -> Option<Anomaly> {
        self.0.iter().flatten().flatten().filter(|one| one.is_only_read).find_map(|one| {
            let other = self.0[one.write.txn.index()][one.read.txn.index()].iter().find(|other| other.is_only_read)?;
            Some(anomaly(
                AnomalyKind::WriteSkew,
                &[one.read, one.write, other.read, other.write],
                &[one.item, other.item],
            ))
        })
    }
}
