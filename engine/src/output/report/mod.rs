//! The JSON report. Scripts depend on it, so a field may be added but never changed. See `docs/report.md`.

mod run;
mod schedule;

pub(crate) use run::{anomaly_name, digits};

use crate::model::diagnostic::Diagnostic;
use crate::model::ids::{ItemId, TxnId};
use crate::model::scenario::Scenario;
use crate::notation::parse::Parsed;
use crate::sim::run::Run;
use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use run::RunReport;
use schedule::Analysis;
use serde::Serialize;

const FORMAT: u32 = 1;

type ByName<T> = BTreeMap<String, T>;

#[derive(Debug, Serialize)]
pub struct Report {
    format: u32,
    errors: Vec<Message>,
    notices: Vec<Message>,
    #[serde(flatten)]
    analysis: Option<Analysis>,
    run: Option<RunReport>,
}

#[derive(Debug, Serialize)]
struct Message {
    line: usize,
    column: usize,
    message: String,
}

impl Report {
    /// Analyses and runs the scenario, if the text gave one.
    pub fn new(parsed: &Parsed) -> Self {
        let (run, run_error) = match parsed.scenario.as_ref().map(Run::new) {
            Some(Ok(run)) => (Some(run), None),
            Some(Err(error)) => (None, Some(error)),
            None => (None, None),
        };
        let mistakes: Vec<_> =
            parsed.lesson.iter().filter(|_| run.is_some()).flat_map(|lesson| lesson.mistakes()).collect();
        let message = |found: &Diagnostic| Message {
            line: found.place.line,
            column: found.place.column,
            message: found.message.clone(),
        };
        Self {
            format: FORMAT,
            errors: parsed.errors.iter().chain(&run_error).chain(&mistakes).map(message).collect(),
            notices: parsed.notices.iter().chain(run.iter().flat_map(Run::notices)).map(message).collect(),
            analysis: parsed.scenario.as_ref().map(|scenario| ReportWriter(scenario).analysis()),
            run: run.map(|run| ReportWriter(run.scenario()).run(&run)),
        }
    }

    pub fn has_errors(&self) -> bool {
        !self.errors.is_empty()
    }

    /// One object, on one line.
    pub fn to_json(&self) -> String {
        serde_json::to_string(self).expect("every key of the report is a string")
    }
}

/// Puts names in place of ids.
struct ReportWriter<'a>(&'a Scenario);

impl ReportWriter<'_> {
    fn txn(&self, txn: TxnId) -> String {
        format!("T{}", self.0.program(txn).number)
    }

    fn txns(&self, txns: &[TxnId]) -> Vec<String> {
        txns.iter().map(|&txn| self.txn(txn)).collect()
    }

    fn item(&self, item: ItemId) -> String {
        self.0.item(item).name.clone()
    }
}
