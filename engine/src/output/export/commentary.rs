//! The words that a lesson adds to an export.

use super::joined;
use crate::model::ids::StepNo;
use crate::notation::lesson::Figure;
use crate::notation::parse::parse;
use crate::sim::run::Run;
use crate::tools::lesson::LessonNote;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

/// A lesson's title, its opening paragraphs, and its notes at the steps of one figure.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Commentary {
    pub title: String,
    pub prose: Vec<String>,
    pub(super) figure: Figure,
    /// A paragraph each, in order of step.
    pub(super) notes: Vec<(StepNo, String)>,
}

/// Paper cannot hold a step back, so a prediction is asked at the step before, and answered at its own.
fn on_paper(note: &LessonNote) -> Vec<(StepNo, String)> {
    if note.choices.is_empty() {
        return note.paragraphs.iter().map(|paragraph| (note.step, paragraph.clone())).collect();
    }
    let lettered =
        || ('a'..='z').zip(&note.choices).map(|(letter, choice)| (format!("({letter}) {}", choice.label), choice));
    let question = format!("Predict: {} {}", note.paragraphs.join(" "), joined(lettered().map(|one| one.0), " "));
    let answers = lettered().filter(|one| one.1.is_right).map(|(label, choice)| {
        let stop = if label.ends_with(['.', '!', '?']) { "" } else { "." };
        (note.step, format!("Answer: {label}{stop} {}", choice.feedback).trim_end().into())
    });
    [(note.step.saturating_sub(1), question)].into_iter().chain(answers).collect()
}

impl Commentary {
    /// `None` unless `text`, whose run this is, is a lesson. Its notes are left out unless they are on `figure`, and
    /// all hold for this run.
    pub fn of(text: &str, run: &Run, figure: Figure) -> Option<Self> {
        let lesson = parse(text).lesson?;
        let (part, staging) = lesson.shown_part(run, figure).unzip();

        let mut prose = alloc::vec![lesson.question.clone()];
        let part = part.or(lesson.parts.first());
        prose.extend(part.iter().flat_map(|part| [&part.label].into_iter().chain(&part.paragraphs)).cloned());
        prose.retain(|paragraph| !paragraph.is_empty());
        let notes = staging.iter().flat_map(|staging| &staging.notes).flat_map(on_paper).collect();
        Some(Self { title: lesson.title.clone(), prose, figure, notes })
    }

    /// A paragraph each.
    pub fn notes_at(&self, step: StepNo) -> Vec<String> {
        self.notes.iter().filter(|note| note.0 == step).map(|note| note.1.clone()).collect()
    }
}
