//! A finished run: its steps, and the state at any of them.

mod arrows;
mod dependencies;
mod let_through;
mod log;
mod other_settings;
mod outcome;
mod spans;
mod state;
mod upcoming;
mod validation;
mod versions;
mod visibility;

pub use arrows::Arrow;
pub use dependencies::{MarkedGraph, Phenomenon, RunVerdict};
pub use log::{CommitStage, RecordPlace};
pub use spans::{SpanKind, StateSpan};
pub use state::{State, WaitEdge};
pub use upcoming::Upcoming;
pub use validation::ValidationTest;
pub use versions::VersionView;
pub use visibility::Visibility;
pub(crate) use visibility::WriteStatus;

use crate::model::diagnostic::Diagnostic;
use crate::model::ids::{ItemId, StepNo, TxnId, VersionId};
use crate::model::scenario::{Action, Scenario};
use crate::sim::runner;
use crate::sim::step::Step;
use crate::sim::world::{LockSpan, LogRecord, TxnState, Version, World};
use crate::theory::conflicts::ConflictGraph;
use alloc::vec::Vec;
use core::cell::OnceCell;
use dependencies::DependencyGraph;

#[derive(Clone, Debug)]
pub struct Run {
    pub(crate) world: World,
    notices: Vec<Diagnostic>,
    conflict_graph: OnceCell<ConflictGraph>,
    pub(crate) dependencies: OnceCell<DependencyGraph>,
}

impl Run {
    /// Runs the scenario to its end. It fails only by passing the limit on steps or on computed terms.
    pub fn new(scenario: &Scenario) -> Result<Self, Diagnostic> {
        let (world, notices) = runner::run(scenario)?;
        Ok(Self { world, notices, conflict_graph: OnceCell::new(), dependencies: OnceCell::new() })
    }

    pub fn scenario(&self) -> &Scenario {
        &self.world.scenario
    }

    /// What showed only by running, such as a division by zero.
    pub fn notices(&self) -> &[Diagnostic] {
        &self.notices
    }

    /// The number of the last step, which sums up the run.
    pub fn last_step(&self) -> StepNo {
        self.world.steps.len()
    }

    /// `None` for step 0, and past the last.
    pub fn step(&self, step: StepNo) -> Option<&Step> {
        self.world.steps.get(step.checked_sub(1)?)
    }

    pub fn steps(&self) -> impl Iterator<Item = (StepNo, &Step)> {
        (1..).zip(&self.world.steps)
    }

    /// The state once `step` has happened. It borrows from the run and copies nothing.
    pub fn at(&self, step: StepNo) -> State<'_> {
        State::new(self, step.min(self.last_step()))
    }

    /// What the program's line for this step says, where it has one.
    pub fn action(&self, step: &Step) -> Option<&Action> {
        Some(&self.scenario().program(step.txn?).lines.get(step.line?)?.action)
    }

    pub fn version(&self, version: VersionId) -> &Version {
        self.world.database.version(version)
    }

    /// Every version that the run ever makes of `item`, in order of time. The initial one is first.
    pub fn versions(&self, item: ItemId) -> &[VersionId] {
        &self.world.database.item(item).all
    }

    /// In order of granting.
    pub fn lock_spans(&self) -> &[LockSpan] {
        &self.world.locks.spans
    }

    /// The items that are ever locked or queued for, alphabetically.
    pub fn locked_items(&self) -> impl Iterator<Item = ItemId> {
        (0..)
            .map(ItemId)
            .zip(&self.world.locks.items)
            .filter(|(_, locks)| !locks.changes().is_empty())
            .map(|(item, _)| item)
    }

    /// Each step at which something about `txn` changes, with its state from then on.
    pub fn changes_of(&self, txn: TxnId) -> &[(StepNo, TxnState)] {
        self.world.txns[txn.index()].state.changes()
    }

    /// Every record that the undo log ever holds. Empty where the scenario keeps no log.
    pub fn log(&self) -> &[LogRecord] {
        &self.world.log.records
    }

    pub fn crashed_at(&self) -> Option<StepNo> {
        self.world.log.crashed_at
    }

    /// The graph of what the protocol let happen. Its positions are steps, and an abort takes its attempt's edges away.
    pub fn conflict_graph(&self) -> &ConflictGraph {
        self.conflict_graph.get_or_init(|| ConflictGraph::new(self.scenario(), &self.history(), true))
    }
}
