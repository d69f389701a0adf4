//! A set of exercises, as a link names it. It depends on nothing else, so it is the same for everyone.

use super::exercise::Exercise;
use super::random::{Generator, Random};
use super::topic::{Level, Subject};
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

/// What a link without topics means. It stays as it is when a topic is added.
const EVERY_TOPIC: &str =
    "graph.locking.recovery.timestamps.reorder.deadlock.serializability.versions.place-locks.isolation";

#[derive(Clone, Debug, PartialEq)]
pub struct Set {
    /// The exercises go round them. There is at least one.
    subjects: Vec<Subject>,
    level: Level,
    seed: String,
    count: usize,
}

impl Set {
    pub const USUAL_COUNT: usize = 10;
    pub const MOST_EXERCISES: usize = 50;

    /// From the parts of a link: names of subjects with `.` between them, a level, any text as the seed, and a
    /// number. An empty part has its default. The error is a sentence on the part that is wrong.
    pub fn read(topics: &str, level: &str, seed: &str, count: &str) -> Result<Self, String> {
        let unknown = |what, name: &str| format!("There is no {what} “{}”.", String::from_iter(name.chars().take(40)));
        let subject =
            |name| Subject::all().find(|subject| subject.name() == name).ok_or_else(|| unknown("topic", name));
        let names = if topics.is_empty() { EVERY_TOPIC } else { topics }.split('.');
        let subjects = names.take(Self::MOST_EXERCISES).map(subject).collect::<Result<_, _>>()?;
        let level = match Level::ALL.iter().find(|known| known.name() == level) {
            Some(&level) => level,
            None if level.is_empty() => Level::Easy,
            None => return Err(unknown("level", level) + " The levels are easy, medium and hard."),
        };
        let count = if count.is_empty() { Self::USUAL_COUNT } else { count.parse().unwrap_or(0) };
        if !(1..=Self::MOST_EXERCISES).contains(&count) {
            return Err(format!("A set has from 1 to {} exercises.", Self::MOST_EXERCISES));
        }
        Ok(Self { subjects, level, seed: seed.into(), count })
    }

    pub fn level(&self) -> Level {
        self.level
    }

    pub fn seed(&self) -> &str {
        &self.seed
    }

    pub fn count(&self) -> usize {
        self.count
    }

    /// `None` for a mix.
    pub fn only_subject(&self) -> Option<Subject> {
        Some(self.subjects[0]).filter(|first| self.subjects.iter().all(|subject| subject == first))
    }

    /// Exercises count from 1.
    pub fn subject(&self, number: usize) -> Subject {
        self.subjects[number.saturating_sub(1) % self.subjects.len()]
    }

    /// It does not depend on the count, so a longer set begins with the shorter.
    pub fn exercise(&self, number: usize) -> Exercise {
        let subject = self.subject(number);
        let turn = (1..number).filter(|&earlier| self.subject(earlier) == subject).count();
        let shuffler = Random::new(&self.seed).with(&subject.name()).with(self.level.name());
        subject.exercise(Generator::new(shuffler, turn), self.level)
    }
}
