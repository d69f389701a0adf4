//! Optimistic concurrency control, with backward validation. In `r1(A) w2(A) c2 w1(B) c1`, T1's read set {A} meets the
//! write set {A} of T2, which committed while T1 ran. So T1's commit is refused.
//!
//! Whoever passes has read nothing that changed during its life, so it might as well have run whole at its commit. The
//! order of the commits is therefore a serial order.

use super::private_writes;
use super::scheduler::{Decision, Request, Scheduler};
use crate::model::ids::ItemId;
use crate::model::scenario::Scenario;
use crate::sim::step::Reason;
use alloc::boxed::Box;

pub(super) fn scheduler(_: &Scenario) -> Box<dyn Scheduler> {
    Box::new(Optimistic)
}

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
}
