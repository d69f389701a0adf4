//! Words for reads, writes and the other lines that any protocol lets run.

use super::Narrator;
use crate::explain::narration::{Narration, Tone, told};
use crate::explain::text::{Text, count, say};
use crate::model::ids::{ItemId, StepNo, TxnId, VersionId};
use crate::model::number::Value;
use crate::model::scenario::Action;
use crate::sim::run::Run;
use crate::sim::step::Event;

/// "A = 10", or the item alone where the value is unknown.
pub(super) fn with_value(item: ItemId, value: Value) -> Text {
    value.map_or_else(|| Text::of(item), |value| say!("{item} = {value}", item, value))
}

/// "the initial value", "its own write" or "T2's uncommitted write", as `reader` sees it at `step`.
pub(super) fn origin(run: &Run, id: VersionId, reader: Option<TxnId>, step: StepNo) -> Text {
    let version = run.version(id);
    match version.writer {
        None => say!("the initial value"),
        writer if writer == reader => say!("its own write"),
        Some(writer) if version.is_committed_by(step) => say!("{writer}’s committed write", writer),
        Some(writer) => say!("{writer}’s uncommitted write", writer),
    }
}

/// "10, the initial value", or the origin alone where the value is unknown.
pub(super) fn value_and_origin(run: &Run, id: VersionId, reader: Option<TxnId>, step: StepNo) -> Text {
    let origin = origin(run, id, reader, step);
    match run.version(id).value {
        Some(value) => say!("{value}, {origin}", value, origin),
        None => origin,
    }
}

impl Narrator<'_> {
    pub(super) fn is_dirty(&self, id: VersionId) -> bool {
        let version = self.run.version(id);
        version.writer != Some(self.txn) && !version.is_committed_by(self.number)
    }

    /// What a granted read or write does, as a clause: "T1 reads A and gets 10, the initial value".
    pub(super) fn deed(&self) -> Text {
        let run = self.run;
        let txn = self.txn;
        match self.step.event {
            Event::Write(id) => {
                let version = run.version(id);
                let written = with_value(version.item, version.value);
                let old = run.at(self.number - 1).present(version.item);
                if self.is_dirty(old) && self.scenario.behaviour().writes_in_place() {
                    say!("{txn} writes {written} over {old}", txn, written, old = origin(run, old, None, self.number))
                } else {
                    say!("{txn} writes {written}", txn, written)
                }
            }
            Event::Read(id) => {
                let seen = value_and_origin(run, id, Some(txn), self.number);
                say!("{txn} reads {item} and gets {seen}", txn, seen, item = run.version(id).item)
            }
            _ => say!("{txn} goes on", txn),
        }
    }

    /// A granted read or write, of which there is no more to say than what it does.
    pub(super) fn access(&self, rule: Text) -> Narration {
        self.granted(say!("{deed}.", deed = self.deed()), rule)
    }

    pub(super) fn granted(&self, sentence: Text, rule: Text) -> Narration {
        let (label, tone) = match self.step.event {
            Event::Write(_) => ("Write", Tone::Plain),
            Event::Read(id) if self.is_dirty(id) => ("Dirty read", Tone::Caution),
            Event::Read(_) => ("Read", Tone::Plain),
            _ => ("Granted", Tone::Plain),
        };
        told(label, tone, sentence, rule)
    }

    pub(super) fn private_line(&self) -> Narration {
        let txn = self.txn;
        let (&Event::Compute(name, value), Some(Action::Compute(_, formula))) =
            (&self.step.event, self.run.action(self.step))
        else {
            return told(
                "Begin",
                Tone::Plain,
                say!("{txn} begins.", txn),
                say!("A transaction starts at its first turn. Nothing is read or written yet."),
            );
        };
        let formula = formula.text();
        let sentence = match value {
            Some(value) => {
                say!("{txn} sets {name} in its workspace to {formula}, which is {value}.", txn, name, formula, value)
            }
            None => {
                say!("{txn} sets {name} in its workspace to {formula}, whose value is unknown.", txn, name, formula)
            }
        };
        let rule = say!(
            "A workspace is a transaction’s private memory. The database sees {name} only if {txn} writes it.",
            name,
            txn
        );
        told("Compute", Tone::Plain, sentence, rule)
    }

    pub(super) fn queued_behind_wait(&self) -> Narration {
        let txn = self.txn;
        let state = self.run.at(self.number).txn(self.txn);
        let line = self.run.caption(self.number).operation;
        let item = state.wait().map(|wait| wait.item());
        let rule = say!(
            "A transaction’s operations are queued while it is blocked, and run as soon as it wakes. \
             {txn} has {operations} queued so far.",
            txn,
            operations = count(state.queued_turns, "operation")
        );
        told(
            "Queued",
            Tone::Caution,
            say!("{txn} is still waiting for {item}, so its {line} is queued.", txn, item, line),
            rule,
        )
    }
}
