//! Errors and notices, each tied to its place in the text.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

/// A stretch of the scenario's text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// From 1.
    pub line: usize,
    /// From 1, in characters.
    pub column: usize,
    /// Byte offsets into the whole text.
    pub start: usize,
    pub end: usize,
}

impl Place {
    pub(crate) const TOP: Self = Self { line: 1, column: 1, start: 0, end: 0 };
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    pub place: Place,
    pub message: String,
    /// The likeliest first. There are none where no fix is plain.
    pub fixes: Vec<Fix>,
}

/// An edit that fixes a mistake: the bytes `start..end` of the text give way to `replacement`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fix {
    /// For a button, such as "Add “)”".
    pub label: String,
    pub start: usize,
    pub end: usize,
    pub replacement: String,
}

impl Diagnostic {
    pub(crate) fn new(place: Place, message: String) -> Self {
        Self { place, message, fixes: Vec::new() }
    }

    pub(crate) fn with_fix(mut self, label: String, start: usize, end: usize, replacement: &str) -> Self {
        self.fixes.push(Fix { label, start, end, replacement: replacement.into() });
        self
    }

    /// Offers `meant` in place of the text at `place`.
    pub(crate) fn or_write(self, meant: Option<&str>, place: Place) -> Self {
        match meant {
            Some(meant) => self.with_fix(format!("Change to {meant}"), place.start, place.end, meant),
            None => self,
        }
    }

    pub(crate) fn or_add(self, missing: &str, at: usize) -> Self {
        self.with_fix(format!("Add “{missing}”"), at, at, missing)
    }

    /// Offers to take out the text that the diagnostic is about.
    pub(crate) fn or_remove(self) -> Self {
        let Place { start, end, .. } = self.place;
        self.with_fix("Remove it".into(), start, end, "")
    }

    /// Offers to turn the line into a comment from `start` on.
    pub(crate) fn or_comment_out(self, start: usize) -> Self {
        self.with_fix("Make it a comment".into(), start, start, "# ")
    }
}
