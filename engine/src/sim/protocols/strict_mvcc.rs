//! Strict multiversion timestamp ordering. In `w1(X) r2(X) c1`, T2 waits for the version that it is to read.
//! In `w1(X) w2(X)` nobody waits, since each writes a version of its own.

use super::scheduler::{Decision, Scheduler};
use super::{mvcc, timestamps};
use crate::model::scenario::Scenario;
use crate::sim::step::Access;
use alloc::boxed::Box;

pub(super) fn scheduler(_: &Scenario) -> Box<dyn Scheduler> {
    timestamps::scheduler(decide_read, mvcc::decide_write)
}

fn decide_read(access: Access) -> Decision {
    timestamps::wait_if_uncommitted(mvcc::decide_read(access), access)
}
