//! The waits-for graph: an arrow from each waiter to whoever is in its way.

use super::FrameProps;
use super::graph_panel::GraphModel;
use crate::ui::spotlight::{Spot, spots};
use crate::ui::widgets::{GraphEdge, GraphExcerpt, GraphLink, PanelId, memo, plain_name, short_name};
use interleave_engine::sim::run::WaitEdge;
use yew::prelude::*;

#[component]
pub fn WaitsFor(FrameProps { frame }: &FrameProps) -> Html {
    let scenario = frame.scenario();
    let waits = frame.now().waits_for();
    let link = |&WaitEdge { waiter, blocker, is_in_cycle, .. }: &WaitEdge| {
        let is_new = !frame.before().txn(waiter).wait().is_some_and(|wait| wait.blockers().contains(blocker));
        GraphLink { from: waiter, to: blocker, is_at_fault: is_in_cycle, is_new }
    };
    let links: Vec<_> = waits.iter().map(link).collect();
    let excerpt = GraphExcerpt::of(frame.scenario(), frame.actor(), &links);

    let edge = |&(index, (from, to)): &(usize, (usize, usize))| {
        let WaitEdge { waiter, blocker, item, .. } = waits[index];
        let name = item.map(|item| &scenario.item(item).name);
        let about = || {
            item.map(Spot::Item).into_iter().chain(frame.now().txn(waiter).wait().map(|wait| Spot::Step(wait.since())))
        };
        let on_item = name.map(|name| format!(" on {name}")).unwrap_or_default();
        let [waiter_name, blocker_name] = [waiter, blocker].map(|txn| plain_name(scenario, txn));
        GraphEdge {
            from,
            to,
            label: name.map(|name| short_name(name)).unwrap_or_default(),
            description: format!("{waiter_name} waits for {blocker_name}{on_item}"),
            class: links[index].class(),
            points: spots(about()),
            shows: spots(about().chain([Spot::Txn(waiter)])),
        }
    };
    let verdict = match waits.iter().any(|wait| wait.is_in_cycle) {
        true => ("danger", "cycle: deadlock"),
        false if waits.is_empty() => ("plain", "nobody waits"),
        false => ("plain", "no cycle"),
    };
    let edges = excerpt.edges.iter().map(edge).collect();
    memo(0, GraphModel::new(frame, PanelId::WaitsForGraph, verdict, &excerpt, edges), GraphModel::html)
}
