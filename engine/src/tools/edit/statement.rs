//! One operation in words, and how each of our two forms spells it.

use crate::model::locks::Mode;
use crate::model::scenario::{Action, Formula, Line, Scenario};
use alloc::format;
use alloc::string::String;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verb {
    Read,
    Write,
    Commit,
    Abort,
    Begin,
    Compute,
    Lock(Mode),
    Unlock,
}

impl Verb {
    /// The commonest first.
    pub const ALL: &[Self] = &[
        Self::Read,
        Self::Write,
        Self::Commit,
        Self::Abort,
        Self::Begin,
        Self::Compute,
        Self::Lock(Mode::S),
        Self::Lock(Mode::X),
        Self::Lock(Mode::IS),
        Self::Lock(Mode::IX),
        Self::Lock(Mode::SIX),
        Self::Unlock,
    ];

    /// In a program, and in a schedule.
    fn spellings(self) -> (&'static str, &'static str) {
        match self {
            Self::Read => ("read", "r"),
            Self::Write => ("write", "w"),
            Self::Commit => ("commit", "c"),
            Self::Abort => ("abort", "a"),
            Self::Begin => ("begin", "b"),
            Self::Compute => ("compute", ""),
            Self::Lock(Mode::S) => ("s-lock", "sl"),
            Self::Lock(Mode::X) => ("x-lock", "xl"),
            Self::Lock(Mode::IS) => ("is-lock", "isl"),
            Self::Lock(Mode::IX) => ("ix-lock", "ixl"),
            Self::Lock(Mode::SIX) => ("six-lock", "sixl"),
            Self::Unlock => ("unlock", "u"),
        }
    }

    pub fn name(self) -> &'static str {
        self.spellings().0
    }

    pub fn takes_item(self) -> bool {
        !matches!(self, Self::Begin | Self::Commit | Self::Abort)
    }

    pub fn takes_formula(self) -> bool {
        matches!(self, Self::Write | Self::Compute)
    }

    pub(super) fn is_end(self) -> bool {
        matches!(self, Self::Commit | Self::Abort)
    }
}

/// The item and the formula are empty where there is none.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Statement {
    pub verb: Verb,
    pub item: String,
    pub formula: String,
}

impl Statement {
    /// What the verb has no use for is left out.
    pub fn new(verb: Verb, item: &str, formula: &str) -> Self {
        let kept = |text: &str, is_used| if is_used { text.trim().into() } else { String::new() };
        Self { verb, item: kept(item, verb.takes_item()), formula: kept(formula, verb.takes_formula()) }
    }

    /// A line of the scenario that was read from `text`.
    pub fn of(text: &str, scenario: &Scenario, line: &Line) -> Self {
        let (verb, item, formula) = match &line.action {
            Action::Begin => (Verb::Begin, None, None),
            Action::Read(item) => (Verb::Read, Some(*item), None),
            Action::Write(item, formula) => (Verb::Write, Some(*item), formula.as_ref()),
            Action::Compute(name, formula) => (Verb::Compute, Some(*name), Some(formula)),
            Action::Lock(lock) => (Verb::Lock(lock.mode), Some(lock.item), None),
            Action::Unlock(item) => (Verb::Unlock, Some(*item), None),
            Action::Commit => (Verb::Commit, None, None),
            Action::Abort => (Verb::Abort, None, None),
        };
        let source = text.get(line.place.start..line.place.end).unwrap_or_default();
        let formula = formula.map_or("", |formula| in_full(formula, source, verb));
        Self::new(verb, item.map_or("", |item| &scenario.item(item).name), formula)
    }

    pub(super) fn in_program(&self) -> String {
        match self.verb {
            Verb::Compute => format!("{} := {}", self.item, self.formula),
            verb => format!("{}{}", verb.name(), self.arguments(" = ")),
        }
    }

    pub(super) fn in_schedule(&self, number: u32) -> String {
        format!("{}{number}{}", self.verb.spellings().1, self.arguments("="))
    }

    fn arguments(&self, equals: &str) -> String {
        let equals = if self.formula.is_empty() { "" } else { equals };
        if self.verb.takes_item() { format!("({}{equals}{})", self.item, self.formula) } else { String::new() }
    }
}

/// A formula keeps only the start of a long text. The rest is in the operation's `source`.
fn in_full<'a>(formula: &'a Formula, source: &'a str, verb: Verb) -> &'a str {
    let Some(start) = formula.text().strip_suffix('…').and_then(|quoted| source.find(quoted)) else {
        return formula.text();
    };
    let rest = &source[start..];
    rest.strip_suffix([')', ']']).filter(|_| verb == Verb::Write).unwrap_or(rest)
}
