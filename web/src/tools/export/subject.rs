//! What can be exported from the view on show, and in which formats.

use super::format::Format;
use super::format::Format::{Csv, Dot, Html, Json, Latex, Markdown, Png, Svg, Tikz};
use crate::platform::dom::find_all;
use crate::state::link::View;
use crate::state::page::Page;
use interleave_engine::model::ids::StepNo;
use interleave_engine::output::export::Graph;
use interleave_engine::sim::run::Run;
use web_sys::Element;

#[derive(Clone, PartialEq)]
pub enum ExportSubject {
    /// With its place among the panels of that title.
    Panel(String, usize),
    WholeView,
    Slides,
    Sheet,
    Key,
    Schedule,
    Report,
}

pub const GROUPS: [&str; 3] = ["Pictures", "Handouts", "Data"];

/// Every panel of the view, but for those that are only menus or prose.
const PICTURES: &str =
    "section.panel[aria-label]:not(.export-stage *, dialog *, .lesson-contents *, .lesson-card, .explore-search)";
/// The titles of the two timelines that play side by side.
const SIDES: [&str; 2] = ["Left", "Right"];

fn titled_panels(app: &Element) -> impl Iterator<Item = (String, Element)> {
    let panels = find_all(app, PICTURES).into_iter().filter(|panel| panel.client_width() > 0);
    panels.filter_map(|panel| Some((panel.get_attribute("aria-label")?, panel)))
}

/// Whether the panels are those of `page.run`.
fn shows_run(page: &Page) -> bool {
    page.figure() == View::Run
}

impl ExportSubject {
    /// While the text has an error the pictures are of an earlier one, so there is only the report, which lists errors.
    pub fn all(app: &Element, page: &Page) -> Vec<Self> {
        // Practice deals schedules of its own, and the scenario is not on show there.
        let is_practice = page.view == View::Practice;
        let mut all = Vec::new();
        for (title, _) in titled_panels(app).filter(|_| is_practice || !page.is_stale()) {
            let place = all.iter().filter(|other| matches!(other, Self::Panel(other, _) if *other == title)).count();
            all.push(Self::Panel(title, place));
        }
        if is_practice && !all.is_empty() {
            return all;
        }
        if !page.is_stale() {
            all.extend([Self::WholeView, Self::Slides].into_iter().filter(|_| page.last_step() > 0));
            all.extend([Self::Sheet, Self::Key, Self::Schedule]);
        }
        all.push(Self::Report);
        all
    }

    pub fn title(&self) -> String {
        String::from(match self {
            Self::Panel(title, 0) if SIDES.contains(&&title[..]) => return format!("{title} timeline"),
            Self::Panel(title, 0) => title,
            Self::Panel(title, place) => return format!("{title} {}", place + 1),
            Self::WholeView => "Whole view",
            Self::Slides => "Slides",
            Self::Sheet => "Exercise sheet",
            Self::Key => "Answer key",
            Self::Schedule => "Schedule",
            Self::Report => "Report",
        })
    }

    /// Its place in [`GROUPS`].
    pub fn group(&self) -> usize {
        match self {
            Self::Panel(..) | Self::WholeView => 0,
            Self::Slides | Self::Sheet | Self::Key => 1,
            Self::Schedule | Self::Report => 2,
        }
    }

    pub fn panel(&self, app: &Element) -> Option<Element> {
        let Self::Panel(title, place) = self else { return None };
        titled_panels(app).filter(|panel| panel.0 == *title).nth(*place).map(|panel| panel.1)
    }

    /// The run whose timeline the panel is, with the step that it has reached.
    pub fn timeline<'a>(&self, page: &'a Page) -> Option<(&'a Run, StepNo)> {
        let Self::Panel(title, 0) = self else { return None };
        match &page.side_by_side {
            Some(pair) => {
                let side = SIDES.iter().position(|side| side == title)?;
                Some((&pair.runs[side], pair.alignment.beat(page.step).reached[side]))
            }
            None => Some((page.run.as_deref().filter(|_| title == "Timeline" && shows_run(page))?, page.step)),
        }
    }

    /// The graph that the panel draws, with none of its transactions left out.
    pub fn graph(&self, page: &Page) -> Option<Graph> {
        let (Self::Panel(title, 0), run, step) = (self, page.run.as_ref()?, page.step) else { return None };
        if let Some(proof) = page.classify.as_ref().and_then(|classify| classify.proof.as_ref()) {
            let is_order = title == "Conflict graph" || title.starts_with("Who must") || title.starts_with("Order of");
            return is_order.then(|| Graph::of_proof(title, run.scenario(), &proof.slide(step)));
        }
        match &title[..] {
            _ if !shows_run(page) => None,
            "Conflict graph" => Some(Graph::conflicts(run, step)),
            "Dependency graph" => Some(Graph::dependencies(run, step)),
            "Waits-for graph" => Some(Graph::waits_for(run, step)),
            _ => None,
        }
    }

    pub fn formats(&self, page: &Page) -> &'static [Format] {
        const TIMELINE: &[Format] = &[Svg, Png, Latex, Markdown, Csv];
        match self {
            _ if self.timeline(page).is_some() => TIMELINE,
            Self::Panel(title, 0) if title == "Timeline" && page.classify.is_some() => TIMELINE,
            _ if self.graph(page).is_some() => &[Svg, Png, Tikz, Dot],
            Self::Panel(..) | Self::WholeView => &[Svg, Png],
            Self::Slides => &[Html],
            Self::Sheet | Self::Key => &[Html, Latex, Markdown],
            Self::Schedule => &[Latex, Markdown, Csv],
            Self::Report => &[Json],
        }
    }
}
