//! The protocols. To add one, write a file like `strict_timestamp.rs` or `rigorous_2pl.rs`, and list it below.

mod card;
mod explicit_locks;
mod locking;
mod postgres;
mod private_writes;
mod scheduler;
mod timestamps;

mod commit_bit;
mod conservative_2pl;
mod mvcc;
mod none;
mod optimistic;
mod postgres_read_committed;
mod postgres_repeatable_read;
mod postgres_serializable;
mod read_committed;
mod read_uncommitted;
mod rigorous_2pl;
mod snapshot;
mod strict_2pl;
mod strict_mvcc;
mod strict_timestamp;
mod thomas;
mod timestamp;
mod two_phase;

pub use card::{Card, Guarantee};
pub(crate) use scheduler::{Decision, Request, Scheduler};

use crate::model::scenario::Scenario;
use crate::model::settings::Setting;
use alloc::boxed::Box;

/// In the order of the menu.
pub static PROTOCOLS: &[&Protocol] = &[
    &none::PROTOCOL,
    &two_phase::PROTOCOL,
    &strict_2pl::PROTOCOL,
    &rigorous_2pl::PROTOCOL,
    &conservative_2pl::PROTOCOL,
    &explicit_locks::PROTOCOL,
    &read_uncommitted::PROTOCOL,
    &read_committed::PROTOCOL,
    &timestamp::PROTOCOL,
    &strict_timestamp::PROTOCOL,
    &thomas::PROTOCOL,
    &commit_bit::PROTOCOL,
    &mvcc::PROTOCOL,
    &strict_mvcc::PROTOCOL,
    &optimistic::PROTOCOL,
    &snapshot::PROTOCOL,
    &postgres_read_committed::PROTOCOL,
    &postgres_repeatable_read::PROTOCOL,
    &postgres_serializable::PROTOCOL,
];

pub(crate) static DEFAULT: &Protocol = &none::PROTOCOL;
pub(crate) static DEFAULT_WITH_LOCK_LINES: &Protocol = &explicit_locks::PROTOCOL;

#[derive(Debug)]
pub struct Protocol {
    /// As a scenario writes it.
    pub name: &'static str,
    pub title: &'static str,
    pub family: Family,
    pub features: &'static [Feature],
    pub card: Card,
    /// The settings that matter to it, the most telling first.
    pub(crate) settings: &'static [&'static Setting],
    pub(crate) scheduler: fn(&Scenario) -> Box<dyn Scheduler>,
}

/// What a protocol keeps track of, and so which pictures show it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Family {
    Uncontrolled,
    Locking,
    Timestamps,
    Multiversion,
    /// Nobody waits, and a commit may be refused.
    Validation,
    Postgres,
}

/// What sets a protocol apart within its family.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Feature {
    LockLines,
    CommitBit,
    /// A read keeps no lock, so a transaction has no two phases.
    NoLastingReadLocks,
    /// A commit is tested on what it read, not on what it wrote.
    ValidatesReads,
    /// All the reads of a transaction see one moment.
    Snapshot,
}

impl Family {
    pub fn title(self) -> &'static str {
        match self {
            Self::Uncontrolled => "No scheduler",
            Self::Locking => "Locking",
            Self::Timestamps => "Timestamps",
            Self::Multiversion => "Many versions",
            Self::Validation => "Validation and snapshots",
            Self::Postgres => "PostgreSQL",
        }
    }

    /// Whether items have an RT and a WT.
    pub fn has_item_times(self) -> bool {
        matches!(self, Self::Timestamps | Self::Multiversion)
    }

    /// Whether a write stays its writer's own until the commit.
    pub fn has_private_writes(self) -> bool {
        matches!(self, Self::Validation | Self::Postgres)
    }

    /// Whether an item has one value, which a write replaces at once. Only then does the order of operations say what
    /// each read saw.
    pub fn writes_in_place(self) -> bool {
        self != Self::Multiversion && !self.has_private_writes()
    }
}

impl Protocol {
    pub fn follows_lock_lines(&self) -> bool {
        self.features.contains(&Feature::LockLines)
    }

    /// Whether a transaction's locks grow and then shrink.
    pub fn has_phases(&self) -> bool {
        self.family == Family::Locking && !self.features.contains(&Feature::NoLastingReadLocks)
    }
}

impl PartialEq for Protocol {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}
