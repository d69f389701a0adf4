//! Undo logging: what a commit puts on disk, the crash, and recovery.
//!
//! An old value reaches the disk before the new one does, so any write on disk can be undone. The commit record comes
//! after the new values, so a commit never has to be redone. Recovery therefore only reads backwards and undoes.
//!
//! We depart from the textbook in one point. Recovery, like an abort, leaves each item at its latest write that is not
//! rolled back. Where restoring the logged value would have overwritten a committed write, the step says so.

use super::{Flow, Runner};
use crate::model::ids::{ItemId, TxnId, distinct};
use crate::sim::step::{Event, Reason};
use crate::sim::world::{LogEntry, Status};
use alloc::vec::Vec;

impl Runner {
    /// The first two of a commit's three steps.
    pub(super) fn force_to_disk(&mut self, txn: TxnId) -> Flow {
        self.world.log.flush(self.world.now());
        self.record(Some(txn), self.line_of(txn), Event::FlushLog, Reason::LogBeforeData)?;

        let written =
            self.world.attempt_of(txn).writes.iter().map(|&version| self.world.database.version(version).item);
        let items = distinct(written);
        items.iter().for_each(|&item| self.copy_to_disk(item));
        self.record(Some(txn), self.line_of(txn), Event::FlushItems(items), Reason::DataBeforeCommit)
    }

    /// Gives the disk the item's latest surviving write whose log record is there.
    fn copy_to_disk(&mut self, item: ItemId) {
        let now = self.world.now();
        let database = &self.world.database;
        let log = &mut self.world.log;
        let logged =
            database.item(item).surviving.iter().rfind(|&&version| database.version(version).made_at <= log.flushed_at);
        if let Some(&version) = logged {
            log.disk[item.index()].set(now, version);
        }
    }

    /// A write that reached the disk is taken back there too.
    pub(super) fn restore_disk(&mut self, item: ItemId) {
        if self.world.database.version(*self.world.log.disk[item.index()].now()).undone_at.is_some() {
            self.copy_to_disk(item);
        }
    }

    pub(super) fn crash_and_recover(&mut self) -> Flow {
        let on_disk = self.lose_memory();
        self.record(None, None, Event::Crash, Reason::PowerLost)?;

        let mut has_ended = alloc::vec![false; self.world.attempts.len()];
        for position in (0..on_disk).rev() {
            self.world.log.records[position].read_at = Some(self.world.now());
            let record = self.world.log.records[position];
            has_ended[record.attempt] |= matches!(record.entry, LogEntry::Commit | LogEntry::Abort);
            if let (LogEntry::Update { new, .. }, false) = (record.entry, has_ended[record.attempt]) {
                self.world.log.records[position].is_undone = true;
                self.undo_write(new);
                self.copy_to_disk(self.world.database.version(new).item);
            }
            let reason = if has_ended[record.attempt] { Reason::EndIsOnDisk } else { Reason::NoCommitOnDisk };
            self.record(None, None, Event::Recover(position), reason)?;
        }

        let unfinished: Vec<_> =
            self.world.attempts.iter().filter(|attempt| attempt.is_open()).map(|attempt| attempt.txn).collect();
        for txn in unfinished {
            let event = self.roll_back(txn, true);
            self.world.log.flush(self.world.now());
            self.record(Some(txn), None, event, Reason::NoCommitOnDisk)?;
        }
        Ok(())
    }

    /// Locks, workspaces, and the writes and records that are not on disk. Says how many records are.
    fn lose_memory(&mut self) -> usize {
        let now = self.world.now();
        for txn in self.world.scenario.txns() {
            self.stop_waiting(txn);
            let held: Vec<_> = self.world.locks.items_held_by(txn).collect();
            self.release_locks(txn, held);
            self.world.txns[txn.index()].clear_workspace(now);
            let state = self.world.txn_mut(txn);
            state.queued_turns = 0;
            state.status = match state.status {
                Status::Running => Status::Aborting,
                Status::AwaitingRestart => Status::Aborted,
                other => other,
            };
        }
        let on_disk = self.world.log.crash(now);
        for record in self.world.log.records[on_disk..].iter().rev() {
            if let LogEntry::Update { new, .. } = record.entry {
                self.world.database.undo(now, new);
            }
        }
        on_disk
    }
}
