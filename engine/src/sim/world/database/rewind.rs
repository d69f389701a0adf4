//! Takes the database back to an earlier step.

use super::{Database, ItemData, Read};
use crate::model::ids::{ItemId, StepNo, VersionId};

/// Each says enough to take it back, once all that came after it has been.
#[derive(Clone, Copy, Debug)]
pub enum DatabaseChange {
    Read(VersionId),
    /// RT no longer counts it.
    Forgotten(Read),
    /// The newest version was made, and `displaced` had replaced the same one before it.
    Written {
        displaced: Option<VersionId>,
    },
    /// At that place among the item's surviving versions.
    Published(ItemId, usize),
    Withdrawn(VersionId, usize),
    /// It was committed or undone.
    Ended(VersionId),
}

impl Database {
    pub(in crate::sim::world) fn rewind(&mut self, step: StepNo) {
        let Self { versions, items, order: _, resets: _, changes } = self;
        while let Some((_, change)) = changes.pop_if(|change| change.0 > step) {
            match change {
                DatabaseChange::Read(id) => {
                    let version = &mut versions[id.0];
                    version.reads.pop();
                    version.read_time.rewind(step);
                    items[version.item.index()].reads.pop();
                }
                DatabaseChange::Forgotten(read) => {
                    let version = &mut versions[read.version.0];
                    version.read_time.rewind(step);
                    let reads = &mut items[version.item.index()].reads;
                    reads.insert(reads.partition_point(|other| other.step < read.step), read);
                }
                DatabaseChange::Written { displaced } => {
                    let newest = &versions[versions.len() - 1];
                    let (item, replaces) = (newest.item, newest.replaces);
                    versions[replaces.0].replaced_by = displaced;
                    versions.truncate(versions.len() - 1);
                    items[item.index()].all.pop();
                }
                DatabaseChange::Published(item, place) => _ = items[item.index()].surviving.remove(place),
                DatabaseChange::Withdrawn(id, place) => items[versions[id.0].item.index()].surviving.insert(place, id),
                DatabaseChange::Ended(id) => {
                    versions[id.0].committed_at.take_if(|at| *at > step);
                    versions[id.0].undone_at.take_if(|at| *at > step);
                }
            }
        }
        for ItemData { all: _, surviving: _, present, times, reads: _ } in items {
            present.rewind(step);
            times.rewind(step);
        }
    }
}
