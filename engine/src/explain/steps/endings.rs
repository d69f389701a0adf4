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

/// ", which puts A back to 10 and releases its lock on A", or nothing.
fn effects(on_data: impl IntoIterator<Item = Text>, released: &[Lock]) -> Option<Text> {
    let locks = if released.len() == 1 { "releases its lock on " } else { "releases its locks on " };
    let all = list(on_data.into_iter().chain((!released.is_empty()).then(|| say!(locks {items_of(released)}))));
    (!all.fragments().is_empty()).then(|| say!(", which " all))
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
        let released = self.step.released();
        let what = if self.scenario.is_logged() { "’s commit record reaches the disk" } else { " commits" };
        let writes = if written.len() == 1 { "makes its write of " } else { "makes its writes of " };
        let how = if self.scenario.behaviour().has_private_writes() { " visible" } else { " final" };
        let effects = effects((!written.is_empty()).then(|| say!(writes {list(written)} how)), released);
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
        told("Commit", Tone::Good, say!(txn what effects "."), say!(rule))
    }

    /// `what` opens the sentence, and the effects end it.
    pub(super) fn abort(&self, label: &'static str, what: Text) -> Narration {
        let state = self.run.at(self.number);
        let behaviour = self.scenario.behaviour();
        let undone = self.written_items().into_iter().filter(|_| !state.has_crashed()).map(|item| {
            let present = state.present(item);
            match self.run.version(present).value {
                _ if behaviour.has_timestamped_versions() => say!("removes its version of " item),
                _ if behaviour.has_private_writes() => say!("discards its write of " item),
                Some(number) if present != self.run.at(self.number - 1).present(item) => {
                    say!("puts " item " back to " number)
                }
                _ => say!("undoes its write of " item),
            }
        });
        let effects = effects(undone, self.step.released());
        told(label, Tone::Danger, say!(what effects "."), say!({self.what_follows_abort()} {self.times_reset()}))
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
            let (old, new) = (before.times(item), after.times(item));
            let both = [("RT(", old.rt.timestamp, new.rt.timestamp), ("WT(", old.wt.timestamp, new.wt.timestamp)];
            both.into_iter().filter(|(_, old, new)| old != new).map(move |(name, _, new)| say!(name item ") = " new))
        });
        Some(list(changes))
            .filter(|changes| !changes.fragments().is_empty())
            .map(|changes| say!(" Now " changes ", as if it had not run."))
    }

    pub(super) fn cascade(&self, id: VersionId) -> Narration {
        let version = self.run.version(id);
        let abort = self.abort(
            "Cascade",
            say!({self.txn} " read " {version.item} " from " {version.writer} ", so it is rolled back too"),
        );
        Narration { rule: say!("An abort spreads to whoever read one of its writes. " {abort.rule}), ..abort }
    }

    pub(super) fn victim(&self, cycle: &[TxnId]) -> Narration {
        let which = match self.scenario.victim_policy() {
            Victim::Youngest => "the youngest in the cycle",
            Victim::Oldest => "the oldest in the cycle",
            Victim::Requester => "whose wait closed the cycle",
        };
        let abort = self.abort("Victim", say!({self.txn} ", " which ", is aborted"));
        let state = self.run.at(self.number);
        let ages = list(cycle.iter().map(|&txn| say!("TS(" txn ") = " {state.txn(txn).timestamp})));
        let ages = (self.scenario.victim_policy() != Victim::Requester).then(|| say!(" Here " ages "."));
        Narration { rule: say!("One victim breaks the cycle " {round_trip(cycle)} "." ages " " {abort.rule}), ..abort }
    }

    pub(super) fn deadlock(&self, cycle: &[TxnId], wait_rule: Text) -> Narration {
        let item = if let Event::Wait { item, .. } = self.step.event { Some(item) } else { None };
        let onward = cycle[1..]
            .iter()
            .zip(cycle[2..].iter().chain(cycle.first()))
            .map(|(&waiter, &blocker)| say!(waiter " waits for " blocker));
        let verdict = if cycle.len() == 2 { ": neither can go on." } else { ": none of them can go on." };
        let sentence = say!({self.txn} " needs " item " and must wait for " {cycle[1]} ", but " {list(onward)} verdict);
        let outlook = if self.scenario.deadlock_policy() == Deadlock::Ignore {
            " A cycle of waits never ends by itself, and nobody is set to break it."
        } else {
            " A cycle of waits never ends by itself."
        };
        told("Deadlock", Tone::Danger, sentence, say!(wait_rule outlook))
    }

    pub(super) fn restart(&self, keeps_timestamp: bool) -> Narration {
        let timestamp = self.run.at(self.number).txn(self.txn).timestamp;
        if self.scenario.behaviour().has_private_writes() {
            let rule = say!("A restart is a new attempt. It sees all that has been committed in the meantime.");
            return told("Restart", Tone::Plain, say!({self.txn} " restarts from its first line."), rule);
        }
        let (with, rule) = match keeps_timestamp {
            true => (
                ", and keeps its timestamp ",
                "Under locking a restart keeps its age, so every newcomer is younger than it.",
            ),
            false => (
                ", with the new timestamp ",
                "A restart gets one more than the greatest timestamp so far, which makes it the youngest.",
            ),
        };
        told("Restart", Tone::Plain, say!({self.txn} " restarts from its first line" with timestamp "."), say!(rule))
    }
}
