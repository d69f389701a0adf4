//! Possible under 2PL: is there a lock point for every transaction?
//!
//! A two-phase transaction holds each lock at least from its first use or the lock point, whichever is earlier, to its
//! last use or the lock point, whichever is later. Holding it longer never helps. So where one must hand an item over
//! to another, the giver's last use and lock point must both precede the taker's first use and lock point. That leaves
//! a window for each lock point and an order among them, and one pass along that order finds whether all fit.

use super::holds::{Hold, Holds, NEEDS, NEVER};
use super::schedule::Schedule;
use crate::model::ids::{ItemId, TxnId, TxnSet};
use crate::model::locks::Mode;
use crate::model::operation::Operation;
use crate::model::settings::Locks;
use crate::theory::digraph::{Digraph, hops};
use alloc::vec::Vec;

/// The lock on `item` must pass from the transaction of `last_use` to that of `first_need`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Handover {
    pub item: ItemId,
    pub last_use: Operation,
    pub first_need: Operation,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Obstruction {
    /// One transaction needs its lock from `from` to `to`, and `intruder` needs a conflicting one in between.
    Overlap { item: ItemId, from: Operation, to: Operation, intruder: Operation },
    /// Each lock point must precede the next, all the way round.
    Cycle(Vec<Handover>),
    /// In this chain each taker is the next giver. The first taker's lock point must follow the first `last_use`, and
    /// the last giver's must precede the last `first_need`, which comes no later.
    Window(Vec<Handover>),
}

pub fn mode_for(schedule: &Schedule, operation: Operation) -> Mode {
    if operation.is_write() || schedule.scenario.settings.locks == Locks::Simple { Mode::X } else { Mode::S }
}

/// As the class is defined: an operation locks each item that it acts on.
pub fn on_each_item(schedule: &Schedule) -> Vec<Holds> {
    schedule.holds(schedule.scenario.settings.locks != Locks::Simple)
}

/// Which of `NEEDS` cannot be met while another has met those for which `has` is true.
fn shut_out_by(has: [bool; 4]) -> [bool; 4] {
    NEEDS.map(|mode| NEEDS.iter().zip(has).any(|(held, has)| has && !held.is_compatible_with(mode)))
}

impl Hold {
    fn first_of(&self, needs: [bool; 4]) -> u16 {
        let mut first = NEVER;
        for (index, &position) in self.firsts.iter().enumerate() {
            first = if needs[index] && position < first { position } else { first };
        }
        first
    }

    /// Each operation that needs a stronger mode than the one before, by position, with that mode.
    pub fn rises(&self) -> Vec<(usize, Mode)> {
        let mut rises = Vec::<(usize, Mode)>::new();
        let mut left = self.firsts;
        while let Some(need) = (0..NEEDS.len()).filter(|&need| left[need] != NEVER).min_by_key(|&need| left[need]) {
            let position = core::mem::replace(&mut left[need], NEVER);
            let held = rises.last().map(|rise| rise.1);
            let mode = held.map_or(NEEDS[need], |held| held.join(NEEDS[need]));
            rises.extend((held != Some(mode)).then_some((usize::from(position), mode)));
        }
        rises
    }
}

/// `giver` is done with the item first, but not before `taker` needs it.
fn overlap(schedule: &Schedule, item: ItemId, giver: &Hold, taker: &Hold, need: u16) -> Obstruction {
    let given = giver.first_of(shut_out_by(taker.firsts.map(|first| first <= need)));
    let [from, to, intruder] = if given < need { [given, giver.last_use, need] } else { [need, taker.last_use, given] };
    Obstruction::Overlap { item, from: schedule.at(from), to: schedule.at(to), intruder: schedule.at(intruder) }
}

/// What the handovers demand of the lock points.
struct Bounds {
    /// By giver and then taker: the first that there is.
    between: Vec<Vec<Option<Handover>>>,
    /// For each taker, the one that ends latest.
    earliest: Vec<Option<Handover>>,
    /// For each giver, the one that is needed soonest.
    latest: Vec<Option<Handover>>,
}

