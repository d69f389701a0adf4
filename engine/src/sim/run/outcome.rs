//! What a run came to, read off its steps.

use super::Run;
use crate::model::ids::{ItemId, TxnId, TxnSet};
use crate::model::number::Value;
use crate::model::operation::{Operation, OperationKind};
use crate::model::settings::Deadlock;
use crate::sim::step::{Event, Note, Reason};
use alloc::vec::Vec;

/// Two runs with equal outcomes look alike to someone who sees no timestamps and no locks.
#[derive(PartialEq)]
pub(crate) struct Outcome {
    pub history: Vec<(TxnId, OperationKind)>,
    pub reads: Vec<(TxnId, ItemId, Value)>,
    pub final_values: Vec<(ItemId, Value)>,
    pub waits: Vec<(TxnId, ItemId)>,
    pub deadlocks: Vec<TxnSet>,
    pub aborted: Vec<TxnId>,
    pub committed: Vec<TxnId>,
    pub stuck: Vec<TxnId>,
    pub unrecoverable: Vec<TxnId>,
}

impl Run {
    /// The reads, writes, commits and aborts that the protocol let happen, each at its step.
    pub fn history(&self) -> Vec<Operation> {
        let operations = self.steps().filter_map(|(position, step)| {
            let kind = match step.event {
                Event::Read(version) => OperationKind::Read(self.version(version).item),
                Event::Write(version) => OperationKind::Write(self.version(version).item),
                Event::Commit(_) => OperationKind::Commit,
                Event::Abort(_) => OperationKind::Abort,
                _ => return None,
            };
            Some(Operation { txn: step.txn?, kind, position, line: step.line })
        });
        operations.collect()
    }

    pub(crate) fn outcome(&self) -> Outcome {
        let history: Vec<_> = self.history().iter().map(|operation| (operation.txn, operation.kind)).collect();
        let ending_in = |end| history.iter().filter(|entry| entry.1 == end).map(|entry| entry.0).collect::<Vec<_>>();
        let (aborted, committed) = (ending_in(OperationKind::Abort), ending_in(OperationKind::Commit));
        let database = &self.world.database;
        let final_values =
            self.scenario().data_items().map(|item| (item, self.version(database.present(item)).value)).collect();
        let stuck = self.world.waiters().map(|(txn, _)| txn).collect();

        let mut reads = Vec::new();
        let mut waits = Vec::new();
        let mut deadlocks = Vec::new();
        let mut misled = TxnSet::default();
        let cycles_stay = self.scenario().deadlock_policy() == Deadlock::Ignore;
        for (number, step) in self.steps() {
            match (step.txn, &step.event) {
                (Some(txn), &Event::Read(id)) => reads.push((txn, self.version(id).item, self.version(id).value)),
                (Some(txn), &Event::Wait { item, is_new: true }) => waits.push((txn, item)),
                _ => {}
            }
            // One wait can close several cycles, and then each has a victim, unless a crash comes first.
            let cycle = match &step.reason {
                Reason::DeadlockVictim { cycle, .. } => Some(&cycle[..]),
                _ => step.deadlock().filter(|_| cycles_stay || self.crashed_at() == Some(number + 1)),
            };
            deadlocks.extend(cycle.map(|cycle| cycle.iter().copied().collect::<TxnSet>()));
            for note in &step.notes {
                if let Note::Unrecoverable { reader, .. } = note {
                    misled = misled.with(*reader);
                }
            }
        }
        let unrecoverable = committed.iter().copied().filter(|&txn| misled.contains(txn)).collect();
        Outcome { history, reads, final_values, waits, deadlocks, aborted, committed, stuck, unrecoverable }
    }
}
