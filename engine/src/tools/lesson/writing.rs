//! Lines that an author would otherwise have to look up.

use super::figure_steps::FigureSteps;
use crate::model::ids::StepNo;
use crate::notation::lesson::{Figure, Key, Lines};
use crate::sim::run::Run;
use crate::sim::step::Event;
use alloc::format;
use alloc::string::String;
use core::ops::Range;

const NOTE: &str = "Say what to notice here.";

/// A small lesson around a scenario, with one line of each kind to write over. `run` is the scenario's.
pub fn starter(scenario: &str, run: &Run) -> String {
    let stage = FigureSteps::new(run, Figure::Run);
    let is_decision =
        |event: &Event| matches!(event, Event::Wait { .. } | Event::Refuse | Event::Wound(_) | Event::Skip);
    let decision = run.steps().find(|step| is_decision(&step.1.event)).map_or(run.last_step(), |step| step.0);
    let other = if run.scenario().protocol().name == "rigorous-2pl" { "timestamp" } else { "rigorous-2pl" };
    format!(
        "title: My lesson\n\
         question: What will this lesson answer?\n\
         text: Set the scene here. A long line may go on\n  below, if it is indented.\n\n\
         {}\n\n\
         at {}: {NOTE}\n\n\
         predict {}: What happens next?\n\
         right: The right answer\n  Why it is right.\n\
         wrong: A likely mistake\n  Why it is wrong.\n\n\
         try: Run it under another protocol\n  protocol: {other}\n\
         at end: Say what has changed.",
        scenario.trim_end(),
        stage.name_of(1),
        stage.name_of(decision),
    )
}

/// The lesson's text with a note added to one part, and where in it the note's words stand.
///
/// `run` and `figure` are that part's.
pub fn with_note(text: &str, part: usize, run: &Run, figure: Figure, step: StepNo) -> (String, Range<usize>) {
    let entries = Lines::of(text).map(|lines| lines.entries).unwrap_or_default();
    let next_part = entries.iter().filter(|entry| entry.key == Key::Try).nth(part);
    let end = text[..next_part.map_or(text.len(), |entry| entry.word.place.start)].trim_end().len();
    let above = format!("{}\n\nat {}: ", &text[..end], FigureSteps::new(run, figure).name_of(step));
    ([&above, NOTE, &text[end..]].concat(), above.len()..above.len() + NOTE.len())
}
