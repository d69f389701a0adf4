//! Words for the undo log, the crash and recovery.

use super::Narrator;
use super::data::{value_and_origin, with_value};
use crate::explain::narration::{Narration, Tone, told};
use crate::explain::text::{Text, count, list, say};
use crate::model::ids::StepNo;
use crate::sim::run::Run;
use crate::sim::step::{Event, Reason};
use crate::sim::world::{LogEntry, LogRecord};

impl Run {
    /// A log record as textbooks write it: `<START T1>`, or `<T1, X, 10>` with the old value.
    pub fn record_text(&self, record: &LogRecord) -> Text {
        let txn = record.txn;
        match record.entry {
            LogEntry::Start => say!("<START {txn}>", txn),
            LogEntry::Commit => say!("<COMMIT {txn}>", txn),
            LogEntry::Abort => say!("<ABORT {txn}>", txn),
            LogEntry::Update { old, .. } => {
                let old = self.version(old);
                let unknown = || old.writer.map_or_else(|| say!("initial"), |writer| say!("from {writer}", writer));
                say!("<{txn}, {item}, {value}>", txn, item = old.item, value = old.value.map_or_else(unknown, Text::of))
            }
        }
    }
}

impl Narrator<'_> {
    pub(super) fn log_flushed(&self) -> Narration {
        let flushed = self
            .run
            .at(self.number)
            .log()
            .iter()
            .rev()
            .take_while(|record| record.on_disk_at == Some(self.number))
            .count();
        let txn = self.txn;
        let sentence = match flushed {
            0 => say!("{txn} begins to commit, and its log records are on disk already.", txn),
            _ => say!(
                "{txn} begins to commit by writing the log to disk: {records}.",
                txn,
                records = count(flushed, "record")
            ),
        };
        let rule = say!(
            "Commit, step 1 of 3. An old value must be on disk before the new one, or a crash could not be undone."
        );
        told("Log to disk", Tone::Plain, sentence, rule)
    }

    pub(super) fn items_flushed(&self) -> Narration {
        let items = if let Event::FlushItems(items) = &self.step.event { &items[..] } else { &[] };
        let state = self.run.at(self.number);
        let written = list(items.iter().map(|&item| with_value(item, self.run.version(state.on_disk(item)).value)));
        let sentence = if items.is_empty() {
            say!("{txn} has changed no item, so none goes to disk.", txn = self.txn)
        } else {
            say!("{txn} writes the items that it changed to disk: {written}.", written, txn = self.txn)
        };
        told(
            "Items to disk",
            Tone::Plain,
            sentence,
            say!("Commit, step 2 of 3. There is no commit record yet, so a crash now would still undo it."),
        )
    }
}

pub(super) fn crash(run: &Run, step: StepNo) -> Narration {
    let lost = run.at(step).log().iter().filter(|record| record.on_disk_at.is_none()).count();
    let sentence = match lost {
        0 => say!("The power fails, and all that was in memory is lost."),
        _ => say!(
            "The power fails, and all that was in memory is lost, with {records} not yet on disk.",
            records = count(lost, "log record")
        ),
    };
    let rule = say!(
        "Only the disk survives. Recovery reads its log backwards, and undoes whoever has no commit record there."
    );
    told("Crash", Tone::Danger, sentence, rule)
}

pub(super) fn recover(run: &Run, step: StepNo, record: &LogRecord, reason: &Reason) -> Narration {
    let txn = record.txn;
    let has_ended = *reason == Reason::EndIsOnDisk;
    let (label, tone, finding, rule) = match record.entry {
        LogEntry::Commit => (
            "Recovery",
            Tone::Good,
            say!("{txn} committed, so its writes stay", txn),
            "A commit record reaches the disk after the items do, so nothing has to be redone.",
        ),
        LogEntry::Abort => (
            "Recovery",
            Tone::Plain,
            say!("{txn} was rolled back before the crash", txn),
            "Its writes are undone already.",
        ),
        LogEntry::Start => (
            "Recovery",
            Tone::Plain,
            say!("{txn} began here, so it has no earlier record", txn),
            "Reading backwards, a start record is the last of its transaction.",
        ),
        LogEntry::Update { .. } if has_ended => (
            "Recovery",
            Tone::Plain,
            say!("{txn} has ended, so this record is ignored", txn),
            "Only a transaction with no commit or abort record on disk is undone.",
        ),
        LogEntry::Update { new, .. } => {
            let item = run.version(new).item;
            let on_disk = run.at(step).on_disk(item);
            let old = value_and_origin(run, on_disk, None, step);
            let finding = match on_disk == run.at(step - 1).on_disk(item) {
                true => say!("{txn} never committed, so {item} on disk stays at {old}", txn, item, old),
                false => say!("{txn} never committed, so {item} on disk goes back to {old}", txn, item, old),
            };
            (
                "Undo",
                Tone::Caution,
                finding,
                "The record holds the old value. The new one may or may not have reached the disk, so recovery undoes the write either way.",
            )
        }
    };
    told(
        label,
        tone,
        say!("Recovery reads {record}: {finding}.", finding, record = run.record_text(record)),
        Text::of(rule),
    )
}
