//! Serializable snapshot isolation. In `r1(A) r2(B) w1(B) w2(A) c1 c2` each replaces what the other read, so T1's
//! commit dooms T2. `postgres/structures.rs` has the rule.

use super::postgres::IsolationLevel;
use super::scheduler::Scheduler;
use crate::model::scenario::Scenario;
use alloc::boxed::Box;

pub(super) fn scheduler(_: &Scenario) -> Box<dyn Scheduler> {
    Box::new(IsolationLevel::Serializable)
}
