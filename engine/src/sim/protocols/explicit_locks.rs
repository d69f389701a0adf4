//! Locks as the programs write them. `l1(A) w1(A) u1(A) l2(A) r2(A) l1(B)` runs as it stands, and the last lock is
//! flagged: it follows an unlock, so T1 is not two-phase.

use super::locking::{self, contention};
use super::scheduler::{AfterLine, Decision, LockRules, Request, Scheduler};
use crate::model::ids::ItemId;
use crate::model::locks::{Lock, Mode};
use crate::model::scenario::Scenario;
use crate::model::settings::Deadlock;
use crate::sim::step::{LockPurpose, Reason};
use crate::sim::world::Obstacle;
use crate::theory::explicit_locks::LockVerdict;
use alloc::boxed::Box;
use alloc::vec::Vec;

pub(super) fn scheduler(scenario: &Scenario) -> Box<dyn Scheduler> {
    Box::new(ExplicitLocks { verdicts: scenario.txns().map(|txn| LockVerdict::of(scenario, txn)).collect() })
}

struct ExplicitLocks {
    verdicts: Vec<LockVerdict>,
}

fn access(request: &Request, needed: Lock) -> Decision {
    Decision::Grant(locking::covering_lock(request, needed).map_or(Reason::LockMissing(needed), Reason::LockHeld))
}

/// Under `deadlock: ordered`, locks come in alphabetical order and each item once.
fn breach_of_order(request: &Request, wanted: Lock) -> Option<Reason> {
    let locks = &request.world.locks;
    match (locks.mode(request.txn, wanted.item), locks.items_held_by(request.txn).next()) {
        (Some(held), _) => Some(Reason::UpgradeOutOfOrder { wanted, held }),
        (None, Some(held)) if held > wanted.item => Some(Reason::OutOfOrder { wanted, held }),
        _ => None,
    }
}

impl Scheduler for ExplicitLocks {
    fn read(&self, request: &Request, item: ItemId) -> Decision {
        access(request, Lock { item, mode: Mode::S })
    }

    fn write(&self, request: &Request, item: ItemId) -> Decision {
        access(request, Lock { item, mode: Mode::X })
    }

    fn obstacle(&self, request: &Request, met: Obstacle) -> Obstacle {
        contention::obstacle_in_queue(request, met)
    }

    fn lock_rules(&self) -> &dyn LockRules {
        self
    }
}

impl LockRules for ExplicitLocks {
    fn lock_line(&self, request: &Request, lock: Lock) -> Decision {
        let world = request.world;
        let wanted = request.world.locks.strengthened(request.txn, lock);
        if world.locks.holds(request.txn, lock) {
            return Decision::Skip(Reason::LockHeld(wanted));
        }
        if let Some(reason) =
            breach_of_order(request, wanted).filter(|_| world.scenario.settings.deadlock == Deadlock::Ordered)
        {
            return Decision::AbortForGood(reason);
        }
        let free =
            Reason::LockFree { purpose: LockPurpose::Written, upgraded_from: world.locks.mode(request.txn, lock.item) };
        contention::objection(request, &[wanted], true).unwrap_or(Decision::Grant(free))
    }

    fn unlock_line(&self, request: &Request, item: ItemId) -> Decision {
        match request.world.locks.mode(request.txn, item) {
            Some(_) => Decision::Grant(Reason::UnlockAsked),
            None => Decision::Skip(Reason::LockNotHeld(item)),
        }
    }

    fn is_at_lock_point(&self, request: &Request) -> bool {
        self.verdicts[request.txn.index()].lock_point == Some(request.line)
    }

    fn after_line(&self, request: &Request) -> AfterLine {
        let faults = self.verdicts[request.txn.index()].faults_at(request.line).collect();
        AfterLine { faults, ..AfterLine::default() }
    }

    fn keeps_past_commit(&self, request: &Request, item: ItemId) -> bool {
        self.verdicts[request.txn.index()].unlocked_after_end.contains(&item)
    }
}
