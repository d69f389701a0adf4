//! Strict two-phase locking. In `w1(A) r2(A) c1`, T2 waits for the commit. In `r1(A) w2(A) c1` it does not, since T1
//! lets its shared lock go right after the read.

use super::locking::{self, Discipline};
use super::scheduler::Scheduler;
use crate::model::scenario::Scenario;
use alloc::boxed::Box;

pub(super) fn scheduler(scenario: &Scenario) -> Box<dyn Scheduler> {
    locking::scheduler(scenario, Discipline::TwoPhase { releases_early: |mode| !mode.allows_writing() })
}
