//! Where the reader is in a lesson.
//!
//! The page's text is always the scenario shown, so every view and tool works on it as usual. While that is a change
//! to try, or one of the reader's own, the lesson as it is written waits here.

mod link;
mod stepping;

use super::Page;
use super::source::Source;
use crate::state::link::{Options, View};
use crate::state::shared::Shared;
use crate::state::view_logic::ViewLogic;
use interleave_engine::model::ids::StepNo;
use interleave_engine::notation::lesson::{Figure, Lesson, Part, with_scenario};
use interleave_engine::tools::lesson::LessonNote;

/// The parts of a link that belong to lessons.
pub const LESSON: &str = "lesson";
pub const WRITE: &str = "write";
pub const CONTENTS: &str = "contents";

#[derive(Clone, PartialEq)]
pub struct LessonPosition {
    pub written: Shared<Source>,
    /// The last of those that had no error.
    sound: Shared<Source>,
    pub part: usize,
    /// The scenario shown is not the part's, so its notes may be untrue.
    pub is_changed: bool,
    /// The furthest step of this part that has been shown. Predictions up to there hold nothing back.
    reached: StepNo,
    /// The step from which the reader has tried to pass a prediction. A second try gets through.
    held_at: Option<StepNo>,
    /// For predictions of this part, the step and the answer chosen.
    pub guesses: Vec<(StepNo, usize)>,
}

/// As much of a reading as undo needs.
pub struct Bookmark {
    pub written: String,
    part: usize,
    is_changed: bool,
}

impl LessonPosition {
    pub(in crate::state::page) fn bookmark(&self) -> Bookmark {
        Bookmark { written: self.written.text.clone(), part: self.part, is_changed: self.is_changed }
    }

    pub(in crate::state::page) fn at(
        &Bookmark { ref written, part, is_changed }: &Bookmark,
        logic: &'static ViewLogic,
    ) -> Option<Self> {
        let start = Self::of(&Shared::new(Source::read(written.clone(), logic).0))?;
        Some(Self { part: if part < start.lesson().parts.len() { part } else { 0 }, is_changed, ..start })
    }

    /// `None` if the text is no lesson.
    pub(in crate::state::page) fn of(written: &Shared<Source>) -> Option<Self> {
        written.parsed.lesson.as_ref()?;
        let (written, sound) = (written.clone(), written.clone());
        Some(Self { written, sound, part: 0, is_changed: false, reached: 0, held_at: None, guesses: Vec::new() })
    }

    pub fn lesson(&self) -> &Lesson {
        self.sound.parsed.lesson.as_ref().expect("only a lesson is read")
    }

    pub fn shown_part(&self) -> &Part {
        &self.lesson().parts[self.part]
    }

    /// Whether a note of this part lacks its step, or a claim is false.
    pub fn has_mistakes(&self) -> bool {
        self.sound.stagings().get(self.part).is_none_or(|staging| !staging.mistakes.is_empty())
    }

    fn scenario_text(&self) -> String {
        self.shown_part().applied_to(&self.written.text)
    }
}

/// What the `proof` part of a link calls a figure. It is empty for those that Classify does not draw.
fn proof_name(figure: Figure) -> String {
    match figure {
        Figure::Proof(class) => class.name().into(),
        Figure::Anomaly(kind) => kind.name(),
        Figure::Swaps => figure.title().into(),
        _ => String::new(),
    }
}

impl Page {
    /// The lesson that the Lessons view has open, unless it shows the contents.
    pub fn open_lesson(&self) -> Option<&LessonPosition> {
        self.reading.as_ref().filter(|_| self.view == View::Lessons && self.options.get(CONTENTS).is_empty())
    }

    pub fn is_writing(&self) -> bool {
        self.view == View::Lessons && !self.options.get(WRITE).is_empty() && self.options.get(CONTENTS).is_empty()
    }

    /// The view whose pictures and steps are shown. A lesson borrows another's.
    pub fn figure(&self) -> View {
        match self.open_lesson().map(|reading| reading.shown_part().figure) {
            Some(Figure::Run) => View::Run,
            Some(Figure::Compare) => View::Compare,
            Some(_) => View::Classify,
            None if self.is_writing() => View::Run,
            None => self.view,
        }
    }

