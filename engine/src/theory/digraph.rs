//! A directed graph of transactions, for conflicts and for waits alike.

use crate::model::ids::{TxnId, TxnSet};
use crate::model::scenario::Scenario;
use alloc::vec::Vec;
use core::cmp::Reverse;

#[derive(Clone, Debug)]
pub struct Digraph {
    successors: Vec<TxnSet>,
}

/// Sorts sets of one size as their sorted members would: the one with the lowest number that the other lacks is first.
fn by_lowest_numbers(set: TxnSet) -> Reverse<u64> {
    Reverse(set.0.reverse_bits())
}

/// Each member of a cycle with the next, and the last with the first.
pub fn hops<T>(cycle: &[T]) -> impl Iterator<Item = (&T, &T)> {
    cycle.iter().zip(cycle.iter().cycle().skip(1))
}

impl Digraph {
    pub fn new(scenario: &Scenario, edges: impl Iterator<Item = (TxnId, TxnSet)>) -> Self {
        let mut successors = alloc::vec![TxnSet::default(); scenario.programs.len()];
        edges.for_each(|(from, to)| successors[from.index()].0 |= to.0);
        Self { successors }
    }

    fn nodes(&self) -> impl Iterator<Item = TxnId> + use<> {
        (0..self.successors.len() as u8).map(TxnId)
    }

    pub fn has_edge(&self, from: TxnId, to: TxnId) -> bool {
        self.successors[from.index()].contains(to)
    }

    /// The graph with an edge wherever this one has a path.
    pub fn closure(mut self) -> Self {
        for via in self.nodes() {
            let onward = self.successors[via.index()];
            self.successors
                .iter_mut()
                .filter(|reached| reached.contains(via))
                .for_each(|reached| reached.0 |= onward.0);
        }
        self
    }

    /// It begins with `start`, and each has an edge to the next. Of equally short ones, that with the lowest numbers.
    pub fn shortest_cycle_through(&self, start: TxnId) -> Option<Vec<TxnId>> {
        // Breadth first. Each entry is a node, with the members of the best shortest path to it and the node before.
        let mut layers = alloc::vec![alloc::vec![(start, TxnSet::of(start), 0)]];
        let mut seen = TxnSet::of(start);
        loop {
            let layer = &layers[layers.len() - 1];
            let best_way_to = |to| {
                let ways = layer.iter().enumerate().filter(|(_, entry)| self.has_edge(entry.0, to));
                ways.min_by_key(|(_, entry)| by_lowest_numbers(entry.1))
                    .map(|(before, entry)| (to, entry.1.with(to), before))
            };
            if let Some((_, _, mut position)) = best_way_to(start) {
                let mut cycle = Vec::new();
                for layer in layers.iter().rev() {
                    cycle.insert(0, layer[position].0);
                    position = layer[position].2;
                }
                return Some(cycle);
            }
            let reached = TxnSet(layer.iter().fold(0, |all, entry| all | self.successors[entry.0.index()].0) & !seen.0);
            if reached.is_empty() {
                return None;
            }
            seen.0 |= reached.0;
            let next = reached.iter().filter_map(best_way_to).collect();
            layers.push(next);
        }
    }

    /// It begins with its lowest number.
    pub fn shortest_cycle(&self) -> Option<Vec<TxnId>> {
        let cycles = self.nodes().filter_map(|start| self.shortest_cycle_through(start));
        cycles.min_by_key(|cycle| (cycle.len(), by_lowest_numbers(cycle.iter().copied().collect())))
    }

    /// The order in which every edge points forwards that keeps closest to `preferred`. `None` if there is a cycle.
    pub fn order_like(&self, preferred: &[TxnId]) -> Option<Vec<TxnId>> {
        let mut left: TxnSet = preferred.iter().copied().collect();
        let next = |_| {
            let free = self.without_predecessors(left);
            let next = preferred.iter().copied().find(|&txn| free.contains(txn))?;
            left = left.without(next);
            Some(next)
        };
        preferred.iter().map(next).collect()
    }

    fn without_predecessors(&self, among: TxnSet) -> TxnSet {
        TxnSet(among.iter().fold(among.0, |free, txn| free & !self.successors[txn.index()].0))
    }

    /// The first `limit` orders of `nodes` in which every edge points forwards. The graph must have no cycle: then no
    /// choice is a dead end, and the time goes by `limit`, not by the number of orders.
    pub fn orders(&self, nodes: TxnSet, limit: usize) -> Vec<Vec<TxnId>> {
        let mut orders = Vec::new();
        self.extend_order(&mut Vec::new(), nodes, limit, &mut orders);
        orders
    }

    fn extend_order(&self, order: &mut Vec<TxnId>, left: TxnSet, limit: usize, orders: &mut Vec<Vec<TxnId>>) {
        if left.is_empty() {
            return orders.push(order.clone());
        }

        for next in self.without_predecessors(left).iter() {
            if orders.len() < limit {
                order.push(next);
                self.extend_order(order, left.without(next), limit, orders);
                order.pop();
            }
        }
    }
}
