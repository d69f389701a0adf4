//! No concurrency control. `r1(A) r2(A) w1(A) w2(A)` runs as written, and T1's update is lost.

use super::card::Card;
use super::card::Guarantee::DeadlockFree;
use super::scheduler::{Decision, Request, Scheduler};
use super::{Family, Protocol};
use crate::model::ids::ItemId;
use crate::model::settings::{CASCADE, RESTART};
use crate::sim::step::Reason;
use alloc::boxed::Box;

pub static PROTOCOL: Protocol = Protocol {
    name: "none",
    title: "No control",
    family: Family::Uncontrolled,
    features: &[],
    card: Card {
        summary: "Every request runs as it comes.",
        rules: &["Every read and write is granted at once.", "A read sees the latest write, committed or not."],
        caveat: "This is what goes wrong without a scheduler: lost updates, dirty reads and totals that never existed.",
        also_called: "the schedule as written",
        always: &[DeadlockFree],
    },
    settings: &[CASCADE, RESTART],
    scheduler: |_| Box::new(GrantEverything),
};

struct GrantEverything;

impl Scheduler for GrantEverything {
    fn read(&self, _: &Request, _: ItemId) -> Decision {
        Decision::Grant(Reason::NoControl)
    }

    fn write(&self, _: &Request, _: ItemId) -> Decision {
        Decision::Grant(Reason::NoControl)
    }
}
