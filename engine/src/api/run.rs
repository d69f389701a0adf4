use super::diagnostic::Diagnostic;
use super::outcome::Outcome;
use crate::output::sql::SqlScript;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

/// What a protocol made of a scenario, from [`Scenario::run`](super::Scenario::run).
#[derive(Clone, Debug)]
pub struct Run {
    inner: crate::sim::run::Run,
    notices: Vec<Diagnostic>,
}

impl Run {
    pub(super) fn new(inner: crate::sim::run::Run) -> Self {
        Self { notices: Diagnostic::all(inner.notices()), inner }
    }

    /// What showed only by running, such as a division by zero.
    pub fn notices(&self) -> &[Diagnostic] {
        &self.notices
    }

    /// Every step in order. The last sums up the run.
    pub fn steps(&self) -> impl Iterator<Item = Step> {
        let run = &self.inner;
        let scenario = self.inner.scenario();
        run.steps().map(move |(number, step)| {
            let narration = run.narrate(number);
            Step {
                number,
                transaction: step.txn.map(|txn| scenario.program(txn).number),
                operation: run.caption(number).operation,
                sentence: narration.sentence.plain(scenario),
                rule: narration.rule.plain(scenario),
                callouts: narration.callouts.iter().map(|callout| callout.1.plain(scenario)).collect(),
            }
        })
    }

    /// What the run came to.
    pub fn outcome(&self) -> Outcome {
        Outcome::of(&self.inner)
    }

    /// The statements that play the run on a real server, each with the answer to expect. `None` unless the protocol
    /// is one of PostgreSQL's levels.
    pub fn to_sql(&self) -> Option<String> {
        SqlScript::new(&self.inner).map(|script| script.to_string())
    }
}

/// One step of a run, in words. They are for people and may improve, so a script should test the [`Outcome`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    number: usize,
    transaction: Option<u32>,
    operation: String,
    sentence: String,
    rule: String,
    callouts: Vec<String>,
}

impl Step {
    /// From 1, as the page and its links count.
    pub fn number(&self) -> usize {
        self.number
    }

    /// Whose step it is. `None` for a crash, for recovery's reading of the log, and for the last step.
    pub fn transaction(&self) -> Option<u32> {
        self.transaction
    }

    /// What a timeline calls it, such as `read(X)` or `s-lock(X)`.
    pub fn operation(&self) -> &str {
        &self.operation
    }

    /// What happened, and why.
    pub fn sentence(&self) -> &str {
        &self.sentence
    }

    /// The rule that decided, with this step's numbers in it.
    pub fn rule(&self) -> &str {
        &self.rule
    }

    /// What else not to miss, the gravest first.
    pub fn callouts(&self) -> &[String] {
        &self.callouts
    }
}
