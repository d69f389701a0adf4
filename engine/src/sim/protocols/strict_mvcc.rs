//! Strict multiversion timestamp ordering. In `w1(X) r2(X) c1`, T2 waits for the version that it is to read.
//! In `w1(X) w2(X)` nobody waits, since each writes a version of its own.

use super::card::Card;
use super::card::Guarantee::{Cascadeless, DeadlockFree, Serializable};
use super::scheduler::Decision;
use super::{Family, Protocol, mvcc, timestamps};
use crate::model::settings::{ABORT_RESETS, MVCC_READS, RESTART, TIMESTAMPS};
use crate::sim::step::Access;

pub static PROTOCOL: Protocol = Protocol {
    name: "strict-mvcc",
    title: "Strict multiversion",
    family: Family::Multiversion,
    features: &[],
    card: Card {
        summary: "A read waits until its version is committed.",
        rules: &[
            "A read sees the newest version at or below TS, and waits while that version's writer is unfinished.",
            mvcc::WRITE_RULE,
        ],
        caveat: "Two unfinished transactions may write one item, so the schedule is not strict by the letter. No harm follows: each has its own version.",
        also_called: "strict MVCC, strict MVTO",
        always: &[Serializable, Cascadeless, DeadlockFree],
    },
    settings: &[MVCC_READS, RESTART, TIMESTAMPS, ABORT_RESETS],
    scheduler: |_| timestamps::scheduler(decide_read, mvcc::decide_write),
};

fn decide_read(access: Access) -> Decision {
    timestamps::wait_if_uncommitted(mvcc::decide_read(access), access)
}
