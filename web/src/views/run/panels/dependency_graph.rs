//! The dependency graph of what has run so far, with its wr, ww and rw edges, and any dangerous structure marked.

use super::FrameProps;
use super::nodes::{drawn_nodes, graph_panel, has_hop, listed, objection, path, round_trip};
use crate::ui::sorting::sorted;
use crate::ui::spotlight::{Spot, spots};
use crate::ui::widgets::{GraphEdge, GraphExcerpt, GraphLink, memo, rich_text, short_name, txn_name};
use interleave_engine::model::limits;
use interleave_engine::model::scenario::Scenario;
use interleave_engine::sim::run::RunVerdict;
use interleave_engine::sim::step::{Danger, Dependency, DependencyKind};
use interleave_engine::sim::world::Status;
use yew::prelude::*;

const LISTED: usize = 24;
/// Of the edges from one transaction to another, the latest.
const PARALLEL: usize = 8;

#[component]
pub fn DependencyGraph(FrameProps { frame }: &FrameProps) -> Html {
    let (scenario, now) = (frame.scenario(), frame.now());
    let ending = (frame.step == frame.run.last_step()).then(|| frame.run.dependencies());
    let dangers = now.dangers();
    let edges = ending.map_or_else(|| now.dependencies(), |graph| graph.edges.clone());
    let cycle = now.cycle_among(&edges);
    // The last edge of a structure may be that of a refused request, which is in no graph.
    let marked: Vec<_> = match ending.map(|graph| &graph.verdict) {
        Some(RunVerdict::Cycle { edges, .. }) => edges.clone(),
        _ => dangers.iter().flat_map(|danger| [danger.first, danger.second]).collect(),
    };
    let sameness = |edge: &Dependency| (edge.from, edge.to, edge.kind, edge.item);
    let is_marked = |edge: &Dependency| marked.iter().any(|other| sameness(other) == sameness(edge));

    let (mut links, mut places) = (Vec::new(), vec![None; limits::TRANSACTIONS * limits::TRANSACTIONS]);
    for edge @ &Dependency { from, to, .. } in marked.iter().chain(&edges) {
        let link = GraphLink { from, to, is_at_fault: links.len() < marked.len() && is_marked(edge), is_new: false };
        let place = *places[link.key()].get_or_insert_with(|| {
            links.push(GraphLink {
                is_at_fault: link.is_at_fault || (marked.is_empty() && has_hop(&cycle, from, to)),
                ..link
            });
            links.len() as u16 - 1
        });
        links[usize::from(place)].is_new |= arose_at(edge) == frame.step;
    }
    let part = GraphExcerpt::of(frame.scenario(), frame.actor(), &links);

    let (mut arrows, mut shown) = (Vec::new(), Vec::new());
    for &(index, ends) in &part.edges {
        let link = links[index];
        let is_parallel = |edge: &&Dependency| (edge.from, edge.to) == (link.from, link.to);
        let between = sorted(edges.iter().filter(is_parallel).copied().collect(), |edge| arose_at(edge) as u64);
        let latest = between[between.len().saturating_sub(PARALLEL)..].iter().chain(marked.iter().filter(is_parallel));
        let mut parallel = sorted(latest.copied().collect(), |edge| {
            u64::from(!is_marked(edge)) << 40 | (edge.kind as u64) << 32 | edge.item.index() as u64
        });
        parallel.dedup_by_key(|edge| sameness(edge));
        let mut class = link.class();
        class.push(parallel.iter().all(|edge| edge.kind == DependencyKind::ReadWrite).then_some("anti"));
        arrows.push(arrow(scenario, &parallel, ends, class));
        shown.extend(parallel);
    }
    let mut drawn = drawn_nodes(&part, frame);
    for (node, _) in dangers.iter().filter_map(|danger| part.nodes.ends(danger.doomed, danger.doomed)) {
        drawn[node].class.push("doomed");
    }

    let shown = sorted(shown, |edge| u64::from(!is_marked(edge)) << 32 | u64::from(!(arose_at(edge) as u32)));
    let entry = |&edge: &Dependency| {
        let key = edge.from_step * (limits::STEPS + 1) + edge.to_step;
        memo(key, (frame.run.clone(), edge, arose_at(&edge) == frame.step), |(run, edge, is_new)| {
            let (scenario, kind) = (run.scenario(), edge.kind.name());
            let reason = html! { <>{ " " }<code>{ kind }</code>{ " " }{ rich_text(scenario, &edge.explained()) }</> };
            listed(scenario, [edge.from, edge.to], *is_new, spots(steps(edge)), reason)
        })
    };
    let list = shown.iter().take(LISTED).map(entry).collect();
    let (tone, words, conclusion) = match (ending.map(|graph| &graph.verdict), dangers.first()) {
        (Some(RunVerdict::Serial(order)), _) => {
            ("good", "serializable", html! { <>{ "Serial order: " }{ path(scenario, order) }</> })
        }
        (Some(verdict), _) => {
            let name = verdict.anomaly().map_or("cycle", |anomaly| anomaly.title());
            ("danger", name, round_trip(scenario, "No serial order, for the cycle ", &cycle))
        }
        (None, Some(danger)) => ("danger", "dangerous structure", structure(scenario, danger)),
        (None, None) if cycle.is_empty() => ("plain", "no cycle so far", html!("An edge says who must come first.")),
        (None, None) if cycle.iter().all(|&txn| now.txn(txn).status == Status::Committed) => {
            ("danger", "cycle", round_trip(scenario, "No serial order, for the cycle ", &cycle))
        }
        (None, None) => ("caution", "cycle", round_trip(scenario, "No serial order if all commit: ", &cycle)),
    };
    graph_panel(&part, "Dependency graph", (tone, words), (drawn, arrows), Some((conclusion, list)))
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
    let (first, few) = (parallel[0], &parallel[..parallel.len().min(4)]);
    let item = (parallel.len() == 1).then(|| format!(" {}", short_name(&scenario.item(first.item).name)));
    let told: Vec<_> =
        few.iter().map(|edge| format!("{}: {}", edge.kind.name(), edge.explained().plain(scenario))).collect();
    let points = spots(few.iter().flat_map(steps));
    let about = few.iter().map(|edge| Spot::Item(edge.item)).chain([Spot::Txn(first.from), Spot::Txn(first.to)]);
    let (label, shows) = (kinds.join(",") + &item.unwrap_or_default(), points.clone() + &spots(about));
    GraphEdge { from, to, label, description: told.join("; "), class, points, shows }
}

fn structure(scenario: &Scenario, danger: &Danger) -> Html {
    let txns = [danger.first.from, danger.first.to, danger.second.to];
    let edges = objection(scenario, "Two rw edges in a row, ", &txns);
    Html::from_iter([edges, html!(", so "), txn_name(scenario, danger.doomed), html!(" cannot commit.")])
}