    /// The options, with the proof that an open lesson asks for unless the reader has chosen another.
    pub(in crate::state::page) fn figure_options(&self) -> Options {
        match self.open_lesson().filter(|_| self.options.get("proof").is_empty()) {
            Some(reading) => self.options.with("proof", &proof_name(reading.shown_part().figure)),
            None => self.options.clone(),
        }
    }

    /// Whether the reader has changed the scenario, or turned to another proof.
    pub fn has_left_lesson(&self) -> bool {
        self.open_lesson().is_some_and(|reading| {
            let asked = proof_name(reading.shown_part().figure);
            reading.is_changed || !asked.is_empty() && self.figure_options().get("proof") != asked
        })
    }

    /// Those that are true of the figure. One mistake puts the others in doubt, so only an author then sees any.
    pub fn notes(&self) -> &[LessonNote] {
        let reading = self.open_lesson().filter(|_| !self.has_left_lesson());
        let reading = reading.filter(|reading| !reading.has_mistakes() || self.is_writing());
        reading.and_then(|reading| reading.sound.stagings().get(reading.part)).map_or(&[], |staging| &staging.notes)
    }

    /// The only panels that the open lesson needs, by their names in lower case. With none, it needs them all.
    pub fn lesson_panels(&self) -> &[&'static str] {
        self.open_lesson().filter(|_| !self.has_left_lesson()).map_or(&[], |reading| &reading.shown_part().panels)
    }

    /// Puts a part's own scenario on the page, from its start.
    pub(in crate::state::page) fn show_part(&mut self, part: usize) {
        let Some(old) = self.reading.take() else { return };
        let part = if part < old.lesson().parts.len() { part } else { 0 };
        let reading = LessonPosition { part, is_changed: false, reached: 0, held_at: None, guesses: Vec::new(), ..old };
        self.drafts.come_back_to(&self.source.text, &reading.written.text);
        self.options = self.options.with("proof", "").with(CONTENTS, "");
        (self.step, self.remark) = (0, None);
        self.stage(reading);
    }

    fn stage(&mut self, reading: LessonPosition) {
        let text = reading.scenario_text();
        let written = reading.written.clone();
        if reading.part > 0 {
            self.drafts.cover(&written.text);
        }
        self.reading = Some(reading);
        self.show(text);
    }

    /// The author has a new text for the lesson, whichever of its parts is shown.
    pub(in crate::state::page) fn rewrite(&mut self, text: String) {
        let Some(old) = self.reading.take() else { return self.edit(text) };
        let written = Shared::new(Source::read(text.clone(), self.source.logic).0);
        let Some(new) = LessonPosition::of(&written) else { return self.edit(text) };
        let sound = if written.errors().is_empty() { new.sound } else { old.sound };
        let parts = sound.parsed.lesson.as_ref().map_or(1, |lesson| lesson.parts.len());
        self.drafts.replace();
        self.stage(LessonPosition { written, sound, part: old.part.min(parts - 1), is_changed: false, ..old });
    }

    /// Decides whether `text`, about to be shown, is a reader's change to the scenario or a new lesson.
    pub(in crate::state::page) fn reading_after_edit(&self, text: &str) -> Option<LessonPosition> {
        let old = self.reading.as_ref()?;
        let is_author = self.is_writing() || self.view != View::Lessons && self.drafts.is_own && !old.is_changed;
        let keeps_words = with_scenario(text, "") == with_scenario(&old.written.text, "");
        let is_readers = keeps_words && !(is_author && old.part == 0);
        is_readers.then(|| LessonPosition { is_changed: text != old.scenario_text(), ..old.clone() })
    }

    /// A lesson with errors can only be fixed.
    pub(in crate::state::page) fn open_faulty_lesson_in_editor(&mut self) {
        if self.open_lesson().is_some() && self.is_stale() && !self.is_writing() {
            self.options = self.options.with(WRITE, "1");
            if self.drafts.behind.is_none() {
                self.reading = LessonPosition::of(&self.source);
            }
        }
    }
}
