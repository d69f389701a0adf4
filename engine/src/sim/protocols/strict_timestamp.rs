//! Strict timestamp ordering. In `w1(X) r2(X) c1`, T2's read is in time but waits for the commit. Whoever passes the
//! test on WT is younger than the writer, so waits run from young to old and form no cycle.

use super::card::Card;
use super::card::Guarantee::{Cascadeless, DeadlockFree, Serializable, Strict};
use super::scheduler::Decision;
use super::{Family, Protocol, timestamp, timestamps};
use crate::model::settings::{ABORT_RESETS, RESTART, TIMESTAMPS};
use crate::sim::step::Access;

pub static PROTOCOL: Protocol = Protocol {
    name: "strict-timestamp",
    title: "Strict timestamps",
    family: Family::Timestamps,
    features: &[],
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
    scheduler: |_| timestamps::scheduler(decide_read, decide_write),
};

pub(super) fn decide_read(access: Access) -> Decision {
    timestamps::wait_if_uncommitted(timestamp::decide_read(access), access)
}

fn decide_write(access: Access) -> Decision {
    timestamps::wait_if_uncommitted(timestamp::decide_write(access), access)
}
