//! Proofs about recoverable, cascadeless, strict and rigorous. One pair of operations that breaks the rule proves no,
//! and it takes every pair that the rule is about to prove yes.
//!
//! A witness lists only the nearest pairs. A student may point at any, so here are all of them.

use super::Classifying;
use super::picks::{all_of, needless};
use crate::explain::text::{Text, say};
use crate::model::classes::Class;
use crate::model::ids::TxnId;
use crate::model::operation::{Operation, OperationKind};
use crate::tools::practice::conflicts::{ConflictPair, conflicts, meetings};
use crate::tools::practice::exercise::{Feedback, right, wrong};
use alloc::vec::Vec;

impl Classifying {
    fn is_about_reads(&self) -> bool {
        matches!(self.class, Class::Recoverable | Class::Cascadeless)
    }

    fn end(&self, txn: TxnId) -> Option<Operation> {
        self.classification.schedule.end(txn)
    }

    /// The latest earlier write of its item that has not been taken back.
    pub(super) fn source(&self, read: Operation) -> Option<Operation> {
        let schedule = &self.classification.schedule;
        self.operations()[..read.position - 1].iter().copied().rfind(|write| {
            let is_undone = schedule.aborts(write.txn) && schedule.has_ended_before(write.txn, read.position);
            write.is_write() && write.kind.item() == read.kind.item() && !is_undone
        })
    }

    /// Those that the class has a rule for.
    fn pairs(&self) -> Vec<ConflictPair> {
        let mut pairs = conflicts(self.operations());
        pairs.retain(|&(earlier, later)| match self.class {
            Class::Rigorous => true,
            Class::Strict => earlier.is_write(),
            _ => !later.is_write() && self.source(later) == Some(earlier),
        });
        pairs
    }

    /// Whether the pair keeps the rule, and a sentence on why.
    fn judge(&self, (earlier, later): ConflictPair) -> (bool, Text) {
        let schedule = &self.classification.schedule;
        let end = self.end(earlier.txn);
        let relation = if self.is_about_reads() {
            say!("{later} reads from {earlier}", later, earlier)
        } else {
            say!("{later} follows {earlier}", later, earlier)
        };
        let deadline = if self.class == Class::Recoverable { schedule.commit(later.txn) } else { Some(later) };
        let Some(deadline) = deadline else {
            return (true, say!("{relation}, but {txn} never commits", relation, txn = later.txn));
        };
        let deadline_name = if deadline == later { say!("it") } else { Text::of(deadline) };
        if self.is_about_reads() && schedule.aborts(earlier.txn) {
            let writer = earlier.txn;
            let why = match deadline == later {
                true => say!("{relation}, and {writer} goes on to abort", relation, writer),
                false => say!(
                    "{relation}, and {writer} goes on to abort, yet {reader} commits",
                    relation,
                    writer,
                    reader = later.txn
                ),
            };
            (false, why)
        } else if schedule.has_ended_before(earlier.txn, deadline.position) {
            (true, say!("{relation}, and {end} comes before {deadline_name}", relation, end, deadline_name))
        } else {
            (false, say!("{relation}, and {end} comes only after {deadline_name}", relation, end, deadline_name))
        }
    }

    fn fault(&self) -> Option<ConflictPair> {
        self.pairs().into_iter().find(|&pair| !self.judge(pair).0)
    }

