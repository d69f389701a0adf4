//! Commit, abort and the cascade.

use super::{Flow, Runner};
use crate::model::ids::{StepNo, TxnId, VersionId, distinct};
use crate::model::settings::{Cascade, Restart};
use crate::sim::step::{Event, Note, Reason};
use crate::sim::world::{LogEntry, Status};
use alloc::collections::BTreeSet;
use alloc::vec::Vec;

impl Runner {
    pub(super) fn commit(&mut self, txn: TxnId, reason: Reason) -> Flow {
        let line = self.line_of(txn);
        if self.world.scenario.behaviour().has_private_writes() {
            self.publish_private_writes(txn);
        }
        if self.world.scenario.is_logged() {
            self.force_to_disk(txn)?;
        }
        let now = self.world.now();
        self.log(txn, LogEntry::Commit);
        self.world.log.flush(now);
        let attempt = self.world.attempt_of_mut(txn);
        attempt.committed_at = Some(now);
        for version in attempt.writes.clone() {
            self.world.database.commit(now, version);
        }
        let was_undone =
            |&&(_, version): &&(StepNo, VersionId)| self.world.database.version(version).undone_at.is_some();
        let misread = self.world.attempt_of(txn).reads.iter().find(was_undone);
        self.notes.extend(misread.map(|&(read, version)| Note::Unrecoverable { reader: txn, read, version }));

        let request = self.request(txn);
        let freed: Vec<_> = self
            .world
            .locks
            .items_held_by(txn)
            .filter(|&item| !self.scheduler.lock_rules().keeps_past_commit(&request, item))
            .collect();
        let released = self.release_locks(txn, freed);
        // All that can follow a commit is unlock lines, and most protocols ignore those.
        let lines = self.world.scenario.program(txn).lines.len();
        let next_line =
            line.filter(|_| self.world.scenario.behaviour().follows_lock_lines()).map_or(lines, |line| line + 1);
        let state = self.world.txn_mut(txn);
        (state.status, state.next_line, state.queued_turns) =
            (Status::Committed, next_line, state.queued_turns.min(lines - next_line));
        self.record(Some(txn), line, Event::Commit(released), reason)
    }

    /// Turns the request down in one step and rolls back in the next, so that the numbers that decided stay in view.
    pub(super) fn refuse(&mut self, txn: TxnId, reason: Reason, is_final: bool) -> Flow {
        self.stop_waiting(txn);
        self.world.txn_mut(txn).status = Status::Aborting;
        self.record(Some(txn), self.line_of(txn), Event::Refuse, reason)?;
        self.abort(txn, Reason::Refused, is_final)
    }

    pub(super) fn wound(&mut self, txn: TxnId, victim: TxnId, reason: Reason) -> Flow {
        self.record(Some(txn), self.line_of(txn), Event::Wound(victim), reason)?;
        self.abort(victim, Reason::Wounded { by: txn }, false)
    }

    /// Only the last write of each item ever reaches the database.
    fn publish_private_writes(&mut self, txn: TxnId) {
        for version in self.world.attempt_of(txn).writes.clone() {
            if self.world.database.version(version).replaced_by.is_none() {
                self.publish(txn, version);
            }
        }
    }

    /// Aborts `txn`, then those that read its writes in the order they read, then their readers.
    pub(super) fn abort(&mut self, txn: TxnId, reason: Reason, is_final: bool) -> Flow {
        let mut doomed = alloc::vec![(txn, reason, is_final)];
        while !doomed.is_empty() {
            let (txn, reason, is_final) = doomed.remove(0);
            if !self.world.txn(txn).is_active() {
                continue;
            }
            let cause = self.world.now();
            let line = self.line_of(txn).filter(|_| reason == Reason::AbortAsked);
            let event = self.roll_back(txn, is_final);
            if self.world.scenario.settings.cascade == Cascade::Yes {
                let readers =
                    self.readers_of(txn).into_iter().filter(|&(attempt, ..)| self.world.attempts[attempt].is_open());
                doomed.extend(readers.map(|(attempt, read, version)| {
                    (self.world.attempts[attempt].txn, Reason::Cascade { version, read, cause }, false)
                }));
            }
            self.record(Some(txn), line, event, reason)?;
        }
        Ok(())
    }

