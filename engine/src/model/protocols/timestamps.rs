//! Timestamp ordering, with one version of each item or with many.

use super::behaviour::{Behaviour, ItemTimesKept, Sees, VersionOrder};
use super::card::Card;
use super::card::Guarantee::{Cascadeless, DeadlockFree, Serializable, Strict};
use super::{Family, Protocol};
use crate::model::settings::{ABORT_RESETS, CASCADE, DEADLOCK, MVCC_READS, RESTART, TIMESTAMPS, VICTIM};

const ONE_VERSION: Behaviour = Behaviour { item_times: ItemTimesKept::ReadAndWrite, ..Behaviour::PLAIN };

const MANY_VERSIONS: Behaviour = Behaviour {
    version_order: VersionOrder::Timestamp,
    reads_see: Sees::NewestNotYounger,
    writes_see: Sees::NewestNotYounger,
    ..ONE_VERSION
};

const WRITE_RULE: &str = "A write aborts if RT > TS. Otherwise it makes, or replaces, version TS.";

pub static TIMESTAMP: Protocol = Protocol {
    name: "timestamp",
    title: "Timestamp ordering",
    family: Family::TIMESTAMPS,
    behaviour: ONE_VERSION,
    card: Card {
        summary: "Whoever comes too late aborts.",
        rules: &[
            "RT(X) and WT(X) are the greatest timestamps that have read and written X.",
            "A read aborts if WT(X) > TS.",
            "A write aborts if RT(X) > TS or WT(X) > TS.",
        ],
        caveat: "Nobody waits, but aborts can cascade, and two transactions can keep restarting each other.",
        also_called: "basic timestamp ordering, basic T/O, BTO",
        always: &[Serializable, DeadlockFree],
    },
    settings: &[RESTART, TIMESTAMPS, ABORT_RESETS, CASCADE],
};

pub static STRICT_TIMESTAMP: Protocol = Protocol {
    name: "strict-timestamp",
    title: "Strict timestamps",
    family: Family::TIMESTAMPS,
    behaviour: ONE_VERSION,
    card: Card {
        summary: "Late requests abort, and uncommitted writes are waited for.",
        rules: &[
            "A read aborts if WT(X) > TS. A write aborts if RT(X) > TS or WT(X) > TS.",
            "Otherwise either waits while X's writer is unfinished, and is then judged afresh.",
        ],
        caveat: "Only the younger ever waits for the older, so there is no deadlock. Late requests still abort.",
        also_called: "strict timestamp ordering, strict T/O",
        always: &[Serializable, Cascadeless, Strict, DeadlockFree],
    },
    settings: &[RESTART, TIMESTAMPS, ABORT_RESETS],
};

pub static THOMAS: Protocol = Protocol {
    name: "thomas",
    title: "Thomas’s write rule",
    family: Family::TIMESTAMPS,
    behaviour: ONE_VERSION,
    card: Card {
        summary: "An obsolete write is skipped, not aborted.",
        rules: &[
            "A read aborts if WT(X) > TS.",
            "A write aborts if RT(X) > TS.",
            "Otherwise a write is skipped if a younger transaction wrote X's present value.",
        ],
        caveat: "If that younger writer aborts, the skipped write is lost. The commit bit fixes this.",
        also_called: "the Thomas write rule, TWR, ignoring obsolete writes",
        always: &[Serializable, DeadlockFree],
    },
    settings: &[RESTART, TIMESTAMPS, ABORT_RESETS, CASCADE],
};

pub static COMMIT_BIT: Protocol = Protocol {
    name: "commit-bit",
    title: "Commit bit",
    family: Family::TIMESTAMPS,
    behaviour: Behaviour { item_times: ItemTimesKept::WithCommitBit, ..ONE_VERSION },
    card: Card {
        summary: "Reads and obsolete writes wait for the last writer.",
        rules: &[
            "C(X) is false while the writer of X's present value is unfinished.",
            "A read aborts if WT(X) > TS, and otherwise waits while C(X) is false.",
            "A write aborts if RT(X) > TS. An obsolete write waits while C(X) is false, and is then skipped.",
        ],
        caveat: "Waits run both ways between old and young, so unlike other timestamp protocols it can deadlock.",
        also_called: "the timestamp-based scheduler of Garcia-Molina, Ullman and Widom",
        always: &[Serializable, Cascadeless],
    },
    settings: &[RESTART, TIMESTAMPS, ABORT_RESETS, DEADLOCK, VICTIM],
};

pub static MVCC: Protocol = Protocol {
    name: "mvcc",
    title: "Multiversion timestamps",
    family: Family::MULTIVERSION,
    behaviour: MANY_VERSIONS,
    card: Card {
        summary: "Old versions stay, so no read is too late.",
        rules: &["A read sees the newest version at or below TS, and is always granted.", WRITE_RULE],
        caveat: "A read may see an uncommitted version, so aborts can cascade. PostgreSQL's MVCC works from snapshots instead.",
        also_called: "MVCC, multiversion timestamp ordering, MVTO",
        always: &[Serializable, DeadlockFree],
    },
    settings: &[MVCC_READS, RESTART, TIMESTAMPS, ABORT_RESETS, CASCADE],
};

pub static STRICT_MVCC: Protocol = Protocol {
    name: "strict-mvcc",
    title: "Strict multiversion",
    family: Family::MULTIVERSION,
    behaviour: MANY_VERSIONS,
    card: Card {
        summary: "A read waits until its version is committed.",
        rules: &[
            "A read sees the newest version at or below TS, and waits while that version's writer is unfinished.",
            WRITE_RULE,
        ],
        caveat: "Two unfinished transactions may write one item, so the schedule is not strict by the letter. No harm follows: each has its own version.",
        also_called: "strict MVCC, strict MVTO",
        always: &[Serializable, Cascadeless, DeadlockFree],
    },
    settings: &[MVCC_READS, RESTART, TIMESTAMPS, ABORT_RESETS],
};
