//! READ UNCOMMITTED, by locks. In `w1(A) r2(A) a1`, T2 reads at once, and gets a value that is then taken back.

use super::locking::{self, Discipline};
use super::scheduler::Scheduler;
use crate::model::scenario::Scenario;
use alloc::boxed::Box;

pub(super) fn scheduler(scenario: &Scenario) -> Box<dyn Scheduler> {
    locking::scheduler(scenario, Discipline::NoReadLocks)
}
