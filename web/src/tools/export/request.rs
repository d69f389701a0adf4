//! What has been chosen in the dialog, and what follows from it.

use super::format::Format;
use super::product::Product;
use super::subject::ExportSubject;
use crate::state::classify::ClassifyState;
use crate::state::page::Page;
use interleave_engine::model::classes::Class;
use interleave_engine::model::ids::StepNo;
use interleave_engine::notation::lesson::Figure;
use interleave_engine::output::export::{Commentary, Document, Worksheet};
use interleave_engine::theory::classes::Classification;
use web_sys::Element;

const MOST_SLIDES: usize = 200;

#[derive(Clone, Copy, PartialEq)]
pub struct ExportOptions {
    pub is_dark: bool,
    pub explains: bool,
    pub stops_at_step: bool,
    /// An exercise asks for the schedule's classes, and not for the run.
    pub asks_classes: bool,
}

#[derive(Clone, PartialEq)]
pub struct ExportRequest {
    pub app: Element,
    pub page: Page,
    pub subject: ExportSubject,
    pub format: Format,
    pub options: ExportOptions,
}

impl ExportRequest {
    /// Whether the step shown makes a difference.
    pub fn is_of_one_step(&self) -> bool {
        match self.subject {
            ExportSubject::Panel(..) if matches!(self.format, Format::Latex | Format::Markdown | Format::Csv) => {
                self.options.stops_at_step && self.subject.timeline(&self.page).is_some()
            }
            ExportSubject::Panel(..) | ExportSubject::WholeView => self.page.last_step() > 0,
            ExportSubject::Slides => self.page.last_step() >= MOST_SLIDES,
            _ => false,
        }
    }

    /// All the steps, or of a long run as many as there may be, from the one shown.
    pub fn slide_steps(&self) -> std::ops::Range<StepNo> {
        let first = if self.is_of_one_step() { self.page.step } else { 0 };
        let end = self.page.last_step() + 1;
        first..end.min(first + MOST_SLIDES)
    }

    /// What the product lacks, if anything.
    pub fn warning(&self, product: &Product) -> Option<String> {
        match product {
            _ if self.page.is_stale() && self.subject == ExportSubject::Report => {
                Some("The scenario has an error. Fix it to export more than the report.".into())
            }
            Product::Picture(drawing) if drawing.is_cut => {
                Some("This is too large for one picture, which shows the part around this step.".into())
            }
            Product::Handout(_) if self.is_of_one_step() => {
                let steps = self.slide_steps();
                Some(format!(
                    "One handout holds {MOST_SLIDES} slides. This has steps {} to {}.",
                    steps.start,
                    steps.end - 1
                ))
            }
            _ => None,
        }
    }

    /// With the notes on the figure that is shown.
    pub fn commentary(&self) -> Option<Commentary> {
        let page = &self.page;
        let figure = match &page.classify {
            Some(classify) => figure_of(classify),
            None if page.side_by_side.is_some() => Figure::Compare,
            None => Figure::Run,
        };
        Commentary::of(&page.source.text, page.run.as_ref()?, figure)
    }

    pub fn document(&self) -> Option<Document> {
        let Self { page, subject, options, .. } = self;
        let on_run = |run| Commentary::of(&page.source.text, run, Figure::Run);
        if let Some((run, step)) = subject.timeline(page) {
            let until = if options.stops_at_step { step } else { StepNo::MAX };
            return Some(Document::timeline(run, until, options.explains, on_run(run).as_ref()));
        }
        let run = page.run.as_deref()?;
        let classification = || Classification::new(run.scenario());
        let exercise = || match options.asks_classes {
            true => Worksheet::on_classes(&classification(), self.commentary().as_ref()),
            false => Worksheet::on_run(run, on_run(run).as_ref()),
        };
        Some(match subject {
            ExportSubject::Sheet => exercise().sheet(),
            ExportSubject::Key => exercise().answer_key(),
            _ => Document::schedule(&classification(), self.commentary().as_ref()),
        })
    }
}

/// What a lesson would call the proof shown.
fn figure_of(classify: &ClassifyState) -> Figure {
    let classes = Class::ALL.iter().map(|&class| (class.name().into(), Figure::Proof(class)));
    let anomalies = classify.findings.anomalies.iter().map(|found| (found.kind.name(), Figure::Anomaly(found.kind)));
    classes.chain(anomalies).find(|named| named.0 == classify.topic.name()).map_or(Figure::Swaps, |named| named.1)
}
