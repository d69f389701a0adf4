//! Conservative two-phase locking. In `w1(A) w2(B) w1(B) w2(A)`, T1 takes A and B at once, so T2 waits with empty
//! hands. Nobody waits for someone who holds nothing, which is why no cycle can form.

use super::locking::{self, Discipline};
use super::scheduler::Scheduler;
use crate::model::scenario::Scenario;
use alloc::boxed::Box;

pub(super) fn scheduler(scenario: &Scenario) -> Box<dyn Scheduler> {
    locking::scheduler(scenario, Discipline::AllAtStart)
}
