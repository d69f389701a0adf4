//! The classes of schedules. Each verdict comes with a witness: data from which anyone can check it.

mod anomalies;
mod equivalence;
mod holds;
mod lockable;
mod map;
mod past;
mod placement;
mod recovery;
mod schedule;
mod serial;
mod smallest_fix;
mod swaps;
mod verdicts;
mod view;

pub use anomalies::Anomaly;
pub use equivalence::{Divergence, Equivalence};
pub use lockable::{Handover, Obstruction};
pub use map::Region;
pub use placement::Placed;
pub use recovery::{AbortEffect, OperationPair};
pub(crate) use schedule::Schedule;
pub use smallest_fix::SmallestFix;
pub(crate) use swaps::Swaps;
pub(crate) use verdicts::Verdicts;
pub use view::Demand;
pub(crate) use view::{BlindWrite, Inference, blind_write, refute, view_of};

use crate::model::classes::Class;
use crate::model::ids::TxnId;
use crate::model::operation::Operation;
use crate::model::scenario::{Offer, Scenario};
use crate::model::settings::{self, Choice, Setting};
use crate::theory::conflicts::Conflict;
use alloc::vec::Vec;

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Witness {
    /// The schedule is, or is equivalent to, this serial order.
    Order(Vec<TxnId>),
    /// The middle operation stands between two of another transaction.
    Interruption([Operation; 3]),
    /// A conflict for each edge of a shortest cycle.
    Cycle(Vec<Conflict>),
    /// No serial order meets all of these. Unless the search ran out of budget, none of them can be spared.
    Demands(Vec<Demand>),
    Undecided,
    /// In order of time, as are the faults.
    Checked(Vec<OperationPair>),
    Faults(Vec<OperationPair>),
    Locks(Vec<Placed>),
    NoLockPoint(Obstruction),
}

/// The verdicts on one schedule.
#[derive(Clone, Debug)]
pub struct Classification {
    pub(crate) schedule: Schedule,
    verdicts: Verdicts,
    /// Kept, since it may have taken a search.
    view_order: Vec<TxnId>,
}

/// A setting under whose other value some verdicts would differ.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Alternative {
    pub setting: &'static Setting,
    pub choice: &'static Choice,
    /// Each with its verdict under that value.
    pub changes: Vec<(Class, bool)>,
}

impl Class {
    /// Without the work of a witness. `None` once the search for a view-equivalent order has used up `budget`.
    fn holds(self, schedule: &Schedule, budget: &mut usize) -> Option<bool> {
        Some(match self {
            Self::Serial => serial::interruption(schedule).is_none(),
            Self::TwoPhaseLockable => lockable::lock_points(schedule, &lockable::on_each_item(schedule)).is_ok(),
            Self::ConflictSerializable => serial::conflict_order(schedule).is_some(),
            Self::ViewSerializable => view::order(schedule, budget).ok()?.is_some(),
            _ => recovery::holds(schedule, self),
        })
    }
}

impl Classification {
    /// Classifies [`Scenario::schedule`].
    pub fn new(scenario: &Scenario) -> Self {
        Self::within(scenario, view::BUDGET)
    }

    pub(crate) fn within(scenario: &Scenario, mut budget: usize) -> Self {
        let schedule = Schedule::new(scenario, &scenario.schedule());
        let view_order = view::order(&schedule, &mut budget).ok();
        let mut verdicts = Verdicts::default();
        for &class in Class::ALL {
            let holds = match class {
                Class::ViewSerializable => view_order.as_ref().map(Option::is_some),
                class => class.holds(&schedule, &mut 0),
            };
            verdicts.set(class, holds);
        }
        Self { schedule, verdicts, view_order: view_order.flatten().unwrap_or_default() }
    }

    pub fn scenario(&self) -> &Scenario {
        &self.schedule.scenario
    }

    /// The schedule, with the commits that `missing-commits: after-last` implies. Positions count these too.
    pub fn operations(&self) -> &[Operation] {
        &self.schedule.operations
    }

    /// `None` is "undecided", which only view-serializability can be.
    pub fn holds(&self, class: Class) -> Option<bool> {
        self.verdicts.holds(class)
    }

    pub fn witness(&self, class: Class) -> Witness {
        let schedule = &self.schedule;
        match (class, self.holds(class)) {
            (_, None) => Witness::Undecided,
            (Class::Serial, _) => serial::interruption(schedule)
                .map_or_else(|| Witness::Order(schedule.by_appearance(schedule.everyone)), Witness::Interruption),
            (Class::ConflictSerializable, _) => serial::conflict_order(schedule)
                .map_or_else(|| Witness::Cycle(serial::shortest_cycle(schedule)), Witness::Order),
            (Class::ViewSerializable, Some(true)) => Witness::Order(self.view_order.clone()),
            (Class::ViewSerializable, Some(false)) => Witness::Demands(view::clashing_demands(schedule)),
            (Class::TwoPhaseLockable, _) => {
                placement::place_locks(schedule).map_or_else(Witness::NoLockPoint, Witness::Locks)
            }
            (_, Some(true)) => Witness::Checked(recovery::pairs(schedule, class)),
            (_, Some(false)) => {
                let mut faults = recovery::pairs(schedule, class);
                faults.retain(|pair| !pair.is_sound);
                Witness::Faults(faults)
            }
        }
    }

    /// The settings that the classes depend on.
    pub fn offers(&self) -> Vec<Offer> {
        [settings::ABORTED, settings::MISSING_COMMITS, settings::LOCKS]
            .map(|setting| self.scenario().offer(setting))
            .into()
    }

    /// Where a book with the other convention would give another verdict.
    pub fn alternatives(&self) -> Vec<Alternative> {
        let mut alternatives = Vec::new();
        for Offer { setting, choices, chosen } in self.offers() {
            for (index, choice) in choices.iter().enumerate().filter(|&(_, choice)| Some(choice) != chosen) {
                let scenario = self.scenario().with_choice(setting, index);
                let other = Schedule::new(&scenario, &scenario.schedule());
                let can_differ = |class: &&Class| match class {
                    Class::ConflictSerializable | Class::ViewSerializable => other.counted != self.schedule.counted,
                    Class::TwoPhaseLockable => setting == settings::LOCKS,
                    Class::Serial => false,
                    _ => other.operations.len() != self.operations().len(),
                };
                let change = |&class: &Class| {
                    Some((class, class.holds(&other, &mut { view::BUDGET })?))
                        .filter(|new| self.holds(class) == Some(!new.1))
                };
                let changes: Vec<_> = Class::ALL.iter().filter(can_differ).filter_map(change).collect();
                alternatives.extend((!changes.is_empty()).then_some(Alternative { setting, choice, changes }));
            }
        }
        alternatives
    }
}

#[cfg(test)]
mod tests {
    use super::{Class, Classification, Witness};

    #[test]
    fn past_its_budget_the_search_says_undecided_and_guesses_nothing() {
        let scenario = crate::notation::parse::parse("r1(X) w2(X) w1(X) w3(X)").scenario.unwrap();
        let class = Class::ViewSerializable;
        let starved = Classification::within(&scenario, 1);
        assert_eq!(Classification::new(&scenario).holds(class), Some(true));
        assert_eq!((starved.holds(class), starved.witness(class)), (None, Witness::Undecided));
        assert_eq!(starved.regions().count(), 2);
    }
}
