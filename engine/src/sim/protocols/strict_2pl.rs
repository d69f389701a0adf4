//! Strict two-phase locking. In `w1(A) r2(A) c1`, T2 waits for the commit. In `r1(A) w2(A) c1` it does not, since T1
//! lets its shared lock go right after the read.

use super::card::Card;
use super::card::Guarantee::{Cascadeless, Serializable, Strict};
use super::locking::{self, Discipline};
use super::{Family, Protocol};

pub static PROTOCOL: Protocol = Protocol {
    name: "strict-2pl",
    title: "Strict 2PL",
    family: Family::Locking,
    features: &[],
    card: Card {
        summary: "Write locks are held to the end.",
        rules: &[
            locking::TAKING_RULE,
            "A lock that allows writing is held until commit or abort.",
            "After the lock point, a read lock goes as soon as the program has no more use for it.",
        ],
        caveat: "Some books say “strict 2PL” for holding every lock to the end. If yours does, choose Rigorous 2PL.",
        also_called: "S2PL",
        always: &[Serializable, Cascadeless, Strict],
    },
    settings: locking::SETTINGS,
    scheduler: |scenario| {
        locking::scheduler(scenario, Discipline::TwoPhase { releases_early: |mode| !mode.allows_writing() })
    },
};
