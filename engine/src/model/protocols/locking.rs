//! The protocols in which a transaction asks for each lock.

use super::behaviour::{Behaviour, Locking};
use super::card::Card;
use super::card::Guarantee::{Cascadeless, DeadlockFree, Serializable, Strict};
use super::{Family, Protocol};
use crate::model::settings::{CASCADE, DEADLOCK, LOCKS, QUEUE, RESTART, Setting, TIMESTAMPS, UPGRADE, VICTIM};

/// For a protocol under which no abort can cascade.
const SETTINGS: &[&Setting] = &[DEADLOCK, VICTIM, LOCKS, UPGRADE, QUEUE, RESTART, TIMESTAMPS];

const TAKING_RULE: &str =
    "A read needs a shared lock (S) and a write an exclusive one (X). A request that conflicts waits.";

const fn locking(locking: Locking) -> Behaviour {
    Behaviour { locking, ..Behaviour::PLAIN }
}

pub static TWO_PHASE: Protocol = Protocol {
    name: "2pl",
    title: "Two-phase locking",
    family: Family::LOCKING,
    behaviour: locking(Locking::TwoPhase),
    card: Card {
        summary: "No lock is released until the last is taken.",
        rules: &[
            TAKING_RULE,
            "No lock is released before the lock point, where the transaction holds all it needs.",
            "After that, each lock goes as soon as the program has no more use for it.",
        ],
        caveat: "Others can read a write before it commits, so one abort can roll back many.",
        also_called: "2PL, basic 2PL",
        always: &[Serializable],
    },
    settings: &[DEADLOCK, VICTIM, LOCKS, UPGRADE, QUEUE, CASCADE, RESTART, TIMESTAMPS],
};

pub static STRICT_2PL: Protocol = Protocol {
    name: "strict-2pl",
    title: "Strict 2PL",
    family: Family::LOCKING,
    behaviour: locking(Locking::TwoPhase),
    card: Card {
        summary: "Write locks are held to the end.",
        rules: &[
            TAKING_RULE,
            "A lock that allows writing is held until commit or abort.",
            "After the lock point, a read lock goes as soon as the program has no more use for it.",
        ],
        caveat: "Some books say “strict 2PL” for holding every lock to the end. If yours does, choose Rigorous 2PL.",
        also_called: "S2PL",
        always: &[Serializable, Cascadeless, Strict],
    },
    settings: SETTINGS,
};

pub static RIGOROUS_2PL: Protocol = Protocol {
    name: "rigorous-2pl",
    title: "Rigorous 2PL",
    family: Family::LOCKING,
    behaviour: locking(Locking::TwoPhase),
    card: Card {
        summary: "Every lock is held to the end.",
        rules: &[
            TAKING_RULE,
            "Every lock is held until commit or abort.",
            "So the order of the commits is an equivalent serial order.",
        ],
        caveat: "A reader holds up writers until it ends, even when it is done with the item.",
        also_called: "strong strict 2PL, SS2PL, release at commit, and in some books strict 2PL",
        always: &[Serializable, Cascadeless, Strict],
    },
    settings: SETTINGS,
};

pub static CONSERVATIVE_2PL: Protocol = Protocol {
    name: "conservative-2pl",
    title: "Conservative 2PL",
    family: Family::LOCKING,
    behaviour: locking(Locking::TwoPhase),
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
};

pub static EXPLICIT_LOCKS: Protocol = Protocol {
    name: "written-locks",
    title: "Explicit locks",
    family: Family::LOCKING,
    behaviour: locking(Locking::Explicit),
    card: Card {
        summary: "The programs say when to lock and unlock.",
        rules: &[
            "Locks are taken and released where the program says.",
            "A read or write without its lock still runs, and is flagged.",
            "A commit releases what no later line unlocks. An abort releases everything.",
        ],
        caveat: "Locks alone promise nothing. If every program is well formed and two-phase, the run is serializable.",
        also_called: "written locks, a locking scheduler",
        always: &[],
    },
    settings: &[DEADLOCK, VICTIM, QUEUE, CASCADE, RESTART, TIMESTAMPS],
};

pub static READ_UNCOMMITTED: Protocol = Protocol {
    name: "read-uncommitted",
    title: "Read uncommitted",
    family: Family::LOCKING,
    behaviour: locking(Locking::LongWriteLocks),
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
};

pub static READ_COMMITTED: Protocol = Protocol {
    name: "read-committed",
    title: "Read committed",
    family: Family::LOCKING,
    behaviour: locking(Locking::LongWriteLocks),
    card: Card {
        summary: "A read lock lasts for that read alone.",
        rules: &[TAKING_RULE, "A read’s locks go right after the read. A write’s stay until commit or abort."],
        caveat: "It is not two-phase, so an update can be lost. PostgreSQL’s level of this name reads old versions instead of waiting.",
        also_called: "degree 2 consistency",
        always: &[Cascadeless, Strict],
    },
    settings: SETTINGS,
};
