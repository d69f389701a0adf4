//! Proofs about conflicts: the graph edge by edge, then a cycle, or the orders and the swaps that reach one.

use super::{
    MOST_TOLD, Picture, Precedence, Proof, Prover, RowLink, Slide, edge, link, round_trip, rows_of, serial_order,
};
use crate::explain::narration::{Tone, told};
use crate::explain::text::{Text, count, list, say};
use crate::model::classes::Class;
use crate::model::ids::TxnId;
use crate::model::operation::Operation;
use crate::theory::classes::{Classification, Swaps};
use crate::theory::conflicts::{Conflict, ConflictGraph, Serializability};
use alloc::vec::Vec;

const CLASS: Class = Class::ConflictSerializable;
const ORDERS_COUNTED: usize = 100;
const ORDERS_TOLD: usize = 6;
/// More arrows at once are a tangle.
const MOST_LINKS: usize = 6;

fn edge_of(Conflict { earlier, later }: Conflict) -> Precedence {
    edge(earlier, later, later.kind.item())
}

fn why_they_conflict(first: Operation, second: Operation) -> Text {
    let (one, other) = (first.kind.item(), second.kind.item());
    let shared =
        if one == other { say!("both use " one) } else { say!({one.max(other)} " lies inside " {one.min(other)}) };
    say!(shared {if first.is_write() && second.is_write() { ", and both are writes" } else { ", and one is a write" }})
}

/// Why two neighbours of different transactions may change places.
fn why_they_commute(first: Operation, second: Operation) -> &'static str {
    match (first.kind.item(), second.kind.item()) {
        (None, _) | (_, None) => "a commit or abort conflicts with nothing",
        _ if !first.is_write() && !second.is_write() => "two reads never conflict",
        _ => "they use different items",
    }
}

impl<'a> Prover<'a> {
    /// One conflict at a time. An edge that is not told still joins the graph.
    fn build_graph(&mut self) -> &'a ConflictGraph {
        let graph = self.classification.schedule.conflict_graph();
        let end = usize::MAX;
        let total = graph.edges_at(end).map(|edge| graph.conflicts(edge, end).len()).sum();
        let per_edge = if total > MOST_TOLD { 1 } else { total };
        let mut conflicts: Vec<_> =
            graph.edges_at(end).flat_map(|edge| graph.conflicts(edge, end).take(per_edge)).collect();
        conflicts.sort_by_key(|conflict| (conflict.later.position, conflict.earlier.position));
        for &conflict in conflicts.iter().take(MOST_TOLD) {
            let Conflict { earlier, later } = conflict;
            let new = edge_of(conflict);
            let is_known = self.graph.iter().any(|old| (old.from, old.to) == (new.from, new.to));
            let sentence = say!(
                earlier " comes before " later {if is_known { ", which gives " } else { ", so there is an edge " }}
                {new.from} " → " {new.to} {is_known.then_some(" again")} "."
            );
            let rule = say!(
                "They conflict: " {why_they_conflict(earlier, later)}
                ". An equivalent serial order must keep them this way round."
            );
            self.tell_edge(told("Conflict", Tone::Plain, sentence, rule), &[link(earlier, later, Tone::Plain)], new);
        }
        self.graph.extend(conflicts.iter().skip(MOST_TOLD).copied().map(edge_of));
        self.tell_rest(conflicts.len(), "more edge", "each comes from a conflict");
        graph
    }

    pub(super) fn conflict_order(mut self, order: &[TxnId]) -> Proof {
        let orders = match self.build_graph().serializability(usize::MAX, ORDERS_COUNTED + 1) {
            Serializability::Orders(orders) => orders,
            Serializability::Cycle(_) => Vec::new(),
        };
        let how_many = if orders.len() > ORDERS_COUNTED {
            say!("more than " ORDERS_COUNTED " serial orders")
        } else {
            count(orders.len(), "serial order")
        };
        let shape = if self.graph.is_empty() { "There is no conflict at all" } else { "The graph has no cycle" };
        let (most, lead) = if orders.len() <= ORDERS_TOLD && order.len() <= ORDERS_TOLD {
            (orders.len(), ": ")
        } else {
            (1, if orders.len() == 1 { ": " } else { ", such as " })
        };
        let shown = orders.iter().take(most).map(|order| serial_order(order));
        let sentence = say!(
            shape ", " {if self.graph.is_empty() { "which" } else { "and" }} " allows " how_many lead {list(shown)} "."
        );
        self.tell(
            told("No cycle", Tone::Good, sentence, say!("An order fits if every edge points forwards in it.")),
            &[],
        );

        let swaps = Swaps::new(&self.classification.schedule, order);
        let how = if swaps.len() == 0 {
            say!("it already runs in")
        } else {
            say!(
                {count(swaps.len(), "swap")} " of neighbours that do not conflict "
                {if swaps.len() == 1 { "gives" } else { "give" }}
            )
        };
        let links: Vec<RowLink> =
            self.graph.iter().take(MOST_LINKS).map(|edge| link(edge.because[0], edge.because[1], Tone::Good)).collect();
        self.conclude(CLASS, say!(how " the serial order " {serial_order(order)}), &links).picture.marked.clear();
        Proof { swaps: Some(swaps), ..self.finish() }
    }

    pub(super) fn conflict_cycle(&mut self, cycle: &[Conflict]) {
        self.build_graph();
        for (position, &conflict) in cycle.iter().enumerate() {
            let Conflict { earlier, later } = conflict;
            let opening = if position == 0 {
                ""
            } else if position + 1 == cycle.len() {
                "But "
            } else {
                "And "
            };
            let sentence = say!(
                opening {earlier.txn} " must come before " {later.txn} ", because " earlier " comes before " later "."
            );
            let narration = told(
                "Cycle",
                Tone::Danger,
                sentence,
                say!("This is edge " {position + 1} " of " {cycle.len()} " in a shortest cycle."),
            );
            self.tell_edge(
                narration,
                &[link(earlier, later, Tone::Danger)],
                Precedence { is_at_fault: true, ..edge_of(conflict) },
            );
        }
        let txns: Vec<_> = cycle.iter().map(|conflict| conflict.earlier.txn).collect();
        let links: Vec<_> = cycle.iter().map(|conflict| link(conflict.earlier, conflict.later, Tone::Danger)).collect();
        self.conclude(CLASS, say!("no serial order can follow the cycle " {round_trip(&txns)}), &links);
    }
}

