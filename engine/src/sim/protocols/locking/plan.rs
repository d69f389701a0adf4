//! Which locks a program takes before each line, and releases after it.

use super::Discipline;
use crate::model::ids::{ItemId, TxnId};
use crate::model::locks::{Lock, Mode};
use crate::model::scenario::{Action, Scenario};
use crate::model::settings::{Deadlock, Locks, Upgrade};
use crate::sim::step::LockPurpose;
use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec::Vec;

pub struct Plan {
    pub lines: Vec<LinePlan>,
    /// The line that takes the last lock.
    pub lock_point: Option<usize>,
}

#[derive(Clone, Default)]
pub struct LinePlan {
    /// Each in the mode in which it will then be held, with its purpose beside it.
    pub takes: Vec<Lock>,
    pub purposes: Vec<LockPurpose>,
    pub releases: Vec<ItemId>,
    /// What stays of those, where a read had strengthened a lock that a write needs.
    pub keeps: Vec<Lock>,
}

impl LinePlan {
    fn take(&mut self, lock: Lock, purpose: LockPurpose) {
        self.takes.push(lock);
        self.purposes.push(purpose);
    }
}

/// The lock that a read or write needs on its own item.
type Need = Option<(Lock, LockPurpose)>;
type HeldLocks = BTreeMap<ItemId, Mode>;

impl Plan {
    pub fn new(scenario: &Scenario, txn: TxnId, discipline: Discipline) -> Self {
        let needs = needs(scenario, txn, discipline);
        let is_ordered = scenario.settings.deadlock == Deadlock::Ordered;
        let has_short_reads = matches!(discipline, Discipline::ShortReadLocks);
        // A lock that went could not be taken again without breaking the order.
        let (mut lines, mut held) = on_demand(scenario, &needs, has_short_reads && !is_ordered);
        if matches!(discipline, Discipline::AllAtStart) {
            drop_covered(scenario, &mut held);
            lines = all_at_start(&lines, &held);
        } else if is_ordered {
            drop_covered(scenario, &mut held);
            lines = in_order(&needs, &lines, &held);
        }
        let is_two_phase = matches!(discipline, Discipline::TwoPhase { .. } | Discipline::AllAtStart);
        let lock_point = lines.iter().rposition(|line| !line.takes.is_empty()).filter(|_| is_two_phase);

        let (mut uses, mut written) = (BTreeMap::new(), BTreeSet::new());
        for (line, (lock, purpose)) in needs.iter().enumerate().filter_map(|(line, need)| Some((line, (*need)?))) {
            for item in scenario.containers(lock.item).chain([lock.item]) {
                uses.insert(item, line);
                written.extend((!is_for_reading(purpose)).then_some(item));
            }
        }
        // Backwards through the alphabet, so that what is inside goes before its container.
        for (&item, &mode) in held.iter().rev() {
            let last_use = uses.get(&item).copied().unwrap_or(0);
            let goes_early = match discipline {
                Discipline::TwoPhase { releases_early } => releases_early(mode),
                _ => has_short_reads && !written.contains(&item),
            };
            lines[last_use.max(lock_point.unwrap_or(0))].releases.extend(goes_early.then_some(item));
        }
        Self { lines, lock_point }
    }
}

fn is_for_reading(purpose: LockPurpose) -> bool {
    matches!(purpose, LockPurpose::Read | LockPurpose::SimpleRead)
}

fn needs(scenario: &Scenario, txn: TxnId, discipline: Discipline) -> Vec<Need> {
    let mut written_later = BTreeSet::new();
    let backwards = scenario.program(txn).lines.iter().rev().map(|line| {
        let item = line.action.accessed_item()?;
        let purpose = match line.action {
            Action::Write(..) => {
                written_later.insert(item);
                LockPurpose::Write
            }
            _ if matches!(discipline, Discipline::NoReadLocks) => return None,
            _ if scenario.settings.upgrade == Upgrade::No && written_later.contains(&item) => LockPurpose::LaterWrite,
            _ if scenario.settings.locks == Locks::Simple => LockPurpose::SimpleRead,
            _ => LockPurpose::Read,
        };
        Some((Lock { item, mode: if purpose == LockPurpose::Read { Mode::S } else { Mode::X } }, purpose))
    });
    let mut needs: Vec<_> = backwards.collect();
    needs.reverse();
    needs
}

