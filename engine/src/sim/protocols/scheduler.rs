//! What the runner asks of a protocol. A protocol reads the world and answers; only the runner changes anything.

use crate::model::ids::{ItemId, Timestamp, TxnId, VersionId};
use crate::model::locks::{Lock, Mode};
use crate::model::scenario::Action;
use crate::sim::step::{Danger, Event, Reason};
use crate::sim::world::{Obstacle, World};
use crate::theory::explicit_locks::LockFault;
use alloc::vec::Vec;

/// A transaction asking to run one line of its program.
pub struct Request<'a> {
    pub world: &'a World,
    pub txn: TxnId,
    /// One past the last line for an implied commit.
    pub line: usize,
}

impl<'a> Request<'a> {
    pub fn action(&self) -> Option<&'a Action> {
        self.world.scenario.program(self.txn).lines.get(self.line).map(|line| &line.action)
    }

    pub fn grant_commit(&self) -> Decision {
        Decision::Grant(if self.action().is_some() { Reason::CommitAsked } else { Reason::CommitImplied })
    }

    pub fn timestamp(&self) -> Timestamp {
        self.world.attempt_of(self.txn).timestamp
    }
}

pub enum Decision {
    /// The line runs.
    Grant(Reason),
    /// The line has no effect, and the program goes on.
    Skip(Reason),
    /// The request is asked again once the obstacle has no blockers.
    Wait(Obstacle, Reason),
    /// The requester aborts, and `restart` applies.
    Abort(Reason),
    /// The requester aborts and does not restart, since it would only do the same again.
    AbortForGood(Reason),
    /// These locks are granted first, and the request is asked again.
    Lock(Vec<Lock>, Reason),
    /// That transaction aborts first, and the request is asked again.
    Wound(TxnId, Reason),
}

/// Only `read` and `write` must be written. The rest suit a protocol without locks.
pub trait Scheduler {
    fn read(&self, request: &Request, item: ItemId) -> Decision;

    fn write(&self, request: &Request, item: ItemId) -> Decision;

    /// Comes before the question on any line. `None` once nothing more is needed first.
    fn prepare(&self, _request: &Request) -> Option<Decision> {
        None
    }

    /// A protocol that validates says no here.
    fn commit(&self, request: &Request) -> Decision {
        request.grant_commit()
    }

    /// Asked first on each request: does it take a new snapshot?
    fn takes_snapshot(&self, _request: &Request) -> bool {
        false
    }

    /// Whether a granted write takes its item's exclusive lock in the same step.
    fn locks_as_it_writes(&self) -> bool {
        false
    }

    /// The structures that the request's event has just completed. Each dooms another transaction, which goes on for now.
    fn dangers(&self, _request: &Request, _event: &Event) -> Vec<Danger> {
        Vec::new()
    }

    /// What a granted read sees.
    fn visible_version(&self, request: &Request, item: ItemId) -> VersionId {
        request.world.database.visible(item, request.timestamp())
    }

    /// What has become of the obstacle that a waiting request met. A protocol that ever waits must say.
    fn obstacle(&self, _request: &Request, met: Obstacle) -> Obstacle {
        met
    }

    fn lock_line(&self, _request: &Request, _lock: Lock) -> Decision {
        Decision::Skip(Reason::LockLinePassedOver)
    }

    fn unlock_line(&self, _request: &Request, _item: ItemId) -> Decision {
        Decision::Skip(Reason::LockLinePassedOver)
    }

    /// Asked when the request has just been granted a lock: will the program take no other?
    fn is_at_lock_point(&self, _request: &Request) -> bool {
        false
    }

    /// The items to unlock once the line has run.
    fn releases_after(&self, _request: &Request) -> Vec<ItemId> {
        Vec::new()
    }

    /// The weaker lock that stays on one of those items, if one does.
    fn keeps_after(&self, _request: &Request, _item: ItemId) -> Option<Mode> {
        None
    }

    fn keeps_past_commit(&self, _request: &Request, _item: ItemId) -> bool {
        false
    }

    /// The rules that the line breaks, though it is allowed to run.
    fn faults(&self, _request: &Request) -> Vec<LockFault> {
        Vec::new()
    }
}
