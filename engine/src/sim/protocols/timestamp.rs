//! Basic timestamp ordering. In `r1(X) r2(Y) w2(Y) r1(Y)`, T1 is the older, so it should have seen Y as it was before
//! T2's write. That value is gone, and T1 aborts.

use super::scheduler::{Decision, Scheduler};
use super::timestamps;
use crate::model::scenario::Scenario;
use crate::sim::step::{Access, Reason};
use alloc::boxed::Box;

pub(super) fn scheduler(_: &Scenario) -> Box<dyn Scheduler> {
    timestamps::scheduler(decide_read, decide_write)
}

pub(super) fn decide_read(access: Access) -> Decision {
    if access.wt.timestamp > access.ts {
        Decision::Abort(Reason::ReadTooLate(access))
    } else {
        Decision::Grant(Reason::NoYoungerWrite(access))
    }
}

/// If both RT and WT object we name the read, as Thomas's write rule aborts then too.
pub(super) fn decide_write(access: Access) -> Decision {
    if access.rt.timestamp > access.ts {
        Decision::Abort(Reason::ReadByYounger(access))
    } else if access.wt.timestamp > access.ts {
        Decision::Abort(Reason::WrittenByYounger(access))
    } else {
        Decision::Grant(Reason::NoYoungerAccess(access))
    }
}
