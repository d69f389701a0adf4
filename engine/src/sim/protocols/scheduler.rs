//! What the runner asks of a protocol. A protocol reads the world and answers; only the runner changes anything.

use crate::model::ids::{ItemId, Timestamp, TxnId, VersionId};
use crate::model::locks::Lock;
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

    /// The version that a read would see.
    pub fn version_to_read(&self, item: ItemId) -> VersionId {
        self.world.version_seen(self.txn, item, self.world.scenario.behaviour().reads_see)
    }

    /// The version that a write would replace.
    pub fn version_to_replace(&self, item: ItemId) -> VersionId {
        self.world.version_seen(self.txn, item, self.world.scenario.behaviour().writes_see)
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

/// The decisions of a protocol. Only `read` and `write` must be written.
///
/// What a granted request then sees, and when a snapshot is taken, follow from the protocol's `Behaviour`.
pub trait Scheduler {
    fn read(&self, request: &Request, item: ItemId) -> Decision;

    fn write(&self, request: &Request, item: ItemId) -> Decision;

    /// A protocol that validates says no here.
    fn commit(&self, request: &Request) -> Decision {
        request.grant_commit()
    }

    /// What has become of the obstacle that a waiting request met. A protocol that ever waits must say.
    fn obstacle(&self, _request: &Request, met: Obstacle) -> Obstacle {
        met
    }

    /// The structures that the request's event has just completed. Each dooms another transaction, which goes on for now.
    fn dangers(&self, _request: &Request, _event: &Event) -> Vec<Danger> {
        Vec::new()
    }

    /// A protocol whose transactions ask for locks has rules of its own for that.
    fn lock_rules(&self) -> &dyn LockRules {
        &NoLockRequests
    }
}

/// When locks are taken and released. The runner asks in this order.
pub trait LockRules {
    /// Comes before the question on any line. `None` once no more locks are needed first.
    fn before_line(&self, _request: &Request) -> Option<Decision> {
        None
    }

    fn lock_line(&self, _request: &Request, _lock: Lock) -> Decision {
        Decision::Skip(Reason::LockLineIgnored)
    }

    fn unlock_line(&self, _request: &Request, _item: ItemId) -> Decision {
        Decision::Skip(Reason::LockLineIgnored)
    }

    /// Asked when the request has just been granted a lock: will the program take no other?
    fn is_at_lock_point(&self, _request: &Request) -> bool {
        false
    }

    fn after_line(&self, _request: &Request) -> AfterLine {
        AfterLine::default()
    }

    fn keeps_past_commit(&self, _request: &Request, _item: ItemId) -> bool {
        false
    }
}

/// What follows once a line has run.
#[derive(Default)]
pub struct AfterLine {
    pub releases: Vec<ItemId>,
    /// The weaker locks that stay on some of those items.
    pub keeps: Vec<Lock>,
    /// The rules that the line breaks, though it is allowed to run.
    pub faults: Vec<LockFault>,
}

struct NoLockRequests;

impl LockRules for NoLockRequests {}
