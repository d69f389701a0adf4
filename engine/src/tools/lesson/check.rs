//! Lays a lesson over its runs: gives each note its step, and finds the mistakes that show only there.

use super::figure_steps::FigureSteps;
use crate::model::diagnostic::Diagnostic;
use crate::model::ids::StepNo;
use crate::notation::lesson::{Figure, Happening, Lesson, Part, PredictionChoice, UnplacedNote};
use crate::notation::parse::parse;
use crate::sim::run::Run;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

/// What a lesson says at one step.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LessonNote {
    pub step: StepNo,
    pub paragraphs: Vec<String>,
    /// Where there are any, the paragraphs are a question to put before the step is shown.
    pub choices: Vec<PredictionChoice>,
}

#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct CheckedPart {
    /// In order of step, a prediction first. Those with a mistake are left out.
    pub notes: Vec<LessonNote>,
    /// Notes at steps that the run lacks, and claims that are false.
    pub mistakes: Vec<Diagnostic>,
    /// Notes at a step's number that could go by its name.
    pub notices: Vec<Diagnostic>,
}

impl Lesson {
    /// Stages every part in turn, which takes a run of each.
    pub fn check(&self) -> Vec<CheckedPart> {
        self.parts.iter().map(|part| part.check(&self.text)).collect()
    }

    /// Those of all its parts. While a change to try is made to the text, the first part is not there to be checked.
    pub fn mistakes(&self) -> Vec<Diagnostic> {
        let stagings = if self.tried().next().is_none() { self.check() } else { Vec::new() };
        stagings.into_iter().flat_map(|staging| staging.mistakes).collect()
    }

    /// The part that the text's own scenario belongs to, laid over its `run`. `None` unless all of that part fits.
    pub fn shown_part(&self, run: &Run, figure: Figure) -> Option<(&Part, CheckedPart)> {
        let parts = self.tried().chain(self.parts.iter().filter(|part| part.change.is_empty()));
        let mut staged = parts.filter(|part| part.figure == figure).map(|part| (part, part.stage(run)));
        staged.find(|staged| staged.1.mistakes.is_empty())
    }

    /// The parts whose change is already made to the text, the last first.
    fn tried(&self) -> impl Iterator<Item = &Part> {
        self.parts.iter().rev().filter(|part| !part.change.is_empty() && part.applied_to(&self.text) == self.text)
    }
}

impl Part {
    fn check(&self, text: &str) -> CheckedPart {
        let changed = self.applied_to(text);
        let mut parsed = parse(&changed);
        match parsed.scenario.as_ref().map(Run::new) {
            Some(Ok(run)) => return self.stage(&run),
            Some(Err(error)) => parsed.errors.push(error),
            None => {}
        }
        // The changed text is not the one shown, so each error moves to the line that brought it in.
        let moved = |error: &Diagnostic| {
            let line = changed[..error.place.start].rfind(['\n', '\r']).map_or(&changed[..], |end| &changed[end + 1..]);
            let place = self.change.iter().find(|new| line.starts_with(&new.1)).map_or(self.place, |new| new.0);
            Diagnostic::new(place, format!("With this change: {}", error.message))
        };
        CheckedPart { mistakes: parsed.errors.iter().map(moved).collect(), ..CheckedPart::default() }
    }

    /// `run` is that of the scenario with this part's change made.
    pub fn stage(&self, run: &Run) -> CheckedPart {
        let stage = FigureSteps::new(run, self.figure);
        let mut staging = CheckedPart::default();
        if let (Figure::Anomaly(kind), None) = (self.figure, &stage.proof) {
            let message = format!("The schedule has no {} to show.", kind.title());
            staging.mistakes.push(Diagnostic::new(self.place, message));
            return staging;
        }
        let refuted =
            self.claims.iter().filter_map(|claim| claim.refute(&stage, stage.last_step()).unwrap_or_else(Some));
        staging.mistakes.extend(refuted);
        for cue in &self.cues {
            match cue.step(&stage, &staging.notes) {
                Ok(step) => staging.add(cue, &stage, step),
                Err(message) => staging.mistakes.push(Diagnostic::new(cue.place, message)),
            }
        }
        staging.notes.sort_by_key(|note| (note.step, note.choices.is_empty()));
        staging
    }
}

impl UnplacedNote {
    fn step(&self, stage: &FigureSteps, placed: &[LessonNote]) -> Result<StepNo, String> {
        let what = if stage.figure == Figure::Run { "run" } else { "figure" };
        let found = stage.find(&self.moment).map_err(|why| format!("The {what} has no such step: {why}."))?;
        let step = found.ok_or_else(|| match self.moment.happening {
            Happening::Step(_) => format!("The {what} has no such step: its last is step {}.", stage.last_step()),
            _ => format!("The {what} has no step at which this happens."),
        })?;
        if self.choices.is_some() && step == 0 {
            Err("This is shown from the start, so there is nothing to predict.".into())
        } else if self.choices.is_some() && placed.iter().any(|note| note.step == step && !note.choices.is_empty()) {
            Err(format!("Step {step} already has a prediction."))
        } else {
            Ok(step)
        }
    }
}

impl CheckedPart {
    fn add(&mut self, cue: &UnplacedNote, stage: &FigureSteps, step: StepNo) {
        let choices = cue.choices.clone().unwrap_or_default();
        let mistakes_before = self.mistakes.len();
        self.mistakes.extend(cue.claims.iter().filter_map(|claim| claim.refute(stage, step).unwrap_or_else(Some)));
        for (claim, is_right) in choices.iter().filter_map(|choice| Some((choice.claim.as_ref()?, choice.is_right))) {
            self.mistakes.extend(match (claim.refute(stage, step), is_right) {
                (Err(error), _) | (Ok(Some(error)), true) => Some(error),
                (Ok(None), false) => Some(Diagnostic::new(
                    claim.place,
                    format!("This answer is called wrong, but is true at step {step}."),
                )),
                _ => None,
            });
        }
        if self.mistakes.len() == mistakes_before {
            self.notes.push(LessonNote { step, paragraphs: cue.paragraphs.clone(), choices });
        }
        let name = matches!(cue.moment.happening, Happening::Step(_)).then(|| stage.name_of(step));
        if let Some(name) = name.filter(|name| !name.starts_with("step")) {
            let message = format!("Call this step “{name}”, and its note stays with it when the scenario changes.");
            self.notices.push(Diagnostic::new(cue.place, message).or_write(Some(&name), cue.place));
        }
    }
}
