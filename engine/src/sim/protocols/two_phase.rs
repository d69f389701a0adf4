//! Two-phase locking. In `w1(A) r2(A) a1`, T1 needs no more locks after its write and lets A go. T2 reads the
//! uncommitted value, and is rolled back with T1.

use super::locking::{self, Discipline};
use super::scheduler::Scheduler;
use crate::model::scenario::Scenario;
use alloc::boxed::Box;

pub(super) fn scheduler(scenario: &Scenario) -> Box<dyn Scheduler> {
    locking::scheduler(scenario, Discipline::TwoPhase { releases_early: |_| true })
}
