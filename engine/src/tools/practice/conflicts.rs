//! The conflicts of a small schedule, pair by pair, and the marking of a serial order or a cycle against them.

use super::exercise::{Feedback, right, wrong};
use crate::explain::text::{Text, chain, list, say};
use crate::model::ids::{TxnId, TxnSet};
use crate::model::operation::Operation;
use crate::model::scenario::Scenario;
use crate::theory::digraph::{Digraph, hops};
use alloc::vec::Vec;

/// The earlier operation, and the later.
pub type ConflictPair = (Operation, Operation);

pub const CONFLICT_RULE: &str =
    "Two operations conflict if they are of different transactions, use the same item, and one is a write.";

/// Every two operations of different transactions on one item, by the later. No exercise has paths.
pub fn meetings(operations: &[Operation]) -> Vec<ConflictPair> {
    let mut pairs = Vec::new();
    for (index, &later) in operations.iter().enumerate().filter(|entry| entry.1.kind.item().is_some()) {
        let meets = |earlier: &&Operation| earlier.txn != later.txn && earlier.kind.item() == later.kind.item();
        pairs.extend(operations[..index].iter().filter(meets).map(|&earlier| (earlier, later)));
    }
    pairs
}

pub fn conflicts(operations: &[Operation]) -> Vec<ConflictPair> {
    let mut pairs = meetings(operations);
    pairs.retain(|(earlier, later)| earlier.is_write() || later.is_write());
    pairs
}

/// The first of `pairs` that leads from one transaction to the other.
pub fn between(pairs: &[ConflictPair], from: TxnId, to: TxnId) -> Option<ConflictPair> {
    pairs.iter().copied().find(|(earlier, later)| (earlier.txn, later.txn) == (from, to))
}

pub fn graph(scenario: &Scenario, pairs: &[ConflictPair]) -> Digraph {
    Digraph::new(scenario, pairs.iter().map(|(earlier, later)| (earlier.txn, TxnSet::of(later.txn))))
}

pub fn round_trip(cycle: &[TxnId]) -> Text {
    chain(cycle.iter().chain(cycle.first()).copied())
}

/// What is wrong with `order`, if it is no order of all the transactions.
pub fn incomplete(scenario: &Scenario, order: &[TxnId]) -> Option<Feedback> {
    let missing: TxnSet = scenario.txns().filter(|txn| !order.contains(txn)).collect();
    let lack = (!missing.is_empty()).then(|| say!("Yours lacks {missing}.", missing));
    (lack.is_some() || order.len() != scenario.txns().len())
        .then(|| wrong(say!("A serial order has every transaction once.").followed_by(lack)))
}

pub fn mark_order(scenario: &Scenario, order: &[TxnId]) -> Feedback {
    let place = |operation: Operation| order.iter().position(|&txn| txn == operation.txn);
    let reversed = conflicts(&scenario.schedule()).into_iter().find(|pair| place(pair.0) > place(pair.1));
    let feedback = incomplete(scenario, order).unwrap_or_else(|| match reversed {
        Some(pair @ (earlier, later)) => wrong(say!(
            "You put {later_txn} before {earlier_txn}, but {earlier} comes before {later}, and they conflict.",
            earlier,
            later,
            later_txn = later.txn,
            earlier_txn = earlier.txn
        ))
        .about(pair),
        None => {
            right(say!("{order} keeps every conflict as it is in the schedule.", order = chain(order.iter().copied())))
        }
    });
    feedback.by_rule(say!("An order fits if every edge of the conflict graph points forwards in it."))
}

pub fn mark_cycle(scenario: &Scenario, cycle: &[TxnId]) -> Feedback {
    let pairs = conflicts(&scenario.schedule());
    let feedback = match hops(cycle).find(|&(&from, &to)| between(&pairs, from, to).is_none()) {
        _ if cycle.len() < 2 => wrong(say!("A cycle has at least two transactions.")),
        Some((&from, &to)) => {
            let cycle = round_trip(cycle);
            wrong(match between(&pairs, to, from) {
                Some(_) => say!(
                    "{cycle} needs an edge {from} → {to}, and there is none: it runs the other way.",
                    cycle,
                    from,
                    to
                ),
                None => say!("{cycle} needs an edge {from} → {to}, and there is none.", cycle, from, to),
            })
        }
        None => {
            let members = list(cycle.iter().copied());
            let sentence =
                say!("{cycle} is a cycle, so none of {members} can go first.", members, cycle = round_trip(cycle));
            hops(cycle).filter_map(|(&from, &to)| between(&pairs, from, to)).fold(right(sentence), Feedback::about)
        }
    };
    feedback.by_rule(say!("A cycle follows the arrows back to where it began. No serial order can respect them all."))
}
