//! An item's versions as a multiversion protocol shows them.

use super::state::State;
use crate::model::ids::{ItemId, Timestamp, TxnSet, VersionId};
use crate::sim::world::Status;
use alloc::vec::Vec;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct VersionView {
    pub id: VersionId,
    /// Who has read it, in an attempt that has not been rolled back.
    pub readers: TxnSet,
    pub read_time: Timestamp,
    /// Nobody can read it any more, so a database could throw it away.
    pub is_obsolete: bool,
}

impl State<'_> {
    /// The surviving versions, oldest first. A second write with one timestamp replaces the first.
    pub fn versions(&self, item: ItemId) -> Vec<VersionView> {
        let made = self.run.versions(item).iter().copied().take_while(|&id| self.run.version(id).made_at <= self.step);
        let mut surviving: Vec<_> = made.filter(|&id| !self.run.version(id).is_undone_by(self.step)).collect();
        surviving.sort_by_key(|&id| self.run.version(id).timestamp);
        surviving.reverse();
        surviving.dedup_by_key(|id| self.run.version(*id).timestamp);

        let possible_readers = self.possible_reader_timestamps();
        let mut next_committed = None;
        let mut views = Vec::new();
        for id in surviving {
            let version = self.run.version(id);
            let timestamp = version.timestamp;
            // An uncommitted version hides nothing for good, since an abort may take it away.
            let is_obsolete = next_committed
                .is_some_and(|next| !possible_readers.iter().any(|reader| (timestamp..next).contains(reader)));
            let is_standing =
                |attempt: usize| self.run.world.attempts[attempt].aborted_at.is_none_or(|abort| abort > self.step);
            let readers = version
                .reads
                .iter()
                .filter(|read| read.step <= self.step && is_standing(read.attempt))
                .map(|read| read.txn)
                .collect();
            views.push(VersionView { id, readers, read_time: version.read_time.at(self.step).timestamp, is_obsolete });
            if version.is_committed_by(self.step) {
                next_committed = Some(timestamp);
            }
        }
        views.reverse();
        views
    }

    /// Of those running, and those reserved for a first attempt. Any other will be greater than every version's.
    fn possible_reader_timestamps(&self) -> Vec<Timestamp> {
        let scenario = self.run.scenario();
        let timestamps = scenario.txns().filter_map(|txn| match self.txn(txn) {
            state if state.status == Status::NotStarted => scenario.reserved_timestamp(txn),
            state => state.timestamp.filter(|_| state.is_active()),
        });
        timestamps.collect()
    }
}
