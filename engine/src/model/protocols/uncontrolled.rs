//! The protocol that controls nothing.

use super::behaviour::Behaviour;
use super::card::Card;
use super::card::Guarantee::DeadlockFree;
use super::{Family, Protocol};
use crate::model::settings::{CASCADE, RESTART};

pub static NONE: Protocol = Protocol {
    name: "none",
    title: "No concurrency control",
    family: Family::UNCONTROLLED,
    behaviour: Behaviour::PLAIN,
    card: Card {
        summary: "Every request runs as it comes.",
        rules: &["Every read and write is granted at once.", "A read sees the latest write, committed or not."],
        caveat: "This is what goes wrong without a scheduler: lost updates, dirty reads and totals that never existed.",
        also_called: "the schedule as written",
        always: &[DeadlockFree],
    },
    settings: &[CASCADE, RESTART],
};
