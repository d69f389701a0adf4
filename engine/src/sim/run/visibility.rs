//! Why a snapshot sees a row version or not. It does if the version's creation counts, and its deletion does not.

use super::state::State;
use crate::model::ids::{TxnId, VersionId};

/// How a write stands to the transaction that looks at it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum WriteStatus {
    Own,
    InSnapshot,
    AfterSnapshot,
    Uncommitted,
    RolledBack,
}

impl WriteStatus {
    pub fn counts(self) -> bool {
        matches!(self, Self::Own | Self::InSnapshot)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Visibility {
    pub(crate) creation: WriteStatus,
    pub(crate) deletion: Option<WriteStatus>,
}

impl Visibility {
    pub fn is_visible(self) -> bool {
        self.creation.counts() && !self.deletion.is_some_and(WriteStatus::counts)
    }
}

impl State<'_> {
    /// The latest write so far that replaced the version. PostgreSQL keeps its writer as `xmax`, even if it aborts.
    pub fn replacement(&self, id: VersionId) -> Option<VersionId> {
        let all = self.run.versions(self.run.version(id).item);
        let so_far = &all[..all.partition_point(|&other| self.run.version(other).made_at <= self.step)];
        so_far
            .iter()
            .copied()
            .rev()
            .take_while(|&other| other != id)
            .find(|&other| self.run.version(other).replaces == id)
    }

    /// Under a PostgreSQL level. `None` unless `viewer` is running and has a snapshot.
    pub fn visibility(&self, viewer: TxnId, id: VersionId) -> Option<Visibility> {
        let snapshot = self.txn(viewer).snapshot.filter(|_| self.txn(viewer).is_active())?;
        let standing = |id| match self.run.version(id) {
            version if version.is_undone_by(self.step) => WriteStatus::RolledBack,
            version if version.writer == Some(viewer) => WriteStatus::Own,
            version if version.is_committed_by(snapshot - 1) => WriteStatus::InSnapshot,
            version if version.is_committed_by(self.step) => WriteStatus::AfterSnapshot,
            _ => WriteStatus::Uncommitted,
        };
        Some(Visibility { creation: standing(id), deletion: self.replacement(id).map(standing) })
    }
}
