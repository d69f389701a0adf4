//! All that a run changes: transactions, data, locks and the log, each with its past.
//!
//! The runner writes it, protocols read its present, and a [`State`](crate::sim::run::State) reads it at one step.
//! It does the bookkeeping and takes no decision.

mod database;
mod lock_table;
mod track;
mod transactions;
mod undo_log;
mod visibility;
mod workspace;

pub use database::Version;
pub use lock_table::{ItemLocks, LockSpan};
pub(crate) use transactions::{Attempt, AttemptId, Obstacle, Waiting};
pub use transactions::{Phase, Status, TxnState, Wait, WorkspaceEntry};
pub use undo_log::{LogEntry, LogRecord};

use crate::model::ids::{ItemId, StepNo, TxnId, VersionId};
use crate::model::scenario::Scenario;
use crate::sim::step::Step;
use alloc::vec::Vec;
use database::Database;
use lock_table::LockTable;
use transactions::Txn;
use undo_log::UndoLog;

#[derive(Clone, Debug)]
pub(crate) struct World {
    pub scenario: Scenario,
    pub steps: Vec<Step>,
    /// Every turn that was given out: the listed ones, even if nothing came of them, and then the others.
    pub turns: Vec<Turn>,
    pub txns: Vec<Txn>,
    /// In order of starting.
    pub attempts: Vec<Attempt>,
    pub database: Database,
    pub locks: LockTable,
    pub log: UndoLog,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Turn {
    pub txn: TxnId,
    /// The last step before it.
    pub after: StepNo,
}

impl World {
    pub fn new(scenario: &Scenario) -> Self {
        Self {
            scenario: scenario.clone(),
            steps: Vec::new(),
            turns: Vec::new(),
            txns: scenario.txns().map(|_| Txn::default()).collect(),
            attempts: Vec::new(),
            database: Database::new(scenario),
            locks: LockTable::new(scenario),
            log: UndoLog::new(scenario),
        }
    }

    /// The step that is being made.
    pub fn now(&self) -> StepNo {
        self.steps.len() + 1
    }

    pub fn step(&self, step: StepNo) -> &Step {
        &self.steps[step - 1]
    }

    pub fn txn(&self, txn: TxnId) -> &TxnState {
        self.txns[txn.index()].state.now()
    }

    pub fn txn_mut(&mut self, txn: TxnId) -> &mut TxnState {
        let now = self.now();
        self.txns[txn.index()].state.edit(now)
    }

    /// The latest attempt of a transaction that has started.
    pub fn attempt_of(&self, txn: TxnId) -> &Attempt {
        &self.attempts[self.txns[txn.index()].attempt]
    }

    pub fn attempt_of_mut(&mut self, txn: TxnId) -> &mut Attempt {
        &mut self.attempts[self.txns[txn.index()].attempt]
    }

    /// The latest write of `item` by the latest attempt of `txn`.
    pub fn own_write(&self, txn: TxnId, item: ItemId) -> Option<VersionId> {
        self.attempt_of(txn).writes.iter().copied().rfind(|&id| self.database.version(id).item == item)
    }

    pub fn waiters(&self) -> impl Iterator<Item = (TxnId, &Wait)> {
        self.scenario.txns().filter_map(|txn| Some((txn, self.txn(txn).wait()?)))
    }

    /// Makes it as it was after `step` and so many turns, where no log is kept. Here and in the parts, every field is
    /// named, so that the compiler asks about a new one.
    pub fn rewind(&mut self, step: StepNo, turns_taken: usize) {
        let Self { scenario: _, steps, turns, txns, attempts, database, locks, log: _ } = self;
        steps.truncate(step);
        turns.truncate(turns_taken);
        attempts.truncate(attempts.partition_point(|attempt| attempt.started_at <= step));
        for attempt in &mut *attempts {
            attempt.rewind(step, database);
        }
        for txn in txns {
            txn.rewind(step, attempts.len());
        }
        database.rewind(step);
        locks.rewind(step);
    }

    pub fn begin_turn(&mut self, txn: TxnId) {
        self.turns.push(Turn { txn, after: self.steps.len() });
    }
}
