//! The dependency graph as a picture shows it at one step, with the edges that are at fault.

use super::verdict::RunVerdict;
use crate::model::ids::TxnId;
use crate::sim::run::state::State;
use crate::sim::step::Dependency;
use crate::theory::digraph::hops;
use alloc::vec::Vec;

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct MarkedGraph {
    /// Those so far, or at the last step those of what committed.
    pub edges: Vec<Dependency>,
    /// The verdict's cycle, or else the dangerous structures. The edge of a refused request is here alone.
    pub marked: Vec<Dependency>,
    /// The members of a shortest cycle among `edges`, if there is one.
    pub cycle: Vec<TxnId>,
}

impl MarkedGraph {
    /// Whether the arrow has a marked edge or, where none is marked, lies on the cycle.
    pub fn is_at_fault(&self, from: TxnId, to: TxnId) -> bool {
        self.marked.iter().any(|edge| (edge.from, edge.to) == (from, to))
            || self.marked.is_empty() && hops(&self.cycle).any(|hop| hop == (&from, &to))
    }
}

impl State<'_> {
    pub fn marked_graph(&self) -> MarkedGraph {
        let ending = (self.step == self.run.last_step()).then(|| self.run.dependencies());
        let edges = ending.map_or_else(|| self.dependencies(), |graph| graph.edges.clone());
        let marked = match ending.map(|graph| &graph.verdict) {
            Some(RunVerdict::Cycle { edges, .. }) => edges.clone(),
            _ => self.dangers().iter().flat_map(|danger| [danger.first, danger.second]).collect(),
        };
        MarkedGraph { cycle: self.cycle_among(&edges), edges, marked }
    }
}
