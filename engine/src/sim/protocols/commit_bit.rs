//! Timestamps with a commit bit. In `b1 b2 w2(X) w1(X) a2`, T1's write waits to learn whether T2's stands. T2 aborts,
//! so it counts after all. Here the older waits for the younger, and at a read the reverse, so deadlock is possible.

use super::card::Card;
use super::card::Guarantee::{Cascadeless, Serializable};
use super::scheduler::Decision;
use super::{Family, Feature, Protocol, strict_timestamp, thomas, timestamps};
use crate::model::settings::{ABORT_RESETS, DEADLOCK, RESTART, TIMESTAMPS, VICTIM};
use crate::sim::step::{Access, Reason};

pub static PROTOCOL: Protocol = Protocol {
    name: "commit-bit",
    title: "Commit bit",
    family: Family::Timestamps,
    features: &[Feature::CommitBit],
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
    scheduler: |_| timestamps::scheduler(strict_timestamp::decide_read, decide_write),
};

fn decide_write(access: Access) -> Decision {
    match thomas::decide_write(access) {
        Decision::Skip(_) if access.unfinished_writer.is_some() => {
            timestamps::wait_for_writer(access, Reason::MayBeObsolete(access))
        }
        decision => decision,
    }
}
