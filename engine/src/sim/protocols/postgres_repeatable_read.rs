//! PostgreSQL's snapshot isolation, where the first updater wins. In `r1(A) r2(A) w1(A) w2(A) c1 c2`, T2 waits for T1's
//! row, and fails when T1 commits. Had T1 aborted, T2 would have gone on.

use super::card::Card;
use super::card::Guarantee::{Cascadeless, Strict};
use super::postgres::{self, Level};
use super::{Family, Feature, Protocol};
use alloc::boxed::Box;

pub static PROTOCOL: Protocol = Protocol {
    name: "postgres-repeatable-read",
    title: "PostgreSQL repeatable read",
    family: Family::Postgres,
    features: &[Feature::Snapshot],
    card: Card {
        summary: "One snapshot, and the first updater wins.",
        rules: &[postgres::SNAPSHOT_RULE, postgres::LOCK_RULE, postgres::FIRST_UPDATER_RULE],
        caveat: "It allows write skew. The snapshot is taken at the first read or write, not at BEGIN.",
        also_called: "REPEATABLE READ, snapshot isolation",
        always: &[Cascadeless, Strict],
    },
    settings: postgres::SETTINGS,
    scheduler: |_| Box::new(Level::RepeatableRead),
};
