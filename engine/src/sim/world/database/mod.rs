//! The data. Every write makes a version, under every protocol, and an item's value is its last surviving one.
//!
//! That makes an abort one operation: take the attempt's versions out, and what was beneath them shows again.
//! Protocols differ only in whether versions stand in order of time, of timestamp or, where writes are private, of
//! commit.

mod rewind;

use super::track::Track;
use super::transactions::{Attempt, AttemptId};
use crate::model::ids::{ItemId, StepNo, Timestamp, TxnId, VersionId};
use crate::model::item_times::{ItemTime, ItemTimes};
use crate::model::number::Value;
use crate::model::protocols::VersionOrder;
use crate::model::scenario::{Item, Scenario};
use crate::model::settings::AbortResets;
use alloc::vec::Vec;
use rewind::DatabaseChange;

/// An item's initial value, or one write of it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Version {
    pub item: ItemId,
    pub value: Value,
    /// `None` for the initial value, whose timestamp is 0.
    pub writer: Option<TxnId>,
    pub timestamp: Timestamp,
    pub made_at: StepNo,
    pub committed_at: Option<StepNo>,
    pub undone_at: Option<StepNo>,
    /// What its writer saw of the item as it wrote. For an initial value, itself.
    pub replaces: VersionId,
    /// The latest write that replaced it, which may be rolled back.
    pub(crate) replaced_by: Option<VersionId>,
    /// Its writer's.
    pub(crate) attempt: AttemptId,
    pub(crate) reads: Vec<Read>,
    pub(crate) read_time: Track<ItemTime>,
}

impl Version {
    fn new(item: ItemId, value: Value, replaces: VersionId) -> Self {
        Self {
            item,
            value,
            writer: None,
            timestamp: 0,
            made_at: 0,
            committed_at: None,
            undone_at: None,
            replaces,
            replaced_by: None,
            attempt: 0,
            reads: Vec::new(),
            read_time: Track::default(),
        }
    }

    pub fn is_committed_by(&self, step: StepNo) -> bool {
        self.committed_at.is_some_and(|at| at <= step)
    }

    pub fn is_undone_by(&self, step: StepNo) -> bool {
        self.undone_at.is_some_and(|at| at <= step)
    }

    pub(crate) fn is_unfinished(&self) -> bool {
        self.committed_at.is_none() && self.undone_at.is_none()
    }

