//! Writes down what a reader is told, step by step.

use crate::check::{name, run};
use interleave_engine::explain::narration::Narration;
use interleave_engine::explain::proofs::Proof;
use interleave_engine::model::classes::Class;
use interleave_engine::model::diagnostic::Diagnostic;
use interleave_engine::model::ids::StepNo;
use interleave_engine::model::scenario::Scenario;
use interleave_engine::notation::lesson::{Figure, Part};
use interleave_engine::notation::parse::parse;
use interleave_engine::sim::run::Run;
use interleave_engine::theory::classes::Classification;
use interleave_engine::tools::lesson::LessonNote;

#[derive(Default)]
struct Transcript(String);

/// The text, its messages, its run, and the proof of each class and anomaly.
pub fn of_scenario(text: &str) -> String {
    let parsed = parse(text);
    let mut transcript = Transcript::default();
    transcript.line(text);
    transcript.diagnostics("Errors", &parsed.errors);
    transcript.diagnostics("Notices", &parsed.notices);
    let Some(scenario) = &parsed.scenario else { return transcript.0 };

    let run = Run::new(scenario).unwrap();
    transcript.diagnostics("Notices of the run", run.notices());
    transcript.heading("Run");
    transcript.run(&run, &[]);

    let classification = Classification::new(scenario);
    for &class in Class::ALL {
        transcript.heading(&format!("Proof: {}", class.name()));
        transcript.proof(scenario, &classification.proof(class), &[]);
    }
    for anomaly in classification.anomalies() {
        transcript.heading(&format!("Anomaly: {}", anomaly.kind.name()));
        transcript.proof(scenario, &classification.story(&anomaly), &[]);
    }
    transcript.0
}

/// Each part's figure, with the lesson's notes at their steps.
pub fn of_lesson(text: &str) -> String {
    let lesson = parse(text).lesson.unwrap();
    let mut transcript = Transcript::default();
    transcript.line(&lesson.title);
    transcript.line(&lesson.question);
    for (number, part) in lesson.parts.iter().enumerate() {
        transcript.heading(&format!("Part {number}: {}", part.label));
        part.paragraphs.iter().for_each(|paragraph| transcript.line(&format!("| {paragraph}")));
        transcript.part(part, &run(&part.applied_to(text)));
    }
    transcript.0
}

impl Transcript {
    fn line(&mut self, line: &str) {
        self.0 += line.trim_end();
        self.0.push('\n');
    }

    fn heading(&mut self, title: &str) {
        self.line(&format!("\n--- {title}"));
    }

    fn diagnostics(&mut self, title: &str, all: &[Diagnostic]) {
        if !all.is_empty() {
            self.heading(title);
        }
        for Diagnostic { place, message, fixes, .. } in all {
            self.line(&format!("{}:{} {message}", place.line, place.column));
            fixes.iter().for_each(|fix| self.line(&format!("    fix: {}", fix.label)));
        }
    }

    fn narration(&mut self, scenario: &Scenario, narration: &Narration) {
        self.line(&format!("    [{}] {}", narration.label, narration.sentence.plain(scenario)));
        self.line(&format!("    rule: {}", narration.rule.plain(scenario)));
        for (tone, callout) in &narration.callouts {
            self.line(&format!("    {tone:?}: {}", callout.plain(scenario)));
        }
    }

    fn notes(&mut self, notes: &[LessonNote], step: StepNo) {
        for note in notes.iter().filter(|note| note.step == step) {
            note.paragraphs.iter().for_each(|paragraph| self.line(&format!("  | {paragraph}")));
            for choice in &note.choices {
                let verdict = if choice.is_right { "right" } else { "wrong" };
                self.line(&format!("  | {verdict}: {}", choice.label));
            }
        }
    }

    fn run(&mut self, run: &Run, notes: &[LessonNote]) {
        let scenario = run.scenario();
        for step in 0..=run.last_step() {
            let actor = run.step(step).and_then(|step| step.txn).map(|txn| name(scenario, txn) + " ");
            let caption = run.caption(step);
            let result = caption.result.plain(scenario);
            self.line(&format!("{step}. {}{} {result}", actor.unwrap_or_default(), caption.operation));
            if let Some(question) = run.question(step) {
                self.line(&format!("    ask: {} {}", question.sentence.plain(scenario), question.rule.plain(scenario)));
            }
            self.narration(scenario, &run.narrate(step));
            self.notes(notes, step);
        }
    }

    fn proof(&mut self, scenario: &Scenario, proof: &Proof, notes: &[LessonNote]) {
        for step in 0..=proof.last_step() {
            self.line(&format!("{step}."));
            self.narration(scenario, &proof.slide(step).narration);
            self.notes(notes, step);
        }
    }

    fn part(&mut self, part: &Part, run: &Run) {
        let notes = part.stage(run).notes;
        let classification = Classification::new(run.scenario());
        match part.figure {
            Figure::Run => self.run(run, &notes),
            Figure::Proof(class) => self.proof(run.scenario(), &classification.proof(class), &notes),
            Figure::Anomaly(kind) => {
                let anomaly = classification.anomalies().into_iter().find(|anomaly| anomaly.kind == kind).unwrap();
                self.proof(run.scenario(), &classification.story(&anomaly), &notes);
            }
            _ => self.notes(&notes, 0),
        }
    }
}
