//! All that the crate promises. Start with [`Scenario::parse`].
//!
//! Transactions go by their numbers, so T1 is `1`. Schedules are written as `r1(X) w2(X) c1 a2`.

// Each type wraps one of the engine's own and shows none of it, which leaves the engine free to change.
mod classification;
mod diagnostic;
mod outcome;
mod protocol;
mod report;
mod run;
mod scenario;

pub use classification::{Class, Classification};
pub use diagnostic::{Diagnostic, Error};
pub use outcome::Outcome;
pub use protocol::Protocol;
pub use report::Report;
pub use run::{Run, Step};
pub use scenario::Scenario;

use crate::model::ids::TxnId;
use alloc::vec::Vec;

fn numbers(scenario: &crate::model::scenario::Scenario, txns: impl IntoIterator<Item = TxnId>) -> Vec<u32> {
    txns.into_iter().map(|txn| scenario.program(txn).number).collect()
}
