//! The log as it stands at one step.

use super::state::State;
use crate::model::ids::{ItemId, VersionId};
use crate::sim::step::Event;
use crate::sim::world::LogRecord;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RecordPlace {
    OnDisk,
    InMemory,
    /// It was in memory alone at the crash.
    Lost,
}

/// With a log, a commit takes a step for each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CommitStage {
    LogToDisk,
    ItemsToDisk,
    CommitRecord,
}

impl CommitStage {
    pub const ALL: [Self; 3] = [Self::LogToDisk, Self::ItemsToDisk, Self::CommitRecord];
}

impl<'a> State<'a> {
    /// Meaningful where the scenario keeps a log.
    pub fn on_disk(&self, item: ItemId) -> VersionId {
        *self.run.world.log.disk[item.index()].at(self.step)
    }

    /// The records made so far, with those that a crash has lost.
    pub fn log(&self) -> &'a [LogRecord] {
        let records = self.run.log();
        &records[..records.partition_point(|record| record.made_at <= self.step)]
    }

    pub fn has_crashed(&self) -> bool {
        self.run.crashed_at().is_some_and(|crash| crash <= self.step)
    }

    pub fn place_of(&self, record: &LogRecord) -> RecordPlace {
        match record.on_disk_at {
            Some(flush) if flush <= self.step => RecordPlace::OnDisk,
            _ if self.has_crashed() => RecordPlace::Lost,
            _ => RecordPlace::InMemory,
        }
    }

    /// Whether recovery has taken the record's write back by now.
    pub fn has_undone(&self, record: &LogRecord) -> bool {
        record.is_undone && record.read_at.is_some_and(|read| read <= self.step)
    }

    pub fn commit_stage(&self) -> Option<CommitStage> {
        match self.run.step(self.step)?.event {
            Event::FlushLog => Some(CommitStage::LogToDisk),
            Event::FlushItems(_) => Some(CommitStage::ItemsToDisk),
            Event::Commit(_) => Some(CommitStage::CommitRecord),
            _ => None,
        }
    }
}
