//! What each protocol says of itself: its name, its card, its settings and its behaviour. Its rules are in
//! `sim::protocols`. `docs/adding-a-protocol.md` adds one.

mod behaviour;
mod card;

pub mod locking;
pub mod postgres;
pub mod timestamps;
pub mod uncontrolled;
pub mod validation;

pub use behaviour::{Behaviour, CommitTest, Dialect, ItemTimesKept, Locking, Sees, SnapshotAt, VersionOrder};
pub use card::{Card, Guarantee};

use crate::model::settings::Setting;

/// In the order of the menu.
pub static PROTOCOLS: &[&Protocol] = &[
    &uncontrolled::NONE,
    &locking::TWO_PHASE,
    &locking::STRICT_2PL,
    &locking::RIGOROUS_2PL,
    &locking::CONSERVATIVE_2PL,
    &locking::EXPLICIT_LOCKS,
    &locking::READ_UNCOMMITTED,
    &locking::READ_COMMITTED,
    &timestamps::TIMESTAMP,
    &timestamps::STRICT_TIMESTAMP,
    &timestamps::THOMAS,
    &timestamps::COMMIT_BIT,
    &timestamps::MVCC,
    &timestamps::STRICT_MVCC,
    &validation::OPTIMISTIC,
    &validation::SNAPSHOT,
    &postgres::READ_COMMITTED,
    &postgres::REPEATABLE_READ,
    &postgres::SERIALIZABLE,
];

#[derive(Debug)]
pub struct Protocol {
    /// As a scenario writes it.
    pub name: &'static str,
    pub title: &'static str,
    pub family: Family,
    pub behaviour: Behaviour,
    pub card: Card,
    /// The settings that matter to it, the most telling first.
    pub(crate) settings: &'static [&'static Setting],
}

impl PartialEq for Protocol {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

/// A heading in the menus, and no more. To learn what a protocol does, ask its [`Behaviour`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Family(&'static str);

impl Family {
    const UNCONTROLLED: Self = Self("No scheduler");
    const LOCKING: Self = Self("Locking");
    const TIMESTAMPS: Self = Self("Timestamps");
    const MULTIVERSION: Self = Self("Multiversion");
    const VALIDATION: Self = Self("Validation and snapshots");
    const POSTGRES: Self = Self("PostgreSQL");

    pub fn title(self) -> &'static str {
        self.0
    }
}
