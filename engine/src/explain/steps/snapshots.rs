//! Words for private writes, snapshots and validation.

use super::Narrator;
use super::data::{origin, with_value};
use crate::explain::narration::{Narration, Tone, told};
use crate::explain::text::{Text, list, say};
use crate::model::ids::VersionId;
use crate::model::protocols::SnapshotAt;
use crate::sim::step::{Event, Reason};

/// What validation compares with the writes of others.
#[derive(Clone, Copy)]
pub(super) enum Tested {
    Reads,
    Writes,
}

impl Narrator<'_> {
    pub(super) fn snapshot_taken(&self) -> Option<(Tone, Text)> {
        let lasts = self.scenario.behaviour().keeps_one_snapshot();
        let is_new = self.run.at(self.number).txn(self.txn).snapshot == Some(self.number);
        (lasts && is_new).then(|| {
            (Tone::Plain, say!("{txn} takes its snapshot here: all that is committed so far.", txn = self.txn))
        })
    }

    /// Says which newer write the read ignores, since that is what a student expects it to see.
    pub(super) fn committed_read(&self) -> Narration {
        let run = self.run;
        let state = self.run.at(self.number);
        let hidden = if let Event::Read(id) = self.step.event { self.newest_hidden(id) } else { None };
        let deed = self.deed();
        let sentence = match hidden {
            Some(id) if run.version(id).is_committed_by(self.number) => say!(
                "{deed}, because {writer} committed after {txn}’s snapshot.",
                deed,
                writer = run.version(id).writer,
                txn = self.txn
            ),
            Some(id) => say!("{deed}, not {hidden}.", deed, hidden = origin(run, id, None, self.number)),
            None => say!("{deed}.", deed),
        };
        let rule = match (&self.step.reason, self.scenario.behaviour().snapshot_at()) {
            (Reason::InSnapshot, _) => say!(
                "A read sees what was committed before its transaction’s snapshot, taken at step {snapshot}. \
                 It never waits.",
                snapshot = state.txn(self.txn).snapshot
            ),
            (_, Some(SnapshotAt::EachStatement)) => {
                say!("Each statement takes a new snapshot, so a read sees the latest committed value. It never waits.")
            }
            _ => {
                say!("A read sees the latest committed value. The item joins the read set, which the commit will test.")
            }
        };
        self.granted(sentence, rule)
    }

    fn newest_hidden(&self, seen: VersionId) -> Option<VersionId> {
        let run = self.run;
        let item = self.run.version(seen).item;
        let is_private = |&id: &VersionId| {
            let version = run.version(id);
            version.made_at < self.number && !version.is_committed_by(self.number) && !version.is_undone_by(self.number)
        };
        let present = Some(run.at(self.number).present(item)).filter(|&present| present != seen);
        present.or_else(|| run.versions(item).iter().copied().rfind(is_private))
    }

    pub(super) fn private_write(&self) -> Narration {
        let Event::Write(id) = self.step.event else { return self.access(Text::default()) };
        let version = self.run.version(id);
        let sentence = say!(
            "{txn} writes {written} in its own workspace.",
            txn = self.txn,
            written = with_value(version.item, version.value)
        );
        told(
            "Write",
            Tone::Plain,
            sentence,
            say!("A write stays private, so it never waits. The database gets it at the commit."),
        )
    }

    pub(super) fn validated(&self, tested: Tested) -> Narration {
        let txn = self.txn;
        let rivals = list(self.run.at(self.number).validation_test().map(|test| test.rivals).unwrap_or_default());
        let found = match tested {
            _ if rivals.is_empty() => say!("Nobody has committed since {txn} started.", txn),
            Tested::Reads => {
                say!("{rivals} committed since {txn} started, but wrote nothing that {txn} read.", rivals, txn)
            }
            Tested::Writes => {
                say!("{rivals} committed since {txn} started, but wrote nothing that {txn} wrote.", rivals, txn)
            }
        };
        Narration { rule: validation_rule(tested).followed_by(found), ..self.commit() }
    }

    pub(super) fn overtaken(&self, tested: Tested, rival: VersionId) -> Narration {
        let txn = self.txn;
        let rival = self.run.version(rival);
        let item = rival.item;
        let writer = rival.writer;
        let sentence = match tested {
            Tested::Reads => say!(
                "{txn} may not commit: it read {item}, and {writer} has committed a write of it since {txn} started.",
                txn,
                item,
                writer
            ),
            Tested::Writes => say!(
                "{txn} may not commit: it wrote {item}, and {writer} has committed a write of it since {txn} started.",
                txn,
                item,
                writer
            ),
        };
        let steps = say!(
            "{txn} started at step {start}, and {writer} committed at step {commit}.",
            txn,
            writer,
            start = self.attempt().started_at,
            commit = rival.committed_at
        );
        told("Abort", Tone::Danger, sentence, validation_rule(tested).followed_by(steps))
    }
}

fn validation_rule(tested: Tested) -> Text {
    match tested {
        Tested::Reads => {
            say!("A transaction fails if, since it started, another has committed a write of an item that it read.")
        }
        Tested::Writes => {
            say!("A transaction fails if, since it started, another has committed a write of an item that it wrote.")
        }
    }
}
