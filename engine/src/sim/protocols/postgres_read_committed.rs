//! PostgreSQL's default level. In `r1(A) r2(A) w1(A) w2(A) c1 c2`, T2 waits for T1's row and then writes over it, so
//! T1's update is lost.

use super::postgres::IsolationLevel;
use super::scheduler::Scheduler;
use crate::model::scenario::Scenario;
use alloc::boxed::Box;

pub(super) fn scheduler(_: &Scenario) -> Box<dyn Scheduler> {
    Box::new(IsolationLevel::ReadCommitted)
}
