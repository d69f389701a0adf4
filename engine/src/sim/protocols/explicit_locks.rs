//! Locks as the programs write them. `l1(A) w1(A) u1(A) l2(A) r2(A) l1(B)` runs as it stands, and the last lock is
//! flagged: it follows an unlock, so T1 is not two-phase.

use super::card::Card;
use super::locking::{self, contention};
use super::scheduler::{Decision, Request, Scheduler};
use super::{Family, Feature, Protocol};
use crate::model::ids::ItemId;
use crate::model::locks::{Lock, Mode};
use crate::model::settings::{CASCADE, DEADLOCK, Deadlock, QUEUE, RESTART, TIMESTAMPS, VICTIM};
use crate::sim::step::{LockPurpose, Reason};
use crate::sim::world::Obstacle;
use crate::theory::explicit_locks::{LockFault, LockVerdict};
use alloc::boxed::Box;
use alloc::vec::Vec;

pub static PROTOCOL: Protocol = Protocol {
    name: "written-locks",
    title: "Written locks",
    family: Family::Locking,
    features: &[Feature::LockLines],
    card: Card {
        summary: "The programs say when to lock and unlock.",
        rules: &[
            "Locks are taken and released where the program says.",
            "A read or write without its lock still runs, and is flagged.",
            "A commit releases what no later line unlocks. An abort releases everything.",
        ],
        caveat: "Locks alone promise nothing. If every program is well formed and two-phase, the run is serializable.",
        also_called: "explicit locking, a locking scheduler",
        always: &[],
    },
    settings: &[DEADLOCK, VICTIM, QUEUE, CASCADE, RESTART, TIMESTAMPS],
    scheduler: |scenario| {
        Box::new(WrittenLocks { verdicts: scenario.txns().map(|txn| LockVerdict::of(scenario, txn)).collect() })
    },
};

struct WrittenLocks {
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

impl Scheduler for WrittenLocks {
    fn read(&self, request: &Request, item: ItemId) -> Decision {
        access(request, Lock { item, mode: Mode::S })
    }

    fn write(&self, request: &Request, item: ItemId) -> Decision {
        access(request, Lock { item, mode: Mode::X })
    }

    fn lock_line(&self, request: &Request, lock: Lock) -> Decision {
        let (world, wanted) = (request.world, request.world.locks.strengthened(request.txn, lock));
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

    fn obstacle(&self, request: &Request, met: Obstacle) -> Obstacle {
        contention::obstacle_in_queue(request, met)
    }

    fn is_at_lock_point(&self, request: &Request) -> bool {
        self.verdicts[request.txn.index()].lock_point == Some(request.line)
    }

    fn keeps_past_commit(&self, request: &Request, item: ItemId) -> bool {
        self.verdicts[request.txn.index()].unlocked_after_end.contains(&item)
    }

    fn faults(&self, request: &Request) -> Vec<LockFault> {
        self.verdicts[request.txn.index()].faults_at(request.line).collect()
    }
}
