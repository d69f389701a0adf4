//! One step of a run: what happened, why, and what else is worth a word.

mod dependency;
mod reason;

pub use dependency::{Danger, Dependency, DependencyKind};
pub use reason::{Access, BlockedRequest, LockPurpose, Reason};

use crate::model::ids::{ItemId, StepNo, TxnId, VersionId};
use crate::model::locks::Lock;
use crate::model::number::{ArithmeticFault, Value};
use crate::theory::explicit_locks::LockFault;
use alloc::vec::Vec;

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Step {
    /// `None` for the crash, recovery's reading of the log, and the summary.
    pub txn: Option<TxnId>,
    /// The line of its program that the step belongs to, where one does.
    pub line: Option<usize>,
    pub event: Event,
    pub reason: Reason,
    pub notes: Vec<Note>,
    /// How many of the listed turns have come up.
    pub(crate) turns_listed: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event {
    Begin,
    Restart,
    Read(VersionId),
    Write(VersionId),
    Compute(ItemId, Value),
    Lock(Vec<Lock>),
    Unlock(Vec<Lock>),
    /// The request must wait on this item. `is_new` is false when a woken request is sent back.
    Wait {
        item: ItemId,
        is_new: bool,
    },
    /// The turn fell to a waiting transaction.
    Queued,
    /// The line has no effect, and the program goes on.
    Skip,
    /// The request is turned down. The next step rolls its transaction back.
    Refuse,
    /// The request aborts someone else. The next step rolls them back.
    Wound(TxnId),
    FlushLog,
    FlushItems(Vec<ItemId>),
    /// With the locks that it releases, as has an abort.
    Commit(Vec<Lock>),
    Abort(Vec<Lock>),
    Crash,
    /// Recovery reads the record at this position of the log.
    Recover(usize),
    Summary,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Note {
    /// This is the transaction's first step.
    Starts,
    /// Its wait was ended by that step.
    Woke {
        freed_at: StepNo,
    },
    LockPoint,
    /// The wait closes this cycle, in which each waits for the next.
    Deadlock(Vec<TxnId>),
    /// `reader` has committed, and what it read at step `read` is rolled back.
    Unrecoverable {
        reader: TxnId,
        read: StepNo,
        version: VersionId,
    },
    /// Putting back the value from before the undone write would have destroyed this later one.
    WouldWipe(VersionId),
    /// The write of that step was skipped in favour of one that is now rolled back.
    LostWrite {
        writer: TxnId,
        item: ItemId,
        skipped: StepNo,
    },
    /// The step completes this structure, and so another transaction can no longer commit.
    Dooms(Danger),
    /// It has now been aborted this often.
    Starving(usize),
    Arithmetic(ArithmeticFault),
    /// The line uses a name that the workspace lacks.
    NotInWorkspace(ItemId),
    /// The line breaks a rule for explicit locks.
    Fault(LockFault),
}

impl Step {
    pub fn deadlock(&self) -> Option<&[TxnId]> {
        self.notes.iter().find_map(|note| if let Note::Deadlock(cycle) = note { Some(&cycle[..]) } else { None })
    }

    /// The dangerous structures that the step completes, or that its transaction aborts for.
    pub(crate) fn dangers(&self) -> impl Iterator<Item = &Danger> {
        let own = match &self.reason {
            Reason::DangerousStructure(danger) | Reason::Doomed { danger, .. } => Some(danger),
            _ => None,
        };
        own.into_iter().chain(
            self.notes.iter().filter_map(|note| if let Note::Dooms(danger) = note { Some(danger) } else { None }),
        )
    }

    /// The locks that the step releases.
    pub fn released(&self) -> &[Lock] {
        match &self.event {
            Event::Unlock(locks) | Event::Commit(locks) | Event::Abort(locks) => locks,
            _ => &[],
        }
    }
}
