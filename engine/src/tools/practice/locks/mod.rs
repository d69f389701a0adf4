//! Place the locks, so that a program is two-phase or strict and nobody has to wait.
//!
//! Locking everything first and keeping it to the end is always two-phase. So other transactions come by, and must get
//! through. An answer is marked by running it under `written-locks`.

mod generate;
mod holds;

pub use generate::{exercise, needs_an_early_lock};
pub use holds::{Hold, holds};

use super::exercise::{Answer, AnswerForm, Feedback, Question, QuestionFigure, Solution, Task, right, rows_of, wrong};
use super::sketch::read;
use crate::explain::text::{Text, say};
use crate::model::classes::{Class, Property};
use crate::model::ids::TxnSet;
use crate::model::locks::{Lock, Mode};
use crate::model::operation::OperationKind;
use crate::sim::run::Run;
use crate::sim::step::{Event, Note};
use crate::theory::classes::{Classification, Placed, Witness};
use crate::theory::explicit_locks::LockFault;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

/// An answer with more is no honest try.
const MOST_ROWS: usize = 200;

pub struct Placing {
    classification: Classification,
    /// With the locks of those that are not `placers`.
    given: Vec<Placed>,
    /// Whose locks the student places.
    placers: TxnSet,
    property: Property,
    solved: Vec<Placed>,
}

impl Placing {
    /// `None` if the schedule is not possible under 2PL.
    pub(super) fn for_everyone(classification: &Classification) -> Option<Self> {
        let Witness::Locks(mut solved) = classification.witness(Class::TwoPhaseLockable) else { return None };
        solved.retain(|row| !matches!(row, Placed::LockPoint(_)));
        Some(Self {
            classification: classification.clone(),
            given: rows_of(classification.operations()),
            placers: classification.scenario().txns().collect(),
            property: Property::TwoPhase,
            solved,
        })
    }

    /// The lines that the student may add.
    fn palette(&self) -> Vec<Placed> {
        let scenario = self.classification.scenario();
        let mut lines = Vec::new();
        for txn in self.placers.iter() {
            let is_used =
                |&item: &_| scenario.program(txn).lines.iter().any(|line| line.action.accessed_item() == Some(item));
            for item in scenario.data_items().filter(is_used) {
                lines.extend([Mode::S, Mode::X].map(|mode| Placed::Lock(txn, Lock { item, mode })));
                lines.push(Placed::Unlock(txn, item));
            }
        }
        lines
    }

    fn text(&self, rows: &[Placed]) -> String {
        format!("protocol: written-locks\n{}", self.classification.locked_schedule(rows))
    }

    /// Until someone waits, each row is one step of the run.
    fn first_mistake(&self, rows: &[Placed]) -> Option<Feedback> {
        let row_of = |wanted: &dyn Fn(Placed) -> bool| rows.iter().position(|&row| wanted(row)).map_or(0, |at| at + 1);
        for (number, &row) in (1..).zip(rows) {
            let Placed::Lock(txn, _) = row else { continue };
            let is_end =
                |row| matches!(row, Placed::Operation(end) if end.txn == txn && end.kind == OperationKind::Commit);
            if (1..number).contains(&row_of(&is_end)) {
                return Some(wrong(say!("{txn} has committed by then, and can lock nothing more.", txn)).at(number));
            }
        }
        let run = Run::new(&read(&self.text(rows))).ok()?;
        run.steps().take(rows.len()).find_map(|(number, step)| {
            let txn = step.txn?;
            let line = run.caption(number).operation;
            if let (Event::Wait { .. }, Some(block)) = (&step.event, step.reason.block()) {
                let rule = say!("A shared lock allows other shared locks. An exclusive lock allows no other.");
                return Some(wrong(run.narrate(number).sentence).by_rule(rule).linking(block.other.since, number));
            }
            let fault = step.notes.iter().find_map(|note| match *note {
                Note::Fault(fault) if fault.breaks(Property::WellFormed) || fault.breaks(self.property) => Some(fault),
                _ => None,
            })?;
            let feedback = match fault {
                LockFault::Uncovered(Lock { item, mode }) | LockFault::NoIntention(Lock { item, mode }) => {
                    let needed = if mode == Mode::X { "an exclusive lock" } else { "a lock" };
                    wrong(say!("At {line}, {txn} does not hold {needed} on {item}.", line, txn, needed, item))
                }
                LockFault::NotHeld(item) => {
                    wrong(say!("{txn} unlocks {item} where it holds no lock on it.", txn, item))
                }
                LockFault::LockAfterUnlock(item) => wrong(say!(
                    "{txn} asks for {line} after it has unlocked {item}, so it is not two-phase.",
                    txn,
                    line,
                    item
                ))
                .linking(row_of(&|row| row == Placed::Unlock(txn, item)), number),
                LockFault::EarlyUnlock(Lock { item, .. }) => wrong(say!(
                    "{txn} gives up its exclusive lock on {item} before it commits, so it is not strict.",
                    txn,
                    item
                )),
            };
            Some(feedback.at(number).by_rule(self.rules()))
        })
    }

    fn rules(&self) -> Text {
        let strict = (self.property == Property::Strict).then_some("Exclusive locks stay until the commit.");
        say!("A read needs a lock, and a write an exclusive one. No lock may follow an unlock.").followed_by(strict)
    }
}

impl Task for Placing {
    fn statement(&self) -> Text {
        let who = if self.placers.len() == 1 { Text::of(self.placers) } else { say!("every transaction") };
        let goal = if self.property == Property::Strict { "strict two-phase" } else { "two-phase" };
        say!("Place locks and unlocks so that {who} is {goal}, and nobody has to wait.", who, goal)
    }

    fn parts(&self) -> usize {
        1
    }

    fn question(&self, _: usize) -> Question {
        let release = self.solved.iter().enumerate().find_map(|(index, &row)| {
            let Placed::Unlock(txn, item) = row else { return None };
            let taker = self.solved[index..].iter().find_map(|&row| match row {
                Placed::Operation(later) if later.txn != txn && later.kind.item() == Some(item) => Some(later.txn),
                _ => None,
            })?;
            Some(say!("For a start, look at {txn}’s lock on {item}: {taker} comes to use it too.", txn, item, taker))
        });
        let key = self.classification.locked_schedule(&self.solved);
        Question {
            prompt: self.statement(),
            note: self.rules().followed_by("A lock may be upgraded, and a commit releases all that is left."),
            form: AnswerForm::Locks(self.palette()),
            figure: QuestionFigure::Locks,
            hint: say!(
                "Find the first lock that has to go for another’s sake. \
                 Every other lock must be taken before that, even if its use comes later."
            )
            .followed_by(release),
            answer: Answer::Rows(self.solved.clone()),
            key: say!("One way: {key}.", key),
            solution: Solution::Run { text: Some(self.text(&self.solved)), step: self.solved.len() },
        }
    }

    fn mark(&self, _: usize, answer: &Answer) -> Option<Feedback> {
        let (Answer::Rows(rows), palette) = (answer, self.palette()) else { return None };
        if rows.len() > MOST_ROWS || !rows.iter().filter(|row| !palette.contains(row)).eq(&self.given) {
            return None;
        }
        Some(self.first_mistake(rows).unwrap_or_else(|| {
            right(say!("Every read and write has its lock, no lock follows an unlock, and nobody waits."))
                .by_rule(self.rules())
        }))
    }
}
