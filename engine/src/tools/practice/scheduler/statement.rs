//! The task as a whole, with all that someone needs who has it on paper.

use crate::explain::text::{Text, say, separated};
use crate::model::protocols::Guarantee;
use crate::model::scenario::Scenario;
use crate::model::settings::{Deadlock, RESTART, Restart, TIMESTAMPS, VICTIM};
use crate::sim::run::Run;

/// "Strict 2PL, with deadlock: wait-die". Restarts, ages and victims are told where they matter.
pub fn protocol_words(scenario: &Scenario) -> Text {
    let title = scenario.protocol.title;
    let offers = scenario.offers().into_iter().filter(|offer| ![RESTART, TIMESTAMPS, VICTIM].contains(&offer.setting));
    let changed = offers.filter_map(|offer| {
        let chosen = offer.chosen.filter(|&chosen| *chosen != offer.choices[0])?;
        Some(say!("{key}: {value}", key = offer.setting.key, value = chosen.value))
    });
    let settings = separated(changed, " and ");
    if settings.is_empty() { Text::of(title) } else { say!("{title}, with {settings}", title, settings) }
}

pub fn statement(run: &Run) -> Text {
    let scenario = run.scenario();
    let protocol = protocol_words(scenario);
    let task = match scenario.deadlock_policy() {
        Deadlock::WoundWait => say!("{protocol}. For each request, say grant, wait, skip, abort or wound.", protocol),
        _ => say!("{protocol}. For each request, say grant, wait, skip or abort.", protocol),
    };
    let mut words = task.followed_by(match scenario.behaviour() {
        behaviour if behaviour.has_times_on_one_value() => Some("Give RT and WT after each read and write."),
        behaviour if behaviour.has_phases() => None,
        _ => Some("Say which version each read sees."),
    });
    for txn in scenario.txns().filter(|_| scenario.decides_by_age()) {
        let first = run.changes_of(txn).iter().find_map(|change| change.1.timestamp);
        words = words.followed_by(first.map(|timestamp| say!("TS({txn}) = {timestamp}.", txn, timestamp)));
    }
    if !scenario.guarantees(Guarantee::DeadlockFree) && scenario.guarantees(Guarantee::AlwaysEnds) {
        let victim = VICTIM.choices[scenario.victim_policy() as usize].value;
        words = words.followed_by(say!("In a deadlock, the victim is the {victim}.", victim));
    }
    words.followed_by((scenario.settings.restart == Restart::Never).then_some("Nobody restarts."))
}
