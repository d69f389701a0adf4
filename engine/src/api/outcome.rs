use super::numbers;
use crate::model::ids::{ItemId, TxnId};
use crate::model::number::Value;
use crate::output::report::{anomaly_name, digits};
use crate::sim::run::RunVerdict;
use alloc::string::String;
use alloc::vec::Vec;

/// What a run came to, from [`Run::outcome`](super::Run::outcome).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outcome {
    history: String,
    committed: Vec<u32>,
    aborted: Vec<u32>,
    stuck: Vec<u32>,
    waits: Vec<(u32, String)>,
    deadlocks: Vec<Vec<u32>>,
    final_values: Vec<(String, String)>,
    serial_order: Option<Vec<u32>>,
    anomaly: Option<String>,
}

impl Outcome {
    pub(super) fn of(run: &crate::sim::run::Run) -> Self {
        let scenario = run.scenario();
        let outcome = run.outcome();
        let verdict = &run.dependencies().verdict;
        let name = |item| scenario.item(item).name.clone();
        let wait = |&(txn, item): &(TxnId, ItemId)| (scenario.program(txn).number, name(item));
        let known = |&(item, value): &(ItemId, Value)| Some((name(item), digits(value?)));
        Self {
            history: scenario.schedule_caption(&run.history()),
            committed: numbers(scenario, outcome.committed.iter().copied()),
            aborted: numbers(scenario, outcome.aborted.iter().copied()),
            stuck: numbers(scenario, outcome.stuck.iter().copied()),
            waits: outcome.waits.iter().map(wait).collect(),
            deadlocks: outcome.deadlocks.iter().map(|cycle| numbers(scenario, cycle.iter())).collect(),
            final_values: outcome.final_values.iter().filter_map(known).collect(),
            serial_order: match verdict {
                RunVerdict::Serial(order) => Some(numbers(scenario, order.iter().copied())),
                _ => None,
            },
            anomaly: verdict.anomaly().map(anomaly_name),
        }
    }

    /// The schedule that the protocol let happen, with implied commits, every abort and every attempt.
    pub fn history(&self) -> &str {
        &self.history
    }

    /// Who committed, in order of time.
    pub fn committed(&self) -> &[u32] {
        &self.committed
    }

    /// Who aborted, in order of time and once for each abort. One that restarted may have committed as well.
    pub fn aborted(&self) -> &[u32] {
        &self.aborted
    }

    /// Who was still waiting when nothing could move.
    pub fn stuck(&self) -> &[u32] {
        &self.stuck
    }

    /// A transaction and an item, for each time that one began to wait.
    pub fn waits(&self) -> impl Iterator<Item = (u32, &str)> {
        self.waits.iter().map(|(number, item)| (*number, item.as_str()))
    }

    /// The members of each cycle of waits that was found, the lowest number first.
    pub fn deadlocks(&self) -> impl Iterator<Item = &[u32]> {
        self.deadlocks.iter().map(Vec::as_slice)
    }

    /// Each item that a program reads or writes with its value at the end, alphabetically. Those whose value is unknown
    /// are left out.
    ///
    /// A value is a decimal such as `-2.5`. It is exact, but one that never ends is cut after 20 places.
    pub fn final_values(&self) -> impl Iterator<Item = (&str, &str)> {
        self.final_values.iter().map(|(item, value)| (item.as_str(), value.as_str()))
    }

    /// A serial order in which those that committed would read and leave the same. `None` if the run was not
    /// serializable.
    pub fn serial_order(&self) -> Option<&[u32]> {
        self.serial_order.as_deref()
    }

    /// Why the run was not serializable, by the name that the report gives it, such as `write_skew`.
    pub fn anomaly(&self) -> Option<&str> {
        self.anomaly.as_deref()
    }
}
