//! Locks, and their modes as the textbooks tabulate them.

use crate::model::ids::{ItemId, StepNo, TxnId};
use Mode::{IS, IX, S, SIX, X};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mode {
    IS,
    IX,
    S,
    SIX,
    X,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lock {
    pub item: ItemId,
    pub mode: Mode,
}

const YES: bool = true;
const NO: bool = false;

/// A row and a column for each of [`Mode::ALL`].
type ModeTable<T> = [[T; Mode::ALL.len()]; Mode::ALL.len()];

/// May another transaction have the column's mode while one holds the row's?
#[rustfmt::skip]
const COMPATIBLE: ModeTable<bool> = [
    //         IS   IX   S    SIX  X
    /* IS  */ [YES, YES, YES, YES, NO],
    /* IX  */ [YES, YES, NO,  NO,  NO],
    /* S   */ [YES, NO,  YES, NO,  NO],
    /* SIX */ [YES, NO,  NO,  NO,  NO],
    /* X   */ [NO,  NO,  NO,  NO,  NO],
];

/// What the row's holder has once it is granted the column's too.
#[rustfmt::skip]
const UPGRADED: ModeTable<Mode> = [
    //         IS   IX   S    SIX  X
    /* IS  */ [IS,  IX,  S,   SIX, X],
    /* IX  */ [IX,  IX,  SIX, SIX, X],
    /* S   */ [S,   SIX, S,   SIX, X],
    /* SIX */ [SIX, SIX, SIX, SIX, X],
    /* X   */ [X,   X,   X,   X,   X],
];

/// Does the row's, held on a container, make the column's needless on anything inside?
#[rustfmt::skip]
const COVERS_INSIDE: ModeTable<bool> = [
    //         IS   IX   S    SIX  X
    /* IS  */ [NO,  NO,  NO,  NO,  NO],
    /* IX  */ [NO,  NO,  NO,  NO,  NO],
    /* S   */ [YES, NO,  YES, NO,  NO],
    /* SIX */ [YES, NO,  YES, NO,  NO],
    /* X   */ [YES, YES, YES, YES, YES],
];

impl Mode {
    /// Weakest first.
    pub const ALL: &[Self] = &[Self::IS, Self::IX, Self::S, Self::SIX, Self::X];

    pub fn name(self) -> &'static str {
        match self {
            Self::IS => "IS",
            Self::IX => "IX",
            Self::S => "S",
            Self::SIX => "SIX",
            Self::X => "X",
        }
    }

    /// Whether, while one transaction holds this mode on an item, another may have `other`.
    pub fn is_compatible_with(self, other: Self) -> bool {
        COMPATIBLE[self as usize][other as usize]
    }

    /// Whether it only announces locks further down.
    pub fn is_intention(self) -> bool {
        matches!(self, Self::IS | Self::IX)
    }

    pub fn allows_writing(self) -> bool {
        matches!(self, Self::IX | Self::SIX | Self::X)
    }

    /// Whether its holder may do all that `other` allows on the same item.
    pub(crate) fn covers(self, other: Self) -> bool {
        self.join(other) == self
    }

    /// Whether, held on a container, it makes `other` needless on anything inside.
    pub(crate) fn covers_inside(self, other: Self) -> bool {
        COVERS_INSIDE[self as usize][other as usize]
    }

    /// The weakest mode that covers both.
    pub(crate) fn join(self, other: Self) -> Self {
        UPGRADED[self as usize][other as usize]
    }

    /// What each container above must be locked in.
    pub(crate) fn intention(self) -> Self {
        if self.allows_writing() { Self::IX } else { Self::IS }
    }
}

/// A lock that is held or asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LockEntry {
    pub txn: TxnId,
    pub mode: Mode,
    pub since: StepNo,
}
