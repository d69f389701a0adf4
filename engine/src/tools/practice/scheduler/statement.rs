//! The task as a whole, with all that someone needs who has it on paper.

use crate::explain::text::{Text, say};
use crate::model::protocols::Guarantee;
use crate::model::scenario::Scenario;
use crate::model::settings::{Deadlock, RESTART, Restart, TIMESTAMPS, VICTIM};
use crate::sim::run::Run;

/// "Strict 2PL, with deadlock: wait-die". Restarts, ages and victims are told where they matter.
pub fn protocol_words(scenario: &Scenario) -> Text {
    let mut words = say!({ scenario.protocol.title });
    let mut lead = ", with ";
    for offer in scenario.offers().iter().filter(|offer| ![RESTART, TIMESTAMPS, VICTIM].contains(&offer.setting)) {
        if let Some(chosen) = offer.chosen.filter(|&chosen| *chosen != offer.choices[0]) {
            words = say!(words {core::mem::replace(&mut lead, " and ")} {offer.setting.key} ": " {chosen.value});
        }
    }
    words
}

pub fn statement(run: &Run) -> Text {
    let scenario = run.scenario();
    let calls = if scenario.deadlock_policy() == Deadlock::WoundWait { ", abort or wound." } else { " or abort." };
    let more = match scenario.behaviour() {
        behaviour if behaviour.has_times_on_one_value() => " Give RT and WT after each read and write.",
        behaviour if behaviour.has_phases() => "",
        _ => " Say which version each read sees.",
    };
    let mut words = say!({protocol_words(scenario)} ". For each request, say grant, wait, skip" calls more);
    for txn in scenario.txns().filter(|_| scenario.decides_by_age()) {
        let first = run.changes_of(txn).iter().find_map(|change| change.1.timestamp);
        words = say!(words {first.map(|timestamp| say!(" TS(" txn ") = " timestamp "."))});
    }
    if !scenario.guarantees(Guarantee::DeadlockFree) && scenario.guarantees(Guarantee::AlwaysEnds) {
        let victim = VICTIM.choices[scenario.victim_policy() as usize].value;
        words = say!(words " In a deadlock, the victim is the " victim ".");
    }
    say!(words {(scenario.settings.restart == Restart::Never).then_some(" Nobody restarts.")})
}
