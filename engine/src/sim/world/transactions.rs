//! Transactions, their attempts and their workspaces.

use super::database::Database;
use super::track::Track;
use crate::model::ids::{ItemId, StepNo, Timestamp, TxnId, TxnSet, VersionId};
use crate::model::locks::Mode;
use crate::model::number::Value;
use crate::sim::step::Danger;
use alloc::collections::BTreeMap;
use alloc::vec::Vec;

#[derive(Clone, Debug, Default)]
pub(crate) struct Txn {
    pub state: Track<TxnState>,
    /// Its latest.
    pub attempt: AttemptId,
    pub attempts: Vec<AttemptId>,
    pub workspace: BTreeMap<ItemId, Track<Option<WorkspaceEntry>>>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct TxnState {
    pub status: Status,
    /// How often it has started.
    pub attempts: usize,
    pub timestamp: Option<Timestamp>,
    /// The line that it is asking for, or will ask for next.
    pub next_line: usize,
    /// Turns that fell to it while it waited.
    pub queued_turns: usize,
    /// Set from its first lock to its last.
    pub phase: Option<Phase>,
    /// Its reads see what was committed before this step.
    pub snapshot: Option<StepNo>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    #[default]
    NotStarted,
    Running,
    Waiting(Wait),
    /// Its abort is decided, and is yet to be carried out.
    Aborting,
    AwaitingRestart,
    Aborted,
    Committed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    Growing,
    Shrinking,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Wait {
    pub(crate) obstacle: Obstacle,
    pub(crate) since: StepNo,
    /// The step that left it waiting for nobody.
    pub(crate) freed_at: Option<StepNo>,
}

/// What stands in a request's way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Obstacle {
    pub item: ItemId,
    pub blockers: TxnSet,
    pub waiting: Waiting,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Waiting {
    InQueue(Mode),
    ForAllLocks,
    ForWriterOf(VersionId),
}

impl Wait {
    pub fn item(&self) -> ItemId {
        self.obstacle.item
    }

    /// Empty once it can wake.
    pub fn blockers(&self) -> TxnSet {
        self.obstacle.blockers
    }

    pub fn since(&self) -> StepNo {
        self.since
    }
}

impl TxnState {
    pub fn wait(&self) -> Option<&Wait> {
        if let Status::Waiting(wait) = &self.status { Some(wait) } else { None }
    }

    /// It has started, and has neither committed nor been rolled back.
    pub fn is_active(&self) -> bool {
        matches!(self.status, Status::Running | Status::Waiting(_) | Status::Aborting)
    }
}

/// A name's entry in a workspace.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct WorkspaceEntry {
    pub value: Value,
    /// The version that was read, unless the value was computed since.
    pub source: Option<VersionId>,
}

/// A position in `World::attempts`.
pub(crate) type AttemptId = usize;

/// One try at running a program, from its start to its commit or abort.
#[derive(Clone, Debug)]
pub(crate) struct Attempt {
    pub txn: TxnId,
    pub timestamp: Timestamp,
    pub started_at: StepNo,
    /// The step from which it can no longer commit, and why.
    pub doom: Option<(StepNo, Danger)>,
    pub committed_at: Option<StepNo>,
    pub aborted_at: Option<StepNo>,
    pub reads: Vec<(StepNo, VersionId)>,
    pub writes: Vec<VersionId>,
}

impl Attempt {
    pub fn is_open(&self) -> bool {
        self.committed_at.is_none() && self.aborted_at.is_none()
    }

    pub(super) fn rewind(&mut self, step: StepNo, database: &Database) {
        let Self { txn: _, timestamp: _, started_at: _, doom, committed_at, aborted_at, reads, writes } = self;
        doom.take_if(|doom| doom.0 > step);
        committed_at.take_if(|at| *at > step);
        aborted_at.take_if(|at| *at > step);
        while reads.pop_if(|read| read.0 > step).is_some() {}
        while writes.pop_if(|write| database.version(*write).made_at > step).is_some() {}
    }
}

impl Txn {
    pub(super) fn rewind(&mut self, step: StepNo, attempts_kept: usize) {
        let Self { state, attempt, attempts, workspace } = self;
        state.rewind(step);
        while attempts.pop_if(|attempt| *attempt >= attempts_kept).is_some() {}
        *attempt = attempts.last().copied().unwrap_or(0);
        workspace.values_mut().for_each(|entry| entry.rewind(step));
    }

    pub fn hold(&mut self, now: StepNo, name: ItemId, held: WorkspaceEntry) {
        self.workspace.entry(name).or_default().set(now, Some(held));
    }

    pub fn clear_workspace(&mut self, now: StepNo) {
        self.workspace.values_mut().for_each(|entry| entry.set(now, None));
    }

    pub fn held_at(&self, step: StepNo, name: ItemId) -> Option<WorkspaceEntry> {
        *self.workspace.get(&name)?.at(step)
    }
}
