//! One turn: asks the protocol about a line, and carries out its answer.

use super::{Flow, Runner};
use crate::model::ids::{ItemId, TxnId, VersionId};
use crate::model::locks::{Lock, Mode};
use crate::model::number::{ArithmeticFault, Value};
use crate::model::scenario::{Action, Formula};
use crate::model::settings::MissingCommits;
use crate::sim::protocols::{AfterLine, Decision};
use crate::sim::step::{Event, Note, Reason};
use crate::sim::world::{LogEntry, Phase, Status, WorkspaceEntry};
use alloc::format;
use alloc::vec::Vec;

impl Runner {
    /// Takes `txn` through its line, until that is done or `txn` waits or aborts.
    pub(super) fn pursue_request(&mut self, txn: TxnId) -> Flow {
        if self.world.is_snapshot_due(txn, self.request(txn).action()) {
            self.world.txn_mut(txn).snapshot = Some(self.world.now());
        }
        loop {
            match self.ask(txn) {
                Decision::Lock(locks, reason) => {
                    self.stop_waiting(txn);
                    let event = self.take_locks(txn, locks);
                    self.record(Some(txn), self.line_of(txn), event, reason)?;
                    continue;
                }
                Decision::Wound(victim, reason) => {
                    self.wound(txn, victim, reason)?;
                    // The victim's abort may have cascaded to the requester.
                    if self.world.txn(txn).is_active() {
                        continue;
                    }
                }
                Decision::Grant(reason) => self.perform(txn, reason)?,
                Decision::Skip(reason) => self.skip(txn, reason)?,
                Decision::Wait(obstacle, reason) => self.wait(txn, obstacle, reason)?,
                Decision::Abort(reason) => self.refuse(txn, reason, false)?,
                Decision::AbortForGood(reason) => self.refuse(txn, reason, true)?,
            }
            break;
        }
        let commits_at_once = self.world.scenario.settings.missing_commits == MissingCommits::AfterLast;
        if commits_at_once && self.world.txn(txn).status == Status::Running && self.line_of(txn).is_none() {
            return self.pursue_request(txn);
        }
        self.review_waiters()
    }

    pub(super) fn ask(&self, txn: TxnId) -> Decision {
        let request = &self.request(txn);
        let lock_rules = self.scheduler.lock_rules();
        lock_rules.before_line(request).unwrap_or_else(|| match request.action() {
            Some(Action::Begin | Action::Compute(..)) => Decision::Grant(Reason::Private),
            Some(&Action::Read(item)) => self.scheduler.read(request, item),
            Some(&Action::Write(item, _)) => self.scheduler.write(request, item),
            Some(&Action::Lock(lock)) => lock_rules.lock_line(request, lock),
            Some(&Action::Unlock(item)) => lock_rules.unlock_line(request, item),
            Some(Action::Abort) => Decision::Grant(Reason::AbortAsked),
            Some(Action::Commit) | None => self.scheduler.commit(request),
        })
    }

    fn perform(&mut self, txn: TxnId, reason: Reason) -> Flow {
        self.stop_waiting(txn);
        let programs = self.world.scenario.programs.clone();
        let event = match self.line_of(txn).map(|line| &programs[txn.index()].lines[line].action) {
            Some(Action::Commit) | None => return self.commit(txn, reason),
            Some(Action::Abort) => return self.abort(txn, reason, true),
            Some(Action::Begin) => Event::Begin,
            Some(&Action::Read(item)) => self.read(txn, item),
            Some(Action::Write(item, formula)) => self.write(txn, *item, formula.as_ref()),
            Some(Action::Compute(name, formula)) => Event::Compute(*name, self.compute(txn, *name, Some(formula))),
            Some(&Action::Lock(lock)) => self.take_locks(txn, alloc::vec![self.world.locks.strengthened(txn, lock)]),
            Some(&Action::Unlock(item)) => Event::Unlock(self.release_locks(txn, [item])),
        };
        self.finish_line(txn, event, reason)
    }

    fn skip(&mut self, txn: TxnId, reason: Reason) -> Flow {
        self.stop_waiting(txn);
        if let Some(Action::Write(item, formula)) = self.request(txn).action().cloned() {
            self.compute(txn, item, formula.as_ref());
            self.skipped_writes.push((self.world.txns[txn.index()].attempt, item, self.world.now()));
        }
        self.finish_line(txn, Event::Skip, reason)
    }

