//! Timestamps with a commit bit. In `b1 b2 w2(X) w1(X) a2`, T1's write waits to learn whether T2's stands. T2 aborts,
//! so it counts after all. Here the older waits for the younger, and at a read the reverse, so deadlock is possible.

use super::scheduler::{Decision, Scheduler};
use super::{strict_timestamp, thomas, timestamps};
use crate::model::scenario::Scenario;
use crate::sim::step::{Access, Reason};
use alloc::boxed::Box;

pub(super) fn scheduler(_: &Scenario) -> Box<dyn Scheduler> {
    timestamps::scheduler(strict_timestamp::decide_read, decide_write)
}

fn decide_write(access: Access) -> Decision {
    match thomas::decide_write(access) {
        Decision::Skip(_) if access.unfinished_writer.is_some() => {
            timestamps::wait_for_writer(access, Reason::MayBeObsolete(access))
        }
        decision => decision,
    }
}
