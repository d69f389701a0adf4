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

/// The one of `names` that is written there. `lead` opens the error.
fn choose(
    written: Span,
    names: impl Iterator<Item = &'static str> + Clone,
    lead: &str,
) -> Result<&'static str, Diagnostic> {
    names.clone().find(|name| is_same_name(written.text, name)).ok_or_else(|| {
        let error = Diagnostic::new(written.place, format!("{lead} {}", advice(written.text, names.clone())));
        error.or_write(nearest(written.text, names), written.place)
    })
}

/// The timeline is always shown, so naming it does nothing.
pub fn read_panels(list: Span) -> Result<Vec<&'static str>, Diagnostic> {
    let names = ["timeline"].into_iter().chain(PANELS);
    list.listed().map(|name| choose(name, names.clone(), "There is no such panel.")).collect()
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
            Self::Proof(class) => class.title(),
            Self::Anomaly(kind) => kind.title(),
        }
    }

    pub(super) fn named(words: &str) -> Option<Self> {
        Self::all().find(|figure| is_same_name(words, figure.title()))
    }

    pub(super) fn read(words: Span) -> Result<Self, Diagnostic> {
        let title = choose(words, Self::all().map(Self::title), "A lesson cannot show that.")?;
        Ok(Self::named(title).unwrap_or(Self::Run))
    }
}
