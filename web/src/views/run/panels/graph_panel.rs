//! The view model that a run's three graphs share, and its drawing.

use crate::state::frame::Frame;
use crate::ui::widgets::{
    Graph, GraphEdge, GraphExcerpt, GraphNode, Icon, OperationLabel, Panel, PanelId, RichText, TxnLabel, excerpt_note,
    memo,
};
use interleave_engine::model::ids::TxnId;
use interleave_engine::model::scenario::Scenario;
use interleave_engine::sim::world::Status;
use yew::prelude::*;

#[derive(PartialEq)]
pub struct GraphModel {
    id: PanelId,
    /// Its tone and its words.
    verdict: (&'static str, &'static str),
    nodes: Vec<GraphNode>,
    edges: Vec<GraphEdge>,
    left_out: Option<String>,
    evidence: Option<Evidence>,
}

/// The graph's text equivalent.
#[derive(PartialEq)]
pub struct Evidence {
    pub conclusion: Conclusion,
    pub edges: Vec<ListedEdge>,
}

#[derive(Clone, PartialEq)]
pub enum Conclusion {
    Words(&'static str),
    /// With words on those that are left out.
    Orders {
        orders: Vec<Vec<TxnLabel>>,
        rest: String,
    },
    /// After these words.
    Cycle(&'static str, Vec<TxnLabel>),
    DangerousStructure {
        path: [TxnLabel; 3],
        doomed: TxnLabel,
    },
}

#[derive(Clone, PartialEq)]
pub struct ListedEdge {
    /// It stays with the edge from step to step.
    pub key: usize,
    pub ends: [TxnLabel; 2],
    pub cause: EdgeCause,
    /// The steps behind it, as the spotlight names them.
    pub steps: String,
    pub is_new: bool,
}

#[derive(Clone, PartialEq)]
pub enum EdgeCause {
    Conflicts(Vec<[OperationLabel; 2]>),
    Dependency { kind: &'static str, why: RichText },
}

pub fn labels(scenario: &Scenario, txns: &[TxnId]) -> Vec<TxnLabel> {
    txns.iter().map(|&txn| TxnLabel::of(scenario, txn)).collect()
}

impl GraphModel {
    pub fn new(
        frame: &Frame,
        id: PanelId,
        verdict: (&'static str, &'static str),
        excerpt: &GraphExcerpt,
        edges: Vec<GraphEdge>,
    ) -> Self {
        let is_absent =
            |txn| matches!(frame.now().txn(txn).status, Status::NotStarted | Status::AwaitingRestart | Status::Aborted);
        Self { id, verdict, nodes: excerpt.nodes.drawn(&is_absent), edges, left_out: excerpt.note(), evidence: None }
    }

    pub fn with_evidence(self, evidence: Evidence) -> Self {
        Self { evidence: Some(evidence), ..self }
    }

    /// `node` is a position among the excerpt's.
    pub fn mark_doomed(&mut self, node: usize) {
        self.nodes[node].class.push("doomed");
    }

    pub fn html(&self) -> Html {
        let (tone, verdict) = self.verdict;
        let remark = html! { <b class={tone}>{ verdict }</b> };
        let graph = html! { <Graph nodes={self.nodes.clone()} edges={self.edges.clone()} /> };
        let (class, content) = match &self.evidence {
            None => ("waits-for", graph),
            Some(evidence) => {
                ("conflicts", html! { <div class="graph-and-evidence">{ graph }{ evidence.html() }</div> })
            }
        };
        let footer = excerpt_note(self.left_out.as_deref());
        html! { <Panel id={self.id} {class} scrolls=false {remark} {footer}>{ content }</Panel> }
    }
}

impl Evidence {
    fn html(&self) -> Html {
        let edges: Html = self.edges.iter().map(|edge| memo(edge.key, edge.clone(), ListedEdge::html)).collect();
        html! {
            <div class="evidence" tabindex="0">
                <p>{ memo(0, self.conclusion.clone(), Conclusion::html) }</p>
                <ul>{ edges }</ul>
            </div>
        }
    }
}

impl Conclusion {
    fn html(&self) -> Html {
        let objection = |words: &str, txns: &[TxnLabel]| html! { <><b class="danger">{ words }</b>{ path(txns) }</> };
        match self {
            Self::Words(words) => html!({ *words }),
            Self::Orders { orders, rest } => {
                let orders = orders.iter().flat_map(|order| [html!(" or "), path(order)]).skip(1);
                html! { <>{ "Serial order: " }{ for orders }{ rest }</> }
            }
            Self::Cycle(words, cycle) => objection(words, &Vec::from_iter(cycle.iter().chain(cycle.first()).copied())),
            Self::DangerousStructure { path, doomed } => {
                html! { <>{ objection("Two rw edges in a row, ", path) }{ ", so " }{ doomed.html() }{ " cannot commit." }</> }
            }
        }
    }
}

impl ListedEdge {
    fn html(&self) -> Html {
        let code =
            |operation: &OperationLabel| html! { <code class={operation.txn.hue()}>{ &operation.caption }</code> };
        let pair = |[earlier, later]: &[OperationLabel; 2]| {
            html! { <span class="pair">{ " " }{ code(earlier) }{ " before " }{ code(later) }</span> }
        };
        let cause = match &self.cause {
            EdgeCause::Conflicts(pairs) => pairs.iter().map(pair).collect(),
            EdgeCause::Dependency { kind, why } => html! { <>{ " " }<code>{ *kind }</code>{ " " }{ why.html() }</> },
        };
        html! {
            <li class={self.is_new.then_some("changed")} data-points={self.steps.clone()} data-shows={self.steps.clone()}>
                { path(&self.ends) }
                <span>{ cause }</span>
            </li>
        }
    }
}

fn path(txns: &[TxnLabel]) -> Html {
    let arrow = || html! { <>{ Icon::To.html() }<span class="unseen">{ " then " }</span></> };
    let parts: Html = txns.iter().flat_map(|txn| [arrow(), txn.html()]).skip(1).collect();
    html! { <span class="path">{ parts }</span> }
}
