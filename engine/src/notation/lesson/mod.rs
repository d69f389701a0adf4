//! Lessons: a scenario with a title, prose, notes at its steps, predictions, changes to try and claims.
//!
//! 1. `lines` tells the lesson's lines from the scenario's, and `read` makes a [`Lesson`] of them. Neither needs a run.
//! 2. `change` gives each [`Part`] its scenario.
//! 3. `tools::lesson` lays a part over its run: it finds each `moment` and checks each `claim`.

mod change;
mod claim;
mod figure;
mod lines;
mod moment;
mod read;

pub use claim::Claim;
pub(crate) use claim::{Fact, Quantity, Stated};
pub use figure::{Figure, PANELS};
pub use lines::Key;
pub(crate) use lines::{LessonText, Lines};
pub use moment::{Detail, Happening, Moment, MomentVerb, TxnEvent, VERBS, txn_number};
pub(crate) use read::read;

use crate::model::diagnostic::Place;
use alloc::string::String;
use alloc::vec::Vec;

/// Parsing finds it beside the scenario. All its words are plain text.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Lesson {
    pub title: String,
    /// What the lesson sets out to answer. It may be empty.
    pub question: String,
    /// The scenario as it is written, and then one for each change to try.
    pub parts: Vec<Part>,
    /// What it was read from.
    pub(crate) text: String,
}

/// One scenario of a lesson, and all that is said about it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Part {
    /// What its `try` line says. The first part has none.
    pub label: String,
    pub figure: Figure,
    /// The only panels to show beside the timeline, by their names in lower case. With none listed, all are shown.
    pub panels: Vec<&'static str>,
    /// What to read before the first step.
    pub paragraphs: Vec<String>,
    /// The lines that it puts into the scenario.
    pub(crate) change: Vec<(Place, String)>,
    pub(crate) cues: Vec<UnplacedNote>,
    /// Those that follow no note. They are about the end.
    pub(crate) claims: Vec<Claim>,
    pub(crate) place: Place,
}

/// One answer to a prediction.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PredictionChoice {
    pub label: String,
    pub is_right: bool,
    pub feedback: String,
    /// What the answer says, in a form that can be checked.
    pub(crate) claim: Option<Claim>,
}

/// A note or a prediction, before a run gives it a step.
#[derive(Clone, Debug)]
pub(crate) struct UnplacedNote {
    pub(crate) moment: Moment,
    pub(crate) place: Place,
    pub(crate) paragraphs: Vec<String>,
    /// `None` for a note.
    pub(crate) choices: Option<Vec<PredictionChoice>>,
    pub(crate) claims: Vec<Claim>,
}

impl PredictionChoice {
    /// Whether the run is asked if this answer is right, or only the author.
    pub fn is_checked(&self) -> bool {
        self.claim.is_some()
    }
}

/// The scenario's own lines, without the lesson around them.
pub fn scenario_of(text: &str) -> String {
    LessonText::of(text).scenario
}

/// The same lesson around another scenario.
pub fn with_scenario(text: &str, scenario: &str) -> String {
    LessonText::of(text).around(scenario)
}
