//! Rigorous two-phase locking. In `r1(A) w2(A) c1`, T2 waits for the commit, though T1 has only read.

use super::card::Card;
use super::card::Guarantee::{Cascadeless, Serializable, Strict};
use super::locking::{self, Discipline};
use super::{Family, Protocol};

pub static PROTOCOL: Protocol = Protocol {
    name: "rigorous-2pl",
    title: "Rigorous 2PL",
    family: Family::Locking,
    features: &[],
    card: Card {
        summary: "Every lock is held to the end.",
        rules: &[
            locking::TAKING_RULE,
            "Every lock is held until commit or abort.",
            "So the order of the commits is an equivalent serial order.",
        ],
        caveat: "A reader holds up writers until it ends, even when it is done with the item.",
        also_called: "strong strict 2PL, SS2PL, release at commit, and in some books strict 2PL",
        always: &[Serializable, Cascadeless, Strict],
    },
    settings: locking::SETTINGS,
    scheduler: |scenario| locking::scheduler(scenario, Discipline::TwoPhase { releases_early: |_| false }),
};
