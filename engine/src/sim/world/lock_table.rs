//! Who holds each lock, and who queues for it.

use super::track::Track;
use crate::model::ids::{ItemId, StepNo, TxnId};
use crate::model::locks::{Lock, LockEntry, Mode};
use crate::model::scenario::Scenario;
use alloc::collections::BTreeMap;
use alloc::vec::Vec;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ItemLocks {
    pub holders: Vec<LockEntry>,
    /// The front comes first.
    pub queue: Vec<LockEntry>,
}

impl ItemLocks {
    pub(crate) fn is_held_by(&self, txn: TxnId) -> bool {
        self.holders.iter().any(|holder| holder.txn == txn)
    }

    /// Where `txn` stands in the queue, or would stand. An upgrade goes ahead of every request that is not one.
    pub(crate) fn place_in_queue(&self, txn: TxnId) -> usize {
        self.queue.iter().position(|claim| claim.txn == txn).unwrap_or_else(|| match self.is_held_by(txn) {
            true => self.queue.iter().take_while(|claim| self.is_held_by(claim.txn)).count(),
            false => self.queue.len(),
        })
    }
}

/// The time for which one lock was held in one mode. An upgrade ends one span and begins the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LockSpan {
    pub txn: TxnId,
    pub lock: Lock,
    pub from: StepNo,
    pub to: Option<StepNo>,
}

#[derive(Clone, Debug)]
pub(crate) struct LockTable {
    pub items: Vec<Track<ItemLocks>>,
    pub spans: Vec<LockSpan>,
    /// Grows with every change to a holder or a queue.
    pub revision: usize,
    /// For each transaction, the open span of each item that it holds.
    held: Vec<BTreeMap<ItemId, usize>>,
}

impl LockTable {
    pub fn new(scenario: &Scenario) -> Self {
        let items = alloc::vec![Track::default(); scenario.items.len()];
        Self { items, spans: Vec::new(), revision: 0, held: alloc::vec![BTreeMap::new(); scenario.programs.len()] }
    }

    pub fn on(&self, item: ItemId) -> &ItemLocks {
        self.items[item.index()].now()
    }

    pub fn mode(&self, txn: TxnId, item: ItemId) -> Option<Mode> {
        self.held[txn.index()].get(&item).map(|&span| self.spans[span].lock.mode)
    }

    pub fn holds(&self, txn: TxnId, lock: Lock) -> bool {
        self.mode(txn, lock.item).is_some_and(|held| held.covers(lock.mode))
    }

    /// The lock as `txn` would hold it, joined with what it has on that item.
    pub fn strengthened(&self, txn: TxnId, lock: Lock) -> Lock {
        Lock { mode: self.mode(txn, lock.item).map_or(lock.mode, |held| held.join(lock.mode)), ..lock }
    }

    /// Last in the alphabet first, which puts what is inside before its container.
    pub fn items_held_by(&self, txn: TxnId) -> impl Iterator<Item = ItemId> {
        self.held[txn.index()].keys().rev().copied()
    }

    pub fn grant(&mut self, now: StepNo, txn: TxnId, lock: Lock) {
        let claim = LockEntry { txn, mode: lock.mode, since: now };
        let holders = &mut self.edit(now, lock.item).holders;
        match holders.iter_mut().find(|holder| holder.txn == txn) {
            Some(holder) => *holder = claim,
            None => holders.push(claim),
        }
        if let Some(weaker) = self.held[txn.index()].insert(lock.item, self.spans.len()) {
            self.spans[weaker].to = Some(now);
        }
        self.spans.push(LockSpan { txn, lock, from: now, to: None });
    }

    pub fn release(&mut self, now: StepNo, txn: TxnId, item: ItemId) -> Option<Lock> {
        let span = &mut self.spans[self.held[txn.index()].remove(&item)?];
        span.to = Some(now);
        let lock = span.lock;
        self.edit(now, item).holders.retain(|holder| holder.txn != txn);
        Some(lock)
    }

    pub fn join_queue(&mut self, now: StepNo, txn: TxnId, lock: Lock) {
        let locks = self.edit(now, lock.item);
        locks.queue.insert(locks.place_in_queue(txn), LockEntry { txn, mode: lock.mode, since: now });
    }

    pub fn leave_queue(&mut self, now: StepNo, txn: TxnId, item: ItemId) {
        self.edit(now, item).queue.retain(|claim| claim.txn != txn);
    }

    pub(super) fn rewind(&mut self, step: StepNo) {
        let Self { items, spans, revision: _, held } = self;
        items.iter_mut().for_each(|locks| locks.rewind(step));
        while let Some(span) = spans.pop_if(|span| span.from > step) {
            if span.to.is_none() {
                held[span.txn.index()].remove(&span.lock.item);
            }
        }
        for (index, span) in spans.iter_mut().enumerate() {
            if span.to.take_if(|to| *to > step).is_some() {
                held[span.txn.index()].insert(span.lock.item, index);
            }
        }
    }

    fn edit(&mut self, now: StepNo, item: ItemId) -> &mut ItemLocks {
        self.revision += 1;
        self.items[item.index()].edit(now)
    }
}
