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
                headline: say!("Every request gets the same answer, but they leave different writes in " item "."),
                deeds: [0, 1].map(|side| say!(item " ends as " {seen(runs[side], present(side, item))} ".")),
                reasons: runs.map(|run| Some(run.narrate(run.last_step()))),
            });
        }
        let step = steps[0].or(steps[1])?;
        let is_one_request = steps.iter().flatten().all(|other| (other.txn, other.line) == (step.txn, step.line));
        let headline = match (step.txn, runs[0].action(step)) {
            (Some(txn), Some(action)) if is_one_request => {
                say!("They first differ at " txn "’s " {runs[0].scenario().line_caption(action)} ".")
            }
            (Some(txn), None) if is_one_request => say!("They differ in what becomes of " txn "."),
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
    let origin = version.writer.map_or_else(|| say!("the initial value"), |writer| say!(writer "’s write"));
    say!({version.value.map(|number| say!(number ", "))} origin)
}

fn deed(run: &Run, number: StepNo) -> Text {
    let Some(step) = run.step(number) else { return say!() };
    let Some(txn) = step.txn else { return say!("The power fails.") };
    let what = match step.event {
        Event::Read(version) => say!(" reads " {seen(run, version)}),
        Event::Write(version) => say!(" writes " {run.version(version).item}),
        Event::Wait { .. } => {
            say!(" waits" {run.at(number).txn(txn).wait().map(|wait| say!(" for " {wait.blockers()}))})
        }
        Event::Queued => say!(" is still waiting"),
        Event::Skip => say!("’s write is skipped"),
        Event::Refuse => say!(" is refused, and aborts"),
        Event::Wound(victim) => say!(" aborts " victim),
        Event::Commit(_) => say!(" commits"),
        Event::Abort(_) if step.reason == Reason::AbortAsked => say!(" aborts, as it asks"),
        Event::Abort(_) => say!(" is aborted"),
        Event::Restart => say!(" starts over"),
        _ => say!(" goes ahead"),
    };
    say!(txn what ".")
}

/// For the run in which nothing befalls `txn` at that moment.
fn no_deed(run: &Run, reached: StepNo, txn: Option<TxnId>) -> Text {
    let Some(txn) = txn else { return say!("The power stays on.") };
    let what = match run.at(reached).txn(txn).status {
        Status::Waiting(_) => " goes on waiting.",
        Status::AwaitingRestart => " does not restart yet.",
        Status::Aborted => " stays aborted.",
        Status::Committed => " has committed already.",
        _ if run.at(reached).has_crashed() => " is cut off by the crash.",
        _ => " carries on, and nothing happens to it here.",
    };
    say!(txn what)
}
