//! Words for private writes, snapshots and validation.

use super::Narrator;
use super::data::{equals, origin};
use crate::explain::narration::{Narration, Tone, told};
use crate::explain::text::{Text, list, say};
use crate::model::ids::VersionId;
use crate::model::protocols::SnapshotAt;
use crate::sim::step::{Event, Reason};

impl Narrator<'_> {
    pub(super) fn snapshot_taken(&self) -> Option<(Tone, Text)> {
        let lasts = self.scenario.behaviour().keeps_one_snapshot();
        let is_new = self.run.at(self.number).txn(self.txn).snapshot == Some(self.number);
        (lasts && is_new)
            .then(|| (Tone::Plain, say!({self.txn} " takes its snapshot here: all that is committed so far.")))
    }

    /// Says which newer write the read ignores, since that is what a student expects it to see.
    pub(super) fn committed_read(&self) -> Narration {
        let run = self.run;
        let state = self.run.at(self.number);
        let hidden = if let Event::Read(id) = self.step.event { self.newest_hidden(id) } else { None };
        let why = hidden.map(|id| {
            let version = run.version(id);
            match version.is_committed_by(self.number) {
                true => say!(", because " {version.writer} " committed after " {self.txn} "’s snapshot"),
                false => say!(", not " {origin(run, id, None, self.number)}),
            }
        });
        let rule = match (&self.step.reason, self.scenario.behaviour().snapshot_at()) {
            (Reason::InSnapshot, _) => say!(
                "A read sees what was committed before its transaction’s snapshot, taken at step "
                {state.txn(self.txn).snapshot} ". It never waits."
            ),
            (_, Some(SnapshotAt::EachStatement)) => {
                say!("Each statement takes a new snapshot, so a read sees the latest committed value. It never waits.")
            }
            _ => {
                say!("A read sees the latest committed value. The item joins the read set, which the commit will test.")
            }
        };
        self.access(say!(why), rule)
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
        let Event::Write(id) = self.step.event else { return self.access(say!(), say!()) };
        let version = self.run.version(id);
        let sentence = say!({self.txn} " writes " {version.item} {equals(version.value)} " in its own workspace.");
        told(
            "Write",
            Tone::Plain,
            sentence,
            say!("A write stays private, so it never waits. The database gets it at the commit."),
        )
    }

    /// `did` is "read" or "wrote": what the protocol tests.
    pub(super) fn validated(&self, did: &str) -> Narration {
        let rivals = self.run.at(self.number).validation_test().map(|test| test.rivals).unwrap_or_default();
        let found = match rivals.len() {
            0 => say!("Nobody has committed since " {self.txn} " started."),
            _ => say!(
                {list(rivals)} " committed since " {self.txn} " started, but wrote nothing that "
                {self.txn} " " did "."
            ),
        };
        Narration { rule: say!({validation_rule(did)} " " found), ..self.commit() }
    }

    pub(super) fn overtaken(&self, did: &str, rival: VersionId) -> Narration {
        let txn = self.txn;
        let rival = self.run.version(rival);
        let sentence = say!(txn " may not commit: it " did " " {rival.item} ", and " {rival.writer} " has committed a write of it since " txn " started.");
        let steps = say!(" " txn " started at step " {self.attempt().started_at} ", and " {rival.writer} " committed at step " {rival.committed_at} ".");
        told("Abort", Tone::Danger, sentence, say!({validation_rule(did)} steps))
    }
}

fn validation_rule(did: &str) -> Text {
    say!("A transaction fails if, since it started, another has committed a write of an item that it " did ".")
}
