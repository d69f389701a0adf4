//! Words for where two runs first part.

use super::alignment::{Alignment, source};
use crate::explain::narration::Narration;
use crate::explain::text::{Text, say};
use crate::model::ids::{ItemId, StepNo, TxnId, VersionId};
use crate::sim::run::Run;
use crate::sim::step::{Event, Reason};
use crate::sim::world::Status;

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Difference {
    pub beat: usize,
    /// What is at issue, such as "They first differ at T2's read(A)."
    pub headline: Text,
    /// What each run does there, in a few words.
    pub deeds: [Text; 2],
    /// Why, for each run that takes a step there.
    pub reasons: [Option<Narration>; 2],
}

impl Alignment {
    /// `runs` are those that it was made from.
    pub fn explain(&self, runs: [&Run; 2]) -> Option<Difference> {
        let number = self.first_difference()?;
        let beat = self.beat(number);
        let steps = [0, 1].map(|side| beat.steps[side].and_then(|step| runs[side].step(step)));
        if number == self.last_beat() {
            let present = |side: usize, item| runs[side].at(beat.reached[side]).present(item);
            let differs = |&item: &ItemId| source(runs[0], present(0, item)) != source(runs[1], present(1, item));
            let item = runs[0].scenario().data_items().find(differs)?;
            return Some(Difference {
                beat: number,
                headline: say!("Every request gets the same answer, but they leave different writes in {item}.", item),
                deeds: [0, 1]
                    .map(|side| say!("{item} ends as {seen}.", item, seen = seen(runs[side], present(side, item)))),
                reasons: runs.map(|run| Some(run.narrate(run.last_step()))),
            });
        }
        let step = steps[0].or(steps[1])?;
        let is_one_request = steps.iter().flatten().all(|other| (other.txn, other.line) == (step.txn, step.line));
        let headline = match (step.txn, runs[0].action(step)) {
            (Some(txn), Some(action)) if is_one_request => {
                say!(
                    "They first differ at {txn}’s {line_caption}.",
                    txn,
                    line_caption = runs[0].scenario().line_caption(action)
                )
            }
            (Some(txn), None) if is_one_request => say!("They differ in what becomes of {txn}.", txn),
            _ if steps.iter().flatten().all(|step| matches!(step.event, Event::Abort(_))) => {
                say!("They differ in who is aborted.")
            }
            _ => say!("They differ in what happens next."),
        };
        let deed = |side: usize| match beat.steps[side] {
            Some(number) => deed(runs[side], number),
            None => no_deed(runs[side], beat.reached[side], step.txn),
        };
        let reasons = [0, 1].map(|side| beat.steps[side].map(|step| runs[side].narrate(step)));
        Some(Difference { beat: number, headline, deeds: [0, 1].map(deed), reasons })
    }
}

/// "11, from T1", or the origin alone where the value is unknown.
fn seen(run: &Run, id: VersionId) -> Text {
    let version = run.version(id);
    let origin = version.writer.map_or_else(|| say!("the initial value"), |writer| say!("{writer}’s write", writer));
    match version.value {
        Some(value) => say!("{value}, {origin}", value, origin),
        None => origin,
    }
}

fn deed(run: &Run, number: StepNo) -> Text {
    let Some(step) = run.step(number) else { return Text::default() };
    let Some(txn) = step.txn else { return say!("The power fails.") };
    match step.event {
        Event::Read(version) => say!("{txn} reads {seen}.", txn, seen = seen(run, version)),
        Event::Write(version) => say!("{txn} writes {item}.", txn, item = run.version(version).item),
        Event::Wait { .. } => match run.at(number).txn(txn).wait() {
            Some(wait) => say!("{txn} waits for {blockers}.", txn, blockers = wait.blockers()),
            None => say!("{txn} waits.", txn),
        },
        Event::Queued => say!("{txn} is still waiting.", txn),
        Event::Skip => say!("{txn}’s write is skipped.", txn),
        Event::Refuse => say!("{txn} is refused, and aborts.", txn),
        Event::Wound(victim) => say!("{txn} aborts {victim}.", txn, victim),
        Event::Commit(_) => say!("{txn} commits.", txn),
        Event::Abort(_) if step.reason == Reason::AbortAsked => say!("{txn} aborts, as it asks.", txn),
        Event::Abort(_) => say!("{txn} is aborted.", txn),
        Event::Restart => say!("{txn} restarts.", txn),
        _ => say!("{txn} goes ahead.", txn),
    }
}

/// For the run in which nothing befalls `txn` at that moment.
fn no_deed(run: &Run, reached: StepNo, txn: Option<TxnId>) -> Text {
    let Some(txn) = txn else { return say!("The power stays on.") };
    match run.at(reached).txn(txn).status {
        Status::Waiting(_) => say!("{txn} goes on waiting.", txn),
        Status::AwaitingRestart => say!("{txn} does not restart yet.", txn),
        Status::Aborted => say!("{txn} stays aborted.", txn),
        Status::Committed => say!("{txn} has committed already.", txn),
        _ if run.at(reached).has_crashed() => say!("{txn} is cut off by the crash.", txn),
        _ => say!("{txn} carries on, and nothing happens to it here.", txn),
    }
}
