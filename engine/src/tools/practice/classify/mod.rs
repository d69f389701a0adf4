//! Classify: say whether a schedule is in a class, and then prove it.

mod generate;
mod pairs;
mod picks;
mod view;

pub use generate::{recovery, serializability};

use super::conflicts::mark_order;
use super::exercise::{Answer, AnswerForm, Feedback, Question, QuestionFigure, Solution, Task, right, wrong};
use super::locks::Placing;
use crate::explain::text::{Text, chain, say};
use crate::model::classes::Class;
use crate::model::operation::Operation;
use crate::theory::classes::{Classification, Witness};
use alloc::string::String;
use alloc::vec::Vec;

struct Classifying {
    text: String,
    classification: Classification,
    class: Class,
}

impl Classifying {
    fn holds(&self) -> bool {
        self.classification.holds(self.class) == Some(true)
    }

    fn operations(&self) -> &[Operation] {
        self.classification.operations()
    }

    fn is_about_aborts(&self) -> bool {
        matches!(self.class, Class::Recoverable | Class::Cascadeless | Class::Strict | Class::Rigorous)
    }

    fn verdict(&self) -> Text {
        let class = self.class.title();
        if self.holds() { say!("It is {class}", class) } else { say!("It is not {class}", class) }
    }

    fn asking(&self) -> Question {
        let hint = match self.class {
            Class::ConflictSerializable => say!("Draw an edge for each conflict, and look for a cycle."),
            Class::ViewSerializable => say!(
                "Note the write that each read sees, and each item’s last write. \
                 Each of them puts some transaction before another. A write that nobody reads may move."
            ),
            Class::TwoPhaseLockable => say!(
                "Find each place where a transaction must give up a lock to another. \
                 By then it must hold all that it will need. Can it?"
            ),
            _ => self.pairs_hint(),
        };
        Question {
            prompt: say!("Is this schedule {title}?", title = self.class.title()),
            note: Text::of(self.class.definition()),
            form: AnswerForm::Choice([say!("Yes"), say!("No")].into()),
            figure: QuestionFigure::Class(self.class),
            hint,
            answer: Answer::Choice(usize::from(!self.holds())),
            key: say!("{verdict}.", verdict = self.verdict()),
            solution: Solution::Proof { text: self.text.clone(), name: self.class.name().into() },
        }
    }

    /// A wrong verdict is met with the place to look at, and leaves the proof to be found.
    fn mark_verdict(&self, says_yes: bool) -> Feedback {
        let feedback = match self.class {
            _ if says_yes == self.holds() => right(say!("{verdict}. Now prove it.", verdict = self.verdict())),
            _ if self.is_about_aborts() => self.doubt_about_pairs(),
            _ if says_yes => {
                let last = self.proof().pop();
                wrong(say!("All goes well for a while, but look at what {last} demands.", last))
                    .at(last.map_or(0, |last| last.position))
            }
            Class::ConflictSerializable => wrong(say!(
                "That would take a cycle. Check which way each conflict points, and remember that two reads make none."
            )),
            Class::ViewSerializable => wrong(say!(
                "Its conflict graph has a cycle, but that does not settle it: a write that nobody reads may move."
            )),
            _ => {
                wrong(say!("Locking at each first use does fail here. But a lock taken early lets another go sooner."))
            }
        };
        feedback.by_rule(Text::of(self.class.definition()))
    }

    /// The part that asks for the proof, where that is to place the locks.
    fn placing(&self) -> Option<Placing> {
        (self.class == Class::TwoPhaseLockable).then(|| Placing::for_everyone(&self.classification))?
    }

    fn proving(&self) -> Question {
        if let Some(placing) = self.placing() {
            return placing.question(0);
        }
        if let Witness::Order(order) = self.classification.witness(self.class) {
            let prompt = match self.class {
                Class::ViewSerializable => say!("Prove it: give a view-equivalent serial order."),
                _ => say!("Prove it: give a conflict-equivalent serial order."),
            };
            return Question {
                prompt,
                form: AnswerForm::Order,
                hint: say!("One such order begins with {first}.", first = order.first().copied()),
                key: say!("One serial order is {order}.", order = chain(order.iter().copied())),
                answer: Answer::Order(order),
                ..self.asking()
            };
        }
        self.pointing()
    }
}

impl Task for Classifying {
    fn statement(&self) -> Text {
        let proof = match self.class {
            Class::TwoPhaseLockable => "If so, place the locks. If not, mark the operations that prove it.",
            _ if self.is_about_aborts() => "Mark the operations that prove your answer.",
            _ => "If so, give a serial order. If not, mark the operations that prove it.",
        };
        say!("Is this schedule {title}? {proof}", proof, title = self.class.title())
    }

    fn parts(&self) -> usize {
        2
    }

    fn question(&self, part: usize) -> Question {
        if part == 0 { self.asking() } else { self.proving() }
    }

    fn mark(&self, part: usize, answer: &Answer) -> Option<Feedback> {
        let scenario = self.classification.scenario();
        let mut feedback = match (self.question(part).form, answer) {
            (AnswerForm::Choice(_), &Answer::Choice(choice @ 0..2)) => return Some(self.mark_verdict(choice == 0)),
            (AnswerForm::Order, Answer::Order(order)) if self.class == Class::ViewSerializable => {
                self.mark_view_order(order)
            }
            (AnswerForm::Order, Answer::Order(order)) => mark_order(scenario, order),
            (AnswerForm::Operations, Answer::Operations(positions)) => {
                let mut picked: Vec<_> = self.operations().into();
                picked.retain(|operation| positions.contains(&operation.position));
                self.mark_picks(&picked)
            }
            _ => self.placing()?.mark(0, answer)?,
        };
        feedback.region = self.classification.regions().next().filter(|_| feedback.is_right);
        Some(feedback)
    }
}
