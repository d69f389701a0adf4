//! The read and write times that a timestamp protocol keeps for an item.

use crate::model::ids::{StepNo, Timestamp, TxnId};

/// An RT or a WT, and who set it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ItemTime {
    pub timestamp: Timestamp,
    pub by: Option<(TxnId, StepNo)>,
}

impl ItemTime {
    pub(crate) fn raised_to(self, other: Self) -> Self {
        if other.timestamp > self.timestamp { other } else { self }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ItemTimes {
    pub rt: ItemTime,
    pub wt: ItemTime,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ItemTimeKind {
    Read,
    Write,
    /// Whether the item's present value is committed.
    CommitBit,
}

impl ItemTimeKind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Read => "RT",
            Self::Write => "WT",
            Self::CommitBit => "C",
        }
    }
}
