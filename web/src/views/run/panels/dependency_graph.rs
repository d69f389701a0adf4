//! The dependency graph of what has run so far, with its wr, ww and rw edges, and any dangerous structure marked.

use super::FrameProps;
use super::graph_panel::{Conclusion, EdgeCause, Evidence, GraphModel, ListedEdge, labels};
use crate::state::frame::Frame;
use crate::ui::spotlight::{Spot, spots};
use crate::ui::widgets::{GraphEdge, GraphExcerpt, GraphLink, PanelId, RichText, TxnLabel, memo, short_name};
use interleave_engine::model::ids::{ItemId, StepNo, TxnId};
use interleave_engine::model::limits;
use interleave_engine::model::scenario::Scenario;
use interleave_engine::sim::run::{MarkedGraph, RunVerdict};
use interleave_engine::sim::step::{Danger, Dependency, DependencyKind};
use interleave_engine::sim::world::Status;
use std::cmp::Reverse;
use std::collections::BTreeMap;
use yew::prelude::*;

const LISTED: usize = 24;
/// Of the edges from one transaction to another, the latest.
const PARALLEL: usize = 8;

#[component]
pub fn DependencyGraph(FrameProps { frame }: &FrameProps) -> Html {
    let scenario = frame.scenario();
    let graph = frame.now().marked_graph();
    let dangers = frame.now().dangers();
    let links = links_of(&graph, frame.step);
    let excerpt = GraphExcerpt::of(scenario, frame.actor(), &links);

    let mut arrows = Vec::new();
    let mut shown = Vec::new();
    for &(index, ends) in &excerpt.edges {
        let parallel = edges_behind(&graph, links[index]);
        let mut class = links[index].class();
        class.push(parallel.iter().all(|edge| edge.kind == DependencyKind::ReadWrite).then_some("anti"));
        arrows.push(arrow(scenario, &parallel, ends, class));
        shown.extend(parallel);
    }
    shown.sort_by_key(|edge| (!is_marked(&graph, edge), Reverse(arose_at(edge))));
    let edges = shown.iter().take(LISTED).map(|edge| listed(frame, edge)).collect();

    let (verdict, conclusion) = verdict(frame, &graph, dangers.first());
    let mut model = GraphModel::new(frame, PanelId::DependencyGraph, verdict, &excerpt, arrows);
    for (node, _) in dangers.iter().filter_map(|danger| excerpt.nodes.ends(danger.doomed, danger.doomed)) {
        model.mark_doomed(node);
    }
    memo(0, model.with_evidence(Evidence { conclusion, edges }), GraphModel::html)
}

/// Edges that agree in this say the same.
fn meaning(edge: &Dependency) -> (TxnId, TxnId, DependencyKind, ItemId) {
    (edge.from, edge.to, edge.kind, edge.item)
}

fn is_marked(graph: &MarkedGraph, edge: &Dependency) -> bool {
    graph.marked.iter().any(|marked| meaning(marked) == meaning(edge))
}

/// One for each pair of transactions that has an edge, the marked ones first.
fn links_of(graph: &MarkedGraph, step: StepNo) -> Vec<GraphLink> {
    let mut links: Vec<GraphLink> = Vec::new();
    let mut places = BTreeMap::new();
    for edge @ &Dependency { from, to, .. } in graph.marked.iter().chain(&graph.edges) {
        let place = *places.entry((from, to)).or_insert_with(|| {
            links.push(GraphLink { from, to, is_at_fault: graph.is_at_fault(from, to), is_new: false });
            links.len() - 1
        });
        links[place].is_new |= arose_at(edge) == step;
    }
    links
}

