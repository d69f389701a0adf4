//! Conservative two-phase locking. In `w1(A) w2(B) w1(B) w2(A)`, T1 takes A and B at once, so T2 waits with empty
//! hands. Nobody waits for someone who holds nothing, which is why no cycle can form.

use super::card::Card;
use super::card::Guarantee::{Cascadeless, DeadlockFree, Serializable, Strict};
use super::locking::{self, Discipline};
use super::{Family, Protocol};
use crate::model::settings::{DEADLOCK, LOCKS, RESTART, TIMESTAMPS};

pub static PROTOCOL: Protocol = Protocol {
    name: "conservative-2pl",
    title: "Conservative 2PL",
    family: Family::Locking,
    features: &[],
    card: Card {
        summary: "All locks are taken at the start, or none.",
        rules: &[
            "At its first turn a transaction asks for every lock that it will need.",
            "Until all are free it holds none, and joins no queue.",
            "Every lock is held until commit or abort.",
        ],
        caveat: "It must know all its items in advance, and it locks them long before it uses them.",
        also_called: "static 2PL, C2PL, preclaiming",
        always: &[Serializable, Cascadeless, Strict, DeadlockFree],
    },
    settings: &[LOCKS, DEADLOCK, RESTART, TIMESTAMPS],
    scheduler: |scenario| locking::scheduler(scenario, Discipline::AllAtStart),
};
