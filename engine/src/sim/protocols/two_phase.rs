//! Two-phase locking. In `w1(A) r2(A) a1`, T1 needs no more locks after its write and lets A go. T2 reads the
//! uncommitted value, and is rolled back with T1.

use super::card::Card;
use super::card::Guarantee::Serializable;
use super::locking::{self, Discipline};
use super::{Family, Protocol};
use crate::model::settings::{CASCADE, DEADLOCK, LOCKS, QUEUE, RESTART, TIMESTAMPS, UPGRADE, VICTIM};

pub static PROTOCOL: Protocol = Protocol {
    name: "2pl",
    title: "Two-phase locking",
    family: Family::Locking,
    features: &[],
    card: Card {
        summary: "No lock is released until the last is taken.",
        rules: &[
            locking::TAKING_RULE,
            "No lock is released before the lock point, where the transaction holds all it needs.",
            "After that, each lock goes as soon as the program has no more use for it.",
        ],
        caveat: "Others can read a write before it commits, so one abort can roll back many.",
        also_called: "2PL, basic 2PL",
        always: &[Serializable],
    },
    settings: &[DEADLOCK, VICTIM, LOCKS, UPGRADE, QUEUE, CASCADE, RESTART, TIMESTAMPS],
    scheduler: |scenario| locking::scheduler(scenario, Discipline::TwoPhase { releases_early: |_| true }),
};
