//! READ COMMITTED, by locks. In `w1(A) r2(A) c1`, T2 waits for the commit. In `r1(A) w2(A) c2 r1(A)` nobody waits,
//! since T1's lock goes right after its read, and so its two reads differ.

use super::locking::{self, Discipline};
use super::scheduler::Scheduler;
use crate::model::scenario::Scenario;
use alloc::boxed::Box;

pub(super) fn scheduler(scenario: &Scenario) -> Box<dyn Scheduler> {
    locking::scheduler(scenario, Discipline::ShortReadLocks)
}
