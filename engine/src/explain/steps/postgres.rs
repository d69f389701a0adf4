//! Words for PostgreSQL's rows, its dangerous structures and its errors.

use super::Narrator;
use crate::explain::narration::{Narration, Tone, told};
use crate::explain::text::{Text, say};
use crate::model::ids::{StepNo, VersionId};
use crate::model::protocols::{Dialect, Sees};
use crate::sim::run::{Run, Visibility, WriteStatus};
use crate::sim::step::{BlockedRequest, Danger, Reason};

/// What a PostgreSQL server answers a statement with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ServerError {
    /// The SQLSTATE.
    pub code: &'static str,
    pub message: &'static str,
}

impl ServerError {
    pub(super) fn callout(self) -> (Tone, Text) {
        (Tone::Danger, say!("PostgreSQL raises error " {self.code} ": “" {self.message} "”."))
    }
}

impl Run {
    /// The error that the step's transaction gets, under a PostgreSQL level.
    pub fn server_error(&self, step: StepNo) -> Option<ServerError> {
        let (code, message) =
            match self.step(step).filter(|_| self.scenario().behaviour().dialect == Some(Dialect::Postgres))?.reason {
                Reason::ConcurrentUpdate { .. } => ("40001", "could not serialize access due to concurrent update"),
                Reason::DangerousStructure(_) | Reason::Doomed { .. } => {
                    ("40001", "could not serialize access due to read/write dependencies among transactions")
                }
                Reason::DeadlockVictim { .. } => ("40P01", "deadlock detected"),
                _ => return None,
            };
        Some(ServerError { code, message })
    }
}

impl Visibility {
    /// A few words on why.
    pub fn explained(self) -> Text {
        match (self.creation, self.deletion) {
            (creation, _) if !creation.counts() => say!("its creator " {does_not_count(creation)}),
            (_, Some(WriteStatus::Own)) => say!("replaced by its own write"),
            (_, Some(WriteStatus::InSnapshot)) => say!("deleted before the snapshot"),
            (_, Some(deletion)) => say!("its deleter " {does_not_count(deletion)}),
            (WriteStatus::Own, None) => say!("its own write"),
            (_, None) => say!("created before the snapshot"),
        }
    }
}

fn does_not_count(standing: WriteStatus) -> &'static str {
    match standing {
        WriteStatus::Uncommitted => "has not committed",
        WriteStatus::RolledBack => "aborted",
        _ => "committed too late",
    }
}

/// "T1 → T2 → T3".
fn structure(Danger { first, second, .. }: Danger) -> Text {
    say!({first.from} " → " {first.to} " → " {second.to})
}

pub(super) fn dooms(danger: Danger) -> Text {
    say!({danger.doomed} " is doomed to abort: " {structure(danger)} " are two rw edges in a row, and " {danger.second.to} " has committed first.")
}

fn structure_rule(danger: Danger) -> Text {
    let who = if danger.doomed == danger.first.to {
        "The one in the middle aborts."
    } else {
        "The one in the middle has committed too, so the first aborts."
    };
    say!("An rw edge leads from a read to a write that it did not see. Two in a row, " {structure(danger)} ", are dangerous once " {danger.second.to} " has committed first. " who)
}

fn both_edges(danger: Danger) -> Text {
    say!({danger.first.explained()} ", and " {danger.second.explained()})
}

impl Narrator<'_> {
    pub(super) fn row_updated(&self) -> Narration {
        let rule = say!(
            "An update adds a row version and marks the old one as replaced by " {self.txn} ". The mark locks the row until "
            {self.txn} " ends."
        );
        self.access(say!(", as a new version that only it can see"), rule)
    }

    pub(super) fn row_locked(&self, block: BlockedRequest) -> Narration {
        let (item, other) = (block.wanted.item, block.other.txn);
        let why = if block.is_queued { " is ahead in the queue" } else { " has written it and has not ended" };
        let outlook = match self.scenario.behaviour().writes_see {
            Sees::Snapshot(_) => {
                say!("If " other " commits, " {self.txn} " fails. If it aborts, " {self.txn} " goes on.")
            }
            Sees::LatestWrite | Sees::NewestNotYounger | Sees::LatestCommitted => {
                say!({self.txn} " goes on when " other " ends, whichever way.")
            }
        };
        let sentence = say!({self.txn} " must wait to write " item ", because " other why ".");
        told("Wait", Tone::Caution, sentence, say!("A write locks its row to the end. " outlook))
    }

    pub(super) fn concurrent_update(&self, rival: VersionId) -> Narration {
        let txn = self.txn;
        let rival = self.run.version(rival);
        let sentence = say!(txn " may not write " {rival.item} ": " {rival.writer} " has committed a newer version than " txn "’s snapshot holds.");
        let rule = say!(
            "The first updater wins. " txn " took its snapshot at step " {self.run.at(self.number).txn(txn).snapshot} ", and "
            {rival.writer} " committed at step " {rival.committed_at} "."
        );
        told("Abort", Tone::Danger, sentence, rule)
    }

    pub(super) fn completes_structure(&self, danger: Danger) -> Narration {
        let sentence =
            say!({self.txn} " aborts, since this would complete a dangerous structure: " {both_edges(danger)} ".");
        told("Abort", Tone::Danger, sentence, structure_rule(danger))
    }

    pub(super) fn doomed(&self, since: StepNo, danger: Danger) -> Narration {
        let sentence = say!({self.txn} " aborts, as it was doomed at step " since ": " {both_edges(danger)} ".");
        told("Abort", Tone::Danger, sentence, structure_rule(danger))
    }
}