    /// Each attempt's first read of a write by the latest attempt of `txn`, in order of time.
    fn readers_of(&self, txn: TxnId) -> Vec<(usize, StepNo, VersionId)> {
        let reads =
            self.world.attempt_of(txn).writes.iter().flat_map(|&version| &self.world.database.version(version).reads);
        let mut readers: Vec<_> =
            reads.filter(|read| read.txn != txn).map(|read| (read.attempt, read.step, read.version)).collect();
        readers.sort_by_key(|reader| reader.1);
        let mut seen = BTreeSet::new();
        readers.retain(|reader| seen.insert(reader.0));
        readers
    }

    pub(super) fn roll_back(&mut self, txn: TxnId, is_final: bool) -> Event {
        let now = self.world.now();
        let id = self.world.txns[txn.index()].attempt;
        self.stop_waiting(txn);
        self.world.attempts[id].aborted_at = Some(now);
        let Self { world, .. } = self;
        let writes = world.attempts[id].writes.clone();
        let reads = world.attempts[id].reads.iter().map(|read| read.1);
        let touched = distinct(reads.chain(writes.iter().copied()).map(|version| world.database.version(version).item));
        writes.into_iter().rev().for_each(|version| self.undo_write(version));
        for item in touched {
            self.world.database.reset_times(now, id, item);
            self.restore_disk(item);
        }
        self.note_damage(txn);
        self.log(txn, LogEntry::Abort);
        self.world.txns[txn.index()].clear_workspace(now);

        let held: Vec<_> = self.world.locks.items_held_by(txn).collect();
        let released = self.release_locks(txn, held);
        let restarts = !is_final && self.world.scenario.settings.restart != Restart::Never;
        let state = self.world.txn_mut(txn);
        (state.status, state.next_line, state.queued_turns) =
            (if restarts { Status::AwaitingRestart } else { Status::Aborted }, 0, 0);
        let aborts = state.attempts;
        self.notes.extend((restarts && aborts > 1).then_some(Note::Starving(aborts)));
        self.awaiting_restart.extend(restarts.then_some(txn));
        Event::Abort(released)
    }

    pub(super) fn undo_write(&mut self, id: VersionId) {
        let now = self.world.now();
        let database = &mut self.world.database;
        let was_standing = database.version(id).undone_at.is_none();
        database.undo(now, id);
        let undone = database.version(id);
        let present = database.present(database.version(id).item);
        let survivor = database.version(present);
        let is_in_place = self.world.scenario.behaviour().writes_in_place();
        if was_standing && is_in_place && survivor.made_at > undone.made_at && self.would_wipe.insert(present) {
            self.notes.push(Note::WouldWipe(present));
        }
    }

    /// Notes what the rollback of `txn` breaks and cannot repair: commits on its values, and writes skipped in its
    /// favour.
    fn note_damage(&mut self, txn: TxnId) {
        for (attempt, read, version) in self.readers_of(txn) {
            let reader = &self.world.attempts[attempt];
            self.notes.extend(reader.committed_at.map(|_| Note::Unrecoverable { reader: reader.txn, read, version }));
        }
        let Self { world, notes, skipped_writes, .. } = self;
        skipped_writes.retain(|&(attempt, item, skipped)| {
            let writer = &world.attempts[attempt];
            let is_lost = writer.aborted_at.is_none()
                && world.database.version(world.database.present(item)).timestamp <= writer.timestamp;
            notes.extend(is_lost.then_some(Note::LostWrite { writer: writer.txn, item, skipped }));
            writer.aborted_at.is_none() && !is_lost
        });
    }

    pub(super) fn log(&mut self, txn: TxnId, entry: LogEntry) {
        let now = self.world.now();
        let attempt = self.world.txns[txn.index()].attempt;
        self.world.log.append(now, txn, attempt, entry);
    }
}