    pub(super) fn pairs_wanted(&self) -> &'static str {
        match self.class {
            _ if !self.holds() => "two operations that break the rule",
            Class::Strict => "every read or write of an item that another transaction wrote earlier",
            Class::Rigorous => "every operation that conflicts with an earlier one",
            _ => "every read that reads from another transaction",
        }
    }

    pub(super) fn pairs_hint(&self) -> Text {
        Text::of(match self.class {
            Class::Recoverable => {
                "From each read, look up to the nearest write of its item that is not rolled back. If that is \
                     another’s, compare the two commits."
            }
            Class::Cascadeless => {
                "From each read, look up to the nearest write of its item that is not rolled back. If that is \
                     another’s, its commit must lie between them."
            }
            Class::Strict => {
                "From each write, look down to its transaction’s end. Does another touch that item on the way?"
            }
            _ => "From each operation, look down to its transaction’s end. Does any on the way conflict with it?",
        })
    }

    pub(super) fn proof_by_pairs(&self) -> Vec<Operation> {
        if let Some((earlier, later)) = self.fault() {
            return [earlier, later].into();
        }
        let mut checked: Vec<_> = self.pairs().iter().map(|pair| pair.1).collect();
        checked.dedup();
        checked
    }

    /// What to say to a wrong verdict. For a wrong no, it is the pair that the next narrower class would refuse.
    pub(super) fn doubt_about_pairs(&self) -> Feedback {
        if let Some((_, later)) = self.fault() {
            let hint = match self.is_about_reads() {
                true => say!("Look again at {later}: whose write does it see, and when does that one end?", later),
                false => say!("Look again at {later}: who used its item before, and when does that one end?", later),
            };
            return wrong(hint).at(later.position);
        }
        let is_close =
            |pair: &&ConflictPair| !self.classification.schedule.has_ended_before(pair.0.txn, pair.1.position);
        let suspects = [self.pairs(), conflicts(self.operations()), meetings(self.operations())].concat();
        match suspects.iter().find(is_close).or(suspects.first()) {
            Some(&pair) => {
                let guess = say!("You may be thinking of {earlier} and {later}.", earlier = pair.0, later = pair.1);
                wrong(guess.followed_by(self.excuse(pair))).about(pair)
            }
            None => wrong(say!("No two transactions share an item, so nothing can break the rule.")),
        }
    }

    /// Why two operations of different transactions on one item break no rule.
    fn excuse(&self, pair @ (earlier, later): ConflictPair) -> Text {
        match (earlier.is_write(), later.is_write()) {
            _ if self.pairs().contains(&pair) => say!("They keep the rule: {finding}.", finding = self.judge(pair).1),
            (false, false) => say!("Two reads break no rule."),
            (false, true) => say!("A write after another’s read breaks only the rule of rigorous schedules."),
            (true, true) => say!("This class has no rule on a write after a write."),
            (true, false) => match self.source(later) {
                Some(source) => say!("But {later} reads from {source}, not from {earlier}.", later, source, earlier),
                None => say!("But {later} reads the initial value, not from {earlier}.", later, earlier),
            },
        }
    }

    /// The first of `picked` that is in none of `pairs`, and ends none of their transactions.
    fn stray(picked: &[Operation], pairs: &[ConflictPair]) -> Option<Operation> {
        let is_part = |one: Operation, of: Operation| one == of || (one.kind.item().is_none() && one.txn == of.txn);
        picked.iter().copied().find(|&one| !pairs.iter().any(|pair| is_part(one, pair.0) || is_part(one, pair.1)))
    }

    pub(super) fn mark_fault_picks(&self, picked: &[Operation]) -> Feedback {
        let mut faults = self.pairs();
        faults.retain(|&pair| picked.contains(&pair.0) && picked.contains(&pair.1) && !self.judge(pair).0);
        match (faults.first(), Self::stray(picked, &faults), meetings(picked).first()) {
            (Some(_), Some(stray), _) => needless(stray, "it is in no pair that breaks the rule"),
            (Some(&fault), None, _) => right(say!("{finding}.", finding = self.judge(fault).1)).about(fault),
            (None, _, Some(&pair)) => wrong(say!(
                "{earlier} and {later} prove nothing. {excuse}",
                earlier = pair.0,
                later = pair.1,
                excuse = self.excuse(pair)
            ))
            .about(pair),
            (None, _, None) => wrong(say!("It takes two operations of different transactions on the same item.")),
        }
    }

    pub(super) fn mark_checked_picks(&self, picked: &[Operation]) -> Feedback {
        let pairs = self.pairs();
        if let Some(stray) = Self::stray(picked, &pairs) {
            let why = match stray.kind {
                OperationKind::Read(_) if self.source(stray).is_none() => "it reads the initial value",
                _ => "it is in no pair that the rule is about",
            };
            return wrong(say!("{stray} needs no checking: {why}.", stray, why)).at(stray.position);
        }
        if let Some(&(earlier, _)) = pairs.iter().find(|pair| !picked.contains(&pair.1)) {
            let hint = match self.is_about_reads() {
                true => say!("There is more to check. What reads from {earlier}?", earlier),
                false => say!("There is more to check. What comes after {earlier}?", earlier),
            };
            return wrong(hint).at(earlier.position);
        }
        let sentence = match pairs[..] {
            [only] => say!("That is all there is to check: {finding}.", finding = self.judge(only).1),
            _ => say!(
                "That is all there is to check, and the rule is kept at {operations}.",
                operations = all_of(&self.proof_by_pairs())
            ),
        };
        pairs.into_iter().fold(right(sentence), Feedback::about)
    }
}
