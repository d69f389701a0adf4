//! What every kind of exercise has in common: questions, answers and feedback.

use crate::explain::narration::{Narration, Tone};
use crate::explain::proofs::RowLink;
use crate::explain::text::{Text, say};
use crate::model::classes::Class;
use crate::model::ids::{ItemId, StepNo, Timestamp, TxnId};
use crate::model::operation::Operation;
use crate::model::scenario::Scenario;
use crate::theory::classes::{Placed, Region};
use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;

pub struct Exercise {
    pub(super) scenario: Scenario,
    pub(super) rows: Vec<Placed>,
    pub(super) task: Box<dyn Task>,
}

/// Each kind of exercise is one of these. Parts count from 0.
pub(super) trait Task {
    fn statement(&self) -> Text;
    fn parts(&self) -> usize;
    fn question(&self, part: usize) -> Question;
    /// `None` if the answer is not of the form that the question asks for.
    fn mark(&self, part: usize, answer: &Answer) -> Option<Feedback>;
}

/// One part of an exercise. It may give away the answers to the parts before it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Question {
    pub prompt: Text,
    /// The small print: a definition, or what counts as an answer.
    pub note: Text,
    pub form: AnswerForm,
    pub figure: QuestionFigure,
    pub hint: Text,
    /// One right answer, and the same in words.
    pub answer: Answer,
    pub key: Text,
    pub solution: Solution,
}

/// What a question takes for an answer.
#[derive(Clone, Debug, PartialEq)]
pub enum AnswerForm {
    /// [`Answer::Choice`]
    Choice(Vec<Text>),
    /// [`Answer::Times`] of this item.
    Times(ItemId),
    /// [`Answer::Edges`]
    Edges,
    /// [`Answer::Order`]
    Order,
    /// [`Answer::Order`] or [`Answer::Cycle`]
    OrderOrCycle,
    /// [`Answer::Operations`]
    Operations,
    /// [`Answer::Rows`]: the exercise's, with any of these lines among them.
    Locks(Vec<Placed>),
    /// [`Answer::Rows`]: the exercise's, in another order.
    Turns,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Answer {
    /// From 0.
    Choice(usize),
    Times {
        rt: Timestamp,
        wt: Timestamp,
    },
    Edges(Vec<(TxnId, TxnId)>),
    Order(Vec<TxnId>),
    /// The last has an edge to the first.
    Cycle(Vec<TxnId>),
    /// By position, from 1.
    Operations(Vec<usize>),
    Rows(Vec<Placed>),
}

/// The picture that goes with a question.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum QuestionFigure {
    /// The run of the exercise's scenario, as far as this step.
    Run(StepNo),
    Graph(GraphKind),
    /// The class map, with this class picked out.
    Class(Class),
    /// The class map, with this region to aim for.
    Region(&'static Region),
    /// How long each lock is held.
    Locks,
}

/// What the edges of a question's graph mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GraphKind {
    Conflicts,
    Waits,
    /// An abort spreads along them.
    Cascade,
}

/// Where the worked solution is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Solution {
    /// In the run of `text`. Without a text, it is that of the exercise's scenario.
    Run { text: Option<String>, step: StepNo },
    /// In the proof about `text` that has the name of this class or anomaly.
    Proof { text: String, name: String },
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Feedback {
    pub is_right: bool,
    pub narration: Narration,
    /// The rows that it is about, from 1, as are the ends of the links. They are those of the answer, if it has rows.
    pub marked: Vec<usize>,
    pub links: Vec<RowLink>,
    /// The edges of the question's graph that it is about.
    pub edges: Vec<(TxnId, TxnId)>,
    /// Where on the class map the schedule has turned out to lie.
    pub region: Option<&'static Region>,
}

impl Exercise {
    /// Every name in the questions and the feedback is of this scenario.
    pub fn scenario(&self) -> &Scenario {
        &self.scenario
    }

    /// The schedule as it is given.
    pub fn rows(&self) -> &[Placed] {
        &self.rows
    }

    /// The whole task, as a sheet of paper would set it. It gives nothing away.
    pub fn statement(&self) -> Text {
        self.task.statement()
    }

    /// How many questions it has. Only a scenario of one's own can have none.
    pub fn parts(&self) -> usize {
        self.task.parts()
    }

    /// `part` must be below [`Self::parts`], here and for marking.
    pub fn question(&self, part: usize) -> Question {
        self.task.question(part)
    }

    pub fn mark(&self, part: usize, answer: &Answer) -> Feedback {
        self.task.mark(part, answer).unwrap_or_else(|| wrong(say!("That is no answer to this question.")))
    }

    pub(super) fn new(scenario: &Scenario, task: Box<dyn Task>) -> Self {
        Self { scenario: scenario.clone(), rows: rows_of(&scenario.schedule()), task }
    }
}

pub(super) fn rows_of(operations: &[Operation]) -> Vec<Placed> {
    operations.iter().copied().map(Placed::Operation).collect()
}

pub(super) fn right(sentence: Text) -> Feedback {
    Feedback::new(true, sentence)
}

pub(super) fn wrong(sentence: Text) -> Feedback {
    Feedback::new(false, sentence)
}

impl Feedback {
    pub(super) fn new(is_right: bool, sentence: Text) -> Self {
        let (label, tone) = if is_right { ("Right", Tone::Good) } else { ("Not yet", Tone::Danger) };
        let narration = Narration { label, tone, sentence, rule: Text::default(), callouts: Vec::new() };
        Self { is_right, narration, marked: Vec::new(), links: Vec::new(), edges: Vec::new(), region: None }
    }

    pub(super) fn by_rule(mut self, rule: Text) -> Self {
        self.narration.rule = rule;
        self
    }

    pub(super) fn at(mut self, row: usize) -> Self {
        self.marked.push(row);
        self
    }

    /// With an arrow between two rows.
    pub(super) fn linking(mut self, from: usize, to: usize) -> Self {
        self.links.push(RowLink { from, to, tone: self.narration.tone });
        self.at(from).at(to)
    }

    /// With an arrow between two operations, and the edge between their transactions.
    pub(super) fn about(mut self, (earlier, later): (Operation, Operation)) -> Self {
        self.edges.push((earlier.txn, later.txn));
        self.linking(earlier.position, later.position)
    }
}
