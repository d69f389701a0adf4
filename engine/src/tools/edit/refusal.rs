//! Why an edit cannot be made. A transaction is named by its number.

use alloc::string::String;
use core::fmt;

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Refusal {
    HasErrors,
    NoSuchOperation,
    /// No operation of another transaction lies that way.
    NothingToPass,
    NothingLeft,
    NotAName,
    AlreadyEnds(u32),
    /// The result has this error.
    Invalid(String),
    /// The result reads as something else than was meant.
    Misread,
    Waits(u32),
    NotStarted(u32),
    Committed(u32),
    Aborted(u32),
    Crashed,
    /// The text cannot record the choice and keep the steps before it.
    ChangesThePast(u32),
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (number, words) = match self {
            Self::HasErrors => (None, "Fix the errors in the text first."),
            Self::NoSuchOperation => (None, "That operation has no turn in this scenario."),
            Self::NothingToPass => (None, "There is no operation of another transaction to pass."),
            Self::NothingLeft => (None, "A scenario needs at least one operation."),
            Self::NotAName => (None, "An item’s name starts with a letter, as in A or Tab/P1."),
            Self::Invalid(message) => (None, &message[..]),
            Self::Misread => (None, "That would be read as something else, so the text stays as it is."),
            Self::Crashed => (None, "The power has failed, so nobody can move."),
            Self::AlreadyEnds(number) => (Some(number), "already has a commit or an abort."),
            Self::Waits(number) => (Some(number), "is waiting."),
            Self::NotStarted(number) => (Some(number), "is not running yet."),
            Self::Committed(number) => (Some(number), "has committed."),
            Self::Aborted(number) => (Some(number), "has aborted and will not restart."),
            Self::ChangesThePast(number) => (Some(number), "cannot do that here without changing earlier steps."),
        };
        if let Some(number) = number {
            write!(f, "T{number} ")?;
        }
        f.write_str(words)
    }
}
