//! The text shown, as the engine read it.

use crate::state::view_logic::ViewLogic;
use interleave_engine::model::diagnostic::Diagnostic;
use interleave_engine::notation::parse::{Parsed, parse};
use interleave_engine::sim::run::Run;
use interleave_engine::tools::lesson::CheckedPart;
use std::cell::OnceCell;

/// A text, and all that is wrong with it or worth a notice.
pub struct Source {
    pub text: String,
    pub parsed: Parsed,
    pub(super) logic: &'static ViewLogic,
    stagings: OnceCell<Vec<CheckedPart>>,
}

impl Source {
    pub(super) fn read(text: String, logic: &'static ViewLogic) -> (Self, Option<Run>) {
        let mut parsed = parse(&text);
        let run = parsed
            .scenario
            .as_ref()
            .and_then(|scenario| Run::new(scenario).map_err(|error| parsed.errors.push(error)).ok());
        parsed.notices.extend(run.iter().flat_map(Run::notices).cloned());
        (Self { text, parsed, logic, stagings: OnceCell::new() }, run)
    }

    pub fn errors(&self) -> &[Diagnostic] {
        &self.parsed.errors
    }

    /// Each part of its lesson, laid over that part's run. There are none while the text has errors.
    pub fn stagings(&self) -> &[CheckedPart] {
        let lesson = self.parsed.lesson.as_ref().filter(|_| self.errors().is_empty());
        if let Some(checked) = lesson.filter(|_| self.stagings.get().is_none()).and_then(self.logic.check_lesson) {
            self.stagings.get_or_init(|| checked);
        }
        self.stagings.get().map_or(&[], Vec::as_slice)
    }
}
