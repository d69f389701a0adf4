//! What a protocol says of itself. The tests hold it to each guarantee, and keep a counterexample for each that it
//! lacks.

#[derive(Debug)]
#[non_exhaustive]
pub struct Card {
    /// One line, for the menu.
    pub summary: &'static str,
    pub rules: &'static [&'static str],
    /// What to know beyond the guarantees.
    pub caveat: &'static str,
    /// The names that books give it.
    pub also_called: &'static str,
    /// What holds under every setting.
    pub(crate) always: &'static [Guarantee],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Guarantee {
    Serializable,
    Cascadeless,
    Strict,
    DeadlockFree,
    AlwaysEnds,
}

impl Guarantee {
    pub const ALL: &[Self] =
        &[Self::Serializable, Self::Cascadeless, Self::Strict, Self::DeadlockFree, Self::AlwaysEnds];

    pub fn title(self) -> &'static str {
        match self {
            Self::Serializable => "Serializable",
            Self::Cascadeless => "Cascadeless",
            Self::Strict => "Strict",
            Self::DeadlockFree => "Free of deadlock",
            Self::AlwaysEnds => "Always ends",
        }
    }

    pub fn meaning(self) -> &'static str {
        match self {
            Self::Serializable => {
                "What commits equals some serial run, unless it relied on a write that is rolled back."
            }
            Self::Cascadeless => {
                "Nobody reads an uncommitted write, so no abort spreads and every commit is recoverable."
            }
            Self::Strict => "Nobody reads or writes an item while its value is an unfinished transaction’s.",
            Self::DeadlockFree => "Waits never form a cycle.",
            Self::AlwaysEnds => "Nobody is left waiting for ever.",
        }
    }
}
