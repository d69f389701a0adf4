//! The world as it stood after one step.

use super::Run;
use crate::model::ids::{ItemId, StepNo, TxnId, VersionId};
use crate::model::item_times::{ItemTimeKind, ItemTimes};
use crate::model::number::Value;
use crate::model::scenario::Action;
use crate::sim::step::Event;
use crate::sim::world::{ItemLocks, TxnState, Waiting, WorkspaceEntry};
use crate::theory::digraph::Digraph;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

#[derive(Clone, Copy, Debug)]
pub struct State<'a> {
    pub(crate) run: &'a Run,
    pub(crate) step: StepNo,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct WaitEdge {
    pub waiter: TxnId,
    pub blocker: TxnId,
    /// `None` where the waiter wants many locks at once, and this blocker holds one further on in its program.
    pub item: Option<ItemId>,
    pub is_in_cycle: bool,
}

impl<'a> State<'a> {
    pub(super) fn new(run: &'a Run, step: StepNo) -> Self {
        Self { run, step }
    }

    pub fn txn(&self, txn: TxnId) -> &'a TxnState {
        self.run.world.txns[txn.index()].state.at(self.step)
    }

    pub fn workspace(&self, txn: TxnId) -> impl Iterator<Item = (ItemId, WorkspaceEntry)> + use<'a> {
        let step = self.step;
        self.run.world.txns[txn.index()]
            .workspace
            .iter()
            .filter_map(move |(&name, held)| Some((name, (*held.at(step))?)))
    }

    /// The version that holds the item's value: the latest write, or the newest version, that is not rolled back.
    pub fn present(&self, item: ItemId) -> VersionId {
        *self.run.world.database.item(item).present.at(self.step)
    }

    pub fn times(&self, item: ItemId) -> ItemTimes {
        *self.run.world.database.item(item).times.at(self.step)
    }

    /// C(X): whether the item's present value is committed.
    pub fn commit_bit(&self, item: ItemId) -> bool {
        self.run.version(self.present(item)).is_committed_by(self.step)
    }

    /// As a table's cell has it.
    pub fn item_time(&self, item: ItemId, kind: ItemTimeKind) -> String {
        match kind {
            ItemTimeKind::Read => self.times(item).rt.timestamp.to_string(),
            ItemTimeKind::Write => self.times(item).wt.timestamp.to_string(),
            ItemTimeKind::CommitBit => self.commit_bit(item).to_string(),
        }
    }

    pub fn locks(&self, item: ItemId) -> &'a ItemLocks {
        self.run.world.locks.items[item.index()].at(self.step)
    }

    pub fn waits_for(&self) -> Vec<WaitEdge> {
        let scenario = self.run.scenario();
        let waits = || scenario.txns().filter_map(|txn| Some((txn, self.txn(txn).wait()?)));
        let reachable = Digraph::new(scenario, waits().map(|(txn, wait)| (txn, wait.blockers()))).closure();
        let mut edges = Vec::new();
        for (waiter, wait) in waits() {
            for blocker in wait.blockers().iter() {
                let is_on_item =
                    wait.obstacle.waiting != Waiting::ForAllLocks || self.locks(wait.item()).is_held_by(blocker);
                let item = is_on_item.then_some(wait.item());
                let is_in_cycle = reachable.has_edge(blocker, waiter);
                edges.push(WaitEdge { waiter, blocker, item, is_in_cycle });
            }
        }
        edges
    }

    /// If this step refuses a write, the item and the value that it would have stored.
    pub fn refused_write(&self) -> Option<(ItemId, Value)> {
        let step = self.run.step(self.step).filter(|step| step.event == Event::Refuse)?;
        let Action::Write(item, formula) = self.run.action(step)? else { return None };
        let value = self.run.world.evaluate(step.txn?, self.step, *item, formula.as_ref());
        Some((*item, value.unwrap_or_default()))
    }
}
