//! Transactions and the arrows between them, whatever the arrows mean.

use super::joined;
use crate::explain::proofs::Slide;
use crate::model::ids::{ItemId, StepNo, TxnId};
use crate::model::scenario::Scenario;
use crate::sim::run::Run;
use crate::sim::step::DependencyKind;
use crate::theory::conflicts::{ConflictGraph, Serializability};
use crate::theory::digraph::hops;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

/// An edge names this many items, and then says that there are more.
const MOST_CAUSES: usize = 6;

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Graph {
    pub title: String,
    /// The number of each transaction.
    pub nodes: Vec<u32>,
    pub edges: Vec<GraphEdge>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct GraphEdge {
    /// Positions among the nodes.
    pub from: usize,
    pub to: usize,
    pub label: String,
    /// It is part of a cycle, or of a dangerous structure.
    pub is_at_fault: bool,
    /// It stands for rw dependencies alone, which the literature draws so.
    pub is_dashed: bool,
}

/// Notes one more thing that an edge stands for, unless there are too many to name already.
fn note<T: PartialEq>(causes: &mut Vec<T>, cause: T) {
    if causes.len() <= MOST_CAUSES && !causes.contains(&cause) {
        causes.push(cause);
    }
}

fn label(causes: impl Iterator<Item = String>) -> String {
    joined(causes.enumerate().map(|(place, cause)| if place < MOST_CAUSES { cause } else { "…".into() }), ", ")
}

fn item_names(scenario: &Scenario, items: impl Iterator<Item = ItemId>) -> String {
    let mut distinct = Vec::new();
    items.for_each(|item| note(&mut distinct, item));
    label(distinct.iter().map(|&item| scenario.item(item).name.clone()))
}

impl Graph {
    fn new(title: &str, scenario: &Scenario) -> Self {
        Self {
            title: title.into(),
            nodes: scenario.programs.iter().map(|program| program.number).collect(),
            edges: Vec::new(),
        }
    }

    fn add(&mut self, from: TxnId, to: TxnId, label: String, is_at_fault: bool) {
        self.edges.push(GraphEdge { from: from.index(), to: to.index(), label, is_at_fault, is_dashed: false });
    }

    fn of_conflicts(scenario: &Scenario, conflicts: &ConflictGraph, position: usize) -> Self {
        let cycle = match conflicts.serializability(position, 1) {
            Serializability::Cycle(cycle) => cycle,
            Serializability::Orders(_) => Vec::new(),
        };
        let mut graph = Self::new("Conflict graph", scenario);
        for edge in conflicts.edges_at(position) {
            let items = conflicts.conflicts(edge, position).filter_map(|conflict| conflict.later.kind.item());
            let is_in_cycle = hops(&cycle).any(|hop| hop == (&edge.from, &edge.to));
            graph.add(edge.from, edge.to, item_names(scenario, items), is_in_cycle);
        }
        graph
    }

    /// The conflict graph of what has run by `step`.
    pub fn conflicts(run: &Run, step: StepNo) -> Self {
        Self::of_conflicts(run.scenario(), run.conflict_graph(), step)
    }

    /// The conflict graph of the schedule as it is asked for.
    pub fn of_schedule(scenario: &Scenario) -> Self {
        Self::of_conflicts(scenario, &ConflictGraph::of_schedule(scenario), usize::MAX)
    }

    pub fn waits_for(run: &Run, step: StepNo) -> Self {
        let mut graph = Self::new("Waits-for graph", run.scenario());
        for wait in run.at(step).waits_for() {
            let label = item_names(run.scenario(), wait.item.into_iter());
            graph.add(wait.waiter, wait.blocker, label, wait.is_in_cycle);
        }
        graph
    }

    /// One edge, labelled such as `wr(A), rw(B)`, for all the dependencies of one transaction on another. At the last
    /// step it is the graph of what committed.
    pub fn dependencies(run: &Run, step: StepNo) -> Self {
        let scenario = run.scenario();
        let shown = run.at(step).marked_graph();
        let count = scenario.txns().len();
        let mut between = alloc::vec![(Vec::new(), true); count * count];
        for edge in shown.marked.iter().chain(&shown.edges) {
            let (causes, is_all_rw) = &mut between[edge.from.index() * count + edge.to.index()];
            note(causes, (edge.kind, edge.item));
            *is_all_rw &= edge.kind == DependencyKind::ReadWrite;
        }
        let mut graph = Self::new("Dependency graph", scenario);
        let pairs = scenario.txns().flat_map(|from| scenario.txns().map(move |to| (from, to)));
        for ((from, to), (causes, is_dashed)) in pairs.zip(between).filter(|(_, between)| !between.0.is_empty()) {
            let causes = causes.iter().map(|&(kind, item)| format!("{}({})", kind.name(), scenario.item(item).name));
            let is_at_fault = shown.is_at_fault(from, to);
            let from = from.index();
            let to = to.index();
            let label = label(causes);
            graph.edges.push(GraphEdge { from, to, label, is_at_fault, is_dashed });
        }
        graph
    }

    /// The order that a proof has demanded by this slide.
    pub fn of_proof(title: &str, scenario: &Scenario, slide: &Slide) -> Self {
        let mut graph = Self::new(title, scenario);
        for edge in &slide.graph {
            graph.add(edge.from, edge.to, item_names(scenario, edge.item.into_iter()), edge.is_at_fault);
        }
        graph
    }
}
