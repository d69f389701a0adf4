//! How an element names the operation that it shows.

use interleave_engine::model::ids::TxnId;
use interleave_engine::model::scenario::Scenario;
use web_sys::Element;

/// A transaction, and the index of a line of its program.
pub type Op = (TxnId, usize);

pub const OPERATION: &str = "[data-rearrangeable] [data-op]";

/// The value for `data-op`.
pub fn op_attribute((txn, line): Op) -> String {
    format!("{} {line}", txn.index())
}

pub fn selector(op: Op) -> String {
    format!("[data-rearrangeable] [data-op='{}']", op_attribute(op))
}

pub fn read(element: &Element, scenario: &Scenario) -> Option<Op> {
    let value = element.get_attribute("data-op")?;
    let (txn, line) = value.split_once(' ')?;
    let txn = scenario.txns().nth(txn.parse().ok()?)?;
    let line = line.parse().ok()?;
    (line < scenario.program(txn).lines.len()).then_some((txn, line))
}
