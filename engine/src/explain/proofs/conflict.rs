//! Proofs about conflicts: the graph edge by edge, then a cycle, or the orders and the swaps that reach one.

use super::{
    MOST_TOLD, Picture, Precedence, Proof, Prover, RowLink, Slide, edge, link, round_trip, rows_of, serial_order,
};
use crate::explain::narration::{Tone, told};
use crate::explain::text::{Text, chain, count, list, say};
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
    let shared = if one == other {
        say!("both use {one}", one)
    } else {
        say!("{inner} lies inside {outer}", inner = one.max(other), outer = one.min(other))
    };
    if first.is_write() && second.is_write() {
        say!("{shared}, and both are writes", shared)
    } else {
        say!("{shared}, and one is a write", shared)
    }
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
            let edge = chain([new.from, new.to]);
            let sentence = match is_known {
                true => say!("{earlier} comes before {later}, which gives {edge} again.", earlier, later, edge),
                false => say!("{earlier} comes before {later}, so there is an edge {edge}.", earlier, later, edge),
            };
            let rule = say!(
                "They conflict: {why}. An equivalent serial order must keep them this way round.",
                why = why_they_conflict(earlier, later)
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
            say!("more than {orders_counted} serial orders", orders_counted = ORDERS_COUNTED)
        } else {
            count(orders.len(), "serial order")
        };
        let most = if orders.len() <= ORDERS_TOLD && order.len() <= ORDERS_TOLD { orders.len() } else { 1 };
        let shown = list(orders.iter().take(most).map(|order| serial_order(order)));
        let allowed = if most == orders.len() {
            say!("{how_many}: {shown}", how_many, shown)
        } else {
            say!("{how_many}, such as {shown}", how_many, shown)
        };
        let sentence = match self.graph.is_empty() {
            true => say!("There is no conflict at all, which allows {allowed}.", allowed),
            false => say!("The graph has no cycle, and allows {allowed}.", allowed),
        };
        self.tell(
            told("No cycle", Tone::Good, sentence, say!("An order fits if every edge points forwards in it.")),
            &[],
        );

        let swaps = Swaps::new(&self.classification.schedule, order);
        let order = serial_order(order);
        let why = match swaps.len() {
            0 => say!("it already runs in the serial order {order}", order),
            1 => say!("1 swap of neighbours that do not conflict gives the serial order {order}", order),
            many => say!("{many} swaps of neighbours that do not conflict give the serial order {order}", many, order),
        };
        let links: Vec<RowLink> =
            self.graph.iter().take(MOST_LINKS).map(|edge| link(edge.because[0], edge.because[1], Tone::Good)).collect();
        self.conclude(CLASS, why, &links).picture.marked.clear();
        Proof { swaps: Some(swaps), ..self.finish() }
    }

    pub(super) fn conflict_cycle(&mut self, cycle: &[Conflict]) {
        self.build_graph();
        for (position, &conflict) in cycle.iter().enumerate() {
            let Conflict { earlier, later } = conflict;
            let demand = say!(
                "{from} must come before {to}, because {earlier} comes before {later}",
                earlier,
                later,
                from = earlier.txn,
                to = later.txn
            );
            let sentence = match position {
                0 => say!("{demand}.", demand),
                _ if position + 1 == cycle.len() => say!("But {demand}.", demand),
                _ => say!("And {demand}.", demand),
            };
            let narration = told(
                "Cycle",
                Tone::Danger,
                sentence,
                say!(
                    "This is edge {number} of {edges} in a shortest cycle.",
                    number = position + 1,
                    edges = cycle.len()
                ),
            );
            self.tell_edge(
                narration,
                &[link(earlier, later, Tone::Danger)],
                Precedence { is_at_fault: true, ..edge_of(conflict) },
            );
        }
        let txns: Vec<_> = cycle.iter().map(|conflict| conflict.earlier.txn).collect();
        let links: Vec<_> = cycle.iter().map(|conflict| link(conflict.earlier, conflict.later, Tone::Danger)).collect();
        self.conclude(CLASS, say!("no serial order can follow the cycle {cycle}", cycle = round_trip(&txns)), &links);
    }
}

pub(super) fn swap_slide(conclusion: &Slide, swaps: &Swaps, number: usize) -> Slide {
    let (arranged, index) = swaps.after(number);
    let mover = arranged[index];
    let passed = arranged[index + 1];
    let done = (number == swaps.len()).then(|| say!("The schedule is now serial."));
    let rule = say!(
        "Swap {number} of {swaps}. Swapping neighbours that do \
         not conflict changes nothing that anyone reads or leaves.",
        number,
        swaps = swaps.len()
    )
    .followed_by(done);
    let narration = told(
        "Swap",
        Tone::Plain,
        say!("{mover} moves up past {passed}: {why}.", mover, passed, why = why_they_commute(mover, passed)),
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
                refusal(say!(
                    "{first} and {second} both belong to {txn}, which keeps its own order.",
                    first,
                    second,
                    txn = first.txn
                )),
            ),
            Some((_, first, second))
                if (first.is_write() || second.is_write())
                    && first.kind.item().zip(second.kind.item()).is_some_and(|(one, other)| overlap(one, other)) =>
            {
                (
                    alloc::vec![link(first, second, Tone::Danger)],
                    refusal(say!(
                        "{first} and {second} conflict: {why}.",
                        first,
                        second,
                        why = why_they_conflict(first, second)
                    )),
                )
            }
            Some((index, first, second)) => {
                arranged.swap(index, index + 1);
                (
                    Vec::new(),
                    told(
                        "Swap",
                        Tone::Plain,
                        say!(
                            "{second} moves up past {first}: {why}.",
                            second,
                            first,
                            why = why_they_commute(first, second)
                        ),
                        rule.clone(),
                    ),
                )
            }
        };
        let has_swapped = pair.is_some() && links.is_empty();
        let order: Vec<_> = arranged.chunk_by(|one, next| one.txn == next.txn).map(|run| run[0].txn).collect();
        if order.len() == self.schedule.counted.len() && links.is_empty() {
            let sentence = if order.is_empty() {
                say!("There is no transaction to put in order, so the schedule is conflict-serializable.")
            } else {
                say!(
                    "This is the serial order {order}, so the schedule is conflict-serializable.",
                    order = serial_order(&order)
                )
            };
            narration = told("Serial", Tone::Good, sentence, rule);
        }
        let marked = pair.iter().flat_map(|(_, first, second)| [first.position, second.position]).collect();
        let picture = Picture { rows: rows_of(arranged), links, marked, ..Picture::default() };
        Slide { narration, picture, other: None, graph: Vec::new(), has_new_edge: false, has_swapped }
    }
}
