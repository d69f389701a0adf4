//! Edits to a scenario, each a pure function from text to text.
//!
//! An edit takes the text apart into a `Script`, changes that, and writes it back: in place where the text is in our
//! own form, and tidied where it is not. The result is read again before it is handed out, so an edit does exactly
//! what it says or is refused. A lesson's lines are set apart first, and put back around the result.

mod change;
mod complete;
mod in_place;
mod refusal;
mod script;
mod statement;
mod tidy;
mod what_if;

pub use change::{Change, Changed, Position, change};
pub use complete::{Completions, complete};
pub use refusal::Refusal;
pub use statement::{Statement, Verb};
pub use what_if::{BranchPoint, Branched, WhatIf};

use crate::model::diagnostic::Place;
use crate::model::scenario::Scenario;
use crate::notation::lesson::LessonText;
use crate::notation::parse::{Parsed, parse};
use crate::notation::reader::TokenKind;
use alloc::string::String;
use script::Script;

/// The text in our own form, with every setting, value, formula and comment. Skipped prose becomes comments.
pub fn tidy(text: &str) -> Result<String, Refusal> {
    let frame = LessonText::of(text);
    let original = Original::read(&frame)?;
    Ok(frame.around(&checked(tidy::write(&original, &original.script), &original.script)?))
}

/// The text that an edit starts from.
struct Original<'a> {
    frame: &'a LessonText,
    /// The scenario's lines alone.
    text: &'a str,
    parsed: Parsed,
    scenario: Scenario,
    script: Script,
}

impl<'a> Original<'a> {
    fn read(frame: &'a LessonText) -> Result<Self, Refusal> {
        let text = &frame.scenario;
        let parsed = parse(text);
        let scenario = parsed.scenario.clone().ok_or(Refusal::HasErrors)?;
        Ok(Self { frame, text, script: Script::of(text, &scenario), parsed, scenario })
    }

    fn rewritten(&self, script: &Script) -> Result<String, Refusal> {
        let in_place = in_place::write(self, script).and_then(|text| checked(text, script).ok());
        Ok(self.frame.around(&in_place.map_or_else(|| checked(tidy::write(self, script), script), Ok)?))
    }

    /// Whether it is written as programs and an order. No operation of a schedule starts with T.
    fn has_programs(&self) -> bool {
        self.parsed.is_own_form && self.program_names().next().is_some()
    }

    fn program_names(&self) -> impl Iterator<Item = (Place, u32)> {
        self.parsed.tokens.iter().filter_map(|&(place, kind)| {
            let TokenKind::OfTransaction(number) = kind else { return None };
            let is_name = self.text[place.start..].starts_with(['T', 't'])
                && self.text[place.end..].trim_start().starts_with(':');
            is_name.then_some((place, number))
        })
    }

    fn places_of(&self, wanted: TokenKind) -> impl Iterator<Item = Place> {
        self.parsed.tokens.iter().filter(move |token| token.1 == wanted).map(|token| token.0)
    }

    fn keys_named(&self, key: &str) -> impl Iterator<Item = Place> {
        self.places_of(TokenKind::Key).filter(move |&place| self.at(place).eq_ignore_ascii_case(key))
    }

    fn at(&self, place: Place) -> &'a str {
        &self.text[place.start..place.end]
    }
}

/// The text, if it reads back as `script`.
fn checked(text: String, script: &Script) -> Result<String, Refusal> {
    let mut parsed = parse(&text);
    match parsed.scenario {
        Some(scenario) if Script::of(&text, &scenario).says_the_same_as(script) => Ok(text),
        Some(_) => Err(Refusal::Misread),
        None => Err(Refusal::Invalid(parsed.errors.swap_remove(0).message)),
    }
}
