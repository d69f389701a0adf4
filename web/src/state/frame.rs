//! A run at one step: all that any panel needs.

use crate::state::shared::Shared;
use interleave_engine::model::diagnostic::Place;
use interleave_engine::model::ids::{ItemId, StepNo, TxnId};
use interleave_engine::model::scenario::Scenario;
use interleave_engine::sim::run::{Run, State};
use interleave_engine::sim::step::{Event, Step};

#[derive(Clone, PartialEq)]
pub struct Frame {
    pub run: Shared<Run>,
    pub step: StepNo,
}

impl Frame {
    pub fn scenario(&self) -> &Scenario {
        self.run.scenario()
    }

    pub fn now(&self) -> State<'_> {
        self.run.at(self.step)
    }

    /// To compare with `now`, and so find what has just changed.
    pub fn before(&self) -> State<'_> {
        self.run.at(self.step.saturating_sub(1))
    }

    /// `None` at step 0.
    pub fn current(&self) -> Option<&Step> {
        self.run.step(self.step)
    }

    pub fn actor(&self) -> Option<TxnId> {
        self.current()?.txn
    }

    /// Where the step's line stands in the text.
    pub fn place(&self) -> Option<Place> {
        Some(self.scenario().program(self.actor()?).lines.get(self.current()?.line?)?.place)
    }

    /// The item that the latest steps were about, for a panel that cannot show them all.
    pub fn item_in_focus(&self) -> Option<ItemId> {
        (1..=self.step).rev().take(64).find_map(|step| items_of(&self.run, self.run.step(step)?).first().copied())
    }
}

/// The items that a step is about.
pub fn items_of(run: &Run, step: &Step) -> Vec<ItemId> {
    match (&step.event, step.reason.block()) {
        (_, Some(block)) => vec![block.wanted.item],
        (Event::Lock(locks) | Event::Unlock(locks), _) => locks.iter().map(|lock| lock.item).collect(),
        (Event::FlushItems(items), _) => items.clone(),
        (Event::Compute(name, _), _) => vec![*name],
        _ => run.action(step).and_then(|action| action.accessed_item()).into_iter().collect(),
    }
}
