//! Why each step went as it did. A reason is data: it names who, what and the numbers. `narrate` puts it into words.

use super::dependency::Danger;
use crate::model::ids::{ItemId, StepNo, Timestamp, TxnId, TxnSet, VersionId};
use crate::model::item_times::{ItemTime, ItemTimeKind};
use crate::model::locks::{Lock, LockEntry, Mode};
use alloc::vec::Vec;

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reason {
    // Turns
    /// The line touches no shared data, so no protocol objects to it.
    Private,
    NoControl,
    QueuedBehindWait,
    Restarted {
        keeps_timestamp: bool,
    },
    LockLineIgnored,
    CommitAsked,
    CommitImplied,
    Finished,

    // Locks
    LockFree {
        purpose: LockPurpose,
        upgraded_from: Option<Mode>,
    },
    /// This lock, on the item or on a container, allows the access or makes the lock line needless.
    LockHeld(Lock),
    /// A written program reads or writes without this lock.
    LockMissing(Lock),
    LockNotHeld(ItemId),
    LockHasNoUse,
    ReadTakesNoLock,
    UnlockAsked,
    LockConflict(BlockedRequest),
    OlderWaits(BlockedRequest),
    YoungerWaits(BlockedRequest),
    HolderHasCommitted(BlockedRequest),
    YoungerDies(BlockedRequest),
    OlderDies(BlockedRequest),
    OlderWounds(BlockedRequest),
    NoWaiting(BlockedRequest),
    OutOfOrder {
        wanted: Lock,
        held: ItemId,
    },
    UpgradeOutOfOrder {
        wanted: Lock,
        held: Mode,
    },

    // Timestamps
    NoYoungerWrite(Access),
    NoYoungerAccess(Access),
    ReadTooLate(Access),
    ReadByYounger(Access),
    WrittenByYounger(Access),
    ObsoleteWrite(Access),
    /// The write is obsolete only if the younger one commits.
    MayBeObsolete(Access),
    WriterUnfinished(Access),
    NewestVersionInReach(Access),
    NoYoungerRead(Access),

    // Validation and snapshots
    OwnWrite,
    LatestCommitted,
    InSnapshot,
    KeptPrivate,
    ReadsStillValid,
    FirstCommitter,
    /// It read an item at step `read`, and `rival` is a write of that item that was committed since it started.
    ReadOvertaken {
        read: StepNo,
        rival: VersionId,
    },
    /// The same, of an item that it wrote at step `write`.
    WriteOvertaken {
        write: StepNo,
        rival: VersionId,
    },

    // PostgreSQL
    RowUpdated,
    RowLocked(BlockedRequest),
    /// `rival` was committed since the requester's snapshot.
    ConcurrentUpdate {
        rival: VersionId,
    },
    /// The request itself would complete the structure.
    DangerousStructure(Danger),
    /// Another's step completed it.
    Doomed {
        since: StepNo,
        danger: Danger,
    },

    // Aborts
    AbortAsked,
    /// The step before gives the cause.
    Refused,
    Wounded {
        by: TxnId,
    },
    /// In the cycle each waits for the next. `closed_at` is its latest wait.
    DeadlockVictim {
        cycle: Vec<TxnId>,
        closed_at: StepNo,
    },
    /// It read `version` at step `read`, and the abort at step `cause` took that back.
    Cascade {
        version: VersionId,
        read: StepNo,
        cause: StepNo,
    },

    // Recovery
    LogBeforeData,
    DataBeforeCommit,
    PowerLost,
    /// The record's transaction has a commit or abort record on disk.
    EndIsOnDisk,
    NoCommitOnDisk,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LockPurpose {
    Read,
    Write,
    /// X for a read, under `locks: simple`.
    SimpleRead,
    /// X for a read, under `upgrade: no`.
    LaterWrite,
    /// It announces a lock on this item further down.
    Intention(ItemId),
    /// It comes before this item in the alphabet.
    Before(ItemId),
    /// The strongest mode that the program will need, since `ordered` allows no upgrade.
    Strongest,
    AllAtOnce,
    Written,
}

/// A lock request, and the claim that decided its fate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BlockedRequest {
    pub wanted: Lock,
    pub other: LockEntry,
    /// The other does not hold the lock. It is ahead in the queue.
    pub is_queued: bool,
    /// Everyone in the request's way.
    pub blockers: TxnSet,
    pub timestamp: Timestamp,
    pub other_timestamp: Timestamp,
}

/// All that a timestamp rule may look at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Access {
    pub item: ItemId,
    /// The requester's.
    pub ts: Timestamp,
    /// The item's, or that of `version` under `mvcc-reads: per-version`.
    pub rt: ItemTime,
    pub wt: ItemTime,
    /// What a read would see, and a write would follow.
    pub version: VersionId,
    pub version_timestamp: Timestamp,
    /// The timestamp of the version after it, where there are many.
    pub too_new: Option<Timestamp>,
    /// Who wrote `version`, if that is someone else who has not ended.
    pub unfinished_writer: Option<TxnId>,
}

impl Reason {
    /// The clash of locks behind this reason, if one is.
    pub fn block(&self) -> Option<&BlockedRequest> {
        match self {
            Self::LockConflict(block) | Self::NoWaiting(block) | Self::RowLocked(block) => Some(block),
            _ => self.block_decided_by_age(),
        }
    }

    pub fn block_decided_by_age(&self) -> Option<&BlockedRequest> {
        match self {
            Self::OlderWaits(block)
            | Self::YoungerWaits(block)
            | Self::HolderHasCommitted(block)
            | Self::YoungerDies(block)
            | Self::OlderDies(block)
            | Self::OlderWounds(block) => Some(block),
            _ => None,
        }
    }

    /// The committed write that the request is refused for.
    pub fn rival(&self) -> Option<VersionId> {
        match *self {
            Self::ReadOvertaken { rival, .. }
            | Self::WriteOvertaken { rival, .. }
            | Self::ConcurrentUpdate { rival } => Some(rival),
            _ => None,
        }
    }

    /// Whether that time of that item stood against the request.
    pub fn is_stopped_by(&self, item: ItemId, kind: ItemTimeKind) -> bool {
        let stopped = match kind {
            ItemTimeKind::Read => self.stopped_by_read_time(),
            ItemTimeKind::Write => self.stopped_by_write_time(),
            ItemTimeKind::CommitBit => self.stopped_by_uncommitted_write(),
        };
        stopped.is_some_and(|access| access.item == item)
    }

    /// The access, if its item's RT stood against it.
    pub fn stopped_by_read_time(&self) -> Option<&Access> {
        if let Self::ReadByYounger(access) = self { Some(access) } else { None }
    }

    /// The access, if its item's WT stood against it.
    pub fn stopped_by_write_time(&self) -> Option<&Access> {
        match self {
            Self::ReadTooLate(access) | Self::WrittenByYounger(access) | Self::ObsoleteWrite(access) => Some(access),
            _ => None,
        }
    }

    /// The access, if it waits because someone else's write is uncommitted.
    pub fn stopped_by_uncommitted_write(&self) -> Option<&Access> {
        match self {
            Self::WriterUnfinished(access) | Self::MayBeObsolete(access) => Some(access),
            _ => None,
        }
    }
}
