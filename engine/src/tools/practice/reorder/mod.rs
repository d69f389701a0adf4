//! Make it happen: reorder the turns to reach a goal. A puzzle is made from a schedule that reaches it, so it is
//! known to be solvable.

mod goal;

use super::exercise::{Answer, AnswerForm, Exercise, Feedback, Question, Task, rows_of, wrong};
use super::random::Generator;
use super::sketch::{Size, Sketch, read, size};
use super::topic::Level;
use crate::explain::text::{Text, chain, say};
use crate::model::classes::AnomalyKind::{LostUpdate, ReadSkew, WriteSkew};
use crate::model::operation::Operation;
use crate::model::scenario::Scenario;
use crate::theory::classes::Placed;
use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use goal::Goal;
use goal::Goal::{Anomaly, Cascade, Deadlock, Region};

/// A goal, and the size and the core of the schedules that are drawn for it.
type PuzzleRecipe = (Goal, Size, &'static str);

const WRITE_SKEW: &str = "r1A r2B w1B w2A";
const BLIND_WRITES: &str = "r1A w2A w1A w3A";
const NO_LOCK_POINT: &str = "?1A ?2A ?3B ?1B";

const EASY: &[PuzzleRecipe] = &[
    (Deadlock(2), size(2, 2, 4), ""),
    (Cascade(1), size(2, 2, 4), "w1A r2A"),
    (Anomaly(WriteSkew), size(2, 3, 5), WRITE_SKEW),
    (Anomaly(LostUpdate), size(2, 2, 5), "r1A w2A w1A"),
    (Region(3, 0), size(2, 2, 4), "w1A r2A"),
    (Region(3, 1), size(2, 2, 4), "w1A r2A"),
];

const MEDIUM: &[PuzzleRecipe] = &[
    (Deadlock(2), size(3, 3, 6), ""),
    (Cascade(2), size(3, 2, 5), "w1A r2A r3?"),
    (Anomaly(WriteSkew), size(2, 3, 6), WRITE_SKEW),
    (Anomaly(ReadSkew), size(2, 3, 6), "r1A w2A w2B r1B"),
    (Region(3, 2), size(2, 2, 5), "w1A w2A"),
    (Region(3, 3), size(2, 2, 5), "r1A w2A"),
    (Region(0, 3), size(2, 2, 5), "r1A w2A ?1?"),
];

const HARD: &[PuzzleRecipe] = &[
    (Deadlock(3), size(3, 3, 7), "?1A ?2B ?3C ?1B ?2C ?3A"),
    (Cascade(3), size(4, 3, 7), "w1A r2A w2B r3B r4?"),
    (Anomaly(WriteSkew), size(3, 3, 7), WRITE_SKEW),
    (Region(1, 2), size(3, 2, 6), BLIND_WRITES),
    (Region(1, 3), size(3, 2, 6), BLIND_WRITES),
    (Region(2, 1), size(3, 2, 5), NO_LOCK_POINT),
    (Region(2, 3), size(3, 2, 5), NO_LOCK_POINT),
];

/// So many other orders of its turns are tried, to see that luck alone seldom solves a puzzle.
const LUCKY_TRIES: usize = 12;

struct Reordering {
    goal: Goal,
    /// The programs, one after another.
    start: Scenario,
    solved: Vec<Operation>,
}

pub fn exercise(mut generator: Generator, level: Level) -> Exercise {
    let (goal, size, core) = generator.card(level.pick([EASY, MEDIUM, HARD]));
    let random = &mut generator.random;
    let aborter = matches!(goal, Cascade(_)).then_some(0);
    let solves = |sketch: &Sketch| goal.is_reached(&sketch.scenario(goal.settings()));
    loop {
        let sketch = Sketch::around(random, size, core).ended(random, aborter);
        if solves(&sketch)
            && (0..LUCKY_TRIES).filter(|_| solves(&sketch.reshuffled(random))).count()
                <= LUCKY_TRIES / level.pick([2, 3, 3])
        {
            let start = sketch.serial().scenario(goal.settings());
            let given = start.schedule();
            let as_given =
                |moved: &Operation| given.iter().copied().find(|own| (own.txn, own.line) == (moved.txn, moved.line));
            let solved = sketch.scenario("").schedule().iter().filter_map(as_given).collect();
            return Exercise::new(&start.clone(), Box::new(Reordering { goal, start, solved }));
        }
    }
}

impl Reordering {
    fn schedule(&self, operations: &[Operation]) -> String {
        Vec::from_iter(operations.iter().map(|&operation| self.start.operation_caption(operation))).join(" ")
    }

    fn text(&self, operations: &[Operation]) -> String {
        String::from(self.goal.settings()) + &self.schedule(operations)
    }
}

impl Task for Reordering {
    fn statement(&self) -> Text {
        say!("Reorder the turns {goal}.", goal = self.goal.words(&self.start))
    }

    fn parts(&self) -> usize {
        1
    }

    fn question(&self, _: usize) -> Question {
        let opening = chain(self.solved.iter().take(3).copied());
        Question {
            prompt: self.statement(),
            note: say!("{definition} Each transaction keeps its own order.", definition = self.goal.definition()),
            form: AnswerForm::Turns,
            figure: self.goal.figure(),
            hint: say!("{hint} One answer begins {opening}.", opening, hint = self.goal.hint()),
            answer: Answer::Rows(rows_of(&self.solved)),
            key: say!("One way: {schedule}.", schedule = self.schedule(&self.solved)),
            solution: self.goal.solution(self.text(&self.solved)),
        }
    }

    fn mark(&self, _: usize, answer: &Answer) -> Option<Feedback> {
        let Answer::Rows(rows) = answer else { return None };
        let operation = |row: &Placed| if let Placed::Operation(operation) = *row { Some(operation) } else { None };
        let moved: Vec<_> = rows.iter().map(operation).collect::<Option<_>>()?;
        let given = self.start.schedule();
        if moved.len() != given.len() || !given.iter().all(|operation| moved.contains(operation)) {
            return None;
        }
        let of =
            |operations: &[Operation], txn| Vec::from_iter(operations.iter().copied().filter(|own| own.txn == txn));
        Some(match self.start.txns().find(|&txn| of(&moved, txn) != of(&given, txn)) {
            Some(txn) => wrong(say!("{txn} has to keep its own order.", txn)),
            None => self.goal.judge(&read(&self.text(&moved))),
        })
    }
}
