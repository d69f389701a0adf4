//! Words for the timestamp and multiversion rules.

use super::Narrator;
use super::data::{equals, origin};
use crate::explain::narration::{Narration, Tone, told};
use crate::explain::text::{Text, say};
use crate::model::item_times::ItemTime;
use crate::model::scenario::Action;
use crate::model::settings::MvccReads;
use crate::sim::step::{Access, Event};

/// "the younger T2". A mark greater than a timestamp always has a transaction.
fn the_younger(mark: ItemTime) -> Text {
    say!("the younger " {mark.by.map(|(txn, _)| txn)})
}

impl Narrator<'_> {
    fn is_multiversion(&self) -> bool {
        self.scenario.behaviour().has_timestamped_versions()
    }

    fn is_per_version(&self) -> bool {
        self.is_multiversion() && self.scenario.settings.mvcc_reads == MvccReads::PerVersion
    }

    fn ts(&self, access: Access) -> Text {
        say!("TS(" {self.txn} ") = " {access.ts})
    }

    fn rt_name(&self, access: Access) -> Text {
        say!(
            "RT(" {self.is_per_version().then(|| say!("version " {access.version_timestamp} " of "))} {access.item} ")"
        )
    }

    fn rt(&self, access: Access) -> Text {
        say!({self.rt_name(access)} " = " {access.rt.timestamp})
    }

    fn wt(&self, access: Access) -> Text {
        say!("WT(" {access.item} ") = " {access.wt.timestamp})
    }

    fn rt_after_read(&self, access: Access) -> Text {
        say!(
            {self.rt_name(access)} {if access.ts > access.rt.timestamp { " becomes " } else { " stays " }}
            {access.ts.max(access.rt.timestamp)} "."
        )
    }

    /// A younger write that is undone no longer counts, but it would be untrue to say that there was none.
    fn why_in_time(&self, access: Access, did: &str) -> Text {
        let mut versions = self.run.versions(access.item).iter().map(|&id| self.run.version(id));
        match versions.any(|version| version.timestamp > access.ts && version.is_undone_by(self.number)) {
            true => say!(": the younger write was rolled back"),
            false => say!(": nobody younger has " did " it"),
        }
    }

    pub(super) fn read_in_time(&self, access: Access) -> Narration {
        let rule = say!(
            "A read is granted unless the write time WT > TS. Here " {self.wt(access)} " and " {self.ts(access)} ". "
            {self.rt_after_read(access)}
        );
        self.access(self.why_in_time(access, "written"), rule)
    }

    pub(super) fn write_in_time(&self, access: Access) -> Narration {
        let numbers = say!("Here " {self.rt(access)} ", " {self.wt(access)} " and " {self.ts(access)} ".");
        if access.wt.timestamp > access.ts {
            return self.access(
                self.why_in_time(access, "read or written"),
                say!("A write is obsolete only if a younger one stands. " numbers),
            );
        }
        let rule = say!(
            "A write is granted unless the read time RT > TS or the write time WT > TS. " numbers " WT(" {access.item} ") is now "
            {access.ts} "."
        );
        self.access(self.why_in_time(access, "read or written"), rule)
    }

    pub(super) fn read_too_late(&self, access: Access) -> Narration {
        let sentence =
            say!({self.txn} " reads " {access.item} " too late: " {the_younger(access.wt)} " has already written it.");
        told(
            "Abort",
            Tone::Danger,
            sentence,
            say!("A read is refused when the write time WT > TS. Here " {self.wt(access)} " and " {self.ts(access)} "."),
        )
    }

    pub(super) fn read_by_younger(&self, access: Access) -> Narration {
        // With one RT for all versions, the younger read may have seen a version that this write would not affect.
        let read = access.rt.by.and_then(|(_, step)| self.run.step(step)).map(|step| &step.event);
        let is_affected = read == Some(&Event::Read(access.version));
        let what = if is_affected { " has already read the value it would replace." } else { " has already read it." };
        let sentence = say!({self.txn} " writes " {access.item} " too late: " {the_younger(access.rt)} what);
        told(
            "Abort",
            Tone::Danger,
            sentence,
            say!("A write is refused when the read time RT > TS. Here " {self.rt(access)} " and " {self.ts(access)} "."),
        )
    }

    pub(super) fn written_by_younger(&self, access: Access) -> Narration {
        let sentence =
            say!({self.txn} " writes " {access.item} " too late: " {the_younger(access.wt)} " has already written it.");
        told(
            "Abort",
            Tone::Danger,
            sentence,
            say!("A write is refused when the write time WT > TS. Here " {self.wt(access)} " and " {self.ts(access)} "."),
        )
    }

    pub(super) fn obsolete_write(&self, access: Access) -> Narration {
        let writer = self.run.version(access.version).writer;
        let sentence = say!(
            {self.txn} "’s write of " {access.item} " is skipped: in timestamp order, the younger " writer
            " overwrites it before anyone reads it."
        );
        let rule = say!(
            "A write is obsolete when RT ≤ TS < WT. Here " {self.rt(access)} ", " {self.ts(access)} " and "
            {self.wt(access)} "."
        );
        told("Skip", Tone::Caution, sentence, rule)
    }

    pub(super) fn may_be_obsolete(&self, access: Access) -> Narration {
        let sentence = say!(
            {self.txn} " must wait to write " {access.item} ": its write is obsolete only if the younger "
            {access.unfinished_writer} " commits."
        );
        let rule = say!(
            "An obsolete write waits while the commit bit C is false. Here " {self.wt(access)} ", " {self.ts(access)} " and C("
            {access.item} ") is false."
        );
        told("Wait", Tone::Caution, sentence, rule)
    }

    pub(super) fn writer_unfinished(&self, access: Access) -> Narration {
        let (item, writer) = (access.item, access.unfinished_writer);
        let verb = if matches!(self.run.action(self.step), Some(Action::Write(..))) { "write " } else { "read " };
        let rule = if self.is_multiversion() {
            say!(
                "A read waits while the version that it should see is uncommitted. The newest at or below " {self.ts(access)}
                " is version " {access.version_timestamp} "."
            )
        } else if self.scenario.behaviour().has_commit_bit() {
            say!(
                "A read that is not too late waits while the commit bit C is false. Here " {self.wt(access)} ", " {self.ts(access)}
                " and C(" item ") is false."
            )
        } else {
            say!(
                "A request that is not too late waits until the last writer has ended. Here " {self.wt(access)} " and "
                {self.ts(access)} "."
            )
        };
        told(
            "Wait",
            Tone::Caution,
            say!({self.txn} " must wait to " verb item ", because " writer " wrote it and has not committed."),
            rule,
        )
    }

    pub(super) fn version_read(&self, access: Access) -> Narration {
        let why = access.too_new.map(|timestamp| say!(": version " timestamp " is too new for it"));
        let rule = say!(
            "A version has its writer’s timestamp, and a read sees the newest at or below TS. Here " {self.ts(access)} ", so that is version "
            {access.version_timestamp} ". " {self.rt_after_read(access)}
        );
        self.access(say!(why), rule)
    }

    pub(super) fn version_made(&self, access: Access) -> Narration {
        let (txn, item) = (self.txn, access.item);
        let value = if let Event::Write(id) = self.step.event { self.run.version(id).value } else { None };
        let place = match self.run.version(access.version).writer {
            Some(writer) if writer == txn => say!(" in place of its own version " {access.ts}),
            _ => {
                say!(
                    " as version " {access.ts} ", and " {origin(self.run, access.version, None, self.number)} " is kept"
                )
            }
        };
        let rule = say!("A write is granted unless the read time RT > TS. Here " {self.rt(access)} " and " {self.ts(access)} ".");
        told("Write", Tone::Plain, say!(txn " writes " item {equals(value)} place "."), rule)
    }
}
