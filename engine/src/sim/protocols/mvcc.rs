//! Multiversion timestamp ordering. Every write makes a version that bears its writer's timestamp.
//!
//! ```text
//! r1(X) r2(Y) w2(Y=20) r1(Y) w1(Y)
//!
//! version 0 of Y: 10   read by T2, and later by T1, which version 2 is too new for
//! version 1 of Y:      refused: T2 should have read this one, and has read version 0
//! version 2 of Y: 20
//! ```

use super::scheduler::{Decision, Scheduler};
use super::timestamps;
use crate::model::scenario::Scenario;
use crate::sim::step::{Access, Reason};
use alloc::boxed::Box;

pub(super) fn scheduler(_: &Scenario) -> Box<dyn Scheduler> {
    timestamps::scheduler(decide_read, decide_write)
}

pub(super) fn decide_read(access: Access) -> Decision {
    Decision::Grant(Reason::NewestVersionInReach(access))
}

pub(super) fn decide_write(access: Access) -> Decision {
    if access.rt.timestamp > access.ts {
        Decision::Abort(Reason::ReadByYounger(access))
    } else {
        Decision::Grant(Reason::NoYoungerRead(access))
    }
}
