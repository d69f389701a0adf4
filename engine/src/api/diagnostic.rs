use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

/// An error or a notice, with its place in the text. It displays as `line 2, column 5: …`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    line: usize,
    column: usize,
    message: String,
}

impl Diagnostic {
    pub(super) fn all(found: &[crate::model::diagnostic::Diagnostic]) -> Vec<Self> {
        let promised = |found: &crate::model::diagnostic::Diagnostic| Self {
            line: found.place.line,
            column: found.place.column,
            message: found.message.clone(),
        };
        found.iter().map(promised).collect()
    }

    /// Its line, from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// Its column, from 1 and in characters.
    pub fn column(&self) -> usize {
        self.column
    }

    /// What is the matter, and what to do about it. The wording may improve.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}, column {}: {}", self.line, self.column, self.message)
    }
}

/// Why a scenario could not be read or run. It displays as a line for each of its diagnostics.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Vec<Diagnostic>);

impl Error {
    pub(super) fn new(errors: &[crate::model::diagnostic::Diagnostic]) -> Self {
        Self(Diagnostic::all(errors))
    }

    /// One or more, in the order of the text.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.0
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, diagnostic) in self.0.iter().enumerate() {
            write!(f, "{}{diagnostic}", if index == 0 { "" } else { "\n" })?;
        }
        Ok(())
    }
}

impl core::error::Error for Error {}
