//! The read and write sets that meet when a transaction asks to commit.

use super::state::State;
use crate::model::ids::{ItemId, TxnId, distinct};
use crate::sim::step::{Event, Reason};
use crate::sim::world::Attempt;
use alloc::vec::Vec;

/// Of one attempt, so far. Each is in alphabetical order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ReadAndWriteSets {
    /// What it read from the database, as against its own writes.
    pub reads: Vec<ItemId>,
    pub writes: Vec<ItemId>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ValidationTest {
    pub txn: TxnId,
    /// Those that committed during its life, in order of starting.
    pub rivals: Vec<TxnId>,
    /// Where the set that the protocol tests meets a rival's write set. With any, the commit fails.
    pub clashes: Vec<ItemId>,
}

impl<'a> State<'a> {
    /// Under a protocol that validates, once `txn` has started.
    pub fn read_and_write_sets(&self, txn: TxnId) -> Option<ReadAndWriteSets> {
        self.validated_attempt(txn).map(|attempt| self.sets_of(attempt))
    }

    /// The test of the commit that this step passes or refuses by validation.
    pub fn validation_test(&self) -> Option<ValidationTest> {
        let step = self.run.step(self.step)?;
        let is_refused = matches!(step.reason, Reason::ReadOvertaken { .. } | Reason::WriteOvertaken { .. });
        let txn = step.txn.filter(|_| is_refused || matches!(step.event, Event::Commit(_)))?;
        let attempt = self.validated_attempt(txn)?;
        let life = attempt.started_at..=self.step;
        let is_rival = |other: &&Attempt| other.txn != txn && other.committed_at.is_some_and(|at| life.contains(&at));
        let rivals = || self.run.world.attempts.iter().filter(is_rival);
        let written = distinct(rivals().flat_map(|rival| self.sets_of(rival).writes));
        let sets = self.sets_of(attempt);
        let mut clashes = if self.run.scenario().behaviour().validates_reads() { sets.reads } else { sets.writes };
        clashes.retain(|item| written.binary_search(item).is_ok());
        Some(ValidationTest { txn, rivals: rivals().map(|rival| rival.txn).collect(), clashes })
    }

    fn validated_attempt(&self, txn: TxnId) -> Option<&'a Attempt> {
        let world = &self.run.world;
        let latest = self.txn(txn).attempts.checked_sub(1).filter(|_| world.scenario.behaviour().validates())?;
        Some(&world.attempts[world.txns[txn.index()].attempts[latest]])
    }

    fn sets_of(&self, attempt: &Attempt) -> ReadAndWriteSets {
        let read = attempt.reads.iter().take_while(|read| read.0 <= self.step).map(|read| self.run.version(read.1));
        let written = attempt.writes.iter().map(|&id| self.run.version(id));
        ReadAndWriteSets {
            reads: distinct(read.filter(|version| version.writer != Some(attempt.txn)).map(|version| version.item)),
            writes: distinct(written.take_while(|version| version.made_at <= self.step).map(|version| version.item)),
        }
    }
}
