//! READ COMMITTED, by locks. In `w1(A) r2(A) c1`, T2 waits for the commit. In `r1(A) w2(A) c2 r1(A)` nobody waits,
//! since T1's lock goes right after its read, and so its two reads differ.

use super::card::Card;
use super::card::Guarantee::{Cascadeless, Strict};
use super::locking::{self, Discipline};
use super::{Family, Feature, Protocol};

pub static PROTOCOL: Protocol = Protocol {
    name: "read-committed",
    title: "Read committed",
    family: Family::Locking,
    features: &[Feature::NoLastingReadLocks],
    card: Card {
        summary: "A read lock lasts for that read alone.",
        rules: &[locking::TAKING_RULE, "A read’s locks go right after the read. A write’s stay until commit or abort."],
        caveat: "It is not two-phase, so an update can be lost. PostgreSQL’s level of this name reads old versions instead of waiting.",
        also_called: "degree 2 consistency",
        always: &[Cascadeless, Strict],
    },
    settings: locking::SETTINGS,
    scheduler: |scenario| locking::scheduler(scenario, Discipline::ShortReadLocks),
};
