//! Which version an operation meets, and when a snapshot is taken, as a protocol's `Behaviour` states it.

use super::World;
use crate::model::ids::{ItemId, TxnId, VersionId};
use crate::model::protocols::{Sees, SnapshotAt};
use crate::model::scenario::Action;

impl World {
    pub fn version_seen(&self, txn: TxnId, item: ItemId, sees: Sees) -> VersionId {
        let own_or_committed_before =
            |moment| self.own_write(txn, item).unwrap_or_else(|| self.database.committed_before(item, moment));
        match sees {
            Sees::LatestWrite => self.database.present(item),
            Sees::NewestNotYounger => self.database.newest_up_to(item, self.attempt_of(txn).timestamp),
            Sees::LatestCommitted => own_or_committed_before(self.now()),
            Sees::Snapshot(_) => own_or_committed_before(self.txn(txn).snapshot.unwrap_or(self.now())),
        }
    }

    /// Whether `txn` takes a snapshot as it asks to run a line. An implied commit has no action.
    pub fn is_snapshot_due(&self, txn: TxnId, action: Option<&Action>) -> bool {
        let is_statement = action.and_then(Action::accessed_item).is_some();
        let has_snapshot = self.txn(txn).snapshot.is_some();
        match self.scenario.behaviour().snapshot_at() {
            None => false,
            Some(SnapshotAt::Start) => !has_snapshot,
            Some(SnapshotAt::FirstStatement) => is_statement && !has_snapshot,
            Some(SnapshotAt::EachStatement) => is_statement,
        }
    }
}
