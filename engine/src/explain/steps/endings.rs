//! Words for commits, aborts, deadlocks and restarts.

use super::Narrator;
use super::locks::items_of;
use crate::explain::narration::{Narration, Tone, told};
use crate::explain::text::{Text, chain, list, say};
use crate::model::ids::{ItemId, TxnId, VersionId, distinct};
use crate::model::locks::Lock;
use crate::model::settings::{Deadlock, MissingCommits, Restart, Victim};
use crate::sim::step::{Event, Reason};
use crate::sim::world::{Attempt, Status};
use alloc::vec::Vec;

/// "T1 → T2 → T1".
pub(super) fn round_trip(cycle: &[TxnId]) -> Text {
    chain(cycle.iter().chain(cycle.first()).copied())
}

/// "T1 is rolled back, which puts A back to 10 and releases its lock on A."
fn with_effects(deed: Text, on_data: impl IntoIterator<Item = Text>, released: &[Lock]) -> Text {
    let items = items_of(released);
    let on_locks = match released.len() {
        0 => None,
        1 => Some(say!("releases its lock on {items}", items)),
        _ => Some(say!("releases its locks on {items}", items)),
    };
    let effects = list(on_data.into_iter().chain(on_locks));
    if effects.is_empty() { say!("{deed}.", deed) } else { say!("{deed}, which {effects}.", deed, effects) }
}

