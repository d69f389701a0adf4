//! What is wrong with the very answer that was given, and hints. Both stop short of the right answer.

use super::Case;
use super::requests::{QuestionKind, Ruling};
use crate::explain::text::{Text, list, say};
use crate::model::ids::{ItemId, Timestamp, TxnId, VersionId};
use crate::model::protocols::VersionOrder;
use crate::model::scenario::Action;
use crate::model::settings::{DEADLOCK, Victim};
use crate::sim::step::{Access, Reason};
use crate::tools::practice::exercise::{Feedback, wrong};

impl Case<'_> {
    /// What a timestamp rule looked at.
    fn access(&self) -> Option<Access> {
        let reason = &self.step.reason;
        let granted = match reason {
            Reason::NoYoungerWrite(access)
            | Reason::NoYoungerAccess(access)
            | Reason::NewestVersionInReach(access)
            | Reason::NoYoungerRead(access) => Some(access),
            _ => None,
        };
        let stopped = || reason.stopped_by_read_time().or(reason.stopped_by_write_time());
        granted.or_else(stopped).or(reason.stopped_by_uncommitted_write()).copied()
    }

    fn is_write(&self) -> bool {
        matches!(self.action(), Some(Action::Write(..)))
    }

    /// "RT(A) = 20 is greater than TS(T1) = 10".
    fn compared(&self, name: &str, time: Timestamp, access: Access) -> Text {
        let item = access.item;
        let age = self.age(self.request.txn);
        match time > access.ts {
            true => say!("{name}({item}) = {time} is greater than {age}", name, item, time, age),
            false => say!("{name}({item}) = {time} is not greater than {age}", name, item, time, age),
        }
    }

    /// What stands in the way of a request that is not granted.
    fn obstacle(&self) -> Text {
        let txn = self.request.txn;
        let reason = &self.step.reason;
        if let Some(block) = self.step.reason.block() {
            let (other, item) = (block.other.txn, block.wanted.item);
            return match (self.behaviour().locks_as_it_writes(), block.is_queued) {
                (_, true) => say!("{other} is ahead in the queue for {item}", other, item),
                (true, _) => say!("{other} has written {item} and has not ended", other, item),
                _ => {
                    let (wanted, held) = (block.wanted.mode, block.other.mode);
                    say!(
                        "it needs {item} in mode {wanted}, and {other} holds it in mode {held}",
                        item,
                        wanted,
                        other,
                        held
                    )
                }
            };
        }
        if let Some(&access) = reason.stopped_by_read_time() {
            let numbers = self.compared("RT", access.rt.timestamp, access);
            return say!("a younger transaction has read {item}, since {numbers}", numbers, item = access.item);
        }
        if let Some(&access) = reason.stopped_by_write_time() {
            let numbers = self.compared("WT", access.wt.timestamp, access);
            return say!("a younger transaction has written {item}, since {numbers}", numbers, item = access.item);
        }
        match *reason {
            Reason::WriterUnfinished(access) | Reason::MayBeObsolete(access) => {
                say!(
                    "{writer} has written {item} and has not ended",
                    writer = access.unfinished_writer,
                    item = access.item
                )
            }
            Reason::ReadOvertaken { rival, .. }
            | Reason::WriteOvertaken { rival, .. }
            | Reason::ConcurrentUpdate { rival } => {
                let rival = self.run.version(rival);
                say!(
                    "{writer} has committed a write of {item} while {txn} was running",
                    txn,
                    writer = rival.writer,
                    item = rival.item
                )
            }
            Reason::DangerousStructure(_) | Reason::Doomed { .. } => {
                say!("{txn} is caught in two rw edges in a row", txn)
            }
            Reason::OutOfOrder { held, .. } => {
                say!("{txn} already holds {held}, which is later in the alphabet", txn, held)
            }
            Reason::UpgradeOutOfOrder { wanted, .. } => {
                say!("{txn} already holds a weaker lock on {item}", txn, item = wanted.item)
            }
            _ => say!("one of the protocol’s rules is against it"),
        }
    }

    /// Why a request that is granted has nothing to fear.
    fn clearance(&self) -> Text {
        let txn = self.request.txn;
        let behaviour = self.behaviour();
        match (self.access(), &self.step.reason) {
            (Some(_), _) if behaviour.has_timestamped_versions() && !self.is_write() => {
                say!("old versions are kept, so no read is too late")
            }
            (Some(access), _) if self.is_write() => {
                let is_wt_tested = behaviour.has_times_on_one_value() && access.wt.timestamp <= access.ts;
                let rt = self.compared("RT", access.rt.timestamp, access);
                match is_wt_tested {
                    true => {
                        say!("{rt}, and nor is WT({item}) = {wt}", rt, item = access.item, wt = access.wt.timestamp)
                    }
                    false => rt,
                }
            }
            (Some(access), _) => {
                let wt = self.compared("WT", access.wt.timestamp, access);
                if access.rt.timestamp > access.ts {
                    say!("{wt}, and a younger read does not stop a read", wt)
                } else {
                    wt
                }
            }
            _ if behaviour.controls_nothing() => say!("this protocol controls nothing"),
            (_, Reason::ReadTakesNoLock) => say!("a read takes no lock here"),
            _ if behaviour.requests_locks() => {
                let holders = self.item().map(|item| &self.run.at(self.request.shown).locks(item).holders[..]);
                match holders.unwrap_or_default().iter().find(|holder| holder.txn != txn) {
                    Some(other) => {
                        say!(
                            "{other_txn}’s lock in mode {mode} is compatible with what {txn} needs",
                            txn,
                            other_txn = other.txn,
                            mode = other.mode
                        )
                    }
                    None => say!("nobody else holds a lock on {item}", item = self.item()),
                }
            }
            _ if behaviour.validates() && self.item().is_some() => say!("nothing is tested until the commit"),
            _ if behaviour.validates_reads() => {
                say!("nobody who committed since {txn} started wrote an item that {txn} read", txn)
            }
            _ if behaviour.validates() => {
                say!("nobody who committed since {txn} started wrote an item that {txn} wrote", txn)
            }
            _ if self.is_write() => say!("no other write of {item} is in its way", item = self.item()),
            _ if self.item().is_some() => say!("a read takes no lock, and there is a version for it to see"),
            _ => say!("no two rw edges in a row endanger {txn}", txn),
        }
    }

    /// Why a request that meets a lock does not do what the student chose.
    fn policy(&self, chosen: Ruling) -> Text {
        let txn = self.request.txn;
        let scenario = self.run.scenario();
        let policy = DEADLOCK.choices[scenario.deadlock_policy() as usize].value;

        match self.step.reason.block_decided_by_age() {
            Some(block) if matches!(self.step.reason, Reason::HolderHasCommitted(_)) => {
                say!("{txn} has committed, and can no longer be aborted.", txn = block.other.txn)
            }
            Some(block) => {
                let age = if block.timestamp < block.other_timestamp { "older" } else { "younger" };
                let other = block.other.txn;
                let ages = say!(
                    "{txn} is {age} than {other}, since {own_age} and {other_age}.",
                    txn,
                    age,
                    other,
                    own_age = self.age(txn),
                    other_age = self.age(other)
                );
                ages.followed_by(match chosen {
                    Ruling::Wait => say!("Under {policy}, the {age} one does not wait.", policy, age),
                    Ruling::Wound => say!("Under {policy}, the {age} one wounds nobody.", policy, age),
                    _ => say!("Under {policy}, the {age} one does not abort.", policy, age),
                })
            }
            None if chosen == Ruling::Wait => say!("Under {policy}, {txn} does not wait here.", policy, txn),
            None => self.no_reason_to_abort(),
        }
    }

    fn no_reason_to_abort(&self) -> Text {
        say!(
            "{txn} is held up: {obstacle}. But that alone is no reason to abort it.",
            txn = self.request.txn,
            obstacle = self.obstacle()
        )
    }

    fn why_not_skip(&self, actual: Ruling) -> Text {
        let txn = self.request.txn;
        match (self.access(), &self.step.reason) {
            _ if !self.is_write() => {
                say!(
                    "Only a write can be skipped. {txn} cannot go on as if it had been able to {deed}.",
                    txn,
                    deed = self.deed()
                )
            }
            (_, Reason::MayBeObsolete(_)) => {
                say!("It is too soon to call the write obsolete: {obstacle}.", obstacle = self.obstacle())
            }
            (_, Reason::ReadByYounger(_)) => {
                say!("The write cannot just vanish: {obstacle}.", obstacle = self.obstacle())
            }
            (Some(access), _) if actual == Ruling::Grant && self.behaviour().has_times_on_one_value() => {
                say!("The write is not obsolete: no younger write of {item} stands.", item = access.item)
            }
            _ => say!("This protocol never skips a write."),
        }
    }

    pub(super) fn wrong_call(&self, chosen: Ruling, actual: Ruling) -> Feedback {
        let txn = self.request.txn;
        let is_free = actual == Ruling::Grant || matches!(self.step.reason, Reason::LockHeld(_));
        wrong(match chosen {
            Ruling::Grant => {
                say!("{txn} cannot just {deed}: {obstacle}.", txn, deed = self.deed(), obstacle = self.obstacle())
            }
            Ruling::Skip => self.why_not_skip(actual),
            Ruling::Wait if is_free => match self.access().and_then(|access| access.unfinished_writer) {
                Some(writer) => {
                    say!(
                        "{writer} has not committed, but this protocol does not make {txn} wait for that.",
                        writer,
                        txn
                    )
                }
                None => say!("There is nobody to wait for: {clearance}.", clearance = self.clearance()),
            },
            Ruling::Wound if is_free => say!("There is nobody to wound: {clearance}.", clearance = self.clearance()),
            _ if is_free => say!("{txn} has no cause to abort: {clearance}.", txn, clearance = self.clearance()),
            _ if self.step.reason.block().is_some() => self.policy(chosen),
            Ruling::Wait | Ruling::Wound => {
                say!("That would not help: {obstacle}, and that is settled.", obstacle = self.obstacle())
            }
            _ if actual == Ruling::Skip => {
                say!(
                    "{txn} need not abort: nobody younger has read {item}, so nobody has missed this write.",
                    txn,
                    item = self.item()
                )
            }
            _ => self.no_reason_to_abort(),
        })
    }

    pub(super) fn wrong_times(&self, item: ItemId, rt: Timestamp, wt: Timestamp) -> Feedback {
        let [before, after] = [self.request.shown, self.request.decided].map(|step| self.run.at(step).times(item));
        let (name, given, before, is_set) = match rt != after.rt.timestamp {
            true => ("RT", rt, before.rt.timestamp, !self.is_write()),
            false => ("WT", wt, before.wt.timestamp, self.is_write()),
        };
        let verb = if self.is_write() { "write" } else { "read" };
        let txn = self.request.txn;
        let why = match is_set {
            false => say!("a {verb} leaves {name} as it was", verb, name),
            true if given < before => say!("it was {before}, and a {verb} never lowers it", before, verb),
            true if given == before => say!("it has to record this {verb}, by the younger {txn}", verb, txn),
            true => {
                say!("it is the greatest timestamp to {verb} {item} so far, and {age}", verb, item, age = self.age(txn))
            }
        };
        wrong(say!("{name}({item}) is not {given}: {why}.", name, item, given, why))
    }

    pub(super) fn wrong_version(&self, chosen: VersionId, read: VersionId) -> Feedback {
        let (txn, shown) = (self.request.txn, self.request.shown);
        let name = self.version_name(chosen);
        let chosen = self.run.version(chosen);
        let read = self.run.version(read);
        let is_anothers = chosen.writer != Some(txn);
        let why = match self.behaviour().version_order {
            _ if chosen.is_undone_by(shown) => say!("that write has been rolled back"),
            VersionOrder::Timestamp
                if Some(chosen.timestamp) > self.run.at(self.request.decided).txn(txn).timestamp =>
            {
                say!("it is too new for {age}", age = self.age(txn))
            }
            VersionOrder::Timestamp => say!("a newer one is still at or below {age}", age = self.age(txn)),
            _ if read.writer == Some(txn) => say!("{txn} has written {item} itself", txn, item = read.item),
            VersionOrder::Commit if is_anothers && !chosen.is_committed_by(shown) => {
                say!("{writer} has not committed, so that write is still private", writer = chosen.writer)
            }
            VersionOrder::Commit if chosen.committed_at > read.committed_at => {
                say!("{writer} committed only after {txn}’s snapshot was taken", txn, writer = chosen.writer)
            }
            _ => say!("there is a later write that {txn} can see", txn),
        };
        wrong(say!("Not {name}: {why}.", name, why))
    }

    pub(super) fn wrong_victim(&self, chosen: TxnId) -> Feedback {
        wrong(match self.run.scenario().victim_policy() {
            Victim::Requester => say!("{chosen} was already waiting before the cycle closed.", chosen),
            Victim::Oldest => say!("{age}, and someone in the cycle is older.", age = self.age(chosen)),
            Victim::Youngest => say!("{age}, and someone in the cycle is younger.", age = self.age(chosen)),
        })
    }

    /// It depends on the request and the protocol, never on the answer.
    pub(super) fn hint(&self) -> Text {
        let txn = self.request.txn;
        let scenario = self.run.scenario();
        let with_rules = |lead| scenario.protocol.card.rules.iter().copied().fold(lead, Text::followed_by);
        match (self.request.matter, self.access()) {
            (QuestionKind::Victim, _) => {
                let ages = list(self.cycle().into_iter().map(|member| self.age(member)));
                say!("A greater timestamp is younger: {ages}.", ages)
            }
            (QuestionKind::Times(_), _) => {
                say!("A read raises RT to TS, if that is greater. A write does the same to WT.")
            }
            (_, Some(access)) => with_rules(say!(
                "Here {age}, RT = {rt} and WT = {wt}.",
                age = self.age(txn),
                rt = access.rt.timestamp,
                wt = access.wt.timestamp
            )),
            (QuestionKind::Ruling(_), _) if self.behaviour().requests_locks() => {
                let offer = scenario.offer(DEADLOCK);
                let policy =
                    offer.chosen.map(|chosen| say!("If someone is in the way: {meaning}", meaning = chosen.meaning));
                say!(
                    "Which locks does {txn} need, and who holds them or queues for them? \
                     Only shared locks go together.",
                    txn
                )
                .followed_by(policy)
            }
            _ => with_rules(say!("Apply the rules in turn.")),
        }
    }
}
