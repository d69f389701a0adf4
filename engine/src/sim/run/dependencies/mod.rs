//! Was the run serializable? The dependency graph asks which version each read saw, not when it ran, so it judges every
//! protocol alike.
//!
//! In `r1(A) r2(B) w1(B) w2(A)` under snapshots, T1 read the A that T2 replaced, so T1 must come first. On B it is the
//! other way round. The two rw edges make a cycle, and no serial order fits.

mod edges;
mod marked;
mod naming;
mod verdict;

pub use marked::MarkedGraph;
pub use naming::Phenomenon;
pub use verdict::RunVerdict;

use super::Run;
use super::state::State;
use crate::model::ids::{TxnId, TxnSet};
use crate::sim::step::{Danger, Dependency, Reason};
use crate::theory::digraph::Digraph;
use alloc::vec::Vec;

/// Of what committed.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct DependencyGraph {
    pub edges: Vec<Dependency>,
    pub verdict: RunVerdict,
}

impl Run {
    pub fn dependencies(&self) -> &DependencyGraph {
        self.dependencies.get_or_init(|| {
            let edges = edges::among(self, self.last_step(), |attempt| attempt.committed_at.is_some());
            DependencyGraph { verdict: verdict::of(self, &edges), edges }
        })
    }
}

impl State<'_> {
    /// The edges so far among those that are not rolled back. A private write counts as its item's next version.
    pub fn dependencies(&self) -> Vec<Dependency> {
        let step = self.step;
        edges::among(self.run, step, |attempt| attempt.aborted_at.is_none_or(|abort| abort > step))
    }

    /// The members of a shortest cycle among such edges, each with an edge to the next. Empty if there is none.
    pub fn cycle_among(&self, edges: &[Dependency]) -> Vec<TxnId> {
        digraph(self.run, edges.iter()).shortest_cycle().unwrap_or_default()
    }

    /// The dangerous structures that are complete, and whose doomed transaction is not yet rolled back.
    pub fn dangers(&self) -> Vec<Danger> {
        let open =
            self.run.world.attempts.iter().filter(|attempt| attempt.aborted_at.is_none_or(|abort| abort > self.step));
        let dooms = open.filter_map(|attempt| attempt.doom).filter(|doom| doom.0 <= self.step).map(|doom| doom.1);
        let own = self.run.step(self.step).and_then(|step| match step.reason {
            Reason::DangerousStructure(danger) => Some(danger),
            _ => None,
        });
        own.into_iter().chain(dooms).collect()
    }
}

fn digraph<'a>(run: &Run, edges: impl Iterator<Item = &'a Dependency>) -> Digraph {
    Digraph::new(run.scenario(), edges.map(|edge| (edge.from, TxnSet::of(edge.to))))
}
