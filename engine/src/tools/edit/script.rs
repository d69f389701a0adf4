//! A scenario taken apart for editing: its programs in words, and its turns by transaction number.

use super::statement::{Statement, Verb};
use crate::model::diagnostic::Place;
use crate::model::ids::Timestamp;
use crate::model::scenario::Scenario;
use crate::model::settings::Settings;
use crate::notation::reader::folded;
use alloc::string::String;
use alloc::vec::Vec;

#[derive(Clone)]
pub struct Script {
    /// Lowest number first.
    pub programs: Vec<ScriptProgram>,
    pub turns: Vec<u32>,
    pub settings: Settings,
    pub given_timestamps: Vec<(u32, Timestamp)>,
    pub ends_in_crash: bool,
    /// A comment to add at the end.
    pub postscript: Option<String>,
}

#[derive(Clone)]
pub struct ScriptProgram {
    pub number: u32,
    pub entries: Vec<ScriptLine>,
}

#[derive(Clone)]
pub struct ScriptLine {
    pub statement: Statement,
    /// Where it stood in the original text, unless it is new.
    pub origin: Option<Place>,
    /// It still says what it said there, so the user's spelling can stay.
    pub is_untouched: bool,
}

impl ScriptLine {
    pub fn new(statement: Statement) -> Self {
        Self { statement, origin: None, is_untouched: false }
    }
}

impl Script {
    pub fn of(text: &str, scenario: &Scenario) -> Self {
        let mut programs = Vec::new();
        for program in scenario.programs.iter() {
            let entries = program.lines.iter().map(|line| ScriptLine {
                statement: Statement::of(text, scenario, line),
                origin: Some(line.place),
                is_untouched: true,
            });
            programs.push(ScriptProgram { number: program.number, entries: entries.collect() });
        }
        Self {
            programs,
            turns: scenario.turns.iter().map(|&txn| scenario.program(txn).number).collect(),
            settings: scenario.settings,
            given_timestamps: scenario.given_timestamps.clone(),
            ends_in_crash: scenario.ends_in_crash,
            postscript: None,
        }
    }

    /// An item's letter case may differ, since it follows whichever mention comes first.
    pub fn says_the_same_as(&self, other: &Self) -> bool {
        let same_entry = |(one, other): (&ScriptLine, &ScriptLine)| {
            let (one, other) = (&one.statement, &other.statement);
            (one.verb, &one.formula) == (other.verb, &other.formula) && folded(&one.item) == folded(&other.item)
        };
        let same_part = |(one, other): (&ScriptProgram, &ScriptProgram)| {
            (one.number, one.entries.len()) == (other.number, other.entries.len())
                && one.entries.iter().zip(&other.entries).all(same_entry)
        };
        (&self.turns, self.settings, self.ends_in_crash) == (&other.turns, other.settings, other.ends_in_crash)
            && self.programs.len() == other.programs.len()
            && self.programs.iter().zip(&other.programs).all(same_part)
    }

    /// Where that transaction's program is, or would go.
    pub fn index_of(&self, number: u32) -> usize {
        self.programs.partition_point(|part| part.number < number)
    }

    /// The turns, and after them those of the lines that they leave out, as in [`Scenario::schedule`].
    pub fn completed(&self, turns: &[u32]) -> Vec<u32> {
        let mut all = turns.to_vec();
        let mut left: Vec<_> = self.programs.iter().map(|part| part.entries.len()).collect();
        for &number in turns {
            if let Some(left) = left.get_mut(self.index_of(number)) {
                *left = left.saturating_sub(1);
            }
        }
        for number in turns.iter().copied().chain(self.programs.iter().map(|part| part.number)) {
            let unlisted = left.get_mut(self.index_of(number)).filter(|_| !self.ends_in_crash);
            all.resize(all.len() + unlisted.map_or(0, core::mem::take), number);
        }
        all
    }

    /// The position of the turn that asks for that line.
    pub fn turn_of(&self, number: u32, line: usize) -> Option<usize> {
        (0..self.turns.len()).filter(|&turn| self.turns[turn] == number).nth(line)
    }

    /// Each turn with its operation, if a schedule can say it all: one turn for each line, and no computing.
    pub fn as_schedule(&self) -> Option<Vec<(u32, &ScriptLine)>> {
        let mut rest: Vec<_> = self.programs.iter().map(|part| part.entries.iter()).collect();
        let mut schedule = Vec::new();
        for &number in &self.turns {
            let entry = rest[self.index_of(number)].next().filter(|entry| entry.statement.verb != Verb::Compute)?;
            schedule.push((number, entry));
        }
        let is_whole = self.programs.iter().zip(rest).all(|(part, rest)| !part.entries.is_empty() && rest.len() == 0);
        is_whole.then_some(schedule)
    }
}
