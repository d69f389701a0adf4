//! What a run's graphs share: their nodes, and the panel that lists their edges.

use crate::state::frame::Frame;
use crate::ui::widgets::{Graph, GraphEdge, GraphExcerpt, GraphNode, Icon, Panel, txn_name};
use interleave_engine::model::ids::TxnId;
use interleave_engine::model::scenario::Scenario;
use interleave_engine::sim::world::Status;
use yew::prelude::*;

/// A longer serial order is cut short until the run has ended.
pub const LONGEST_PATH: usize = 12;

pub fn drawn_nodes(part: &GraphExcerpt, frame: &Frame) -> Vec<GraphNode> {
    let status = |txn| frame.now().txn(txn).status;
    part.nodes.drawn(&|txn| matches!(status(txn), Status::NotStarted | Status::AwaitingRestart | Status::Aborted))
}

/// `evidence` is a conclusion and the list of the edges, which are the graph's text equivalent.
pub fn graph_panel(
    part: &GraphExcerpt,
    title: &'static str,
    (tone, verdict): (&'static str, &'static str),
    (nodes, edges): (Vec<GraphNode>, Vec<GraphEdge>),
    evidence: Option<(Html, Html)>,
) -> Html {
    let (remark, graph) = (html! { <b class={tone}>{ verdict }</b> }, html! { <Graph {nodes} {edges} /> });
    let (class, content) = match evidence {
        None => ("waits-for", graph),
        Some((conclusion, listed)) => (
            "conflicts",
            html! {
                <div class="graph-and-evidence">
                    { graph }
                    <div class="evidence" tabindex="0"><p>{ conclusion }</p><ul>{ listed }</ul></div>
                </div>
            },
        ),
    };
    html! { <Panel {title} {class} scrolls=false {remark} footer={part.footer()}>{ content }</Panel> }
}

/// Whether the cycle goes straight from the one to the other.
pub fn has_hop(cycle: &[TxnId], from: TxnId, to: TxnId) -> bool {
    cycle.iter().position(|&txn| txn == from).is_some_and(|place| cycle[(place + 1) % cycle.len()] == to)
}

pub fn path(scenario: &Scenario, txns: &[TxnId]) -> Html {
    let arrow = || html! { <>{ Icon::To.html() }<span class="unseen">{ " then " }</span></> };
    let parts: Html = txns.iter().flat_map(|&txn| [arrow(), txn_name(scenario, txn)]).skip(1).collect();
    html! { <span class="path">{ parts }</span> }
}

/// Why there is no serial order.
pub fn objection(scenario: &Scenario, words: &'static str, txns: &[TxnId]) -> Html {
    html! { <><b class="danger">{ words }</b>{ path(scenario, txns) }</> }
}

pub fn round_trip(scenario: &Scenario, words: &'static str, cycle: &[TxnId]) -> Html {
    objection(scenario, words, &[cycle, &cycle[..cycle.len().min(1)]].concat())
}

/// An entry in the list of edges.
pub fn listed(scenario: &Scenario, ends: [TxnId; 2], is_new: bool, steps: String, reason: Html) -> Html {
    html! {
        <li class={is_new.then_some("changed")} data-points={steps.clone()} data-shows={steps}>
            { path(scenario, &ends) }
            <span>{ reason }</span>
        </li>
    }
}