    fn mark(&self) -> ItemTime {
        ItemTime { timestamp: self.timestamp, by: self.writer.map(|writer| (writer, self.made_at)) }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Read {
    pub attempt: AttemptId,
    pub txn: TxnId,
    pub timestamp: Timestamp,
    pub step: StepNo,
    pub version: VersionId,
}

impl Read {
    fn mark(&self) -> ItemTime {
        ItemTime { timestamp: self.timestamp, by: Some((self.txn, self.step)) }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct ItemData {
    /// Every version that was ever made, in order of time.
    pub all: Vec<VersionId>,
    /// Those neither rolled back nor private. The initial one is first and the present one last.
    pub surviving: Vec<VersionId>,
    pub present: Track<VersionId>,
    pub times: Track<ItemTimes>,
    /// The reads that RT still counts.
    reads: Vec<Read>,
}

#[derive(Clone, Debug)]
pub(crate) struct Database {
    versions: Vec<Version>,
    items: Vec<ItemData>,
    order: VersionOrder,
    resets: AbortResets,
    /// What was done to all that is not a `Track`, and when.
    changes: Vec<(StepNo, DatabaseChange)>,
}

impl Database {
    pub fn new(scenario: &Scenario) -> Self {
        let items = (0..).map(ItemId).zip(scenario.items.iter());
        let initial = |(item, data): (ItemId, &Item)| Version {
            committed_at: Some(0),
            ..Version::new(item, data.initial, VersionId::initial(item))
        };
        Self {
            versions: items.clone().map(initial).collect(),
            items: items.map(|(item, _)| ItemData::new(VersionId::initial(item))).collect(),
            order: scenario.behaviour().version_order,
            resets: scenario.settings.abort_resets,
            changes: Vec::new(),
        }
    }

    pub fn version(&self, id: VersionId) -> &Version {
        &self.versions[id.0]
    }

    pub fn item(&self, item: ItemId) -> &ItemData {
        &self.items[item.index()]
    }

    pub fn present(&self, item: ItemId) -> VersionId {
        *self.item(item).present.now()
    }

    /// How many surviving versions lie beneath a write made now with this timestamp. At least the initial one does.
    fn depth_for(&self, item: ItemId, timestamp: Timestamp) -> usize {
        let surviving = &self.item(item).surviving;
        match self.order {
            VersionOrder::Timestamp => surviving.partition_point(|&id| self.version(id).timestamp <= timestamp),
            VersionOrder::Time | VersionOrder::Commit => surviving.len(),
        }
    }

    /// The newest version at or below `timestamp`, where versions stand in order of timestamp.
    pub fn newest_up_to(&self, item: ItemId, timestamp: Timestamp) -> VersionId {
        self.item(item).surviving[self.depth_for(item, timestamp) - 1]
    }

    pub fn first_too_new(&self, item: ItemId, timestamp: Timestamp) -> Option<VersionId> {
        self.item(item).surviving.get(self.depth_for(item, timestamp)).copied()
    }

    pub fn read(&mut self, attempt: AttemptId, txn: TxnId, timestamp: Timestamp, now: StepNo, id: VersionId) {
        let read = Read { attempt, txn, timestamp, step: now, version: id };
        self.changes.push((now, DatabaseChange::Read(id)));
        let version = &mut self.versions[id.0];
        version.reads.push(read);
        version.read_time.set(now, version.read_time.now().raised_to(read.mark()));
        let data = &mut self.items[version.item.index()];
        data.reads.push(read);
        let times = *data.times.now();
        data.times.set(now, ItemTimes { rt: times.rt.raised_to(read.mark()), ..times });
    }

    /// The latest version that was committed before `moment`, where versions stand in order of commit.
    pub fn committed_before(&self, item: ItemId, moment: StepNo) -> VersionId {
        self.item(item).surviving[self.commits_before(item, moment) - 1]
    }

    pub fn first_committed_since(&self, item: ItemId, moment: StepNo) -> Option<VersionId> {
        self.item(item).surviving.get(self.commits_before(item, moment)).copied()
    }

    fn commits_before(&self, item: ItemId, moment: StepNo) -> usize {
        self.item(item).surviving.partition_point(|&id| self.version(id).is_committed_by(moment - 1))
    }

    /// The new version is its writer's alone until it is published.
    pub fn write(&mut self, now: StepNo, id: AttemptId, by: &Attempt, replaces: VersionId, value: Value) -> VersionId {
        let item = self.version(replaces).item;
        let new = VersionId(self.versions.len());
        let writer = Some(by.txn);
        let timestamp = by.timestamp;
        self.versions.push(Version {
            writer,
            timestamp,
            made_at: now,
            attempt: id,
            ..Version::new(item, value, replaces)
        });
        let displaced = self.versions[replaces.0].replaced_by.replace(new);
        self.changes.push((now, DatabaseChange::Written { displaced }));
        self.items[item.index()].all.push(new);
        new
    }

    /// Puts a write where others may see it, and gives the version that it follows.
    pub fn publish(&mut self, now: StepNo, id: VersionId) -> VersionId {
        let item = self.version(id).item;
        let mark = self.version(id).mark();
        let depth = self.depth_for(item, mark.timestamp);
        let data = &mut self.items[item.index()];
        data.surviving.insert(depth, id);
        self.changes.push((now, DatabaseChange::Published(item, depth)));
        data.show_last(now);
        let times = *data.times.now();
        data.times.set(now, ItemTimes { wt: times.wt.raised_to(mark), ..times });
        data.surviving[depth - 1]
    }

    pub fn commit(&mut self, now: StepNo, id: VersionId) {
        self.versions[id.0].committed_at = Some(now);
        self.changes.push((now, DatabaseChange::Ended(id)));
    }

    pub fn undo(&mut self, now: StepNo, id: VersionId) {
        let version = &mut self.versions[id.0];
        version.undone_at.get_or_insert(now);
        self.changes.push((now, DatabaseChange::Ended(id)));
        let data = &mut self.items[version.item.index()];
        if let Some(position) = data.surviving.iter().rposition(|&other| other == id) {
            data.surviving.remove(position);
            self.changes.push((now, DatabaseChange::Withdrawn(id, position)));
            data.show_last(now);
        }
    }

    /// Makes RT and WT of `item` forget an attempt whose writes are undone, as far as `abort-resets` allows.
    pub fn reset_times(&mut self, now: StepNo, attempt: AttemptId, item: ItemId) {
        let data = &mut self.items[item.index()];
        let mut times = *data.times.now();
        if self.resets != AbortResets::Nothing {
            times.wt = greatest(data.surviving.iter().map(|id| self.versions[id.0].mark()));
        }
        if self.resets == AbortResets::Both {
            let mut forgotten: Vec<_> = data.reads.extract_if(.., |read| read.attempt == attempt).collect();
            self.changes.extend(forgotten.iter().map(|&read| (now, DatabaseChange::Forgotten(read))));
            times.rt = greatest(data.reads.iter().map(Read::mark));
            forgotten.dedup_by_key(|read| read.version);
            for Read { version, .. } in forgotten {
                let remaining = data.reads.iter().filter(|read| read.version == version);
                self.versions[version.0].read_time.set(now, greatest(remaining.map(Read::mark)));
            }
        }
        data.times.set(now, times);
    }
}

impl ItemData {
    fn new(initial: VersionId) -> Self {
        let (all, surviving) = (alloc::vec![initial], alloc::vec![initial]);
        Self { all, surviving, present: Track::new(initial), times: Track::default(), reads: Vec::new() }
    }

    fn show_last(&mut self, now: StepNo) {
        self.present.set(now, self.surviving[self.surviving.len() - 1]);
    }
}

fn greatest(marks: impl Iterator<Item = ItemTime>) -> ItemTime {
    marks.fold(ItemTime::default(), ItemTime::raised_to)
}
