//! The part of a crowded graph that matters.

use super::nodes::Nodes;
use interleave_engine::model::ids::TxnId;
use interleave_engine::model::limits;
use interleave_engine::model::scenario::Scenario;
use yew::prelude::*;

/// So many transactions have at most `MOST_EDGES` between them.
const NEVER_CROWDED: usize = 5;
const MOST_EDGES: usize = NEVER_CROWDED * (NEVER_CROWDED - 1);
/// Where not all transactions fit, the ring changes with the step anyway, and a small one reads best.
const NODES_IN_A_CROWD: usize = 6;
const EDGES_IN_A_CROWD: usize = 10;

/// From one transaction to another.
#[derive(Clone, Copy)]
pub struct GraphLink {
    pub from: TxnId,
    pub to: TxnId,
    /// It is in the cycle, or in a dangerous structure.
    pub is_at_fault: bool,
    pub is_new: bool,
}

impl GraphLink {
    pub fn key(self) -> usize {
        self.from.index() * limits::TRANSACTIONS + self.to.index()
    }

    pub fn class(self) -> Classes {
        classes!(self.is_at_fault.then_some("in-cycle"), self.is_new.then_some("new"))
    }
}

/// What is drawn of a graph.
pub struct GraphExcerpt<'a> {
    scenario: &'a Scenario,
    pub nodes: Nodes<'a>,
    /// Each one's index among the links, and the positions of its ends among the nodes.
    pub edges: Vec<(usize, (usize, usize))>,
    all_edges: usize,
}

impl<'a> GraphExcerpt<'a> {
    /// What is at fault comes first, then what is new, then the edges of `actor`, then the latest.
    pub fn of(scenario: &'a Scenario, actor: Option<TxnId>, links: &[GraphLink]) -> Self {
        let mut ranks: [Vec<usize>; 4] = Default::default();
        for (index, link) in links.iter().enumerate().rev() {
            let claims = [link.is_at_fault, link.is_new, actor == Some(link.from) || actor == Some(link.to)];
            ranks[claims.iter().position(|&holds| holds).unwrap_or(3)].push(index);
        }
        let ranked = ranks.concat();
        let (at_fault, others) = ranked.split_at(ranks[0].len());
        let ends = |&index: &usize| [links[index].from, links[index].to];

        // Many edges on a full ring would bury the cycle.
        let is_crowd = scenario.txns().len() > Nodes::MOST
            || (scenario.txns().len() > NODES_IN_A_CROWD && links.len() > MOST_EDGES);
        let (most_nodes, most_edges) =
            if is_crowd { (NODES_IN_A_CROWD, EDGES_IN_A_CROWD) } else { (Nodes::MOST, MOST_EDGES) };
        let nodes = Nodes::none(scenario)
            .filled(Nodes::MOST, at_fault.iter().flat_map(ends))
            .filled(most_nodes, actor.into_iter())
            .filled(most_nodes, others.iter().flat_map(ends))
            .filled(most_nodes, scenario.txns());
        let mut edges: Vec<(usize, _)> = Vec::new();
        for &index in &ranked {
            let link = links[index];
            if edges.len() == if link.is_at_fault { MOST_EDGES } else { most_edges.max(edges.len()) } {
                break;
            }
            if let Some(ends) = nodes.ends(link.from, link.to) {
                edges.insert(edges.partition_point(|edge| edge.0 < index), (index, ends));
            }
        }
        Self { scenario, nodes, edges, all_edges: links.len() }
    }

    /// What is left out. It is there from the start wherever something may have to be left out, so that nothing jumps.
    pub fn note(&self) -> Option<String> {
        let share = |shown: usize, all: usize| if shown < all { format!("{shown} of {all}") } else { "all".into() };
        let txns = self.scenario.txns().len();
        if txns <= NEVER_CROWDED {
            return None;
        }
        let nodes = share(self.nodes.count(), txns);
        let edges = share(self.edges.len(), self.all_edges);
        Some(format!("Shown: {nodes} transactions, {edges} edges"))
    }
}

/// For a panel's footer.
pub fn excerpt_note(note: Option<&str>) -> Html {
    let title = "A cycle comes first, then the edges that this step is about, then the latest.";
    html! { if let Some(note) = note { <p class="crowd" {title}>{ note }</p> } }
}
