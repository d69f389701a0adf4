//! The scheduler behind every protocol that takes locks on a program's behalf.
//!
//! Which locks a program takes and releases, and at which line, depends on that program alone. So it is worked out
//! once, as a `plan`. Only whether a lock is free depends on the others, which is `contention`.

pub(super) mod contention;
mod plan;

use super::scheduler::{AfterLine, Decision, LockRules, Request, Scheduler};
use crate::model::ids::ItemId;
use crate::model::locks::{Lock, Mode};
use crate::model::scenario::Scenario;
use crate::sim::step::{LockPurpose, Reason};
use crate::sim::world::{Obstacle, Waiting};
use alloc::boxed::Box;
use alloc::vec::Vec;
use plan::Plan;

/// All that tells one kind of locking from another.
#[derive(Clone, Copy)]
pub(super) enum Discipline {
    /// Each lock comes when it is needed. Past the lock point, one in such a mode goes once it has no more use.
    TwoPhase {
        releases_early: fn(Mode) -> bool,
    },
    AllAtStart,
    /// A read's locks go right after it.
    ShortReadLocks,
    NoReadLocks,
}

pub(super) fn scheduler(scenario: &Scenario, discipline: Discipline) -> Box<dyn Scheduler> {
    let plans = scenario.txns().map(|txn| Plan::new(scenario, txn, discipline)).collect();
    Box::new(LockManager { plans, discipline })
}

/// The lock, on the item itself or on a container, that gives the requester what `needed` would.
pub(super) fn covering_lock(request: &Request, needed: Lock) -> Option<Lock> {
    request.world.scenario.covering_lock(needed, |item| request.world.locks.mode(request.txn, item))
}

struct LockManager {
    plans: Vec<Plan>,
    discipline: Discipline,
}

impl LockManager {
    fn plan(&self, request: &Request) -> &Plan {
        &self.plans[request.txn.index()]
    }

    /// The locks that the line still lacks. They are taken in order, so those held are a prefix.
    fn lacking(&self, request: &Request) -> (&[Lock], &[LockPurpose]) {
        let Some(line) = self.plan(request).lines.get(request.line) else { return (&[], &[]) };
        let held = line.takes.partition_point(|&lock| request.world.locks.holds(request.txn, lock));
        (&line.takes[held..], &line.purposes[held..])
    }
}

fn access(request: &Request, needed: Lock) -> Decision {
    Decision::Grant(Reason::LockHeld(covering_lock(request, needed).unwrap_or(needed)))
}

impl Scheduler for LockManager {
    fn read(&self, request: &Request, item: ItemId) -> Decision {
        match self.discipline {
            Discipline::NoReadLocks => Decision::Grant(Reason::ReadTakesNoLock),
            _ => access(request, Lock { item, mode: Mode::S }),
        }
    }

    fn write(&self, request: &Request, item: ItemId) -> Decision {
        access(request, Lock { item, mode: Mode::X })
    }

    fn obstacle(&self, request: &Request, met: Obstacle) -> Obstacle {
        match met.waiting {
            Waiting::ForAllLocks => contention::obstacle(request, self.lacking(request).0, met),
            _ => contention::obstacle_in_queue(request, met),
        }
    }

    fn lock_rules(&self) -> &dyn LockRules {
        self
    }
}

impl LockRules for LockManager {
    fn before_line(&self, request: &Request) -> Option<Decision> {
        let (lacking, purposes) = self.lacking(request);
        let purpose = *purposes.first()?;
        let takes_all = matches!(self.discipline, Discipline::AllAtStart);
        let locks = if takes_all { lacking } else { &lacking[..1] };
        let free = Reason::LockFree { purpose, upgraded_from: request.world.locks.mode(request.txn, locks[0].item) };
        contention::objection(request, locks, !takes_all).or_else(|| Some(Decision::Lock(locks.into(), free)))
    }

    fn is_at_lock_point(&self, request: &Request) -> bool {
        self.plan(request).lock_point == Some(request.line) && self.lacking(request).0.is_empty()
    }

    fn after_line(&self, request: &Request) -> AfterLine {
        let line = &self.plan(request).lines[request.line];
        AfterLine { releases: line.releases.clone(), keeps: line.keeps.clone(), ..AfterLine::default() }
    }
}
