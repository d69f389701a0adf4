//! What can be exported from the view shown, and in which formats.

use super::format::Format;
use super::format::Format::{Csv, Dot, Html, Json, Latex, Markdown, Png, Svg, Tikz};
use crate::platform::dom::find_all;
use crate::state::link::View;
use crate::state::page::Page;
use crate::ui::widgets::PanelId;
use interleave_engine::model::ids::StepNo;
use interleave_engine::output::export::Graph;
use interleave_engine::sim::run::Run;
use web_sys::Element;

#[derive(Clone, PartialEq)]
pub enum ExportSubject {
    /// With its place among the panels of that id.
    Panel(PanelId, usize),
    WholeView,
    Slides,
    Sheet,
    Key,
    Schedule,
    Report,
}

pub const GROUPS: [&str; 3] = ["Pictures", "Handouts", "Data"];

/// Every panel of the view, but for those that are only menus or prose.
const PICTURES: &str = "[data-panel]:not(.export-stage *, dialog *, .lesson-contents *, .lesson-card, .explore-search)";
fn panels_in(app: &Element) -> impl Iterator<Item = (PanelId, Element)> {
    let panels = find_all(app, PICTURES).into_iter().filter(|panel| panel.client_width() > 0);
    panels.filter_map(|panel| Some((PanelId::of_element(&panel)?, panel)))
}

/// Whether the panels are those of `page.run`.
fn shows_run(page: &Page) -> bool {
    page.figure() == View::Run
}

impl ExportSubject {
    /// While the text has an error the pictures are of an earlier one, so there is only the report, which lists errors.
    pub fn all(app: &Element, page: &Page) -> Vec<Self> {
        // Practice generates schedules of its own, and the scenario is not shown there.
        let is_practice = page.view == View::Practice;
        let mut all = Vec::new();
        for (id, _) in panels_in(app).filter(|_| is_practice || !page.is_stale()) {
            let place = all.iter().filter(|other| matches!(other, Self::Panel(other, _) if *other == id)).count();
            all.push(Self::Panel(id, place));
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
            Self::Panel(id, 0) if PanelId::SIDES.contains(id) => return format!("{} timeline", id.title()),
            Self::Panel(id, 0) => id.title(),
            Self::Panel(id, place) => return format!("{} {}", id.title(), place + 1),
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
        let Self::Panel(id, place) = self else { return None };
        panels_in(app).filter(|panel| panel.0 == *id).nth(*place).map(|panel| panel.1)
    }

    /// The run whose timeline the panel is, with the step that it has reached.
    pub fn timeline<'a>(&self, page: &'a Page) -> Option<(&'a Run, StepNo)> {
        let Self::Panel(id, 0) = self else { return None };
        match &page.side_by_side {
            Some(pair) => {
                let side = PanelId::SIDES.iter().position(|side| side == id)?;
                Some((&pair.runs[side], pair.alignment.beat(page.step).reached[side]))
            }
            None => Some((page.run.as_deref().filter(|_| *id == PanelId::Timeline && shows_run(page))?, page.step)),
        }
    }

    /// The graph that the panel draws, with none of its transactions left out.
    pub fn graph(&self, page: &Page) -> Option<Graph> {
        let (Self::Panel(id, 0), run, step) = (self, page.run.as_ref()?, page.step) else { return None };
        if let Some(proof) = page.classify.as_ref().and_then(|classify| classify.proof.as_ref()) {
            return id.is_order_graph().then(|| Graph::of_proof(id.title(), run.scenario(), &proof.slide(step)));
        }
        match id {
            _ if !shows_run(page) => None,
            PanelId::ConflictGraph => Some(Graph::conflicts(run, step)),
            PanelId::DependencyGraph => Some(Graph::dependencies(run, step)),
            PanelId::WaitsForGraph => Some(Graph::waits_for(run, step)),
            _ => None,
        }
    }

    pub fn formats(&self, page: &Page) -> &'static [Format] {
        const TIMELINE: &[Format] = &[Svg, Png, Latex, Markdown, Csv];
        match self {
            _ if self.timeline(page).is_some() => TIMELINE,
            Self::Panel(id, 0) if *id == PanelId::Timeline && page.classify.is_some() => TIMELINE,
            _ if self.graph(page).is_some() => &[Svg, Png, Tikz, Dot],
            Self::Panel(..) | Self::WholeView => &[Svg, Png],
            Self::Slides => &[Html],
            Self::Sheet | Self::Key => &[Html, Latex, Markdown],
            Self::Schedule => &[Latex, Markdown, Csv],
            Self::Report => &[Json],
        }
    }
}
