//! No concurrency control. `r1(A) r2(A) w1(A) w2(A)` runs as written, and T1's update is lost.

use super::scheduler::{Decision, Request, Scheduler};
use crate::model::ids::ItemId;
use crate::model::scenario::Scenario;
use crate::sim::step::Reason;
use alloc::boxed::Box;

pub(super) fn scheduler(_: &Scenario) -> Box<dyn Scheduler> {
    Box::new(GrantEverything)
}

struct GrantEverything;

impl Scheduler for GrantEverything {
    fn read(&self, _: &Request, _: ItemId) -> Decision {
        Decision::Grant(Reason::NoControl)
    }

    fn write(&self, _: &Request, _: ItemId) -> Decision {
        Decision::Grant(Reason::NoControl)
    }
}
