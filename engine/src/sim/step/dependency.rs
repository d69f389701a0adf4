//! Why one transaction of a run must come before another.

use crate::model::ids::{ItemId, StepNo, TxnId};

/// Why one transaction must come before another. Each is named by its two operations.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum DependencyKind {
    /// The second wrote the version after the first's.
    WriteWrite,
    /// The second read the first's write.
    WriteRead,
    /// The second wrote the version after the one that the first read.
    ReadWrite,
}

impl DependencyKind {
    pub fn name(self) -> &'static str {
        match self {
            Self::WriteWrite => "ww",
            Self::WriteRead => "wr",
            Self::ReadWrite => "rw",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Dependency {
    pub kind: DependencyKind,
    pub item: ItemId,
    pub from: TxnId,
    pub to: TxnId,
    /// The steps of the two operations. A read of an old version comes after the write that it must precede.
    pub from_step: StepNo,
    pub to_step: StepNo,
}

impl Dependency {
    pub(crate) fn new(kind: DependencyKind, item: ItemId, from: (TxnId, StepNo), to: (TxnId, StepNo)) -> Self {
        Self { kind, item, from: from.0, to: to.0, from_step: from.1, to_step: to.1 }
    }
}

/// A dangerous structure: two rw edges in a row, through a pivot, that lead to the first of the three to commit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Danger {
    pub first: Dependency,
    pub second: Dependency,
    /// The pivot, or if that has committed, the one before it.
    pub doomed: TxnId,
}
