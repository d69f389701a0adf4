//! Serial and conflict-serializable.

use super::past::Users;
use super::schedule::Schedule;
use crate::model::ids::{TxnId, TxnSet};
use crate::model::operation::Operation;
use crate::model::settings::Aborted;
use crate::theory::conflicts::{Conflict, ConflictGraph, Serializability};
use crate::theory::digraph::{Digraph, hops};
use alloc::vec::Vec;

/// The first time that a transaction goes on after another has cut in.
pub fn interruption(schedule: &Schedule) -> Option<[Operation; 3]> {
    let operations = &schedule.operations;
    let mut latest: Vec<Option<Operation>> = alloc::vec![None; schedule.scenario.programs.len()];
    operations.iter().find_map(|&operation| {
        let before = latest[operation.txn.index()]
            .replace(operation)
            .filter(|before| before.position + 1 < operation.position)?;
        Some([before, operations[before.position], operation])
    })
}

/// A conflict-equivalent serial order, as near as may be to the order of starting. `None` if the graph has a cycle.
pub fn conflict_order(schedule: &Schedule) -> Option<Vec<TxnId>> {
    conflict_order_of(schedule, schedule.counted)
}

pub fn conflict_order_of(schedule: &Schedule, among: TxnSet) -> Option<Vec<TxnId>> {
    let mut later = Users::new(schedule);
    let counted = schedule.operations.iter().rev().filter(|operation| among.contains(operation.txn));
    let edges = counted.map(|&operation| {
        let [readers, writers] = later.add(operation);
        (operation.txn, TxnSet(readers.0 | writers.0))
    });
    Digraph::new(&schedule.scenario, edges).order_like(&schedule.by_appearance(among))
}

impl Schedule {
    /// With the operations behind each edge.
    pub fn conflict_graph(&self) -> &ConflictGraph {
        let drops_aborted = self.scenario.settings.aborted == Aborted::Drop;
        self.conflict_graph.get_or_init(|| ConflictGraph::new(&self.scenario, &self.operations, drops_aborted))
    }
}

pub fn shortest_cycle(schedule: &Schedule) -> Vec<Conflict> {
    let graph = schedule.conflict_graph();
    let end = usize::MAX;
    let Serializability::Cycle(cycle) = graph.serializability(end, 1) else { return Vec::new() };
    let first_conflict = |(&from, &to)| {
        graph.conflicts(graph.edges_at(end).find(|edge| (edge.from, edge.to) == (from, to))?, end).next()
    };
    hops(&cycle).filter_map(first_conflict).collect()
}