/// The latest edges that one arrow stands for, and any that are marked, which come first.
fn edges_behind(graph: &MarkedGraph, link: GraphLink) -> Vec<Dependency> {
    let is_parallel = |edge: &&Dependency| (edge.from, edge.to) == (link.from, link.to);
    let mut edges: Vec<_> = graph.edges.iter().filter(is_parallel).copied().collect();
    edges.sort_by_key(arose_at);
    edges.drain(..edges.len().saturating_sub(PARALLEL));
    edges.extend(graph.marked.iter().filter(is_parallel));
    edges.sort_by_key(|edge| (!is_marked(graph, edge), edge.kind, edge.item));
    edges.dedup_by_key(|edge| meaning(edge));
    edges
}

fn listed(frame: &Frame, edge: &Dependency) -> ListedEdge {
    let scenario = frame.scenario();
    ListedEdge {
        // An edge is that of its two steps.
        key: edge.from_step * (limits::STEPS + 1) + edge.to_step,
        ends: [edge.from, edge.to].map(|txn| TxnLabel::of(scenario, txn)),
        cause: EdgeCause::Dependency { kind: edge.kind.name(), why: RichText::of(scenario, &edge.explained()) },
        steps: spots(steps(edge)),
        is_new: arose_at(edge) == frame.step,
    }
}

/// A tone with a few words, and a sentence.
fn verdict(frame: &Frame, graph: &MarkedGraph, danger: Option<&Danger>) -> ((&'static str, &'static str), Conclusion) {
    let scenario = frame.scenario();
    let cycle = |words| Conclusion::Cycle(words, labels(scenario, &graph.cycle));
    let has_committed = |&txn: &TxnId| frame.now().txn(txn).status == Status::Committed;
    let at_the_end = (frame.step == frame.run.last_step()).then(|| &frame.run.dependencies().verdict);
    match (at_the_end, danger) {
        (Some(RunVerdict::Serial(order)), _) => (
            ("good", "serializable"),
            Conclusion::Orders { orders: vec![labels(scenario, order)], rest: String::new() },
        ),
        (Some(verdict), _) => {
            let name = verdict.anomaly().map_or("cycle", |anomaly| anomaly.title());
            (("danger", name), cycle("No serial order, for the cycle "))
        }
        (None, Some(danger)) => {
            let path = [danger.first.from, danger.first.to, danger.second.to].map(|txn| TxnLabel::of(scenario, txn));
            let doomed = TxnLabel::of(scenario, danger.doomed);
            (("danger", "dangerous structure"), Conclusion::DangerousStructure { path, doomed })
        }
        (None, None) if graph.cycle.is_empty() => {
            (("plain", "no cycle so far"), Conclusion::Words("An edge says who must come first."))
        }
        (None, None) if graph.cycle.iter().all(has_committed) => {
            (("danger", "cycle"), cycle("No serial order, for the cycle "))
        }
        (None, None) => (("caution", "cycle"), cycle("No serial order if all commit: ")),
    }
}

fn arose_at(edge: &Dependency) -> usize {
    edge.from_step.max(edge.to_step)
}

fn steps(edge: &Dependency) -> [Spot; 2] {
    [Spot::Step(edge.from_step), Spot::Step(edge.to_step)]
}

/// One arrow for all the edges from one transaction to another.
fn arrow(scenario: &Scenario, parallel: &[Dependency], (from, to): (usize, usize), class: Classes) -> GraphEdge {
    let mut kinds = Vec::new();
    for edge in parallel {
        kinds.extend((!kinds.contains(&edge.kind.name())).then(|| edge.kind.name()));
    }
    let first = parallel[0];
    let few = &parallel[..parallel.len().min(4)];
    let item = (parallel.len() == 1).then(|| format!(" {}", short_name(&scenario.item(first.item).name)));
    let told: Vec<_> =
        few.iter().map(|edge| format!("{}: {}", edge.kind.name(), edge.explained().plain(scenario))).collect();
    let points = spots(few.iter().flat_map(steps));
    let about = few.iter().map(|edge| Spot::Item(edge.item)).chain([Spot::Txn(first.from), Spot::Txn(first.to)]);
    let label = kinds.join(",") + &item.unwrap_or_default();
    let shows = points.clone() + &spots(about);
    GraphEdge { from, to, label, description: told.join("; "), class, points, shows }
}
