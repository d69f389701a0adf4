//! What stands beside a lesson's words.

use super::lines::Span;
use crate::model::classes::{AnomalyKind, Class};
use crate::model::diagnostic::Diagnostic;
use crate::notation::reader::{advice, nearest};
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Figure {
    Run,
    /// What every protocol makes of the scenario. It has no steps.
    Compare,
    /// The reader swaps neighbours by hand. It has no steps.
    Swaps,
    /// Its steps are those of the proof.
    Proof(Class),
    Anomaly(AnomalyKind),
}

const ANOMALIES: [AnomalyKind; 6] = {
    use AnomalyKind::{DirtyRead, DirtyWrite, LostUpdate, NonRepeatableRead, ReadSkew, WriteSkew};
    [DirtyWrite, DirtyRead, LostUpdate, NonRepeatableRead, ReadSkew, WriteSkew]
};

/// What a `panels` line may name.
pub const PANELS: [&str; 13] = [
    "database",
    "transactions",
    "lock table",
    "written locks",
    "waits-for graph",
    "conflict graph",
    "dependency graph",
    "versions",
    "validation",
    "undo log",
    "classes",
    "proof",
    "class map",
];

/// `lead` opens the message.
fn no_such_name(written: Span, names: impl Iterator<Item = &'static str> + Clone, lead: &str) -> Diagnostic {
    let error = Diagnostic::new(written.place, format!("{lead} {}", advice(written.text, names.clone())));
    error.or_write(nearest(written.text, names), written.place)
}

/// The timeline is always shown, so naming it does nothing.
pub fn read_panels(list: Span) -> Result<Vec<&'static str>, Diagnostic> {
    let names = ["timeline"].into_iter().chain(PANELS);
    let panel = |written: Span| {
        let known = names.clone().find(|name| is_same_name(written.text, name));
        known.ok_or_else(|| no_such_name(written, names.clone(), "There is no such panel."))
    };
    list.listed().map(panel).collect()
}

/// Hyphens, spaces, underscores and letter case make no difference, nor does the s of "serialisable".
pub fn is_same_name(written: &str, name: &str) -> bool {
    let letters = |text: &str| -> String {
        text.chars()
            .filter(|c| !c.is_whitespace() && !"-_".contains(*c))
            .collect::<String>()
            .to_ascii_lowercase()
            .replace("lisa", "liza")
    };
    letters(written) == letters(name)
}

impl Figure {
    fn all() -> impl Iterator<Item = Self> + Clone {
        let proofs = Class::ALL.iter().copied().map(Self::Proof);
        [Self::Run, Self::Compare, Self::Swaps].into_iter().chain(proofs).chain(ANOMALIES.map(Self::Anomaly))
    }

    /// As a `show` line writes it.
    pub fn title(self) -> &'static str {
        match self {
            Self::Run => "run",
            Self::Compare => "compare",
            Self::Swaps => "swaps",
            Self::Proof(Class::TwoPhaseLockable) => "two-phase lockable",
            Self::Proof(class) => class.title(),
            Self::Anomaly(kind) => kind.title(),
        }
    }

    /// A class may also be called what the page calls it.
    pub(super) fn named(words: &str) -> Option<Self> {
        let is_shown_as = |figure: &Self| matches!(figure, Self::Proof(class) if is_same_name(words, class.title()));
        Self::all().find(|figure| is_same_name(words, figure.title()) || is_shown_as(figure))
    }

    pub(super) fn read(words: Span) -> Result<Self, Diagnostic> {
        if let Some(figure) = Self::named(words.text) {
            return Ok(figure);
        }
        Err(no_such_name(words, Self::all().map(Self::title), "A lesson cannot show that."))
    }
}
