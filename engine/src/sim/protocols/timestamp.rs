//! Basic timestamp ordering. In `r1(X) r2(Y) w2(Y) r1(Y)`, T1 is the older, so it should have seen Y as it was before
//! T2's write. That value is gone, and T1 aborts.

use super::card::Card;
use super::card::Guarantee::{DeadlockFree, Serializable};
use super::scheduler::Decision;
use super::{Family, Protocol, timestamps};
use crate::model::settings::{ABORT_RESETS, CASCADE, RESTART, TIMESTAMPS};
use crate::sim::step::{Access, Reason};

pub static PROTOCOL: Protocol = Protocol {
    name: "timestamp",
    title: "Timestamp ordering",
    family: Family::Timestamps,
    features: &[],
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
    scheduler: |_| timestamps::scheduler(decide_read, decide_write),
};

pub(super) fn decide_read(access: Access) -> Decision {
    if access.wt.timestamp > access.ts {
        Decision::Abort(Reason::ReadTooLate(access))
    } else {
        Decision::Grant(Reason::NoYoungerWrite(access))
    }
}

/// If both RT and WT object we name the read, as Thomas's write rule aborts then too.
pub(super) fn decide_write(access: Access) -> Decision {
    if access.rt.timestamp > access.ts {
        Decision::Abort(Reason::ReadByYounger(access))
    } else if access.wt.timestamp > access.ts {
        Decision::Abort(Reason::WrittenByYounger(access))
    } else {
        Decision::Grant(Reason::NoYoungerAccess(access))
    }
}
