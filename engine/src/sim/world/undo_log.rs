//! The undo log, and the items as the disk holds them.

use super::track::Track;
use super::transactions::AttemptId;
use crate::model::ids::{ItemId, StepNo, TxnId, VersionId};
use crate::model::scenario::Scenario;
use alloc::vec::Vec;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LogEntry {
    Start,
    /// An undo log holds only the old value. `new` says which write it was.
    Update {
        old: VersionId,
        new: VersionId,
    },
    Commit,
    Abort,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LogRecord {
    pub txn: TxnId,
    pub entry: LogEntry,
    pub made_at: StepNo,
    /// `None` if it never leaves memory.
    pub on_disk_at: Option<StepNo>,
    /// The step at which recovery reads it.
    pub read_at: Option<StepNo>,
    /// Recovery takes its write back at that step.
    pub is_undone: bool,
    pub(crate) attempt: AttemptId,
}

#[derive(Clone, Debug)]
pub(crate) struct UndoLog {
    pub records: Vec<LogRecord>,
    pub disk: Vec<Track<VersionId>>,
    pub crashed_at: Option<StepNo>,
    /// Whatever was logged up to this step is on disk, unless a crash lost it.
    pub flushed_at: StepNo,
    /// The position of the first record that is still in memory alone.
    buffer_start: usize,
    is_on: bool,
}

impl UndoLog {
    pub fn new(scenario: &Scenario) -> Self {
        let disk = (0..scenario.items.len() as u32).map(|item| Track::new(VersionId::initial(ItemId(item)))).collect();
        Self {
            records: Vec::new(),
            disk,
            crashed_at: None,
            flushed_at: 0,
            buffer_start: 0,
            is_on: scenario.is_logged(),
        }
    }

    pub fn append(&mut self, now: StepNo, txn: TxnId, attempt: AttemptId, entry: LogEntry) {
        if self.is_on {
            self.records.push(LogRecord {
                txn,
                entry,
                made_at: now,
                on_disk_at: None,
                read_at: None,
                is_undone: false,
                attempt,
            });
        }
    }

    /// The log is one file, so everyone's records go to disk together.
    pub fn flush(&mut self, now: StepNo) {
        self.records[self.buffer_start..].iter_mut().for_each(|record| record.on_disk_at = Some(now));
        (self.buffer_start, self.flushed_at) = (self.records.len(), now);
    }

    /// Loses the records in memory, and says how many are on disk.
    pub fn crash(&mut self, now: StepNo) -> usize {
        self.crashed_at = Some(now);
        core::mem::replace(&mut self.buffer_start, self.records.len())
    }
}
