//! Who stands in a lock request's way, and what the `deadlock` setting makes of that.

use crate::model::ids::TxnSet;
use crate::model::locks::{Lock, LockEntry};
use crate::model::settings::{Deadlock, Queue};
use crate::sim::protocols::scheduler::{Decision, Request};
use crate::sim::step::{BlockedRequest, Reason};
use crate::sim::world::{Obstacle, Status, Waiting};
use alloc::vec::Vec;

/// The incompatible holders of each lock, then under `fifo` the incompatible requests ahead, which are flagged.
fn rivals<'a>(request: &'a Request, locks: &'a [Lock]) -> impl Iterator<Item = (Lock, LockEntry, bool)> + 'a {
    let scenario = &request.world.scenario;
    let is_fifo = scenario.queue_policy() == Queue::Fifo;
    locks.iter().flat_map(move |&wanted| {
        let table = request.world.locks.on(wanted.item);
        let ahead = if is_fifo { table.place_in_queue(request.txn) } else { 0 };
        let claims = table
            .holders
            .iter()
            .map(|&claim| (claim, false))
            .chain(table.queue[..ahead].iter().map(|&claim| (claim, true)));
        let conflicting =
            claims.filter(move |(claim, _)| claim.txn != request.txn && !claim.mode.is_compatible_with(wanted.mode));
        conflicting.map(move |(claim, is_queued)| (wanted, claim, is_queued))
    })
}

/// What now stands in the way of a request for `locks`. Its item is the first that is blocked.
pub fn obstacle(request: &Request, locks: &[Lock], met: Obstacle) -> Obstacle {
    let mut rivals = rivals(request, locks).peekable();
    let item = rivals.peek().map_or(met.item, |(wanted, ..)| wanted.item);
    Obstacle { item, blockers: rivals.map(|(_, claim, _)| claim.txn).collect(), ..met }
}

pub fn obstacle_in_queue(request: &Request, met: Obstacle) -> Obstacle {
    let Waiting::InQueue(mode) = met.waiting else { return met };
    obstacle(request, &[Lock { item: met.item, mode }], met)
}

/// `None` if all of `locks` are free.
pub fn objection(request: &Request, locks: &[Lock], joins_queue: bool) -> Option<Decision> {
    let world = request.world;
    let blockers: TxnSet = rivals(request, locks).map(|(_, claim, _)| claim.txn).collect();
    let block = |(wanted, other, is_queued): (Lock, LockEntry, bool)| BlockedRequest {
        wanted,
        other,
        is_queued,
        blockers,
        timestamp: request.timestamp(),
        other_timestamp: world.attempt_of(other.txn).timestamp,
    };
    let blocks: Vec<BlockedRequest> = rivals(request, locks).map(block).collect();
    let first = *blocks.first()?;

    let waiting = if joins_queue { Waiting::InQueue(first.wanted.mode) } else { Waiting::ForAllLocks };
    let wait = |reason| Decision::Wait(Obstacle { item: first.wanted.item, blockers, waiting }, reason);
    let against_older = blocks.iter().copied().find(|block| block.other_timestamp < block.timestamp);
    let mut against_younger = blocks.iter().copied().filter(|block| block.other_timestamp > block.timestamp);
    // Each rule by age lets waits run one way only, from older to younger or the reverse. So they form no cycle.
    Some(match world.scenario.deadlock_policy() {
        Deadlock::Detect | Deadlock::Ignore | Deadlock::Ordered => wait(Reason::LockConflict(first)),
        Deadlock::NoWait => Decision::Abort(Reason::NoWaiting(first)),
        Deadlock::WaitDie => against_older
            .map_or_else(|| wait(Reason::OlderWaits(first)), |block| Decision::Abort(Reason::YoungerDies(block))),
        Deadlock::OlderDies => against_younger
            .next()
            .map_or_else(|| wait(Reason::YoungerWaits(first)), |block| Decision::Abort(Reason::OlderDies(block))),
        Deadlock::WoundWait => {
            let woundable = against_younger.filter(|block| world.txn(block.other.txn).status != Status::Committed);
            match woundable.min_by_key(|block| block.other_timestamp) {
                Some(block) => Decision::Wound(block.other.txn, Reason::OlderWounds(block)),
                None => wait(against_older.map_or(Reason::HolderHasCommitted(first), Reason::YoungerWaits)),
            }
        }
    })
}
