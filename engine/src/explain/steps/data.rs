//! Words for reads, writes and the other lines that any protocol lets run.

use super::Narrator;
use crate::explain::narration::{Narration, Tone, told};
use crate::explain::text::{Text, count, say};
use crate::model::ids::{StepNo, TxnId, VersionId};
use crate::model::number::Value;
use crate::model::scenario::Action;
use crate::sim::run::Run;
use crate::sim::step::Event;

/// " = 10", or nothing where the value is unknown.
pub(super) fn equals(value: Value) -> Option<Text> {
    value.map(|number| say!(" = " number))
}

/// "the initial value", "its own write" or "T2's uncommitted write", as `reader` sees it at `step`.
pub(super) fn origin(run: &Run, id: VersionId, reader: Option<TxnId>, step: StepNo) -> Text {
    let version = run.version(id);
    match version.writer {
        None => say!("the initial value"),
        writer if writer == reader => say!("its own write"),
        Some(writer) => {
            say!(writer {if version.is_committed_by(step) { "’s committed write" } else { "’s uncommitted write" }})
        }
    }
}

/// "10, the initial value", or the origin alone where the value is unknown.
pub(super) fn value_and_origin(run: &Run, id: VersionId, reader: Option<TxnId>, step: StepNo) -> Text {
    say!({run.version(id).value.map(|number| say!(number ", "))} {origin(run, id, reader, step)})
}

impl Narrator<'_> {
    pub(super) fn is_dirty(&self, id: VersionId) -> bool {
        let version = self.run.version(id);
        version.writer != Some(self.txn) && !version.is_committed_by(self.number)
    }

    /// A granted read or write. `why` ends the sentence.
    pub(super) fn access(&self, why: Text, rule: Text) -> Narration {
        let (run, txn) = (self.run, self.txn);
        match self.step.event {
            Event::Write(id) => {
                let version = run.version(id);
                let replaced = Some(run.at(self.number - 1).present(version.item)).filter(|&old| self.is_dirty(old));
                let over = replaced
                    .filter(|_| self.scenario.behaviour().writes_in_place())
                    .map(|old| say!(" over " {origin(run, old, None, self.number)}));
                told(
                    "Write",
                    Tone::Plain,
                    say!(txn " writes " {version.item} {equals(version.value)} over why "."),
                    rule,
                )
            }
            Event::Read(id) => {
                let (label, tone) =
                    if self.is_dirty(id) { ("Dirty read", Tone::Caution) } else { ("Read", Tone::Plain) };
                let seen = value_and_origin(run, id, Some(txn), self.number);
                told(label, tone, say!(txn " reads " {run.version(id).item} " and gets " seen why "."), rule)
            }
            _ => told("Granted", Tone::Plain, say!(txn " goes on" why "."), rule),
        }
    }

    pub(super) fn private_line(&self) -> Narration {
        let txn = self.txn;
        let (&Event::Compute(name, value), Some(Action::Compute(_, formula))) =
            (&self.step.event, self.run.action(self.step))
        else {
            return told(
                "Begin",
                Tone::Plain,
                say!(txn " begins."),
                say!("A transaction starts at its first turn. Nothing is read or written yet."),
            );
        };
        let result = value.map_or_else(|| say!(", whose value is unknown"), |number| say!(", which is " number));
        let rule = say!("A workspace is a transaction’s private memory. The database sees " name " only if " txn " writes it.");
        told("Compute", Tone::Plain, say!(txn " sets " name " in its workspace to " {formula.text()} result "."), rule)
    }

    pub(super) fn queued_behind_wait(&self) -> Narration {
        let txn = self.txn;
        let state = self.run.at(self.number).txn(self.txn);
        let line = self.run.caption(self.number).operation;
        let item = state.wait().map(|wait| wait.item());
        let rule = say!(
            "A transaction’s operations are queued while it is blocked, and run as soon as it wakes. " txn " has "
            {count(state.queued_turns, "operation")} " queued so far."
        );
        told("Queued", Tone::Caution, say!(txn " is still waiting for " item ", so its " line " is queued."), rule)
    }
}