impl Bounds {
    fn new(schedule: &Schedule, holds: &[Holds]) -> Result<Self, Obstruction> {
        let none = alloc::vec![None; schedule.scenario.programs.len()];
        let mut bounds = Self { between: alloc::vec![none.clone(); none.len()], earliest: none.clone(), latest: none };
        let shut_out: [_; 16] = core::array::from_fn(|has| shut_out_by([1, 2, 4, 8].map(|bit| has & bit != 0)));
        for (item, holds) in (0..).map(ItemId).zip(holds) {
            for (index, giver) in holds.all.iter().enumerate() {
                // There are no downgrades, so it keeps out all that its strongest mode does.
                let needs = shut_out[giver.firsts.iter().rfold(0, |has, &first| 2 * has + usize::from(first != NEVER))];
                for taker in holds.partners(index) {
                    match if giver.last_use < taker.last_use { taker.first_of(needs) } else { NEVER } {
                        NEVER => {}
                        need if need < giver.last_use => return Err(overlap(schedule, item, giver, taker, need)),
                        need => bounds.add(Handover {
                            item,
                            last_use: schedule.at(giver.last_use),
                            first_need: schedule.at(need),
                        }),
                    }
                }
            }
        }
        Ok(bounds)
    }

    fn add(&mut self, new: Handover) {
        let (giver, taker) = (new.last_use.txn.index(), new.first_need.txn.index());
        self.between[giver][taker].get_or_insert(new);
        if self.earliest[taker].as_ref().is_none_or(|old| old.last_use.position < new.last_use.position) {
            self.earliest[taker] = Some(new);
        }
        if self.latest[giver].as_ref().is_none_or(|old| old.first_need.position > new.first_need.position) {
            self.latest[giver] = Some(new);
        }
    }

    fn takers(&self, giver: TxnId) -> TxnSet {
        self.between[giver.index()].iter().flatten().map(|handover| handover.first_need.txn).collect()
    }
}

/// Each transaction with the position of the operation that its lock point follows, in an order fit for those that
/// share one.
/// A lock point is as late as may be, up to the last lock that its transaction needs.
pub fn lock_points(schedule: &Schedule, holds: &[Holds]) -> Result<Vec<(TxnId, usize)>, Obstruction> {
    let scenario = &schedule.scenario;
    let count = schedule.scenario.programs.len();
    let bounds = Bounds::new(schedule, holds)?;
    let graph = Digraph::new(scenario, scenario.txns().map(|giver| (giver, bounds.takers(giver))));
    let Some(order) = graph.order_like(&schedule.by_appearance(schedule.everyone)) else {
        let cycle = graph.shortest_cycle().unwrap_or_default();
        return Err(Obstruction::Cycle(
            hops(&cycle).filter_map(|(giver, taker)| bounds.between[giver.index()][taker.index()]).collect(),
        ));
    };

    // Backwards through the order: each deadline, and the next link of the chain that sets it.
    let mut deadlines: Vec<Option<(usize, Handover, bool)>> = alloc::vec![None; count];
    for &txn in order.iter().rev() {
        let own = bounds.latest[txn.index()].map(|handover| (handover.first_need.position, handover, false));
        let handovers = bounds.between[txn.index()].iter().flatten();
        let inherited =
            handovers.filter_map(|&handover| Some((deadlines[handover.first_need.txn.index()]?.0, handover, true)));
        deadlines[txn.index()] = own.into_iter().chain(inherited).min_by_key(|deadline| deadline.0);

        let (Some(first), Some(deadline)) = (bounds.earliest[txn.index()], deadlines[txn.index()]) else { continue };
        if deadline.0 <= first.last_use.position {
            let onward = core::iter::successors(Some(deadline), |&(_, link, goes_on)| {
                deadlines[link.first_need.txn.index()].filter(|_| goes_on)
            });
            return Err(Obstruction::Window([first].into_iter().chain(onward.map(|deadline| deadline.1)).collect()));
        }
    }

    let mut last_needs = alloc::vec![0; count];
    for hold in holds.iter().flat_map(|holds| &holds.all[..holds.own]) {
        let last_need = &mut last_needs[hold.txn.index()];
        *last_need = hold.rises().last().map_or(0, |rise| rise.0).max(*last_need);
    }
    let lock_point = |txn: TxnId| {
        deadlines[txn.index()].map_or(usize::MAX, |deadline| deadline.0).min(last_needs[txn.index()]).checked_sub(1)
    };
    Ok(order.into_iter().filter_map(|txn| Some((txn, lock_point(txn)?))).collect())
}
