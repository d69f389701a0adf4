//! One student's go at one exercise: the answer so far, and what each move does to it. It judges nothing.

use crate::state::shared::Shared;
use interleave_engine::model::ids::TxnId;
use interleave_engine::theory::classes::Placed;
use interleave_engine::tools::practice::{Answer, AnswerForm, Exercise, Feedback, Question};

/// After this many wrong answers to one question, its hint comes unasked.
const MISSES_BEFORE_HINT: usize = 2;
/// No answer needs nearly as many.
const MOST_ROWS: usize = 60;

#[derive(Clone, Copy, PartialEq)]
pub enum AttemptStatus {
    Unaided,
    /// Not solved yet, after a wrong answer or a hint.
    Stuck,
    Helped,
}

#[derive(Clone, PartialEq)]
pub enum Move {
    Choose(usize),
    Check,
    CheckCycle,
    /// RT is 0, and WT 1.
    Time(usize, String),
    Edge(TxnId, TxnId),
    /// A node of the graph is pressed, or the pointer is let go over one.
    Press(TxnId),
    Release(TxnId),
    /// Adds it to the order, or takes it out.
    Member(TxnId),
    /// Rows count from 0 here.
    Point(usize),
    Pick(usize),
    /// The row that is pointed at goes as near to that one as it can.
    Carry(usize),
    Insert(Placed),
    Remove,
    Clear,
    Hint,
    Solution(bool),
    StartOver,
}

pub struct Attempt {
    pub exercise: Shared<Exercise>,
    pub part: usize,
    /// Once all is done, the last.
    pub question: Question,
    pub is_done: bool,
    pub feedback: Option<Feedback>,
    pub shows_hint: bool,
    pub shows_solution: bool,
    /// The last check was of fields that hold no numbers.
    pub lacks_numbers: bool,
    was_helped: bool,
    misses: usize,

    pub ruled_out: Vec<usize>,
    pub times: [String; 2],
    pub edges: Vec<(TxnId, TxnId)>,
    /// Where the next edge starts.
    pub pressed: Option<TxnId>,
    pub order: Vec<TxnId>,
    pub picked: Vec<usize>,
    pub rows: Vec<Placed>,
    pub pointed: usize,
}

fn toggle<T: PartialEq>(members: &mut Vec<T>, member: T) {
    match members.iter().position(|other| *other == member) {
        Some(index) => _ = members.remove(index),
        None => members.push(member),
    }
}

impl Attempt {
    pub fn new(exercise: &Shared<Exercise>) -> Self {
        Self {
            exercise: exercise.clone(),
            part: 0,
            question: exercise.question(0),
            is_done: false,
            feedback: None,
            shows_hint: false,
            shows_solution: false,
            lacks_numbers: false,
            was_helped: false,
            misses: 0,
            ruled_out: Vec::new(),
            times: Default::default(),
            edges: Vec::new(),
            pressed: None,
            order: Vec::new(),
            picked: Vec::new(),
            rows: exercise.rows().into(),
            pointed: 0,
        }
    }

    pub fn standing(&self) -> Option<AttemptStatus> {
        match (self.is_done, self.was_helped) {
            (true, false) => Some(AttemptStatus::Unaided),
            (true, true) => Some(AttemptStatus::Helped),
            (false, was_helped) => was_helped.then_some(AttemptStatus::Stuck),
        }
    }

    /// `None` once there is nothing more to answer.
    pub fn form(&self) -> Option<&AnswerForm> {
        (!self.is_done).then_some(&self.question.form)
    }

    pub fn is_movable(&self, row: usize) -> bool {
        match self.form() {
            Some(AnswerForm::Locks(palette)) => self.rows.get(row).is_some_and(|row| palette.contains(row)),
            form => form == Some(&AnswerForm::Turns),
        }
    }

