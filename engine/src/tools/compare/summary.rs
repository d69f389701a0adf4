//! What one run cost and what it came to, small enough to keep for every protocol.

use crate::explain::narration::Narration;
use crate::explain::text::{Text, chain, say};
use crate::model::ids::{ItemId, TxnId, TxnSet};
use crate::model::number::Value;
use crate::sim::run::{Phenomenon, Run, RunVerdict};
use crate::sim::step::Event;
use alloc::vec::Vec;

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RunSummary {
    pub waits: usize,
    /// With those that a program asks for.
    pub aborts: usize,
    pub deadlocks: usize,
    /// The reads and writes of attempts that were rolled back.
    pub wasted: usize,
    /// Still waiting when nothing can move.
    pub stuck: TxnSet,
    /// For each item that a program reads or writes, alphabetically.
    pub endings: Vec<FinalValue>,
    /// Of what committed.
    pub is_serializable: bool,
    /// The serial order, or the name of what went wrong.
    pub evidence: Text,
    pub result: Narration,
    /// The run in outline, in order of time.
    pub marks: Vec<OutlineMark>,
}

/// What an item holds at the end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FinalValue {
    pub item: ItemId,
    pub value: Value,
    /// `None` for the initial value.
    pub writer: Option<TxnId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct OutlineMark {
    pub txn: TxnId,
    pub kind: OutlineMarkKind,
    /// Its attempt was rolled back.
    pub is_undone: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OutlineMarkKind {
    Read,
    Write,
    /// It lasts until the transaction's next mark.
    Wait,
    Commit,
    Abort,
}

impl RunSummary {
    pub fn new(run: &Run) -> Self {
        let outcome = run.outcome();
        let marks = marks(run);
        let end = run.at(run.last_step());
        let ending = |item| {
            let version = run.version(end.present(item));
            FinalValue { item, value: version.value, writer: version.writer }
        };
        let is_wasted =
            |mark: &&OutlineMark| mark.is_undone && matches!(mark.kind, OutlineMarkKind::Read | OutlineMarkKind::Write);
        let verdict = &run.dependencies().verdict;
        Self {
            waits: outcome.waits.len(),
            aborts: outcome.aborted.len(),
            deadlocks: outcome.deadlocks.len(),
            wasted: marks.iter().filter(is_wasted).count(),
            stuck: outcome.stuck.into_iter().collect(),
            endings: run.scenario().data_items().map(ending).collect(),
            is_serializable: verdict.is_serializable(),
            evidence: evidence(verdict),
            result: run.narrate(run.last_step()),
            marks,
        }
    }
}

fn evidence(verdict: &RunVerdict) -> Text {
    match verdict {
        RunVerdict::Serial(order) if order.is_empty() => say!("nothing commits"),
        RunVerdict::Serial(order) => chain(order.iter().copied()),
        _ => Text::of(verdict.anomaly().map(Phenomenon::title)),
    }
}

fn marks(run: &Run) -> Vec<OutlineMark> {
    let mark = |(txn, event): (Option<TxnId>, &Event)| {
        let kind = match event {
            Event::Read(_) => OutlineMarkKind::Read,
            Event::Write(_) => OutlineMarkKind::Write,
            Event::Wait { is_new: true, .. } => OutlineMarkKind::Wait,
            Event::Commit(_) => OutlineMarkKind::Commit,
            Event::Abort(_) => OutlineMarkKind::Abort,
            _ => return None,
        };
        Some(OutlineMark { txn: txn?, kind, is_undone: false })
    };
    let mut marks: Vec<_> = run.steps().map(|(_, step)| (step.txn, &step.event)).filter_map(mark).collect();
    // Only a transaction's last attempt can stand, so all that comes before one of its aborts is undone.
    let mut aborts_later = TxnSet::default();
    for mark in marks.iter_mut().rev() {
        if mark.kind == OutlineMarkKind::Abort {
            aborts_later = aborts_later.with(mark.txn);
        }
        mark.is_undone = aborts_later.contains(mark.txn);
    }
    marks
}
