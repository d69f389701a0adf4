//! The sentence and the rule for each step of a run.

mod data;
mod endings;
mod locks;
mod notes;
mod postgres;
mod prevention;
mod question;
mod recovery;
mod snapshots;
mod summary;
mod timestamps;
mod verdict;

pub use postgres::ServerError;

use crate::explain::narration::Narration;
use crate::explain::text::say;
use crate::model::ids::{StepNo, TxnId};
use crate::model::scenario::Scenario;
use crate::sim::run::Run;
use crate::sim::step::{Event, Reason, Step};
use core::cmp::Reverse;
use snapshots::Tested;

/// Tells of one step of one transaction.
struct Narrator<'a> {
    run: &'a Run,
    scenario: &'a Scenario,
    number: StepNo,
    step: &'a Step,
    txn: TxnId,
}

impl Run {
    /// Step 0 is introduced, and the last step sums up.
    pub fn narrate(&self, number: StepNo) -> Narration {
        let Some(step) = self.step(number.min(self.last_step())) else { return summary::introduction(self) };
        let mut narration = match (step.txn, &step.event) {
            (Some(txn), _) => Narrator { run: self, scenario: self.scenario(), number, step, txn }.narrate(),
            (None, Event::Crash) => recovery::crash(self, number),
            (None, &Event::Recover(record)) => recovery::recover(self, number, &self.log()[record], &step.reason),
            (None, _) => summary::summary(self),
        };
        narration.callouts.extend(step.notes.iter().filter_map(|note| notes::callout(self, number, step, note)));
        narration.callouts.extend(self.server_error(number).map(ServerError::callout));
        narration.callouts.sort_by_key(|callout| Reverse(callout.0));
        narration
    }
}

impl Narrator<'_> {
    fn narrate(&self) -> Narration {
        let txn = self.txn;
        let mut narration = match self.step.reason {
            Reason::Private => self.private_line(),
            Reason::NoControl => self.access(say!("With no scheduler, every request is granted at once.")),
            Reason::QueuedBehindWait => self.queued_behind_wait(),
            Reason::Restarted { keeps_timestamp } => self.restart(keeps_timestamp),
            Reason::CommitAsked | Reason::CommitImplied => self.commit(),

            Reason::LockLineIgnored => self.lock_line_ignored(),
            Reason::LockFree { purpose, upgraded_from } => self.lock_granted(purpose, upgraded_from),
            Reason::LockHeld(lock) => self.lock_held(lock),
            Reason::LockMissing(lock) => self.lock_missing(lock),
            Reason::LockNotHeld(item) => self.lock_not_held(item),
            Reason::LockHasNoUse | Reason::UnlockAsked => self.unlock(),
            Reason::ReadTakesNoLock => self
                .access(say!("A read takes no lock, so it never waits and sees the latest write, committed or not.")),
            Reason::LockConflict(block) => self.waits_for_lock(block, self.conflict_rule(block)),
            Reason::OlderWaits(block) => self.older_waits(block),
            Reason::YoungerWaits(block) => self.younger_waits(block),
            Reason::HolderHasCommitted(block) => self.holder_has_committed(block),
            Reason::YoungerDies(block) => self.younger_dies(block),
            Reason::OlderDies(block) => self.older_dies(block),
            Reason::OlderWounds(block) => self.wounds(block),
            Reason::NoWaiting(block) => self.may_not_wait(block),
            Reason::OutOfOrder { wanted, held } => self.out_of_order(wanted, held),
            Reason::UpgradeOutOfOrder { wanted, held } => self.upgrade_out_of_order(wanted, held),

            Reason::NoYoungerWrite(access) => self.read_in_time(access),
            Reason::NoYoungerAccess(access) => self.write_in_time(access),
            Reason::ReadTooLate(access) => self.read_too_late(access),
            Reason::ReadByYounger(access) => self.read_by_younger(access),
            Reason::WrittenByYounger(access) => self.written_by_younger(access),
            Reason::ObsoleteWrite(access) => self.obsolete_write(access),
            Reason::MayBeObsolete(access) => self.may_be_obsolete(access),
            Reason::WriterUnfinished(access) => self.writer_unfinished(access),
            Reason::NewestVersionInReach(access) => self.version_read(access),
            Reason::NoYoungerRead(access) => self.version_made(access),

            Reason::OwnWrite => self.access(say!("A transaction sees its own writes, which nobody else sees yet.")),
            Reason::LatestCommitted | Reason::InSnapshot => self.committed_read(),
            Reason::KeptPrivate => self.private_write(),
            Reason::ReadsStillValid => self.validated(Tested::Reads),
            Reason::FirstCommitter => self.validated(Tested::Writes),
            Reason::ReadOvertaken { rival, .. } => self.overtaken(Tested::Reads, rival),
            Reason::WriteOvertaken { rival, .. } => self.overtaken(Tested::Writes, rival),

            Reason::RowUpdated => self.row_updated(),
            Reason::RowLocked(block) => self.row_locked(block),
            Reason::ConcurrentUpdate { rival } => self.concurrent_update(rival),
            Reason::DangerousStructure(danger) => self.completes_structure(danger),
            Reason::Doomed { since, danger } => self.doomed(since, danger),

            Reason::AbortAsked => self.abort("Abort", say!("{txn} aborts, as its program asks", txn)),
            Reason::Refused => self.abort("Rollback", say!("{txn} is rolled back", txn)),
            Reason::Wounded { by } => self.abort("Rollback", say!("{txn}, wounded by {by}, is rolled back", txn, by)),
            Reason::DeadlockVictim { ref cycle, .. } => self.victim(cycle),
            Reason::Cascade { version, .. } => self.cascade(version),
            Reason::NoCommitOnDisk => {
                self.abort("Rollback", say!("{txn} has no commit record on disk, so it counts as aborted", txn))
            }

            Reason::LogBeforeData => self.log_flushed(),
            Reason::DataBeforeCommit => self.items_flushed(),
            // These belong to steps of no transaction.
            Reason::Finished | Reason::PowerLost | Reason::EndIsOnDisk => summary::summary(self.run),
        };
        narration.callouts.extend(self.snapshot_taken());
        match self.step.deadlock() {
            Some(cycle) => self.deadlock(cycle, narration.rule),
            None => narration,
        }
    }
}
