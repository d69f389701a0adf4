//! Serializable snapshot isolation. In `r1(A) r2(B) w1(B) w2(A) c1 c2` each replaces what the other read, so T1's
//! commit dooms T2. `postgres/structures.rs` has the rule.

use super::card::Card;
use super::card::Guarantee::{Cascadeless, Serializable, Strict};
use super::postgres::{self, Level};
use super::{Family, Feature, Protocol};
use alloc::boxed::Box;

pub static PROTOCOL: Protocol = Protocol {
    name: "postgres-serializable",
    title: "PostgreSQL serializable",
    family: Family::Postgres,
    features: &[Feature::Snapshot],
    card: Card {
        summary: "Repeatable read, and a check for missed writes.",
        rules: &[
            postgres::SNAPSHOT_RULE,
            postgres::LOCK_RULE,
            postgres::FIRST_UPDATER_RULE,
            "Two rw edges in a row are dangerous once the last of the three has committed first. One of the others aborts.",
        ],
        caveat: "It does not wait for a whole cycle, so it may abort a harmless run. Each item is one row: there are no predicates, and so no phantoms.",
        also_called: "SERIALIZABLE, SSI",
        always: &[Serializable, Cascadeless, Strict],
    },
    settings: postgres::SETTINGS,
    scheduler: |_| Box::new(Level::Serializable),
};