impl Narrator<'_> {
    pub(super) fn attempt(&self) -> &Attempt {
        let world = &self.run.world;
        let started = self.run.at(self.number).txn(self.txn).attempts;
        &world.attempts[world.txns[self.txn.index()].attempts[started - 1]]
    }

    pub(super) fn written_items(&self) -> Vec<ItemId> {
        distinct(self.attempt().writes.iter().map(|&id| self.run.version(id).item))
    }

    pub(super) fn commit(&self) -> Narration {
        let txn = self.txn;
        let written = self.written_items();
        let deed = match self.scenario.is_logged() {
            true => say!("{txn}’s commit record reaches the disk", txn),
            false => say!("{txn} commits", txn),
        };
        let items = list(written.iter().copied());
        let on_data = match (written.len(), self.scenario.behaviour().has_private_writes()) {
            (0, _) => None,
            (1, true) => Some(say!("makes its write of {items} visible", items)),
            (1, false) => Some(say!("makes its write of {items} final", items)),
            (_, true) => Some(say!("makes its writes of {items} visible", items)),
            (_, false) => Some(say!("makes its writes of {items} final", items)),
        };
        let rule = match (&self.step.reason, self.scenario.settings.missing_commits) {
            _ if self.scenario.is_logged() => {
                "Commit, step 3 of 3. Only from now on will recovery leave its writes alone."
            }
            (Reason::CommitImplied, MissingCommits::End) => {
                "A program with no commit or abort ends in an implied commit, after the written schedule ends."
            }
            (Reason::CommitImplied, _) => {
                "A program with no commit or abort ends in an implied commit, right after its last line."
            }
            _ => "A transaction that has committed can never be rolled back.",
        };
        told("Commit", Tone::Good, with_effects(deed, on_data, self.step.released()), Text::of(rule))
    }

    /// `deed` is the sentence's main clause.
    pub(super) fn abort(&self, label: &'static str, deed: Text) -> Narration {
        let state = self.run.at(self.number);
        let behaviour = self.scenario.behaviour();
        let undone = self.written_items().into_iter().filter(|_| !state.has_crashed()).map(|item| {
            let present = state.present(item);
            match self.run.version(present).value {
                _ if behaviour.has_timestamped_versions() => say!("removes its version of {item}", item),
                _ if behaviour.has_private_writes() => say!("discards its write of {item}", item),
                Some(number) if present != self.run.at(self.number - 1).present(item) => {
                    say!("puts {item} back to {number}", item, number)
                }
                _ => say!("undoes its write of {item}", item),
            }
        });
        let rule = Text::of(self.what_follows_abort()).followed_by(self.times_reset());
        told(label, Tone::Danger, with_effects(deed, undone, self.step.released()), rule)
    }

    fn what_follows_abort(&self) -> &'static str {
        match (self.run.at(self.number).txn(self.txn).status, self.scenario.settings.restart) {
            (Status::AwaitingRestart, Restart::Now) => "It restarts at its next turn.",
            (Status::AwaitingRestart, _) => {
                "Its remaining turns are skipped, and it restarts after the written schedule ends."
            }
            _ if self.step.reason == Reason::AbortAsked => {
                "An abort that a program asks for is final: there is no restart."
            }
            _ => "It does not restart.",
        }
    }

    fn times_reset(&self) -> Option<Text> {
        let before = self.run.at(self.number - 1);
        let after = self.run.at(self.number);
        let versions = self.attempt().writes.iter().chain(self.attempt().reads.iter().map(|read| &read.1));
        let touched = distinct(versions.map(|&id| self.run.version(id).item));
        let changes = touched.into_iter().filter(|_| self.scenario.behaviour().has_item_times()).flat_map(|item| {
            let old = before.times(item);
            let new = after.times(item);
            let rt =
                (old.rt.timestamp != new.rt.timestamp).then(|| say!("RT({item}) = {rt}", item, rt = new.rt.timestamp));
            let wt =
                (old.wt.timestamp != new.wt.timestamp).then(|| say!("WT({item}) = {wt}", item, wt = new.wt.timestamp));
            rt.into_iter().chain(wt)
        });
        let changes = list(changes);
        (!changes.is_empty()).then(|| say!("Now {changes}, as if it had not run.", changes))
    }

    pub(super) fn cascade(&self, id: VersionId) -> Narration {
        let version = self.run.version(id);
        let abort = self.abort(
            "Cascade",
            say!(
                "{txn} read {item} from {writer}, so it is rolled back too",
                txn = self.txn,
                item = version.item,
                writer = version.writer
            ),
        );
        Narration { rule: say!("An abort spreads to whoever read one of its writes.").followed_by(abort.rule), ..abort }
    }

    pub(super) fn victim(&self, cycle: &[TxnId]) -> Narration {
        let txn = self.txn;
        let deed = match self.scenario.victim_policy() {
            Victim::Youngest => say!("{txn}, the youngest in the cycle, is aborted", txn),
            Victim::Oldest => say!("{txn}, the oldest in the cycle, is aborted", txn),
            Victim::Requester => say!("{txn}, whose wait closed the cycle, is aborted", txn),
        };
        let abort = self.abort("Victim", deed);
        let state = self.run.at(self.number);
        let ages =
            list(cycle.iter().map(|&txn| say!("TS({txn}) = {timestamp}", txn, timestamp = state.txn(txn).timestamp)));
        let ages = (self.scenario.victim_policy() != Victim::Requester).then(|| say!("Here {ages}.", ages));
        let rule = say!("One victim breaks the cycle {cycle}.", cycle = round_trip(cycle));
        Narration { rule: rule.followed_by(ages).followed_by(abort.rule), ..abort }
    }

    pub(super) fn deadlock(&self, cycle: &[TxnId], wait_rule: Text) -> Narration {
        let item = if let Event::Wait { item, .. } = self.step.event { Some(item) } else { None };
        let onward = cycle[1..]
            .iter()
            .zip(cycle[2..].iter().chain(cycle.first()))
            .map(|(&waiter, &blocker)| say!("{waiter} waits for {blocker}", waiter, blocker));
        let txn = self.txn;
        let next = cycle[1];
        let waits = list(onward);
        let sentence = match cycle.len() {
            2 => say!(
                "{txn} needs {item} and must wait for {next}, but {waits}: neither can go on.",
                txn,
                item,
                next,
                waits
            ),
            _ => say!(
                "{txn} needs {item} and must wait for {next}, but {waits}: none of them can go on.",
                txn,
                item,
                next,
                waits
            ),
        };
        let outlook = if self.scenario.deadlock_policy() == Deadlock::Ignore {
            say!("A cycle of waits never ends by itself, and nobody is set to break it.")
        } else {
            say!("A cycle of waits never ends by itself.")
        };
        told("Deadlock", Tone::Danger, sentence, wait_rule.followed_by(outlook))
    }

    pub(super) fn restart(&self, keeps_timestamp: bool) -> Narration {
        let txn = self.txn;
        let timestamp = self.run.at(self.number).txn(txn).timestamp;
        let (sentence, rule) = match keeps_timestamp {
            _ if self.scenario.behaviour().has_private_writes() => (
                say!("{txn} restarts from its first line.", txn),
                say!("A restart is a new attempt. It sees all that has been committed in the meantime."),
            ),
            true => (
                say!("{txn} restarts from its first line, and keeps its timestamp {timestamp}.", txn, timestamp),
                say!("Under locking a restart keeps its age, so every newcomer is younger than it."),
            ),
            false => (
                say!("{txn} restarts from its first line, with the new timestamp {timestamp}.", txn, timestamp),
                say!("A restart gets one more than the greatest timestamp so far, which makes it the youngest."),
            ),
        };
        told("Restart", Tone::Plain, sentence, rule)
    }
}
