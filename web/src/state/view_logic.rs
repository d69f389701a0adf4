//! What Classify, Compare and Lessons derive from a text.
//!
//! A page is handed these functions and does not call them by name, so they can be loaded with their views. Called by
//! name, they would take the first view past its 500 kB.

use crate::state::classify::ClassifyState;
use crate::state::link::Options;
use crate::state::shared::Shared;
use crate::state::side_by_side::SideBySideRuns;
use interleave_engine::notation::lesson::Lesson;
use interleave_engine::sim::run::Run;
use interleave_engine::tools::lesson::CheckedPart;

pub struct ViewLogic {
    pub classify: fn(&Shared<Run>, &Options, Option<&ClassifyState>) -> ClassifyState,
    pub side_by_side: fn(&Shared<Run>, &Options) -> Option<SideBySideRuns>,
    /// Any view's text box asks for this, and does without on `None`.
    pub check_lesson: fn(&Lesson) -> Option<Vec<CheckedPart>>,
}

pub static VIEW_LOGIC: ViewLogic = ViewLogic {
    classify: ClassifyState::new,
    side_by_side: SideBySideRuns::new,
    check_lesson: |lesson| Some(lesson.check()),
};
