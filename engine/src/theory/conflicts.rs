//! The conflict graph, with the operations behind each edge.
//!
//! In `r1(A) w2(A) w2(B) r1(B)`, the conflict on A gives T1 → T2 and the one on B gives T2 → T1. A serial order would
//! have to respect both, so there is none.

use crate::model::ids::{TxnId, TxnSet};
use crate::model::operation::{Operation, OperationKind};
use crate::model::scenario::Scenario;
use crate::model::settings::Aborted;
use crate::theory::digraph::Digraph;
use alloc::vec::Vec;

/// Two operations of different transactions on one item, or on an item and its container, of which one is a write.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Conflict {
    pub earlier: Operation,
    pub later: Operation,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Edge {
    pub from: TxnId,
    pub to: TxnId,
    /// The position of the abort that takes the edge away.
    pub dropped_at: Option<usize>,
    /// Positions in `ConflictGraph::operations`, ordered by the later one.
    conflicts: Vec<(u32, u32)>,
}

/// The graph at every position: it grows with each operation, and may shrink at an abort.
#[derive(Clone, Debug)]
pub struct ConflictGraph {
    scenario: Scenario,
    operations: Vec<Operation>,
    edges: Vec<Edge>,
    drops_aborted: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Serializability {
    /// Conflict-equivalent serial orders, sorted by transaction number.
    Orders(Vec<Vec<TxnId>>),
    /// A shortest cycle. Each has an edge to the next, and the last to the first.
    Cycle(Vec<TxnId>),
}

/// For one item, each transaction's latest read and latest write, as one more than its index. Earlier ones would give
/// no other edge.
#[derive(Clone, Default)]
struct Latest(Vec<[u32; 2]>);

impl Latest {
    fn note(&mut self, index: u32, operation: &Operation) {
        self.0.resize(self.0.len().max(operation.txn.index() + 1), [0; 2]);
        self.0[operation.txn.index()][usize::from(operation.is_write())] = index + 1;
    }

    fn add(&mut self, other: &Self) {
        self.0.resize(self.0.len().max(other.0.len()), [0; 2]);
        for (own, &[read, write]) in self.0.iter_mut().zip(&other.0) {
            *own = [own[0].max(read), own[1].max(write)];
        }
    }
}

impl ConflictGraph {
    /// The graph of [`Scenario::schedule`].
    pub fn of_schedule(scenario: &Scenario) -> Self {
        Self::new(scenario, &scenario.schedule(), scenario.settings.aborted == Aborted::Drop)
    }

    pub(crate) fn new(scenario: &Scenario, operations: &[Operation], drops_aborted: bool) -> Self {
        let mut edges: Vec<Edge> = Vec::new();
        let count = scenario.programs.len();
        let mut standing: Vec<Option<usize>> = alloc::vec![None; count * count];
        let mut on_item = alloc::vec![Latest::default(); scenario.items.len()];
        let mut inside_item = on_item.clone();
        // Operations before this index belong to an attempt that was dropped.
        let mut attempt_start = alloc::vec![0; count];

        for (index, later) in (0_u32..).zip(operations) {
            if later.kind == OperationKind::Abort && drops_aborted {
                attempt_start[later.txn.index()] = index;
                for (from, to) in scenario.txns().flat_map(|other| [(other, later.txn), (later.txn, other)]) {
                    if let Some(edge) = standing[from.index() * count + to.index()].take() {
                        edges[edge].dropped_at = Some(later.position);
                    }
                }
            }
            let Some(item) = later.kind.item() else { continue };
            let mut overlapping = inside_item[item.index()].clone();
            scenario.containers(item).chain([item]).for_each(|item| overlapping.add(&on_item[item.index()]));
            for (txn, latest) in scenario.txns().zip(&overlapping.0).filter(|entry| entry.0 != later.txn) {
                for &earlier in &latest[usize::from(!later.is_write())..] {
                    if earlier > attempt_start[txn.index()] {
                        let edge = *standing[txn.index() * count + later.txn.index()].get_or_insert_with(|| {
                            edges.push(Edge { from: txn, to: later.txn, dropped_at: None, conflicts: Vec::new() });
                            edges.len() - 1
                        });
                        edges[edge].conflicts.push((earlier - 1, index));
                    }
                }
            }
            on_item[item.index()].note(index, later);
            scenario.containers(item).for_each(|container| inside_item[container.index()].note(index, later));
        }
        Self { scenario: scenario.clone(), operations: operations.into(), edges, drops_aborted }
    }

    /// The edges that stand once the operation at `position` has happened, in the order in which they arose.
    pub fn edges_at(&self, position: usize) -> impl Iterator<Item = &Edge> {
        let arisen = self
            .edges
            .iter()
            .take_while(move |edge| self.operations[edge.conflicts[0].1 as usize].position <= position);
        arisen.filter(move |edge| edge.dropped_at.is_none_or(|abort| abort > position))
    }

    /// Every edge that ever stands.
    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    /// The conflicts behind one of this graph's edges up to `position`, in order of time.
    /// An operation is paired with the other transaction's latest read and latest write.
    pub fn conflicts<'a>(
        &'a self,
        edge: &'a Edge,
        position: usize,
    ) -> impl DoubleEndedIterator<Item = Conflict> + ExactSizeIterator + 'a {
        let operation = |index: u32| self.operations[index as usize];
        let happened = edge.conflicts.partition_point(|pair| operation(pair.1).position <= position);
        edge.conflicts[..happened]
            .iter()
            .map(move |pair| Conflict { earlier: operation(pair.0), later: operation(pair.1) })
    }

    /// A cycle, or the first `limit` serial orders of the transactions that have appeared by `position`.
    pub fn serializability(&self, position: usize, limit: usize) -> Serializability {
        let so_far = self.operations.iter().take_while(|operation| operation.position <= position);
        let nodes = so_far.fold(TxnSet::default(), |nodes, operation| match operation.kind {
            OperationKind::Abort if self.drops_aborted => nodes.without(operation.txn),
            _ => nodes.with(operation.txn),
        });
        let edges = self.edges_at(position).filter(|edge| nodes.contains(edge.from) && nodes.contains(edge.to));
        let graph = Digraph::new(&self.scenario, edges.map(|edge| (edge.from, TxnSet::of(edge.to))));
        graph
            .shortest_cycle()
            .map_or_else(|| Serializability::Orders(graph.orders(nodes, limit)), Serializability::Cycle)
    }
}
