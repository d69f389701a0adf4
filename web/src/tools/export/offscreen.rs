//! A place out of sight where the page's own components draw what is not shown: another step, or a key's graph.

use super::picture::set_theme;
use crate::state::page::Page;
use crate::ui::widgets::{Graph, GraphEdge, GraphNode, hue_of_number, short_name};
use crate::views::classify::ClassifyView;
use crate::views::compare::CompareView;
use crate::views::run::RunView;
use interleave_engine::model::ids::StepNo;
use interleave_engine::output::export::{self, Commentary};

use gloo::utils::document;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::Renderer;
use yew::html::ChildrenProps;
use yew::prelude::*;

/// A ring of more is unreadable, and the key lists the edges anyway.
const MOST_NODES: usize = 12;

/// It leaves the page when it is dropped.
pub struct Offscreen {
    root: Element,
    running: Option<AppHandle<Scene>>,
}

#[component]
fn Scene(ChildrenProps { children }: &ChildrenProps) -> Html {
    children.clone()
}

impl Offscreen {
    pub fn new(app: &Element, is_dark: bool, children: Html) -> Option<Self> {
        let root = document().create_element("div").ok()?;
        let attributes = [("class", "export-stage"), ("inert", ""), ("aria-hidden", "true")];
        for (name, value) in attributes {
            root.set_attribute(name, value).ok()?;
        }
        set_theme(&root, is_dark);
        app.append_child(&root).ok()?;
        let running = Renderer::with_root_and_props(root.clone(), ChildrenProps { children }).render();
        Some(Self { root, running: Some(running) })
    }

    pub fn show(&mut self, children: Html) {
        if let Some(running) = &mut self.running {
            running.update(ChildrenProps { children });
        }
    }

    pub fn scene(&self) -> Option<HtmlElement> {
        self.root.first_element_child()?.dyn_into().ok()
    }
}

impl Drop for Offscreen {
    fn drop(&mut self) {
        if let Some(running) = self.running.take() {
            running.destroy();
        }
        self.root.remove();
    }
}

/// The view at `step` as a figure, with a heading and any notes of the lesson.
pub fn slide_scene(page: &Page, step: StepNo, lesson: Option<&Commentary>) -> Html {
    let protocol = page.run.as_ref().filter(|_| page.classify.is_none() && page.side_by_side.is_none());
    let protocol = protocol.map(|run| run.scenario().protocol().title);
    let place = format!("Step {step} of {}", page.last_step());
    let (title, place) = match (lesson, protocol) {
        (Some(lesson), Some(protocol)) => (&lesson.title[..], format!("{protocol} · {place}")),
        _ => (lesson.map(|lesson| &lesson.title[..]).or(protocol).unwrap_or(page.view.title()), place),
    };
    let mut notes = lesson.filter(|_| step == 0).map(|lesson| lesson.prose.clone()).unwrap_or_default();
    notes.extend(lesson.map(|lesson| lesson.notes_at(step)).unwrap_or_default());

    // As in the Lessons view, a slide does not give away what is still to be predicted.
    let is_holding = page.notes().iter().any(|note| note.step > step && !note.choices.is_empty());
    let class = classes!("export-slide", lesson.map(|_| "lesson-guiding"), is_holding.then_some("lesson-holding"));
    let panels = Some(page.lesson_panels().join(",")).filter(|names| !names.is_empty());
    let mut page = page.clone();
    let send = Callback::noop();
    (page.step, page.is_embedded, page.handled) = (step, true, None);
    html! {
        <div {class} data-lesson-panels={panels}>
            <p class="export-slide-head"><b>{ title }</b><span>{ place }</span></p>
            if page.classify.is_some() {
                <ClassifyView {page} {send} />
            } else if page.side_by_side.is_some() {
                <CompareView {page} {send} />
            } else {
                <RunView {page} {send} />
            }
            if lesson.is_some() { <div class="export-slide-notes">for note in notes { <p>{ note }</p> }</div> }
        </div>
    }
}

pub fn graph_scene(graph: &export::Graph) -> Option<Html> {
    let node = |&number: &u32| GraphNode { number, class: hue_of_number(number).into(), spots: String::new() };
    let edge = |edge: &export::GraphEdge| GraphEdge {
        from: edge.from,
        to: edge.to,
        label: edge.label.split(", ").map(short_name).collect::<Vec<_>>().join(","),
        description: String::new(),
        class: classes!(if edge.is_at_fault { "in-cycle" } else { "new" }),
        points: String::new(),
        shows: String::new(),
    };
    let (nodes, edges): (Vec<_>, Vec<_>) =
        (graph.nodes.iter().map(node).collect(), graph.edges.iter().map(edge).collect());
    let class = classes!("export-graph", (nodes.len() < 3).then_some("export-pair"));
    (nodes.len() <= MOST_NODES).then(|| html! { <div {class}><Graph {nodes} {edges} /></div> })
}