    pub fn make(&mut self, action: Move) {
        let rows_before = self.rows.clone();
        match action {
            Move::StartOver => *self = Self::new(&self.exercise),
            Move::Solution(shows) => (self.shows_solution, self.was_helped) = (shows, self.was_helped || !self.is_done),
            _ if self.is_done => {}
            Move::Hint => (self.shows_hint, self.was_helped) = (true, true),
            Move::Choose(choice) => {
                self.ruled_out.push(choice);
                self.submit(Answer::Choice(choice));
            }
            Move::Check => self.check(),
            Move::CheckCycle => self.submit(Answer::Cycle(self.order.clone())),
            Move::Time(which, text) => self.times[which] = text,
            Move::Edge(from, to) if self.question.form == AnswerForm::Edges => toggle(&mut self.edges, (from, to)),
            Move::Press(txn) if self.question.form == AnswerForm::OrderOrCycle => toggle(&mut self.order, txn),
            Move::Press(txn) if self.pressed.is_none_or(|from| from == txn) => {
                self.pressed = self.pressed.xor(Some(txn))
            }
            Move::Press(to) | Move::Release(to) => {
                if let Some(from) = self.pressed.take_if(|from| *from != to) {
                    self.make(Move::Edge(from, to));
                }
            }
            Move::Member(txn) => toggle(&mut self.order, txn),
            Move::Point(row) => self.pointed = row.min(self.rows.len() - 1),
            Move::Pick(row) => {
                self.pointed = row;
                toggle(&mut self.picked, row + 1);
            }
            Move::Carry(row) if self.is_movable(self.pointed) => self.carry(row),
            Move::Insert(line) if self.rows.len() < MOST_ROWS => {
                self.rows.insert(self.pointed, line);
                self.pointed += 1;
            }
            Move::Remove if self.is_movable(self.pointed) && self.question.form != AnswerForm::Turns => {
                self.rows.remove(self.pointed);
                self.pointed = self.pointed.min(self.rows.len() - 1);
            }
            Move::Clear => {
                self.edges.retain(|_| self.question.form != AnswerForm::Edges);
                (self.order, self.picked, self.rows, self.pointed) =
                    (Vec::new(), Vec::new(), self.exercise.rows().into(), 0);
            }
            _ => {}
        }
        // The feedback's marks are of the rows as they were.
        if let Some(feedback) = self.feedback.as_mut().filter(|_| self.rows != rows_before) {
            (feedback.marked, feedback.links, feedback.edges, feedback.region) = Default::default();
        }
    }

    /// A turn pushes those of its own transaction along, since they keep their order.
    fn carry(&mut self, to: usize) {
        while self.pointed != to {
            let at = self.pointed;
            let own = self.rows[self.pointed].txn();
            let can_pass = |&row: &usize| self.question.form != AnswerForm::Turns || self.rows[row].txn() != own;
            let passed = if to < at { (0..at).rfind(can_pass) } else { (at + 1..self.rows.len()).find(can_pass) };
            let Some(passed) = passed.map(|row| self.rows.remove(row)) else { return };
            self.rows.insert(at, passed);
            self.pointed = if to < at { at - 1 } else { at + 1 };
        }
    }

    fn check(&mut self) {
        self.submit(match (&self.question.form, self.times.each_ref().map(|time| time.trim().parse())) {
            (AnswerForm::Times(_), [Ok(rt), Ok(wt)]) => Answer::Times { rt, wt },
            (AnswerForm::Times(_), _) => return self.lacks_numbers = true,
            (AnswerForm::Edges, _) => Answer::Edges(self.edges.clone()),
            (AnswerForm::Order | AnswerForm::OrderOrCycle, _) => Answer::Order(self.order.clone()),
            (AnswerForm::Operations, _) => Answer::Operations(self.picked.clone()),
            _ => Answer::Rows(self.rows.clone()),
        })
    }

    fn submit(&mut self, answer: Answer) {
        let feedback = self.exercise.mark(self.part, &answer);
        (self.lacks_numbers, self.pressed) = (false, None);
        if !feedback.is_right {
            self.misses += 1;
            self.shows_hint |= self.misses >= MISSES_BEFORE_HINT;
            self.was_helped = true;
        } else if self.part + 1 == self.exercise.parts() {
            (self.is_done, self.shows_hint) = (true, false);
        } else {
            self.part += 1;
            self.question = self.exercise.question(self.part);
            (self.misses, self.shows_hint, self.ruled_out, self.times) = Default::default();
        }
        self.feedback = Some(feedback);
    }
}
