//! The names of what a schedule or a program can be: its classes, its anomalies and the properties of its locks.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Class {
    Serial,
    TwoPhaseLockable,
    ConflictSerializable,
    ViewSerializable,
    Rigorous,
    Strict,
    Cascadeless,
    Recoverable,
}

impl Class {
    /// Two chains, each from the narrowest class to the widest.
    pub const ALL: &[Self] = &[
        Self::Serial,
        Self::TwoPhaseLockable,
        Self::ConflictSerializable,
        Self::ViewSerializable,
        Self::Rigorous,
        Self::Strict,
        Self::Cascadeless,
        Self::Recoverable,
    ];

    fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Serial => ("serial", "serial"),
            Self::TwoPhaseLockable => ("two_phase_lockable", "possible under 2PL"),
            Self::ConflictSerializable => ("conflict_serializable", "conflict-serializable"),
            Self::ViewSerializable => ("view_serializable", "view-serializable"),
            Self::Rigorous => ("rigorous", "rigorous"),
            Self::Strict => ("strict", "strict"),
            Self::Cascadeless => ("cascadeless", "cascadeless"),
            Self::Recoverable => ("recoverable", "recoverable"),
        }
    }

    /// As the report and links write it.
    pub fn name(self) -> &'static str {
        self.names().0
    }

    /// As a sentence does.
    pub fn title(self) -> &'static str {
        self.names().1
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AnomalyKind {
    /// A write, and another's write over it before its end.
    DirtyWrite,
    /// A write, and another's read of it before its commit.
    DirtyRead,
    /// A read, another's write, and the reader's write with no fresh read.
    LostUpdate,
    /// A read, another's write, and the same read again, which sees it.
    NonRepeatableRead,
    /// A first read and another's later first write of that item; that other's write of a second item, and the reader's
    /// read of it.
    ReadSkew,
    /// A first read and another's later first write of that item, and the same the other way round on a second item.
    /// Neither writes the item that it read.
    WriteSkew,
}

impl AnomalyKind {
    /// With `_` for each space or hyphen, it is the name in the report and in links.
    pub fn title(self) -> &'static str {
        match self {
            Self::DirtyWrite => "dirty write",
            Self::DirtyRead => "dirty read",
            Self::LostUpdate => "lost update",
            Self::NonRepeatableRead => "non-repeatable read",
            Self::ReadSkew => "read skew",
            Self::WriteSkew => "write skew",
        }
    }

    pub fn name(self) -> alloc::string::String {
        self.title().chars().map(|c| if c.is_alphabetic() { c } else { '_' }).collect()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Property {
    WellFormed,
    TwoPhase,
    Strict,
    Rigorous,
}

impl Property {
    pub const ALL: &[Self] = &[Self::WellFormed, Self::TwoPhase, Self::Strict, Self::Rigorous];

    pub fn title(self) -> &'static str {
        match self {
            Self::WellFormed => "well formed",
            Self::TwoPhase => "two-phase",
            Self::Strict => "strict",
            Self::Rigorous => "rigorous",
        }
    }
}