    /// Records the line's step, and then a step for the locks that the protocol lets go after it.
    fn finish_line(&mut self, txn: TxnId, event: Event, reason: Reason) -> Flow {
        let line = self.line_of(txn);
        let AfterLine { releases, keeps, faults } = self.scheduler.lock_rules().after_line(&self.request(txn));
        self.notes.extend(faults.into_iter().map(Note::Fault));
        self.world.txn_mut(txn).next_line += 1;
        self.record(Some(txn), line, event, reason)?;
        if releases.is_empty() {
            return Ok(());
        }
        let released = self.release_locks(txn, releases);
        let now = self.world.now();
        keeps.into_iter().for_each(|lock| self.world.locks.grant(now, txn, lock));
        self.record(Some(txn), None, Event::Unlock(released), Reason::LockHasNoUse)
    }

    fn read(&mut self, txn: TxnId, item: ItemId) -> Event {
        let source = self.request(txn).version_to_read(item);
        let now = self.world.now();
        let attempt = self.world.txns[txn.index()].attempt;
        let timestamp = self.world.attempt_of(txn).timestamp;
        self.world.database.read(attempt, txn, timestamp, now, source);
        self.world.attempt_of_mut(txn).reads.push((now, source));
        let value = self.world.database.version(source).value;
        self.world.txns[txn.index()].hold(now, item, WorkspaceEntry { value, source: Some(source) });
        Event::Read(source)
    }

    fn write(&mut self, txn: TxnId, item: ItemId, formula: Option<&Formula>) -> Event {
        let value = self.compute(txn, item, formula);
        let now = self.world.now();
        let attempt = self.world.txns[txn.index()].attempt;
        let replaces = self.request(txn).version_to_replace(item);
        let new = self.world.database.write(now, attempt, &self.world.attempts[attempt], replaces, value);
        self.world.attempts[attempt].writes.push(new);
        if self.world.scenario.behaviour().locks_as_it_writes() && self.world.locks.mode(txn, item).is_none() {
            self.world.locks.grant(now, txn, Lock { item, mode: Mode::X });
        }
        if !self.world.scenario.behaviour().has_private_writes() {
            self.publish(txn, new);
        }
        Event::Write(new)
    }

    /// The write reaches the database, and so the log.
    pub(super) fn publish(&mut self, txn: TxnId, new: VersionId) {
        let old = self.world.database.publish(self.world.now(), new);
        self.log(txn, LogEntry::Update { old, new });
    }

    /// The workspace's copy of `name`, which `formula` sets first if there is one.
    fn compute(&mut self, txn: TxnId, name: ItemId, formula: Option<&Formula>) -> Value {
        let now = self.world.now();
        let result = self.world.evaluate(txn, now, name, formula);
        if let Some(formula) = formula {
            self.terms_evaluated += formula.terms.len();
            match (result, self.world.lacking_name(txn, formula)) {
                (Err(fault), _) => self.report_fault(txn, formula, fault),
                (_, Some(lacking)) => self.notes.push(Note::NotInWorkspace(lacking)),
                _ => {}
            }
            self.world.txns[txn.index()].hold(
                now,
                name,
                WorkspaceEntry { value: result.unwrap_or_default(), source: None },
            );
        }
        result.unwrap_or_default()
    }

    fn report_fault(&mut self, txn: TxnId, formula: &Formula, fault: ArithmeticFault) {
        let what = match fault {
            ArithmeticFault::DivisionByZero => "is a division by zero",
            ArithmeticFault::Overflow => "overflows the 36 digits that a number may have",
        };
        let place = self.world.scenario.program(txn).lines[self.world.txn(txn).next_line].place;
        self.notice(place, format!("“{}” {what}, so its value is unknown.", formula.text()));
        self.notes.push(Note::Arithmetic(fault));
    }

    fn take_locks(&mut self, txn: TxnId, locks: Vec<Lock>) -> Event {
        let now = self.world.now();
        locks.iter().for_each(|&lock| self.world.locks.grant(now, txn, lock));
        if self.scheduler.lock_rules().is_at_lock_point(&self.request(txn)) {
            self.notes.push(Note::LockPoint);
            self.world.txn_mut(txn).phase = Some(Phase::Shrinking);
        }
        if self.world.scenario.behaviour().has_phases() {
            self.world.txn_mut(txn).phase.get_or_insert(Phase::Growing);
        }
        Event::Lock(locks)
    }

    pub(super) fn release_locks(&mut self, txn: TxnId, items: impl IntoIterator<Item = ItemId>) -> Vec<Lock> {
        let now = self.world.now();
        let released: Vec<_> = items.into_iter().filter_map(|item| self.world.locks.release(now, txn, item)).collect();
        if !released.is_empty() && self.world.scenario.behaviour().has_phases() {
            let holds_more = self.world.locks.items_held_by(txn).next().is_some();
            self.world.txn_mut(txn).phase = holds_more.then_some(Phase::Shrinking);
        }
        released
    }
}
