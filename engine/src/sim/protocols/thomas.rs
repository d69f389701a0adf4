//! Thomas's write rule. In `b1 b2 w2(X) w1(X)`, T1's write would have been overwritten unread in timestamp order, so
//! it is skipped and T1 goes on. If T2 then aborts, T1's write is lost.

use super::scheduler::{Decision, Scheduler};
use super::{timestamp, timestamps};
use crate::model::scenario::Scenario;
use crate::sim::step::{Access, Reason};
use alloc::boxed::Box;

pub(super) fn scheduler(_: &Scenario) -> Box<dyn Scheduler> {
    timestamps::scheduler(timestamp::decide_read, decide_write)
}

/// Books test WT > TS. We test the present value's writer, since WT may be left over from a write that was rolled back.
pub(super) fn decide_write(access: Access) -> Decision {
    if access.rt.timestamp > access.ts {
        Decision::Abort(Reason::ReadByYounger(access))
    } else if access.version_timestamp > access.ts {
        Decision::Skip(Reason::ObsoleteWrite(access))
    } else {
        Decision::Grant(Reason::NoYoungerAccess(access))
    }
}
