//! The report's `run`: what the protocol made of the schedule.

use super::{ByName, ReportWriter};
use crate::model::ids::{ItemId, Timestamp, TxnId};
use crate::model::number::{Number, Value};
use crate::sim::run::{Phenomenon, Run, RunVerdict};
use crate::sim::step::Dependency;
use alloc::boxed::Box;
use alloc::collections::BTreeSet;
use alloc::string::String;
use alloc::vec::Vec;
use serde::Serialize;
use serde_json::value::RawValue;

/// For a decimal that never ends. More than a reader's floating point keeps.
const DECIMAL_PLACES: usize = 20;

/// Written digit by digit, so that no floating point comes between the engine and the reader.
type ExactNumber = Option<Box<RawValue>>;

#[derive(Debug, Serialize)]
pub struct RunReport {
    history: String,
    reads: Vec<(String, String, ExactNumber)>,
    r#final: ByName<ExactNumber>,
    waits: Vec<[String; 2]>,
    deadlocks: Vec<Vec<String>>,
    aborted: Vec<String>,
    committed: Vec<String>,
    stuck: Vec<String>,
    unrecoverable: Vec<String>,
    timestamps: ByName<Timestamp>,
    #[serde(skip_serializing_if = "Option::is_none")]
    item_times: Option<ByName<ItemTimesReport>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    versions: Option<ByName<Vec<(Timestamp, ExactNumber)>>>,
    serializable: VerdictReport,
    dependencies: Vec<[String; 4]>,
    steps: Vec<StepReport>,
}

#[derive(Debug, Serialize)]
struct VerdictReport {
    holds: bool,
    order: Option<Vec<String>>,
    cycle: Option<Vec<[String; 4]>>,
    anomaly: Option<String>,
}

#[derive(Debug, Serialize)]
struct ItemTimesReport {
    rt: Timestamp,
    wt: Timestamp,
}

#[derive(Debug, Serialize)]
struct StepReport {
    step: usize,
    transaction: Option<String>,
    operation: String,
    sentence: String,
    rule: String,
    callouts: Vec<String>,
}

pub fn digits(number: Number) -> String {
    number.decimal(DECIMAL_PLACES).0
}

pub fn anomaly_name(anomaly: Phenomenon) -> String {
    anomaly.title().replace([' ', '-'], "_")
}

fn exact(value: Value) -> ExactNumber {
    RawValue::from_string(digits(value?)).ok()
}

impl ReportWriter<'_> {
    fn by_item<T>(&self, value: impl Fn(ItemId) -> T) -> ByName<T> {
        self.0.data_items().map(|item| (self.item(item), value(item))).collect()
    }

    pub(super) fn run(&self, run: &Run) -> RunReport {
        let outcome = run.outcome();
        let end = run.at(run.last_step());
        let behaviour = self.0.behaviour();
        let times = |item| ItemTimesReport { rt: end.times(item).rt.timestamp, wt: end.times(item).wt.timestamp };
        let versions = |item| {
            end.versions(item)
                .iter()
                .map(|view| run.version(view.id))
                .map(|version| (version.timestamp, exact(version.value)))
                .collect()
        };
        RunReport {
            history: self.0.schedule_caption(&run.history()),
            reads: outcome
                .reads
                .iter()
                .map(|&(txn, item, value)| (self.txn(txn), self.item(item), exact(value)))
                .collect(),
            r#final: outcome.final_values.iter().map(|&(item, value)| (self.item(item), exact(value))).collect(),
            waits: outcome.waits.iter().map(|&(txn, item)| [self.txn(txn), self.item(item)]).collect(),
            deadlocks: outcome.deadlocks.iter().map(|cycle| cycle.iter().map(|txn| self.txn(txn)).collect()).collect(),
            aborted: self.txns(&outcome.aborted),
            committed: self.txns(&outcome.committed),
            stuck: self.txns(&outcome.stuck),
            unrecoverable: self.txns(&outcome.unrecoverable),
            timestamps: self.0.txns().filter_map(|txn| Some((self.txn(txn), end.txn(txn).timestamp?))).collect(),
            item_times: behaviour.has_item_times().then(|| self.by_item(times)),
            versions: (behaviour.has_timestamped_versions()).then(|| self.by_item(versions)),
            serializable: self.run_verdict(&run.dependencies().verdict),
            dependencies: self.dependencies(&run.dependencies().edges),
            steps: run.steps().map(|(number, step)| self.step(run, number, step.txn)).collect(),
        }
    }

    fn run_verdict(&self, verdict: &RunVerdict) -> VerdictReport {
        VerdictReport {
            holds: verdict.is_serializable(),
            order: if let RunVerdict::Serial(order) = verdict { Some(self.txns(order)) } else { None },
            cycle: if let RunVerdict::Cycle { edges, .. } = verdict { Some(self.dependencies(edges)) } else { None },
            anomaly: verdict.anomaly().map(anomaly_name),
        }
    }

    /// Each once, though many reads may give it.
    fn dependencies(&self, edges: &[Dependency]) -> Vec<[String; 4]> {
        let mut seen = BTreeSet::new();
        let distinct = edges.iter().filter(|edge| seen.insert((edge.from, edge.to, edge.kind, edge.item)));
        distinct
            .map(|edge| [self.txn(edge.from), self.txn(edge.to), edge.kind.name().into(), self.item(edge.item)])
            .collect()
    }

    fn step(&self, run: &Run, step: usize, txn: Option<TxnId>) -> StepReport {
        let narration = run.narrate(step);
        StepReport {
            step,
            transaction: txn.map(|txn| self.txn(txn)),
            operation: run.caption(step).operation,
            sentence: narration.sentence.plain(self.0),
            rule: narration.rule.plain(self.0),
            callouts: narration.callouts.iter().map(|callout| callout.1.plain(self.0)).collect(),
        }
    }
}
