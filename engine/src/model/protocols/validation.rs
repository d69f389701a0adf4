//! The protocols under which nobody waits, and a commit may be refused.

use super::behaviour::{Behaviour, CommitTest, Sees, SnapshotAt, VersionOrder};
use super::card::Card;
use super::card::Guarantee::{Cascadeless, DeadlockFree, Serializable, Strict};
use super::{Family, Protocol};
use crate::model::settings::RESTART;

const PRIVACY_RULE: &str = "Writes stay private until the commit, and a transaction reads its own.";

pub static OPTIMISTIC: Protocol = Protocol {
    name: "optimistic",
    title: "Optimistic validation",
    family: Family::VALIDATION,
    behaviour: Behaviour {
        version_order: VersionOrder::Commit,
        reads_see: Sees::LatestCommitted,
        writes_see: Sees::LatestCommitted,
        commit_test: CommitTest::ReadSet,
        ..Behaviour::PLAIN
    },
    card: Card {
        summary: "Work in private, and check the reads at commit.",
        rules: &[
            PRIVACY_RULE,
            "Any other read sees the latest committed value.",
            "A commit is refused if someone who committed since its start wrote an item that it read.",
        ],
        caveat: "Some lectures call this “snapshot isolation”. Databases mean another rule by that name, which tests writes and is not serializable.",
        also_called: "OCC, backward validation, certification",
        always: &[Serializable, Cascadeless, Strict, DeadlockFree],
    },
    settings: &[RESTART],
};

pub static SNAPSHOT: Protocol = Protocol {
    name: "snapshot",
    title: "Snapshot isolation",
    family: Family::VALIDATION,
    behaviour: Behaviour {
        version_order: VersionOrder::Commit,
        reads_see: Sees::Snapshot(SnapshotAt::Start),
        writes_see: Sees::Snapshot(SnapshotAt::Start),
        commit_test: CommitTest::WriteSet,
        ..Behaviour::PLAIN
    },
    card: Card {
        summary: "Read from a snapshot, and check the writes at commit.",
        rules: &[
            PRIVACY_RULE,
            "Any other read sees what was committed when its transaction started.",
            "A commit is refused if someone who committed since its start wrote an item that it wrote.",
        ],
        caveat: "It allows write skew. Some lectures give this name to optimistic validation, which tests reads and does not.",
        also_called: "SI, first committer wins",
        always: &[Cascadeless, Strict, DeadlockFree],
    },
    settings: &[RESTART],
};
