//! The protocols' rules, a file for each. What each says of itself is in `model::protocols`.
//! `docs/adding-a-protocol.md` adds one.

mod locking;
mod postgres;
mod private_writes;
mod scheduler;
mod timestamps;

mod commit_bit;
mod conservative_2pl;
mod explicit_locks;
mod mvcc;
mod none;
mod optimistic;
mod postgres_read_committed;
mod postgres_repeatable_read;
mod postgres_serializable;
mod read_committed;
mod read_uncommitted;
mod rigorous_2pl;
mod snapshot;
mod strict_2pl;
mod strict_mvcc;
mod strict_timestamp;
mod thomas;
mod timestamp;
mod two_phase;

pub(crate) use scheduler::{AfterLine, Decision, Request, Scheduler};

use crate::model::protocols as described;
use crate::model::protocols::Protocol;
use crate::model::scenario::Scenario;
use alloc::boxed::Box;

type NewScheduler = fn(&Scenario) -> Box<dyn Scheduler>;

static SCHEDULERS: &[(&Protocol, NewScheduler)] = &[
    (&described::uncontrolled::NONE, none::scheduler),
    (&described::locking::TWO_PHASE, two_phase::scheduler),
    (&described::locking::STRICT_2PL, strict_2pl::scheduler),
    (&described::locking::RIGOROUS_2PL, rigorous_2pl::scheduler),
    (&described::locking::CONSERVATIVE_2PL, conservative_2pl::scheduler),
    (&described::locking::EXPLICIT_LOCKS, explicit_locks::scheduler),
    (&described::locking::READ_UNCOMMITTED, read_uncommitted::scheduler),
    (&described::locking::READ_COMMITTED, read_committed::scheduler),
    (&described::timestamps::TIMESTAMP, timestamp::scheduler),
    (&described::timestamps::STRICT_TIMESTAMP, strict_timestamp::scheduler),
    (&described::timestamps::THOMAS, thomas::scheduler),
    (&described::timestamps::COMMIT_BIT, commit_bit::scheduler),
    (&described::timestamps::MVCC, mvcc::scheduler),
    (&described::timestamps::STRICT_MVCC, strict_mvcc::scheduler),
    (&described::validation::OPTIMISTIC, optimistic::scheduler),
    (&described::validation::SNAPSHOT, snapshot::scheduler),
    (&described::postgres::READ_COMMITTED, postgres_read_committed::scheduler),
    (&described::postgres::REPEATABLE_READ, postgres_repeatable_read::scheduler),
    (&described::postgres::SERIALIZABLE, postgres_serializable::scheduler),
];

pub(crate) fn scheduler_for(scenario: &Scenario) -> Box<dyn Scheduler> {
    let listed = SCHEDULERS.iter().find(|(protocol, _)| *protocol == scenario.protocol);
    let (_, new_scheduler) = listed.expect("each protocol has a line in SCHEDULERS");
    new_scheduler(scenario)
}
