//! The read and write sets that meet when a transaction asks to commit.

use super::state::State;
use crate::model::ids::{ItemId, StepNo, TxnId, distinct};
use crate::sim::step::{Event, Reason};
use crate::sim::world::Attempt;
use alloc::vec::Vec;

/// Of one attempt, so far. Each set is in alphabetical order.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Validation {
    pub started_at: StepNo,
    /// What it read from the database, as against its own writes.
    pub read_set: Vec<ItemId>,
    pub write_set: Vec<ItemId>,
    /// Those that committed during its life, each with its write set.
    pub rivals: Vec<(TxnId, Vec<ItemId>)>,
    /// Where the set that the protocol tests meets a rival's. With any, the commit fails.
    pub clashes: Vec<ItemId>,
}

impl State<'_> {
    /// Under a protocol that validates, once `txn` has started.
    pub fn validation(&self, txn: TxnId) -> Option<Validation> {
        let (world, protocol) = (&self.run.world, self.run.scenario().protocol);
        let number = self.txn(txn).attempts.checked_sub(1).filter(|_| protocol.behaviour.validates())?;
        let attempt = &world.attempts[world.txns[txn.index()].attempts[number]];
        let write_set = |attempt: &Attempt| {
            let writes = attempt.writes.iter().map(|&id| self.run.version(id));
            distinct(writes.take_while(|version| version.made_at <= self.step).map(|version| version.item))
        };
        let reads = attempt.reads.iter().take_while(|read| read.0 <= self.step).map(|read| self.run.version(read.1));
        let read_set = distinct(reads.filter(|version| version.writer != Some(txn)).map(|version| version.item));

        let life = attempt.started_at
            ..=attempt.committed_at.or(attempt.aborted_at).map_or(self.step, |end| end.min(self.step));
        let rivals = world
            .attempts
            .iter()
            .filter(|other| other.txn != txn && other.committed_at.is_some_and(|commit| life.contains(&commit)));
        let rivals: Vec<_> = rivals.map(|rival| (rival.txn, write_set(rival))).collect();
        let own_writes = write_set(attempt);
        let tested = if protocol.behaviour.validates_reads() { &read_set } else { &own_writes };
        let clashes = tested
            .iter()
            .copied()
            .filter(|item| rivals.iter().any(|rival| rival.1.binary_search(item).is_ok()))
            .collect();
        Some(Validation { started_at: attempt.started_at, read_set, write_set: own_writes, rivals, clashes })
    }

    /// The transaction whose commit this step passes or refuses by validation.
    pub fn validating(&self) -> Option<TxnId> {
        let step = self.run.step(self.step)?;
        let is_refused = matches!(step.reason, Reason::ReadOvertaken { .. } | Reason::WriteOvertaken { .. });
        step.txn.filter(|_| is_refused || matches!(step.event, Event::Commit(_)))
    }
}