/// Each lock right before its first use, under its intention locks from the top. Also gives all that is held in the
/// end.
fn on_demand(scenario: &Scenario, needs: &[Need], has_short_reads: bool) -> (Vec<LinePlan>, HeldLocks) {
    let mut held = HeldLocks::default();
    let mut lines = alloc::vec![LinePlan::default(); needs.len()];
    for (line, need) in lines.iter_mut().zip(needs) {
        let Some((lock, purpose)) =
            need.filter(|need| scenario.covering_lock(need.0, |item| held.get(&item).copied()).is_none())
        else {
            continue;
        };
        let is_short = has_short_reads && is_for_reading(purpose);
        let intentions = scenario
            .containers(lock.item)
            .map(|item| (Lock { item, mode: lock.mode.intention() }, LockPurpose::Intention(lock.item)));
        let bottom_up: Vec<_> = [(lock, purpose)].into_iter().chain(intentions).collect();
        for (Lock { item, mode }, purpose) in bottom_up.into_iter().rev() {
            let before = held.get(&item).copied();
            let joined = before.map_or(mode, |held| held.join(mode));
            if before == Some(joined) {
                continue;
            }
            line.take(Lock { item, mode: joined }, purpose);
            if is_short {
                line.releases.insert(0, item);
                line.keeps.extend(before.map(|mode| Lock { item, mode }));
            } else {
                held.insert(item, joined);
            }
        }
    }
    (lines, held)
}

/// Where every lock is taken in its final mode, those that a container's lock covers are not needed at all.
fn drop_covered(scenario: &Scenario, held: &mut HeldLocks) {
    let all = core::mem::take(held);
    for (&item, &mode) in all.iter() {
        if !scenario
            .containers(item)
            .any(|container| all.get(&container).is_some_and(|above| above.covers_inside(mode)))
        {
            held.insert(item, mode);
        }
    }
}

/// Every lock at the first line, in the order in which the program comes to them.
fn all_at_start(on_demand: &[LinePlan], held: &HeldLocks) -> Vec<LinePlan> {
    let mut lines = alloc::vec![LinePlan::default(); on_demand.len()];
    let mut remaining = held.clone();
    for &Lock { item, .. } in on_demand.iter().flat_map(|line| &line.takes) {
        if let Some(mode) = remaining.remove(&item) {
            lines[0].take(Lock { item, mode }, LockPurpose::AllAtOnce);
        }
    }
    lines
}

/// Before an item, each earlier one in the alphabet. If all climb the alphabet and none upgrades, no cycle can form.
fn in_order(needs: &[Need], on_demand: &[LinePlan], held: &HeldLocks) -> Vec<LinePlan> {
    let mut lines = alloc::vec![LinePlan::default(); needs.len()];
    let mut remaining = held.iter().map(|(&item, &mode)| Lock { item, mode }).peekable();
    for ((line, need), usual) in lines.iter_mut().zip(needs).zip(on_demand) {
        let Some((needed, _)) = *need else { continue };
        while let Some(lock) = remaining.next_if(|lock| lock.item <= needed.item) {
            let purpose = match usual.takes.iter().position(|usual| usual.item == lock.item) {
                Some(position) if usual.takes[position] == lock => usual.purposes[position],
                Some(_) => LockPurpose::Strongest,
                None => LockPurpose::Before(needed.item),
            };
            line.take(lock, purpose);
        }
    }
    lines
}
