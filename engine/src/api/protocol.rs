use crate::model::protocols::PROTOCOLS;
use core::fmt;

/// A way of scheduling transactions, such as strict two-phase locking.
#[derive(Clone, Copy, PartialEq)]
pub struct Protocol(pub(super) &'static crate::model::protocols::Protocol);

impl Protocol {
    /// Every protocol, with related ones together. A later release may add more, anywhere among them.
    pub fn all() -> impl Iterator<Item = Self> {
        PROTOCOLS.iter().copied().map(Self)
    }

    /// The protocol that has this [`name`](Self::name), in any letter case.
    pub fn named(name: &str) -> Option<Self> {
        Self::all().find(|protocol| protocol.name().eq_ignore_ascii_case(name))
    }

    /// As a scenario's `protocol:` line writes it, such as `strict-2pl`. It never changes.
    pub fn name(self) -> &'static str {
        self.0.name
    }

    /// As a heading writes it, such as `Strict 2PL`.
    pub fn title(self) -> &'static str {
        self.0.title
    }

    /// What it does, in one sentence.
    pub fn summary(self) -> &'static str {
        self.0.card.summary
    }
}

impl Eq for Protocol {}

impl fmt::Debug for Protocol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