pub(super) fn swap_slide(conclusion: &Slide, swaps: &Swaps, number: usize) -> Slide {
    let (arranged, index) = swaps.after(number);
    let mover = arranged[index];
    let passed = arranged[index + 1];
    let done = (number == swaps.len()).then_some(" The schedule is now serial.");
    let rule = say!(
        "Swap " number " of " {swaps.len()}
        ". Swapping neighbours that do not conflict changes nothing that anyone reads or leaves." done
    );
    let narration = told(
        "Swap",
        Tone::Plain,
        say!(mover " moves up past " passed ": " {why_they_commute(mover, passed)} "."),
        rule,
    );
    let picture = Picture {
        rows: rows_of(&arranged),
        marked: alloc::vec![mover.position, passed.position],
        ..Picture::default()
    };
    Slide { narration, picture, has_swapped: true, ..conclusion.clone() }
}

impl Classification {
    /// The operations that conflict-serializability is about, for a student to swap by hand.
    pub fn swappable(&self) -> Vec<Operation> {
        self.operations().iter().copied().filter(|operation| self.schedule.counted.contains(operation.txn)).collect()
    }

    /// Tries to swap the operations at `index` and after it, and says what came of it. Without an index it only
    /// invites.
    pub fn try_swap(&self, arranged: &mut [Operation], index: Option<usize>) -> Slide {
        let scenario = self.scenario();
        let pair = index.and_then(|index| Some((index, *arranged.get(index)?, *arranged.get(index + 1)?)));
        let overlap = |one, other| {
            one == other
                || scenario.containers(one).any(|outer| outer == other)
                || scenario.containers(other).any(|outer| outer == one)
        };
        let rule = say!("Neighbours may swap unless they conflict or belong to one transaction.");
        let refusal = |sentence| told("Refused", Tone::Danger, sentence, rule.clone());
        let (links, mut narration) = match pair {
            None => (
                Vec::new(),
                told(
                    "Your turn",
                    Tone::Plain,
                    say!("Swap neighbours until each transaction stands together."),
                    rule.clone(),
                ),
            ),
            Some((_, first, second)) if first.txn == second.txn => (
                alloc::vec![link(first, second, Tone::Danger)],
                refusal(say!(first " and " second " both belong to " {first.txn} ", which keeps its own order.")),
            ),
            Some((_, first, second))
                if (first.is_write() || second.is_write())
                    && first.kind.item().zip(second.kind.item()).is_some_and(|(one, other)| overlap(one, other)) =>
            {
                (
                    alloc::vec![link(first, second, Tone::Danger)],
                    refusal(say!(first " and " second " conflict: " {why_they_conflict(first, second)} ".")),
                )
            }
            Some((index, first, second)) => {
                arranged.swap(index, index + 1);
                (
                    Vec::new(),
                    told(
                        "Swap",
                        Tone::Plain,
                        say!(second " moves up past " first ": " {why_they_commute(first, second)} "."),
                        rule.clone(),
                    ),
                )
            }
        };
        let has_swapped = pair.is_some() && links.is_empty();
        let order: Vec<_> = arranged.chunk_by(|one, next| one.txn == next.txn).map(|run| run[0].txn).collect();
        if order.len() == self.schedule.counted.len() && links.is_empty() {
            let why = if order.is_empty() {
                say!("There is no transaction to put in order")
            } else {
                say!("This is the serial order " {serial_order(&order)})
            };
            narration = told("Serial", Tone::Good, say!(why ", so the schedule is conflict-serializable."), rule);
        }
        let marked = pair.iter().flat_map(|(_, first, second)| [first.position, second.position]).collect();
        let picture = Picture { rows: rows_of(arranged), links, marked, ..Picture::default() };
        Slide { narration, picture, other: None, graph: Vec::new(), has_new_edge: false, has_swapped }
    }
}
