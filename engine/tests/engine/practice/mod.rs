//! Exercises: that a seed's stay the same, that each can be solved, and that marking agrees with brute force.

mod definitions;

mod marking;
mod pinned;
mod progress;
mod scheduling;
mod sets;

use interleave_engine::model::scenario::Scenario;
use interleave_engine::theory::classes::Placed;
use interleave_engine::tools::practice::{Answer, Exercise, Level, Set};

/// At each level, `seeds` sets of six.
fn exercises(topic: &str, seeds: usize) -> impl Iterator<Item = (Level, Exercise)> {
    Level::ALL.iter().flat_map(move |&level| {
        (0..seeds).flat_map(move |seed| {
            let set = Set::read(topic, level.name(), &seed.to_string(), "").unwrap();
            (1..=6).map(move |number| (level, set.exercise(number)))
        })
    })
}

fn words(scenario: &Scenario, rows: &[Placed]) -> Vec<String> {
    let word = |row: &Placed| {
        let number = scenario.program(row.txn()).number;
        match *row {
            Placed::Operation(operation) => scenario.operation_caption(operation),
            Placed::Lock(_, lock) => {
                format!("{}l{number}({})", lock.mode.name().to_lowercase(), scenario.item(lock.item).name)
            }
            Placed::Unlock(_, item) => format!("u{number}({})", scenario.item(item).name),
            _ => unreachable!(),
        }
    };
    rows.iter().map(word).collect()
}

/// All that the student is given.
fn set_as(exercise: &Exercise) -> String {
    let scenario = exercise.scenario();
    format!("{} {}", exercise.statement().plain(scenario), words(scenario, exercise.rows()).join(" "))
}

fn feedback(exercise: &Exercise, part: usize, answer: &Answer) -> String {
    exercise.mark(part, answer).narration.sentence.plain(exercise.scenario())
}

#[track_caller]
fn assert_marked(exercise: &Exercise, part: usize, answer: &Answer, is_right: bool) {
    let marked = exercise.mark(part, answer).is_right;
    assert_eq!(marked, is_right, "{}\n{answer:?}\n{}", set_as(exercise), feedback(exercise, part, answer));
}
