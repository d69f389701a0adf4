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
        let relation = if time > access.ts { " is greater than " } else { " is not greater than " };
        say!(name "(" {access.item} ") = " time relation {self.age(self.request.txn)})
    }

    /// What stands in the way of a request that is not granted.
    fn obstacle(&self) -> Text {
        let txn = self.request.txn;
        let reason = &self.step.reason;
        if let Some(block) = self.step.reason.block() {
            let (other, item) = (block.other.txn, block.wanted.item);
            return match (self.behaviour().locks_as_it_writes(), block.is_queued) {
                (_, true) => say!(other " is ahead in the queue for " item),
                (true, _) => say!(other " has written " item " and has not ended"),
                _ => {
                    let (wanted, held) = (block.wanted.mode, block.other.mode);
                    say!("it needs " item " in mode " wanted ", and " other " holds it in mode " held)
                }
            };
        }
        if let Some(&access) = reason.stopped_by_read_time() {
            let numbers = self.compared("RT", access.rt.timestamp, access);
            return say!("a younger transaction has read " {access.item} ", since " numbers);
        }
        if let Some(&access) = reason.stopped_by_write_time() {
            let numbers = self.compared("WT", access.wt.timestamp, access);
            return say!("a younger transaction has written " {access.item} ", since " numbers);
        }
        match *reason {
            Reason::WriterUnfinished(access) | Reason::MayBeObsolete(access) => {
                say!({access.unfinished_writer} " has written " {access.item} " and has not ended")
            }
            Reason::ReadOvertaken { rival, .. }
            | Reason::WriteOvertaken { rival, .. }
            | Reason::ConcurrentUpdate { rival } => {
                let rival = self.run.version(rival);
                say!({rival.writer} " has committed a write of " {rival.item} " while " txn " was running")
            }
            Reason::DangerousStructure(_) | Reason::Doomed { .. } => say!(txn " is caught in two rw edges in a row"),
            Reason::OutOfOrder { held, .. } => say!(txn " already holds " held ", which is later in the alphabet"),
            Reason::UpgradeOutOfOrder { wanted, .. } => say!(txn " already holds a weaker lock on " {wanted.item}),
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
                let wt = is_wt_tested.then(|| say!(", and nor is WT(" {access.item} ") = " {access.wt.timestamp}));
                say!({self.compared("RT", access.rt.timestamp, access)} wt)
            }
            (Some(access), _) => say!(
                {self.compared("WT", access.wt.timestamp, access)}
                {(access.rt.timestamp > access.ts).then_some(", and a younger read does not stop a read")}
            ),
            _ if behaviour.controls_nothing() => say!("this protocol controls nothing"),
            (_, Reason::ReadTakesNoLock) => say!("a read takes no lock here"),
            _ if behaviour.requests_locks() => {
                let holders = self.item().map(|item| &self.run.at(self.request.shown).locks(item).holders[..]);
                match holders.unwrap_or_default().iter().find(|holder| holder.txn != txn) {
                    Some(other) => {
                        say!({other.txn} "’s lock in mode " {other.mode} " is compatible with what " txn " needs")
                    }
                    None => say!("nobody else holds a lock on " {self.item()}),
                }
            }
            _ if behaviour.validates() && self.item().is_some() => say!("nothing is tested until the commit"),
            _ if behaviour.validates() => {
                let did = if behaviour.validates_reads() { " read" } else { " wrote" };
                say!("nobody who committed since " txn " started wrote an item that " txn did)
            }
            _ if self.is_write() => say!("no other write of " {self.item()} " is in its way"),
            _ if self.item().is_some() => say!("a read takes no lock, and there is a version for it to see"),
            _ => say!("no two rw edges in a row endanger " txn),
        }
    }

    /// Why a request that meets a lock does not do what the student chose.
    fn policy(&self, chosen: Ruling) -> Text {
        let txn = self.request.txn;
        let scenario = self.run.scenario();
        let policy = DEADLOCK.choices[scenario.deadlock_policy() as usize].value;
        let deed = match chosen {
            Ruling::Wait => " does not wait",
            Ruling::Wound => " wounds nobody",
            _ => " does not abort",
        };
        match self.step.reason.block_decided_by_age() {
            Some(block) if matches!(self.step.reason, Reason::HolderHasCommitted(_)) => {
                say!({block.other.txn} " has committed, and can no longer be aborted.")
            }
            Some(block) => {
                let age = if block.timestamp < block.other_timestamp { "older" } else { "younger" };
                say!(
                    txn " is " age " than " {block.other.txn} ", since " {self.age(txn)} " and "
                    {self.age(block.other.txn)} ". Under " policy ", the " age " one" deed "."
                )
            }
            None if chosen == Ruling::Wait => say!("Under " policy ", " txn deed " here."),
            None => self.no_reason_to_abort(),
        }
    }

    fn no_reason_to_abort(&self) -> Text {
        say!({self.request.txn} " is held up: " {self.obstacle()} ". But that alone is no reason to abort it.")
    }

    fn why_not_skip(&self, actual: Ruling) -> Text {
        let txn = self.request.txn;
        match (self.access(), &self.step.reason) {
            _ if !self.is_write() => {
                say!("Only a write can be skipped. " txn " cannot go on as if it had been able to " {self.deed()} ".")
            }
            (_, Reason::MayBeObsolete(_)) => say!("It is too soon to call the write obsolete: " {self.obstacle()} "."),
            (_, Reason::ReadByYounger(_)) => say!("The write cannot just vanish: " {self.obstacle()} "."),
            (Some(access), _) if actual == Ruling::Grant && self.behaviour().has_times_on_one_value() => {
                say!("The write is not obsolete: no younger write of " {access.item} " stands.")
            }
            _ => say!("This protocol never skips a write."),
        }
    }

    pub(super) fn wrong_call(&self, chosen: Ruling, actual: Ruling) -> Feedback {
        let txn = self.request.txn;
        let is_free = actual == Ruling::Grant || matches!(self.step.reason, Reason::LockHeld(_));
        wrong(match chosen {
            Ruling::Grant => say!(txn " cannot just " {self.deed()} ": " {self.obstacle()} "."),
            Ruling::Skip => self.why_not_skip(actual),
            Ruling::Wait if is_free => match self.access().and_then(|access| access.unfinished_writer) {
                Some(writer) => {
                    say!(writer " has not committed, but this protocol does not make " txn " wait for that.")
                }
                None => say!("There is nobody to wait for: " {self.clearance()} "."),
            },
            Ruling::Wound if is_free => say!("There is nobody to wound: " {self.clearance()} "."),
            _ if is_free => say!(txn " has no cause to abort: " {self.clearance()} "."),
            _ if self.step.reason.block().is_some() => self.policy(chosen),
            Ruling::Wait | Ruling::Wound => say!("That would not help: " {self.obstacle()} ", and that is settled."),
            _ if actual == Ruling::Skip => {
                say!(txn " need not abort: nobody younger has read " {self.item()} ", so nobody has missed this write.")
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
            false => say!("a " verb " leaves " name " as it was"),
            true if given < before => say!("it was " before ", and a " verb " never lowers it"),
            true if given == before => say!("it has to record this " verb ", by the younger " txn),
            true => say!("it is the greatest timestamp to " verb " " item " so far, and " {self.age(txn)}),
        };
        wrong(say!(name "(" item ") is not " given ": " why "."))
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
                say!("it is too new for " {self.age(txn)})
            }
            VersionOrder::Timestamp => say!("a newer one is still at or below " {self.age(txn)}),
            _ if read.writer == Some(txn) => say!(txn " has written " {read.item} " itself"),
            VersionOrder::Commit if is_anothers && !chosen.is_committed_by(shown) => {
                say!({chosen.writer} " has not committed, so that write is still private")
            }
            VersionOrder::Commit if chosen.committed_at > read.committed_at => {
                say!({chosen.writer} " committed only after " txn "’s snapshot was taken")
            }
            _ => say!("there is a later write that " txn " can see"),
        };
        wrong(say!("Not " name ": " why "."))
    }

    pub(super) fn wrong_victim(&self, chosen: TxnId) -> Feedback {
        wrong(match self.run.scenario().victim_policy() {
            Victim::Requester => say!(chosen " was already waiting before the cycle closed."),
            Victim::Oldest => say!({self.age(chosen)} ", and someone in the cycle is older."),
            Victim::Youngest => say!({self.age(chosen)} ", and someone in the cycle is younger."),
        })
    }

    /// It depends on the request and the protocol, never on the answer.
    pub(super) fn hint(&self) -> Text {
        let txn = self.request.txn;
        let scenario = self.run.scenario();
        let rules = scenario.protocol.card.rules.iter().fold(say!(), |rules, &rule| say!(rules " " rule));
        match (self.request.matter, self.access()) {
            (QuestionKind::Victim, _) => {
                let ages = list(self.cycle().into_iter().map(|member| self.age(member)));
                say!("A greater timestamp is younger: " ages ".")
            }
            (QuestionKind::Times(_), _) => {
                say!("A read raises RT to TS, if that is greater. A write does the same to WT.")
            }
            (_, Some(access)) => say!(
                "Here " {self.age(txn)} ", RT = " {access.rt.timestamp} " and WT = " {access.wt.timestamp} "." rules
            ),
            (QuestionKind::Ruling(_), _) if self.behaviour().requests_locks() => {
                let offer = scenario.offer(DEADLOCK);
                say!(
                    "Which locks does " txn " need, and who holds them or queues for them? "
                    "Only shared locks go together."
                    {offer.chosen.map(|chosen| say!(" If someone is in the way: " {chosen.meaning}))}
                )
            }
            _ => say!("Apply the rules in turn." rules),
        }
    }
}
