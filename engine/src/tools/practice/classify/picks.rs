//! Pointing at the operations that prove a verdict. Any choice that proves it is right, unless it holds an operation
//! that plays no part.

use super::Classifying;
use crate::explain::text::{Text, chain, list, say};
use crate::model::classes::Class;
use crate::model::operation::Operation;
use crate::theory::classes::Classification;
use crate::tools::practice::conflicts::{CONFLICT_RULE, conflicts, graph, round_trip};
use crate::tools::practice::exercise::{Answer, AnswerForm, Feedback, Question, right, wrong};
use crate::tools::practice::sketch::read;
use alloc::string::String;
use alloc::vec::Vec;

pub fn all_of(operations: &[Operation]) -> Text {
    list(operations.iter().copied())
}

/// For a choice that proves the verdict, but holds `stray` as well.
pub fn needless(stray: Operation, why: &str) -> Feedback {
    wrong(say!("The proof is in there, but {stray} plays no part in it: {why}.", stray, why)).at(stray.position)
}

impl Classifying {
    fn accesses(&self) -> Vec<Operation> {
        self.operations().iter().copied().filter(|operation| operation.kind.item().is_some()).collect()
    }

    /// There is something to point at, and pointing at everything will not do.
    pub(super) fn takes_choosing(&self) -> bool {
        !self.mark_picks(&self.accesses()).is_right && !self.proof().is_empty()
    }

    /// One right choice, from which nothing can be spared.
    pub(super) fn proof(&self) -> Vec<Operation> {
        if self.is_about_aborts() {
            return self.proof_by_pairs();
        }
        let mut proof = self.accesses();
        for index in (0..proof.len()).rev() {
            let spared = proof.remove(index);
            if !self.refutes(&proof) {
                proof.insert(index, spared);
            }
        }
        proof
    }

    /// Whether these operations alone put the schedule out of its class of serializability.
    fn refutes(&self, picked: &[Operation]) -> bool {
        if self.class == Class::ViewSerializable {
            return self.order_that_keeps(picked).is_none();
        }
        let caption = |&operation: &Operation| self.classification.scenario().operation_caption(operation) + " ";
        !picked.is_empty()
            && Classification::new(&read(&String::from_iter(picked.iter().map(caption)))).holds(self.class)
                == Some(false)
    }

    pub(super) fn pointing(&self) -> Question {
        let what = match self.class {
            Class::ConflictSerializable => "operations whose conflicts form a cycle",
            Class::ViewSerializable => "reads and last writes that no serial order can all keep as they are",
            Class::TwoPhaseLockable => "operations that two-phase locks cannot all allow",
            _ => self.pairs_wanted(),
        };
        let proof = self.proof();
        let conclusion = self.mark_picks(&proof).narration.sentence;
        let hint = match (self.holds(), proof.first().copied()) {
            (true, _) => self.pairs_hint(),
            (false, first) => {
                say!("One proof has {count} operations, and begins with {first}.", first, count = proof.len())
            }
        };
        Question {
            prompt: say!("Prove it: point at {what}.", what),
            form: AnswerForm::Operations,
            hint,
            answer: Answer::Operations(proof.iter().map(|operation| operation.position).collect()),
            key: say!("Point at {operations}. {conclusion}", conclusion, operations = all_of(&proof)),
            ..self.asking()
        }
    }

    pub(super) fn mark_picks(&self, picked: &[Operation]) -> Feedback {
        let feedback = match self.class {
            _ if picked.is_empty() => wrong(say!("Choose the operations on the timeline first.")),
            Class::ConflictSerializable => return self.mark_cycle_picks(picked).by_rule(Text::of(CONFLICT_RULE)),
            Class::ViewSerializable => self.mark_view_picks(picked),
            Class::TwoPhaseLockable => self.mark_lock_picks(picked),
            _ if self.holds() => self.mark_checked_picks(picked),
            _ => self.mark_fault_picks(picked),
        };
        feedback.by_rule(Text::of(self.class.definition()))
    }

    fn mark_cycle_picks(&self, picked: &[Operation]) -> Feedback {
        let mut pairs = conflicts(picked);
        let graph = graph(self.classification.scenario(), &pairs);
        let Some(cycle) = graph.shortest_cycle() else {
            let Some(&(earlier, later)) = pairs.first() else {
                return wrong(say!("No two of those conflict, so they give no edge."));
            };
            let edge = chain([earlier.txn, later.txn]);
            let sentence =
                say!("{earlier} and {later} give {edge}, but nothing that you chose leads back.", earlier, later, edge);
            return pairs.into_iter().fold(wrong(sentence), Feedback::about);
        };
        let reach = graph.closure();
        pairs.retain(|(earlier, later)| reach.has_edge(later.txn, earlier.txn));
        match picked.iter().find(|&&one| pairs.iter().all(|pair| pair.0 != one && pair.1 != one)) {
            Some(&stray) => needless(stray, "it gives no edge of a cycle"),
            None => {
                let sentence = say!("Their conflicts give the cycle {cycle}.", cycle = round_trip(&cycle));
                pairs.into_iter().fold(right(sentence), Feedback::about)
            }
        }
    }

    fn mark_lock_picks(&self, picked: &[Operation]) -> Feedback {
        let pairs = conflicts(picked);
        match picked.iter().find(|&&one| pairs.iter().all(|pair| pair.0 != one && pair.1 != one)) {
            _ if !self.refutes(picked) => wrong(say!(
                "Two-phase locks could allow {operations} in that order, so something else is in the way.",
                operations = all_of(picked)
            )),
            Some(&stray) => needless(stray, "it conflicts with none of the others"),
            None => {
                let proof = self.classification.proof(self.class);
                pairs.into_iter().fold(right(proof.slide(proof.last_step()).narration.sentence), Feedback::about)
            }
        }
    }
}
