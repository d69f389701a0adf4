//! Multiversion timestamp ordering. Every write makes a version that bears its writer's timestamp.
//!
//! ```text
//! r1(X) r2(Y) w2(Y=20) r1(Y) w1(Y)
//!
//! version 0 of Y: 10   read by T2, and later by T1, which version 2 is too new for
//! version 1 of Y:      refused: T2 should have read this one, and has read version 0
//! version 2 of Y: 20
//! ```

use super::card::Card;
use super::card::Guarantee::{DeadlockFree, Serializable};
use super::scheduler::Decision;
use super::{Family, Protocol, timestamps};
use crate::model::settings::{ABORT_RESETS, CASCADE, MVCC_READS, RESTART, TIMESTAMPS};
use crate::sim::step::{Access, Reason};

pub static PROTOCOL: Protocol = Protocol {
    name: "mvcc",
    title: "Multiversion timestamps",
    family: Family::Multiversion,
    features: &[],
    card: Card {
        summary: "Old versions stay, so no read is too late.",
        rules: &["A read sees the newest version at or below TS, and is always granted.", WRITE_RULE],
        caveat: "A read may see an uncommitted version, so aborts can cascade. PostgreSQL's MVCC works from snapshots instead.",
        also_called: "MVCC, multiversion timestamp ordering, MVTO",
        always: &[Serializable, DeadlockFree],
    },
    settings: &[MVCC_READS, RESTART, TIMESTAMPS, ABORT_RESETS, CASCADE],
    scheduler: |_| timestamps::scheduler(decide_read, decide_write),
};

pub(super) const WRITE_RULE: &str = "A write aborts if RT > TS. Otherwise it makes, or replaces, version TS.";

pub(super) fn decide_read(access: Access) -> Decision {
    Decision::Grant(Reason::NewestVersionInReach(access))
}

pub(super) fn decide_write(access: Access) -> Decision {
    if access.rt.timestamp > access.ts {
        Decision::Abort(Reason::ReadByYounger(access))
    } else {
        Decision::Grant(Reason::NoYoungerRead(access))
    }
}
