//! Rigorous two-phase locking. In `r1(A) w2(A) c1`, T2 waits for the commit, though T1 has only read.

use super::locking::{self, Discipline};
use super::scheduler::Scheduler;
use crate::model::scenario::Scenario;
use alloc::boxed::Box;

pub(super) fn scheduler(scenario: &Scenario) -> Box<dyn Scheduler> {
    locking::scheduler(scenario, Discipline::TwoPhase { releases_early: |_| false })
}
