//! Words for PostgreSQL's rows, its dangerous structures and its errors.

use super::Narrator;
use crate::explain::narration::{Narration, Tone, told};
use crate::explain::text::{Text, chain, say};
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
        (Tone::Danger, say!("PostgreSQL raises error {code}: “{message}”.", code = self.code, message = self.message))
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
            (WriteStatus::Uncommitted, _) => say!("its creator has not committed"),
            (WriteStatus::RolledBack, _) => say!("its creator aborted"),
            (creation, _) if !creation.counts() => say!("its creator committed too late"),
            (_, Some(WriteStatus::Own)) => say!("replaced by its own write"),
            (_, Some(WriteStatus::InSnapshot)) => say!("deleted before the snapshot"),
            (_, Some(WriteStatus::Uncommitted)) => say!("its deleter has not committed"),
            (_, Some(WriteStatus::RolledBack)) => say!("its deleter aborted"),
            (_, Some(_)) => say!("its deleter committed too late"),
            (WriteStatus::Own, None) => say!("its own write"),
            (_, None) => say!("created before the snapshot"),
        }
    }
}

/// "T1 → T2 → T3".
fn structure(Danger { first, second, .. }: Danger) -> Text {
    chain([first.from, first.to, second.to])
}

pub(super) fn dooms(danger: Danger) -> Text {
    say!(
        "{doomed} is doomed to abort: {structure} are two rw edges in a row, and {last} has committed first.",
        doomed = danger.doomed,
        structure = structure(danger),
        last = danger.second.to
    )
}

fn structure_rule(danger: Danger) -> Text {
    let who = if danger.doomed == danger.first.to {
        "The one in the middle aborts."
    } else {
        "The one in the middle has committed too, so the first aborts."
    };
    let rule = say!(
        "An rw edge leads from a read to a write that it did not see. \
         Two in a row, {structure}, are dangerous once {last} has committed first.",
        structure = structure(danger),
        last = danger.second.to
    );
    rule.followed_by(who)
}

fn both_edges(danger: Danger) -> Text {
    say!("{first}, and {second}", first = danger.first.explained(), second = danger.second.explained())
}

impl Narrator<'_> {
    pub(super) fn row_updated(&self) -> Narration {
        let rule = say!(
            "An update adds a row version and marks the old one as replaced by {txn}. \
             The mark locks the row until {txn} ends.",
            txn = self.txn
        );
        self.granted(say!("{deed}, as a new version that only it can see.", deed = self.deed()), rule)
    }

    pub(super) fn row_locked(&self, block: BlockedRequest) -> Narration {
        let txn = self.txn;
        let item = block.wanted.item;
        let other = block.other.txn;
        let outlook = match self.scenario.behaviour().writes_see {
            Sees::Snapshot(_) => {
                say!("If {other} commits, {txn} fails. If it aborts, {txn} goes on.", other, txn)
            }
            Sees::LatestWrite | Sees::NewestNotYounger | Sees::LatestCommitted => {
                say!("{txn} goes on when {other} ends, whichever way.", txn, other)
            }
        };
        let sentence = match block.is_queued {
            true => say!("{txn} must wait to write {item}, because {other} is ahead in the queue.", txn, item, other),
            false => say!(
                "{txn} must wait to write {item}, because {other} has written it and has not ended.",
                txn,
                item,
                other
            ),
        };
        told("Wait", Tone::Caution, sentence, say!("A write locks its row to the end.").followed_by(outlook))
    }

    pub(super) fn concurrent_update(&self, rival: VersionId) -> Narration {
        let txn = self.txn;
        let rival = self.run.version(rival);
        let sentence = say!(
            "{txn} may not write {item}: {writer} has committed a newer version than {txn}’s snapshot holds.",
            txn,
            item = rival.item,
            writer = rival.writer
        );
        let rule = say!(
            "The first updater wins. {txn} took its snapshot at step {snapshot}, \
             and {writer} committed at step {commit}.",
            txn,
            snapshot = self.run.at(self.number).txn(txn).snapshot,
            writer = rival.writer,
            commit = rival.committed_at
        );
        told("Abort", Tone::Danger, sentence, rule)
    }

    pub(super) fn completes_structure(&self, danger: Danger) -> Narration {
        let sentence = say!(
            "{txn} aborts, since this would complete a dangerous structure: {edges}.",
            txn = self.txn,
            edges = both_edges(danger)
        );
        told("Abort", Tone::Danger, sentence, structure_rule(danger))
    }

    pub(super) fn doomed(&self, since: StepNo, danger: Danger) -> Narration {
        let sentence = say!(
            "{txn} aborts, as it was doomed at step {since}: {edges}.",
            since,
            txn = self.txn,
            edges = both_edges(danger)
        );
        told("Abort", Tone::Danger, sentence, structure_rule(danger))
    }
}
