//! Words for before the first step, and for the last.

use super::data::equals;
use crate::explain::narration::{Narration, Tone, told};
use crate::explain::text::{count, list, say};
use crate::model::ids::TxnSet;
use crate::sim::run::Run;
use crate::sim::world::Status;

pub(super) fn introduction(run: &Run) -> Narration {
    let scenario = run.scenario();
    let protocol = run.scenario().protocol;
    let verb = if scenario.txns().len() == 1 { " is" } else { " are" };
    let sentence = say!({list(scenario.txns())} verb " ready to run. Step on to see what becomes of each request.");
    told("Ready", Tone::Plain, sentence, say!({protocol.title} ". " {protocol.card.summary}))
}

pub(super) fn summary(run: &Run) -> Narration {
    let outcome = run.outcome();
    let end = run.at(run.last_step());
    let aborted: TxnSet = run.scenario().txns().filter(|&txn| end.txn(txn).status == Status::Aborted).collect();
    let fates = [
        (outcome.committed.iter().copied().collect(), " committed"),
        (aborted, " aborted"),
        (outcome.stuck.iter().copied().collect(), " got stuck"),
    ];
    let fates =
        list(fates.into_iter().filter(|(txns, _)| !TxnSet::is_empty(*txns)).map(|(txns, fate)| say!(txns fate)));
    let fates = if fates.fragments().is_empty() { say!("nothing ran") } else { fates };

    let restarts = run.world.attempts.len() - run.scenario().txns().filter(|&txn| end.txn(txn).attempts > 0).count();
    let costs = [(outcome.waits.len(), "wait"), (outcome.deadlocks.len(), "deadlock"), (restarts, "restart")];
    let costs = list(costs.into_iter().filter(|cost| cost.0 > 0).map(|(number, noun)| count(number, noun)));
    let costs = if costs.fragments().is_empty() { say!("With no waits or restarts") } else { say!("After " costs) };
    let values = list(
        outcome.final_values.iter().filter(|entry| entry.1.is_some()).map(|&(item, value)| say!(item {equals(value)})),
    );
    let values = (!values.fragments().is_empty()).then(|| say!(", leaving " values));

    let verdict = &run.dependencies().verdict;
    let tone = if verdict.is_serializable() && outcome.stuck.is_empty() { Tone::Good } else { Tone::Danger };
    told("Result", tone, say!(costs ", " fates values "."), run.verdict_text())
}
