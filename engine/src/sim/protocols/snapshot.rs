//! Snapshot isolation, where the first committer wins. In `r1(A) r2(A) w1(A) w2(A) c1 c2` both wrote A, so T2's commit
//! is refused and no update is lost. In `r1(A) r2(B) w1(B) w2(A) c1 c2` they wrote different items, so both commit,
//! though each missed the other's write: write skew.

use super::card::Card;
use super::card::Guarantee::{Cascadeless, DeadlockFree, Strict};
use super::scheduler::{Decision, Request, Scheduler};
use super::{Family, Feature, Protocol, private_writes};
use crate::model::ids::{ItemId, VersionId};
use crate::model::settings::RESTART;
use crate::sim::step::Reason;
use alloc::boxed::Box;

pub static PROTOCOL: Protocol = Protocol {
    name: "snapshot",
    title: "Snapshot isolation",
    family: Family::Validation,
    features: &[Feature::Snapshot],
    card: Card {
        summary: "Read from a snapshot, and check the writes at commit.",
        rules: &[
            private_writes::PRIVACY_RULE,
            "Any other read sees what was committed when its transaction started.",
            "A commit is refused if someone who committed since its start wrote an item that it wrote.",
        ],
        caveat: "It allows write skew. Some lectures give this name to optimistic validation, which tests reads and does not.",
        also_called: "SI, first committer wins",
        always: &[Cascadeless, Strict, DeadlockFree],
    },
    settings: &[RESTART],
    scheduler: |_| Box::new(SnapshotIsolation),
};

struct SnapshotIsolation;

impl Scheduler for SnapshotIsolation {
    fn takes_snapshot(&self, request: &Request) -> bool {
        request.world.txn(request.txn).snapshot.is_none()
    }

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

    fn visible_version(&self, request: &Request, item: ItemId) -> VersionId {
        private_writes::visible_version(request, item)
    }
}
