//! Words for the undo log, the crash and recovery.

use super::Narrator;
use super::data::{equals, value_and_origin};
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
            LogEntry::Start => say!("<START " txn ">"),
            LogEntry::Commit => say!("<COMMIT " txn ">"),
            LogEntry::Abort => say!("<ABORT " txn ">"),
            LogEntry::Update { old, .. } => {
                let old = self.version(old);
                let unknown = || old.writer.map_or_else(|| say!("initial"), |writer| say!("from " writer));
                say!("<" txn ", " {old.item} ", " {old.value.map_or_else(unknown, |number| say!(number))} ">")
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
        let what = if flushed == 0 {
            say!(", and its log records are on disk already")
        } else {
            say!(" by writing the log to disk: " {count(flushed, "record")})
        };
        let rule = say!(
            "Commit, step 1 of 3. An old value must be on disk before the new one, or a crash could not be undone."
        );
        told("Log to disk", Tone::Plain, say!({self.txn} " begins to commit" what "."), rule)
    }

    pub(super) fn items_flushed(&self) -> Narration {
        let items = if let Event::FlushItems(items) = &self.step.event { &items[..] } else { &[] };
        let state = self.run.at(self.number);
        let written = list(items.iter().map(|&item| say!(item {equals(self.run.version(state.on_disk(item)).value)})));
        let sentence = if items.is_empty() {
            say!({self.txn} " has changed no item, so none goes to disk.")
        } else {
            say!({self.txn} " writes the items that it changed to disk: " written ".")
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
    let records = (lost > 0).then(|| say!(", with " {count(lost, "log record")} " not yet on disk"));
    let rule = say!(
        "Only the disk survives. Recovery reads its log backwards, and undoes whoever has no commit record there."
    );
    told("Crash", Tone::Danger, say!("The power fails, and all that was in memory is lost" records "."), rule)
}

pub(super) fn recover(run: &Run, step: StepNo, record: &LogRecord, reason: &Reason) -> Narration {
    let txn = record.txn;
    let has_ended = *reason == Reason::EndIsOnDisk;
    let (label, tone, finding, rule) = match record.entry {
        LogEntry::Commit => (
            "Recovery",
            Tone::Good,
            say!(txn " committed, so its writes stay"),
            "A commit record reaches the disk after the items do, so nothing has to be redone.",
        ),
        LogEntry::Abort => {
            ("Recovery", Tone::Plain, say!(txn " was rolled back before the crash"), "Its writes are undone already.")
        }
        LogEntry::Start => (
            "Recovery",
            Tone::Plain,
            say!(txn " began here, so it has no earlier record"),
            "Reading backwards, a start record is the last of its transaction.",
        ),
        LogEntry::Update { .. } if has_ended => (
            "Recovery",
            Tone::Plain,
            say!(txn " has ended, so this record is ignored"),
            "Only a transaction with no commit or abort record on disk is undone.",
        ),
        LogEntry::Update { new, .. } => {
            let item = run.version(new).item;
            let on_disk = run.at(step).on_disk(item);
            let verb =
                if on_disk == run.at(step - 1).on_disk(item) { " on disk stays at " } else { " on disk goes back to " };
            let finding = say!(txn " never committed, so " item verb {value_and_origin(run, on_disk, None, step)});
            (
                "Undo",
                Tone::Caution,
                finding,
                "The record holds the old value. The new one may or may not have reached the disk, so recovery undoes the write either way.",
            )
        }
    };
    told(label, tone, say!("Recovery reads " {run.record_text(record)} ": " finding "."), say!(rule))
}
