//! Snapshot isolation, where the first committer wins. In `r1(A) r2(A) w1(A) w2(A) c1 c2` both wrote A, so T2's commit
//! is refused and no update is lost. In `r1(A) r2(B) w1(B) w2(A) c1 c2` they wrote different items, so both commit,
//! though each missed the other's write: write skew.

use super::private_writes;
use super::scheduler::{Decision, Request, Scheduler};
use crate::model::ids::ItemId;
use crate::model::scenario::Scenario;
use crate::sim::step::Reason;
use alloc::boxed::Box;

pub(super) fn scheduler(_: &Scenario) -> Box<dyn Scheduler> {
    Box::new(SnapshotIsolation)
}

struct SnapshotIsolation;

impl Scheduler for SnapshotIsolation {
    fn read(&self, request: &Request, item: ItemId) -> Decision {
        private_writes::grant_read(request, item, Reason::InSnapshot)
    }

    fn write(&self, _: &Request, _: ItemId) -> Decision {
        Decision::Grant(Reason::KeptPrivate)
    }

    fn commit(&self, request: &Request) -> Decision {
        let world = request.world;
        let writes = world.attempt_of(request.txn).writes.iter().map(|&id| (world.database.version(id).made_at, id));
        match private_writes::first_overtaken(request, writes) {
            Some((write, rival)) => Decision::Abort(Reason::WriteOvertaken { write, rival }),
            None => Decision::Grant(Reason::FirstCommitter),
        }
    }
}
