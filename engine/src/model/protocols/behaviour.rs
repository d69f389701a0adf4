//! What a protocol does, as the runner, the sentences and the pictures need to know it.
//!
//! Each point is a choice of its own, because real systems mix them freely. A server may read from a snapshot and yet
//! write over the newest row, for one. The log is no part of this: any protocol runs with any.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Behaviour {
    pub locking: Locking,
    pub version_order: VersionOrder,
    pub reads_see: Sees,
    /// The version that a write replaces.
    pub writes_see: Sees,
    pub item_times: ItemTimesKept,
    pub commit_test: CommitTest,
    /// The real server that it models, if any.
    pub dialect: Option<Dialect>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Locking {
    None,
    /// Locks are taken for the program, and none is taken once one has been released.
    TwoPhase,
    /// Locks are taken for the program, and only those of writes last.
    LongWriteLocks,
    /// The program's own lines take and release them.
    Explicit,
    /// A write locks its row in the same step, and keeps it to the end.
    WrittenRows,
}

/// How an item's versions stand in line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum VersionOrder {
    /// An item has one value, which each write replaces at once.
    Time,
    /// Old versions stay, in the order of their writers' timestamps.
    Timestamp,
    /// A write stays its writer's own until the commit.
    Commit,
}

/// Which version of an item an operation meets. Where writes are private, the transaction's own comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sees {
    /// Committed or not.
    LatestWrite,
    /// The newest whose timestamp is at most the transaction's.
    NewestNotYounger,
    LatestCommitted,
    /// The latest that was committed before the transaction's snapshot.
    Snapshot(SnapshotAt),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SnapshotAt {
    Start,
    /// A statement is a read or a write.
    FirstStatement,
    EachStatement,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ItemTimesKept {
    None,
    /// RT and WT.
    ReadAndWrite,
    /// RT, WT and C.
    WithCommitBit,
}

/// What a commit can be refused for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CommitTest {
    None,
    /// Its read set meets the write set of a transaction that committed while it ran.
    ReadSet,
    /// Its write set does.
    WriteSet,
    /// It is in a dangerous structure of rw edges.
    DangerousStructures,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    Postgres,
}

impl Behaviour {
    /// One value for each item, and nothing that holds a request back.
    pub const PLAIN: Self = Self {
        locking: Locking::None,
        version_order: VersionOrder::Time,
        reads_see: Sees::LatestWrite,
        writes_see: Sees::LatestWrite,
        item_times: ItemTimesKept::None,
        commit_test: CommitTest::None,
        dialect: None,
    };

    pub fn controls_nothing(self) -> bool {
        self == Self::PLAIN
    }

    /// Whether a transaction asks for each lock in a step of its own. Only then is there a lock table to show, with
    /// intention locks and ways to prevent deadlock.
    pub fn requests_locks(self) -> bool {
        match self.locking {
            Locking::TwoPhase | Locking::LongWriteLocks | Locking::Explicit => true,
            Locking::None | Locking::WrittenRows => false,
        }
    }

    /// Whether a transaction's locks grow and then shrink, or are meant to.
    pub fn has_phases(self) -> bool {
        match self.locking {
            Locking::TwoPhase | Locking::Explicit => true,
            Locking::None | Locking::LongWriteLocks | Locking::WrittenRows => false,
        }
    }

    pub fn follows_lock_lines(self) -> bool {
        match self.locking {
            Locking::Explicit => true,
            Locking::None | Locking::TwoPhase | Locking::LongWriteLocks | Locking::WrittenRows => false,
        }
    }

    pub fn locks_as_it_writes(self) -> bool {
        match self.locking {
            Locking::WrittenRows => true,
            Locking::None | Locking::TwoPhase | Locking::LongWriteLocks | Locking::Explicit => false,
        }
    }

    /// Only then does the order of operations say what each read saw.
    pub fn writes_in_place(self) -> bool {
        match self.version_order {
            VersionOrder::Time => true,
            VersionOrder::Timestamp | VersionOrder::Commit => false,
        }
    }

    pub fn has_timestamped_versions(self) -> bool {
        match self.version_order {
            VersionOrder::Timestamp => true,
            VersionOrder::Time | VersionOrder::Commit => false,
        }
    }

    pub fn has_private_writes(self) -> bool {
        match self.version_order {
            VersionOrder::Commit => true,
            VersionOrder::Time | VersionOrder::Timestamp => false,
        }
    }

    /// When a transaction takes its snapshot, if its reads use one.
    pub fn snapshot_at(self) -> Option<SnapshotAt> {
        match self.reads_see {
            Sees::Snapshot(at) => Some(at),
            Sees::LatestWrite | Sees::NewestNotYounger | Sees::LatestCommitted => None,
        }
    }

    /// Whether all the reads of a transaction see one moment.
    pub fn keeps_one_snapshot(self) -> bool {
        match self.snapshot_at() {
            Some(SnapshotAt::Start | SnapshotAt::FirstStatement) => true,
            Some(SnapshotAt::EachStatement) | None => false,
        }
    }

    /// Whether items have an RT and a WT.
    pub fn has_item_times(self) -> bool {
        match self.item_times {
            ItemTimesKept::ReadAndWrite | ItemTimesKept::WithCommitBit => true,
            ItemTimesKept::None => false,
        }
    }

    pub fn has_commit_bit(self) -> bool {
        match self.item_times {
            ItemTimesKept::WithCommitBit => true,
            ItemTimesKept::None | ItemTimesKept::ReadAndWrite => false,
        }
    }

    /// Whether an item's RT and WT guard its one value, so that a write is tested against both.
    pub fn has_times_on_one_value(self) -> bool {
        self.has_item_times() && self.writes_in_place()
    }

    /// Whether a commit is tested on the transaction's read or write set.
    pub fn validates(self) -> bool {
        match self.commit_test {
            CommitTest::ReadSet | CommitTest::WriteSet => true,
            CommitTest::None | CommitTest::DangerousStructures => false,
        }
    }

    pub fn validates_reads(self) -> bool {
        match self.commit_test {
            CommitTest::ReadSet => true,
            CommitTest::None | CommitTest::WriteSet | CommitTest::DangerousStructures => false,
        }
    }
}
