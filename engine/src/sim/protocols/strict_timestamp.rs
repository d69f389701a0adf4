//! Strict timestamp ordering. In `w1(X) r2(X) c1`, T2's read is in time but waits for the commit. Whoever passes the
//! test on WT is younger than the writer, so waits run from young to old and form no cycle.

use super::scheduler::{Decision, Scheduler};
use super::{timestamp, timestamps};
use crate::model::scenario::Scenario;
use crate::sim::step::Access;
use alloc::boxed::Box;

pub(super) fn scheduler(_: &Scenario) -> Box<dyn Scheduler> {
    timestamps::scheduler(decide_read, decide_write)
}

pub(super) fn decide_read(access: Access) -> Decision {
    timestamps::wait_if_uncommitted(timestamp::decide_read(access), access)
}

fn decide_write(access: Access) -> Decision {
    timestamps::wait_if_uncommitted(timestamp::decide_write(access), access)
}
