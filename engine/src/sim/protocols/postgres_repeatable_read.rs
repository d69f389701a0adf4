//! PostgreSQL's snapshot isolation, where the first updater wins. In `r1(A) r2(A) w1(A) w2(A) c1 c2`, T2 waits for T1's
//! row, and fails when T1 commits. Had T1 aborted, T2 would have gone on.

use super::postgres::IsolationLevel;
use super::scheduler::Scheduler;
use crate::model::scenario::Scenario;
use alloc::boxed::Box;

pub(super) fn scheduler(_: &Scenario) -> Box<dyn Scheduler> {
    Box::new(IsolationLevel::RepeatableRead)
}
