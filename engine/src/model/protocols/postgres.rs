//! PostgreSQL's three isolation levels.

use super::behaviour::{Behaviour, CommitTest, Dialect, Locking, Sees, SnapshotAt, VersionOrder};
use super::card::Card;
use super::card::Guarantee::{Cascadeless, Serializable, Strict};
use super::{Family, Protocol};
use crate::model::settings::{DEADLOCK, RESTART, Setting, VICTIM};

const SETTINGS: &[&Setting] = &[RESTART, DEADLOCK, VICTIM];

const SNAPSHOT_RULE: &str =
    "A read never waits, and sees its own write or what was committed at its transaction’s first read or write.";

const LOCK_RULE: &str = "A write locks its row until commit or abort, so a second writer waits.";

const FIRST_UPDATER_RULE: &str = "A write aborts if someone has committed that row since the snapshot.";

const ONE_SNAPSHOT: Behaviour = Behaviour {
    locking: Locking::WrittenRows,
    version_order: VersionOrder::Commit,
    reads_see: Sees::Snapshot(SnapshotAt::FirstStatement),
    writes_see: Sees::Snapshot(SnapshotAt::FirstStatement),
    dialect: Some(Dialect::Postgres),
    ..Behaviour::PLAIN
};

pub static READ_COMMITTED: Protocol = Protocol {
    name: "postgres-read-committed",
    title: "PostgreSQL read committed",
    family: Family::POSTGRES,
    behaviour: Behaviour {
        reads_see: Sees::Snapshot(SnapshotAt::EachStatement),
        writes_see: Sees::LatestCommitted,
        ..ONE_SNAPSHOT
    },
    card: Card {
        summary: "Each statement sees what is committed by then.",
        rules: &[
            "A read never waits, and sees its own write or the latest committed value.",
            LOCK_RULE,
            "On waking it writes over whatever is committed by then.",
        ],
        caveat: "A value that is read, changed and written back can be lost. One statement such as SET v = v + 1 is safe, and is not modelled.",
        also_called: "READ COMMITTED, the server’s default",
        always: &[Cascadeless, Strict],
    },
    settings: SETTINGS,
};

pub static REPEATABLE_READ: Protocol = Protocol {
    name: "postgres-repeatable-read",
    title: "PostgreSQL repeatable read",
    family: Family::POSTGRES,
    behaviour: ONE_SNAPSHOT,
    card: Card {
        summary: "One snapshot, and the first updater wins.",
        rules: &[SNAPSHOT_RULE, LOCK_RULE, FIRST_UPDATER_RULE],
        caveat: "It allows write skew. The snapshot is taken at the first read or write, not at BEGIN.",
        also_called: "REPEATABLE READ, snapshot isolation",
        always: &[Cascadeless, Strict],
    },
    settings: SETTINGS,
};

pub static SERIALIZABLE: Protocol = Protocol {
    name: "postgres-serializable",
    title: "PostgreSQL serializable",
    family: Family::POSTGRES,
    behaviour: Behaviour { commit_test: CommitTest::DangerousStructures, ..ONE_SNAPSHOT },
    card: Card {
        summary: "Repeatable read, and a check for missed writes.",
        rules: &[
            SNAPSHOT_RULE,
            LOCK_RULE,
            FIRST_UPDATER_RULE,
            "Two rw edges in a row are dangerous once the last of the three has committed first. One of the others aborts.",
        ],
        caveat: "It does not wait for a whole cycle, so it may abort a harmless run. Each item is one row: there are no predicates, and so no phantoms.",
        also_called: "SERIALIZABLE, SSI",
        always: &[Serializable, Cascadeless, Strict],
    },
    settings: SETTINGS,
};
