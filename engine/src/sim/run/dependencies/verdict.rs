//! A serial order for what committed, or why there is none.

use super::digraph;
use super::naming::{self, Phenomenon};
use crate::model::ids::{ItemId, StepNo, TxnId, VersionId};
use crate::sim::run::Run;
use crate::sim::step::{Dependency, Event, Reason};
use alloc::vec::Vec;

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RunVerdict {
    /// Run one after another in this order, those that committed would read and leave the same.
    Serial(Vec<TxnId>),
    /// A shortest cycle. Each edge leads to the next, and the last to the first.
    Cycle { edges: Vec<Dependency>, anomaly: Phenomenon },
    /// `reader` committed, and the version that it read at step `read` never was.
    UncommittedRead { reader: TxnId, read: StepNo, version: VersionId },
    /// `writer` committed, and its write was skipped for one that never was.
    LostWrite { writer: TxnId, item: ItemId, skipped: StepNo },
}

impl RunVerdict {
    pub fn is_serializable(&self) -> bool {
        matches!(self, Self::Serial(_))
    }

    pub fn anomaly(&self) -> Option<Phenomenon> {
        match *self {
            Self::Serial(_) => None,
            Self::Cycle { anomaly, .. } => Some(anomaly),
            Self::UncommittedRead { .. } => Some(Phenomenon::DirtyRead),
            Self::LostWrite { .. } => Some(Phenomenon::LostWrite),
        }
    }
}

pub fn of(run: &Run, edges: &[Dependency]) -> RunVerdict {
    if let Some(verdict) = uncommitted_read(run).or_else(|| lost_write(run)) {
        return verdict;
    }
    // A skipped write leaves no edge, and only the order of timestamps is sure to hide it.
    let by_timestamp = run.scenario().behaviour().has_item_times();
    let mut committed: Vec<_> = run.world.attempts.iter().filter(|attempt| attempt.committed_at.is_some()).collect();
    committed.sort_by_key(
        |attempt| {
            if by_timestamp { attempt.timestamp } else { attempt.committed_at.unwrap_or(0) as u64 }
        },
    );
    let preferred: Vec<_> = committed.iter().map(|attempt| attempt.txn).collect();
    let graph = digraph(run, edges.iter());
    graph.order_like(&preferred).map(RunVerdict::Serial).unwrap_or_else(|| {
        let (anomaly, edges) = naming::name(run, edges, &graph.shortest_cycle().unwrap_or_default());
        RunVerdict::Cycle { edges, anomaly }
    })
}

fn uncommitted_read(run: &Run) -> Option<RunVerdict> {
    run.world.attempts.iter().filter(|attempt| attempt.committed_at.is_some()).find_map(|attempt| {
        let &(read, version) = attempt.reads.iter().find(|read| run.version(read.1).committed_at.is_none())?;
        Some(RunVerdict::UncommittedRead { reader: attempt.txn, read, version })
    })
}

/// In the order of timestamps, a skipped write must be hidden by a younger one from later readers and from the end.
fn lost_write(run: &Run) -> Option<RunVerdict> {
    let world = &run.world;
    run.steps().filter(|(_, step)| step.event == Event::Skip).find_map(|(skipped, step)| {
        let Reason::ObsoleteWrite(access) = step.reason else { return None };
        let item = access.item;
        let writer = world.attempt_of(step.txn?);
        let versions =
            || run.versions(item).iter().map(|&id| run.version(id)).filter(|version| version.committed_at.is_some());
        let is_newer = |timestamp, at| (timestamp, at) > (writer.timestamp, skipped);
        let is_hidden = versions().any(|version| is_newer(version.timestamp, version.made_at));
        let mut reads_of_older = versions()
            .filter(|version| !is_newer(version.timestamp, version.made_at))
            .flat_map(|version| &version.reads);
        let is_missed = reads_of_older
            .any(|read| world.attempts[read.attempt].committed_at.is_some() && is_newer(read.timestamp, read.step));
        let has_committed = writer.committed_at.is_some() && writer.started_at <= skipped;
        (has_committed && (is_missed || !is_hidden)).then_some(RunVerdict::LostWrite {
            writer: writer.txn,
            item,
            skipped,
        })
    })
}
