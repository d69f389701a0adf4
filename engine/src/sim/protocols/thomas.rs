//! Thomas's write rule. In `b1 b2 w2(X) w1(X)`, T1's write would have been overwritten unread in timestamp order, so
//! it is skipped and T1 goes on. If T2 then aborts, T1's write is lost.

use super::card::Card;
use super::card::Guarantee::{DeadlockFree, Serializable};
use super::scheduler::Decision;
use super::{Family, Protocol, timestamp, timestamps};
use crate::model::settings::{ABORT_RESETS, CASCADE, RESTART, TIMESTAMPS};
use crate::sim::step::{Access, Reason};

pub static PROTOCOL: Protocol = Protocol {
    name: "thomas",
    title: "Thomas’s write rule",
    family: Family::Timestamps,
    features: &[],
    card: Card {
        summary: "An obsolete write is skipped, not aborted.",
        rules: &[
            "A read aborts if WT(X) > TS.",
            "A write aborts if RT(X) > TS.",
            "Otherwise a write is skipped if a younger transaction wrote X's present value.",
        ],
        caveat: "If that younger writer aborts, the skipped write is lost. The commit bit mends this.",
        also_called: "the Thomas write rule, TWR, ignoring obsolete writes",
        always: &[Serializable, DeadlockFree],
    },
    settings: &[RESTART, TIMESTAMPS, ABORT_RESETS, CASCADE],
    scheduler: |_| timestamps::scheduler(timestamp::decide_read, decide_write),
};

/// Books test WT > TS. We test the present value's writer, since WT may be left over from a write that was rolled back.
pub(super) fn decide_write(access: Access) -> Decision {
    if access.rt.timestamp > access.ts {
        Decision::Abort(Reason::ReadByYounger(access))
    } else if access.version_timestamp > access.ts {
        Decision::Skip(Reason::ObsoleteWrite(access))
    } else {
        Decision::Grant(Reason::NoYoungerAccess(access))
    }
}
