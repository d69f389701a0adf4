//! Lock modes, and the three relations between them: compatible, covers and join.

use crate::model::ids::{ItemId, StepNo, TxnId};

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

    /// Whether two transactions may hold these modes on one item at once.
    pub fn is_compatible_with(self, other: Self) -> bool {
        match (self, other) {
            (Self::X, _) | (_, Self::X) => false,
            (Self::IS, _) | (_, Self::IS) | (Self::IX, Self::IX) | (Self::S, Self::S) => true,
            _ => false,
        }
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
        self == other || self == Self::X || other == Self::IS || (self == Self::SIX && other != Self::X)
    }

    /// Whether, held on a container, it makes `other` needless on anything inside.
    pub(crate) fn covers_inside(self, other: Self) -> bool {
        self == Self::X || (self.covers(Self::S) && !other.allows_writing())
    }

    /// The weakest mode that covers both. Only S and IX need a third.
    pub(crate) fn join(self, other: Self) -> Self {
        match (self.covers(other), other.covers(self)) {
            (true, _) => self,
            (_, true) => other,
            _ => Self::SIX,
        }
    }

    /// What each container above must be locked in.
    pub(crate) fn intention(self) -> Self {
        if self.allows_writing() { Self::IX } else { Self::IS }
    }
}

/// A lock that is held or asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Claim {
    pub txn: TxnId,
    pub mode: Mode,
    pub since: StepNo,
}
