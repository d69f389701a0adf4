//! Optimistic concurrency control, with backward validation. In `r1(A) w2(A) c2 w1(B) c1`, T1's read set {A} meets the
//! write set {A} of T2, which committed while T1 ran. So T1's commit is refused.
//!
//! Whoever passes has read nothing that changed during its life, so it might as well have run whole at its commit. The
//! order of the commits is therefore a serial order.

use super::card::Card;
use super::card::Guarantee::{Cascadeless, DeadlockFree, Serializable, Strict};
use super::scheduler::{Decision, Request, Scheduler};
use super::{Family, Feature, Protocol, private_writes};
use crate::model::ids::{ItemId, VersionId};
use crate::model::settings::RESTART;
use crate::sim::step::Reason;
use alloc::boxed::Box;

pub static PROTOCOL: Protocol = Protocol {
    name: "optimistic",
    title: "Optimistic validation",
    family: Family::Validation,
    features: &[Feature::ValidatesReads],
    card: Card {
        summary: "Work in private, and check the reads at commit.",
        rules: &[
            private_writes::PRIVACY_RULE,
            "Any other read sees the latest committed value.",
            "A commit is refused if someone who committed since its start wrote an item that it read.",
        ],
        caveat: "Some lectures call this “snapshot isolation”. Databases mean another rule by that name, which tests writes and is not serializable.",
        also_called: "OCC, backward validation, certification",
        always: &[Serializable, Cascadeless, Strict, DeadlockFree],
    },
    settings: &[RESTART],
    scheduler: |_| Box::new(Optimistic),
};

struct Optimistic;

impl Scheduler for Optimistic {
    fn read(&self, request: &Request, item: ItemId) -> Decision {
        private_writes::grant_read(request, item, Reason::LatestCommitted)
    }

    fn write(&self, _: &Request, _: ItemId) -> Decision {
        Decision::Grant(Reason::KeptPrivate)
    }

    fn commit(&self, request: &Request) -> Decision {
        let (world, txn) = (request.world, request.txn);
        let reads = world.attempt_of(txn).reads.iter().copied();
        let from_database = reads.filter(|&(_, id)| world.database.version(id).writer != Some(txn));
        match private_writes::first_overtaken(request, from_database) {
            Some((read, rival)) => Decision::Abort(Reason::ReadOvertaken { read, rival }),
            None => Decision::Grant(Reason::ReadsStillValid),
        }
    }

    fn visible_version(&self, request: &Request, item: ItemId) -> VersionId {
        private_writes::visible_version(request, item)
    }
}
