//! Schedules that lie just inside a class, or just outside it.

use super::Classifying;
use crate::model::classes::Class;
use crate::model::classes::Class::*;
use crate::theory::classes::Classification;
use crate::tools::practice::exercise::Exercise;
use crate::tools::practice::locks::needs_an_early_lock;
use crate::tools::practice::random::Generator;
use crate::tools::practice::sketch::{Sketch, size};
use crate::tools::practice::topic::Level;
use alloc::boxed::Box;

pub fn serializability(mut generator: Generator, level: Level) -> Exercise {
    let class = generator.card(level.pick([
        &[ConflictSerializable][..],
        &[ConflictSerializable, ViewSerializable],
        &[ViewSerializable, TwoPhaseLockable],
    ]));
    let size = match class {
        ConflictSerializable => level.pick([size(2, 2, 5), size(3, 3, 7), size(3, 3, 7)]),
        ViewSerializable => level.pick([size(3, 2, 5), size(3, 2, 5), size(3, 2, 7)]),
        _ => size(3, 2, 5),
    };
    let holds = generator.verdict();
    loop {
        if let Some(exercise) = near_miss(&Sketch::draw(&mut generator.random, size), class, holds) {
            return exercise;
        }
    }
}

pub fn recovery(mut generator: Generator, level: Level) -> Exercise {
    let class = generator.card(level.pick([
        &[Recoverable, Cascadeless][..],
        &[Recoverable, Cascadeless, Strict],
        &[Recoverable, Cascadeless, Strict, Rigorous],
    ]));
    let size = level.pick([size(2, 2, 4), size(3, 2, 5), size(3, 3, 7)]);
    let holds = generator.verdict();
    let has_abort = level != Level::Easy && generator.random.one_in(level.pick([0, 4, 2]));
    loop {
        let aborter = has_abort.then(|| generator.random.below(size.txns));
        if let Some(exercise) =
            near_miss(&Sketch::draw(&mut generator.random, size).ended(&mut generator.random, aborter), class, holds)
        {
            return exercise;
        }
    }
}

/// The classes just inside and just outside.
fn neighbours(class: Class) -> (Class, Option<Class>) {
    match class {
        Recoverable => (Cascadeless, None),
        Cascadeless => (Strict, Some(Recoverable)),
        Strict => (Rigorous, Some(Cascadeless)),
        Rigorous => (Serial, Some(Strict)),
        ViewSerializable => (ConflictSerializable, None),
        TwoPhaseLockable => (Serial, Some(ConflictSerializable)),
        _ => (Serial, None),
    }
}

/// The exercise, if the verdict is as wanted, the next class along would get the other, and so would one swap.
fn near_miss(sketch: &Sketch, class: Class, holds: bool) -> Option<Exercise> {
    let classification = Classification::new(&sketch.scenario(""));
    let is_in = |class| classification.holds(class) == Some(true);
    let (narrower, wider) = neighbours(class);
    if is_in(class) != holds || is_in(narrower) || !wider.is_none_or(is_in) {
        return None;
    }
    let task = Classifying { text: sketch.text(""), classification, class };
    let is_telling = match (class, holds) {
        (TwoPhaseLockable, true) => needs_an_early_lock(&task.classification),
        (ConflictSerializable | ViewSerializable, true) => true,
        _ => task.takes_choosing(),
    };
    let turns_over = |other: Sketch| Classification::new(&other.scenario("")).holds(class) != Some(holds);
    (is_telling && sketch.neighbours().any(turns_over))
        .then(|| Exercise::new(&task.classification.scenario().clone(), Box::new(task)))
}
