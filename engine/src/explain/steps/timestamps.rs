//! Words for the timestamp and multiversion rules.

use super::Narrator;
use super::data::{origin, with_value};
use crate::explain::narration::{Narration, Tone, told};
use crate::explain::text::{Text, say};
use crate::model::ids::TxnId;
use crate::model::item_times::ItemTime;
use crate::model::scenario::Action;
use crate::sim::step::{Access, Event};

/// Who set it. A time that is greater than a timestamp always has a transaction.
fn set_by(time: ItemTime) -> Option<TxnId> {
    time.by.map(|(txn, _)| txn)
}

impl Narrator<'_> {
    fn ts(&self, access: Access) -> Text {
        say!("TS({txn}) = {ts}", txn = self.txn, ts = access.ts)
    }

    fn rt_name(&self, access: Access) -> Text {
        let item = access.item;
        match self.scenario.has_read_time_per_version() {
            true => say!("RT(version {version} of {item})", item, version = access.version_timestamp),
            false => say!("RT({item})", item),
        }
    }

    fn rt(&self, access: Access) -> Text {
        say!("{rt} = {time}", rt = self.rt_name(access), time = access.rt.timestamp)
    }

    fn wt(&self, access: Access) -> Text {
        say!("WT({item}) = {time}", item = access.item, time = access.wt.timestamp)
    }

    fn rt_after_read(&self, access: Access) -> Text {
        let rt = self.rt_name(access);
        let time = access.ts.max(access.rt.timestamp);
        if access.ts > access.rt.timestamp {
            say!("{rt} becomes {time}.", rt, time)
        } else {
            say!("{rt} stays {time}.", rt, time)
        }
    }

    /// A younger write that is undone no longer counts, but it would be untrue to say that there was none.
    fn younger_write_undone(&self, access: Access) -> Option<Text> {
        let mut versions = self.run.versions(access.item).iter().map(|&id| self.run.version(id));
        let is_undone = versions.any(|version| version.timestamp > access.ts && version.is_undone_by(self.number));
        is_undone.then(|| say!("{deed}: the younger write was rolled back.", deed = self.deed()))
    }

    pub(super) fn read_in_time(&self, access: Access) -> Narration {
        let sentence = self
            .younger_write_undone(access)
            .unwrap_or_else(|| say!("{deed}: nobody younger has written it.", deed = self.deed()));
        let rule = say!(
            "A read is granted unless the write time WT > TS. Here {wt} and {ts}.",
            wt = self.wt(access),
            ts = self.ts(access)
        );
        self.granted(sentence, rule.followed_by(self.rt_after_read(access)))
    }

    pub(super) fn write_in_time(&self, access: Access) -> Narration {
        let sentence = self
            .younger_write_undone(access)
            .unwrap_or_else(|| say!("{deed}: nobody younger has read or written it.", deed = self.deed()));
        let times = say!("Here {rt}, {wt} and {ts}.", rt = self.rt(access), wt = self.wt(access), ts = self.ts(access));
        let rule = if access.wt.timestamp > access.ts {
            say!("A write is obsolete only if a younger one stands.").followed_by(times)
        } else {
            say!("A write is granted unless the read time RT > TS or the write time WT > TS.")
                .followed_by(times)
                .followed_by(say!("WT({item}) is now {time}.", item = access.item, time = access.ts))
        };
        self.granted(sentence, rule)
    }

    pub(super) fn read_too_late(&self, access: Access) -> Narration {
        let sentence = say!(
            "{txn} reads {item} too late: the younger {writer} has already written it.",
            txn = self.txn,
            item = access.item,
            writer = set_by(access.wt)
        );
        let rule = say!(
            "A read is refused when the write time WT > TS. Here {wt} and {ts}.",
            wt = self.wt(access),
            ts = self.ts(access)
        );
        told("Abort", Tone::Danger, sentence, rule)
    }

    pub(super) fn read_by_younger(&self, access: Access) -> Narration {
        let txn = self.txn;
        let item = access.item;
        let reader = set_by(access.rt);
        // With one RT for all versions, the younger read may have seen a version that this write would not affect.
        let read = access.rt.by.and_then(|(_, step)| self.run.step(step)).map(|step| &step.event);
        let sentence = if read == Some(&Event::Read(access.version)) {
            say!(
                "{txn} writes {item} too late: the younger {reader} has already read the value it would replace.",
                txn,
                item,
                reader
            )
        } else {
            say!("{txn} writes {item} too late: the younger {reader} has already read it.", txn, item, reader)
        };
        let rule = say!(
            "A write is refused when the read time RT > TS. Here {rt} and {ts}.",
            rt = self.rt(access),
            ts = self.ts(access)
        );
        told("Abort", Tone::Danger, sentence, rule)
    }

    pub(super) fn written_by_younger(&self, access: Access) -> Narration {
        let sentence = say!(
            "{txn} writes {item} too late: the younger {writer} has already written it.",
            txn = self.txn,
            item = access.item,
            writer = set_by(access.wt)
        );
        let rule = say!(
            "A write is refused when the write time WT > TS. Here {wt} and {ts}.",
            wt = self.wt(access),
            ts = self.ts(access)
        );
        told("Abort", Tone::Danger, sentence, rule)
    }

    pub(super) fn obsolete_write(&self, access: Access) -> Narration {
        let writer = self.run.version(access.version).writer;
        let sentence = say!(
            "{txn}’s write of {item} is skipped: in timestamp order, \
             the younger {writer} overwrites it before anyone reads it.",
            writer,
            txn = self.txn,
            item = access.item
        );
        let rule = say!(
            "A write is obsolete when RT ≤ TS < WT. Here {rt}, {ts} and {wt}.",
            rt = self.rt(access),
            ts = self.ts(access),
            wt = self.wt(access)
        );
        told("Skip", Tone::Caution, sentence, rule)
    }

    pub(super) fn may_be_obsolete(&self, access: Access) -> Narration {
        let sentence = say!(
            "{txn} must wait to write {item}: its write is obsolete only if the younger {writer} commits.",
            txn = self.txn,
            item = access.item,
            writer = access.unfinished_writer
        );
        let rule = say!(
            "An obsolete write waits while the commit bit C is false. Here {wt}, {ts} and C({item}) is false.",
            wt = self.wt(access),
            ts = self.ts(access),
            item = access.item
        );
        told("Wait", Tone::Caution, sentence, rule)
    }

    pub(super) fn writer_unfinished(&self, access: Access) -> Narration {
        let txn = self.txn;
        let item = access.item;
        let writer = access.unfinished_writer;
        let sentence = match self.run.action(self.step) {
            Some(Action::Write(..)) => say!(
                "{txn} must wait to write {item}, because {writer} wrote it and has not committed.",
                txn,
                item,
                writer
            ),
            _ => say!(
                "{txn} must wait to read {item}, because {writer} wrote it and has not committed.",
                txn,
                item,
                writer
            ),
        };
        let rule = if self.scenario.behaviour().has_timestamped_versions() {
            say!(
                "A read waits while the version that it should see is uncommitted. \
                 The newest at or below {ts} is version {version}.",
                ts = self.ts(access),
                version = access.version_timestamp
            )
        } else if self.scenario.behaviour().has_commit_bit() {
            say!(
                "A read that is not too late waits while the commit bit C is false. \
                 Here {wt}, {ts} and C({item}) is false.",
                item,
                wt = self.wt(access),
                ts = self.ts(access)
            )
        } else {
            say!(
                "A request that is not too late waits until the last writer has ended. Here {wt} and {ts}.",
                wt = self.wt(access),
                ts = self.ts(access)
            )
        };
        told("Wait", Tone::Caution, sentence, rule)
    }

    pub(super) fn version_read(&self, access: Access) -> Narration {
        let deed = self.deed();
        let sentence = match access.too_new {
            Some(version) => say!("{deed}: version {version} is too new for it.", deed, version),
            None => say!("{deed}.", deed),
        };
        let rule = say!(
            "A version has its writer’s timestamp, and a read sees the newest at or below TS. \
             Here {ts}, so that is version {version}.",
            ts = self.ts(access),
            version = access.version_timestamp
        );
        self.granted(sentence, rule.followed_by(self.rt_after_read(access)))
    }

    pub(super) fn version_made(&self, access: Access) -> Narration {
        let txn = self.txn;
        let value = if let Event::Write(id) = self.step.event { self.run.version(id).value } else { None };
        let written = with_value(access.item, value);
        let version = access.ts;
        let sentence = if self.run.version(access.version).writer == Some(txn) {
            say!("{txn} writes {written} in place of its own version {version}.", txn, written, version)
        } else {
            let old = origin(self.run, access.version, None, self.number);
            say!("{txn} writes {written} as version {version}, and {old} is kept.", txn, written, version, old)
        };
        let rule = say!(
            "A write is granted unless the read time RT > TS. Here {rt} and {ts}.",
            rt = self.rt(access),
            ts = self.ts(access)
        );
        told("Write", Tone::Plain, sentence, rule)
    }
}
