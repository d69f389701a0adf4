//! The scheduler behind every timestamp protocol. Each of them is two pure functions from an [`Access`] to a decision.

use super::scheduler::{Decision, Request, Scheduler};
use crate::model::ids::{ItemId, TxnSet};
use crate::sim::step::{Access, Reason};
use crate::sim::world::{Obstacle, Waiting};
use alloc::boxed::Box;

type Rule = fn(Access) -> Decision;

pub(super) fn scheduler(read: Rule, write: Rule) -> Box<dyn Scheduler> {
    Box::new(TimestampOrdering { read, write })
}

/// Holds back a granted access while someone else's uncommitted write is what it would see or follow.
pub(super) fn wait_if_uncommitted(decision: Decision, access: Access) -> Decision {
    match decision {
        Decision::Grant(_) if access.unfinished_writer.is_some() => {
            wait_for_writer(access, Reason::WriterUnfinished(access))
        }
        decision => decision,
    }
}

pub(super) fn wait_for_writer(access: Access, reason: Reason) -> Decision {
    let blockers = access.unfinished_writer.into_iter().collect();
    Decision::Wait(Obstacle { item: access.item, blockers, waiting: Waiting::ForWriterOf(access.version) }, reason)
}

struct TimestampOrdering {
    read: Rule,
    write: Rule,
}

impl TimestampOrdering {
    fn access(&self, request: &Request, item: ItemId) -> Access {
        let (scenario, database) = (&request.world.scenario, &request.world.database);
        let id = request.version_to_read(item);
        let version = database.version(id);
        let times = database.item(item).times.now();
        Access {
            item,
            ts: request.timestamp(),
            rt: if scenario.has_read_time_per_version() { *version.read_time.now() } else { times.rt },
            wt: times.wt,
            version: id,
            version_timestamp: version.timestamp,
            too_new: database.first_too_new(item, request.timestamp()).map(|id| database.version(id).timestamp),
            unfinished_writer: version.writer.filter(|&writer| writer != request.txn && version.is_unfinished()),
        }
    }
}

impl Scheduler for TimestampOrdering {
    fn read(&self, request: &Request, item: ItemId) -> Decision {
        (self.read)(self.access(request, item))
    }

    fn write(&self, request: &Request, item: ItemId) -> Decision {
        (self.write)(self.access(request, item))
    }

    /// It waits for the writer that it met, until that one ends or the value that it would see is committed.
    fn obstacle(&self, request: &Request, met: Obstacle) -> Obstacle {
        // Once freed it stays so. Blocking it again here could close a cycle where nobody looks for one.
        let (Waiting::ForWriterOf(version), false) = (met.waiting, met.blockers.is_empty()) else { return met };
        let database = &request.world.database;
        let version = database.version(version);
        let visible = database.version(request.version_to_read(met.item));
        let blockers: TxnSet =
            version.writer.filter(|_| version.is_unfinished() && visible.is_unfinished()).into_iter().collect();
        Obstacle { blockers, ..met }
    }
}
