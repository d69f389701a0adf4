//! READ UNCOMMITTED, by locks. In `w1(A) r2(A) a1`, T2 reads at once, and gets a value that is then taken back.

use super::card::Card;
use super::locking::{self, Discipline};
use super::{Family, Feature, Protocol};
use crate::model::settings::{CASCADE, DEADLOCK, QUEUE, RESTART, TIMESTAMPS, VICTIM};

pub static PROTOCOL: Protocol = Protocol {
    name: "read-uncommitted",
    title: "Read uncommitted",
    family: Family::Locking,
    features: &[Feature::NoLastingReadLocks],
    card: Card {
        summary: "Writes lock, and reads do not.",
        rules: &[
            "A write needs an exclusive lock (X), held until commit or abort.",
            "A read takes no lock, and sees the latest write, committed or not.",
        ],
        caveat: "It stops dirty writes and nothing else. PostgreSQL accepts the name, and gives READ COMMITTED.",
        also_called: "degree 1 consistency",
        always: &[],
    },
    settings: &[CASCADE, DEADLOCK, VICTIM, QUEUE, RESTART, TIMESTAMPS],
    scheduler: |scenario| locking::scheduler(scenario, Discipline::NoReadLocks),
};
