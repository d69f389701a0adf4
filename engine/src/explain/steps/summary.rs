//! Words for before the first step, and for the last.

use super::data::with_value;
use crate::explain::narration::{Narration, Tone, told};
use crate::explain::text::{count, list, say};
use crate::model::ids::TxnSet;
use crate::sim::run::Run;
use crate::sim::world::Status;

pub(super) fn introduction(run: &Run) -> Narration {
    let scenario = run.scenario();
    let protocol = run.scenario().protocol;
    let txns = list(scenario.txns());
    let sentence = match scenario.txns().len() {
        1 => say!("{txns} is ready to run. Step on to see what becomes of each request.", txns),
        _ => say!("{txns} are ready to run. Step on to see what becomes of each request.", txns),
    };
    told(
        "Ready",
        Tone::Plain,
        sentence,
        say!("{title}. {summary}", title = protocol.title, summary = protocol.card.summary),
    )
}

pub(super) fn summary(run: &Run) -> Narration {
    let outcome = run.outcome();
    let end = run.at(run.last_step());
    let aborted: TxnSet = run.scenario().txns().filter(|&txn| end.txn(txn).status == Status::Aborted).collect();
    let committed: TxnSet = outcome.committed.iter().copied().collect();
    let stuck: TxnSet = outcome.stuck.iter().copied().collect();
    let fates = [
        (!committed.is_empty()).then(|| say!("{committed} committed", committed)),
        (!aborted.is_empty()).then(|| say!("{aborted} aborted", aborted)),
        (!stuck.is_empty()).then(|| say!("{stuck} got stuck", stuck)),
    ];
    let fates = list(fates.into_iter().flatten());
    let fates = if fates.is_empty() { say!("nothing ran") } else { fates };

    let restarts = run.world.attempts.len() - run.scenario().txns().filter(|&txn| end.txn(txn).attempts > 0).count();
    let costs = [(outcome.waits.len(), "wait"), (outcome.deadlocks.len(), "deadlock"), (restarts, "restart")];
    let costs = list(costs.into_iter().filter(|cost| cost.0 > 0).map(|(number, noun)| count(number, noun)));
    let known = outcome.final_values.iter().filter(|entry| entry.1.is_some());
    let values = list(known.map(|&(item, value)| with_value(item, value)));
    let sentence = match (costs.is_empty(), values.is_empty()) {
        (true, true) => say!("With no waits or restarts, {fates}.", fates),
        (true, false) => say!("With no waits or restarts, {fates}, leaving {values}.", fates, values),
        (false, true) => say!("After {costs}, {fates}.", costs, fates),
        (false, false) => say!("After {costs}, {fates}, leaving {values}.", costs, fates, values),
    };

    let verdict = &run.dependencies().verdict;
    let tone = if verdict.is_serializable() && outcome.stuck.is_empty() { Tone::Good } else { Tone::Danger };
    told("Result", tone, sentence, run.verdict_text())
}
