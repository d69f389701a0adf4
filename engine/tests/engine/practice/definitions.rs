//! What the exercises ask for, by brute force from the words of a schedule. Nothing here asks the engine.

use crate::workload::permutations;
use std::collections::{BTreeMap, BTreeSet};

/// `verb` is `r`, `w`, `c`, `a`, `u`, or `s` or `x` for a lock. Transactions count from 0, and so does `at`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Op {
    pub at: usize,
    pub verb: char,
    pub txn: usize,
    pub item: Option<char>,
}

pub fn ops(words: &[String]) -> Vec<Op> {
    let op = |(at, word): (usize, &String)| Op {
        at,
        verb: word.chars().next().unwrap(),
        txn: word.chars().find_map(|c| c.to_digit(10)).unwrap() as usize - 1,
        item: word.chars().find(char::is_ascii_uppercase),
    };
    words.iter().enumerate().map(op).collect()
}

pub fn conflict(a: Op, b: Op) -> bool {
    a.txn != b.txn && a.item.is_some() && a.item == b.item && (a.verb == 'w' || b.verb == 'w')
}

pub fn pairs(ops: &[Op]) -> impl Iterator<Item = (Op, Op)> {
    (0..ops.len()).flat_map(move |later| ops[..later].iter().map(move |&earlier| (earlier, ops[later])))
}

pub fn edges(ops: &[Op]) -> BTreeSet<(usize, usize)> {
    pairs(ops).filter(|&(a, b)| conflict(a, b)).map(|(a, b)| (a.txn, b.txn)).collect()
}

pub fn orders(ops: &[Op]) -> Vec<Vec<usize>> {
    permutations(&Vec::from_iter(ops.iter().map(|op| op.txn).collect::<BTreeSet<_>>()))
}

pub fn serial(ops: &[Op], order: &[usize]) -> Vec<Op> {
    order.iter().flat_map(|&txn| ops.iter().copied().filter(move |op| op.txn == txn)).collect()
}

pub fn keeps_conflicts(ops: &[Op], order: &[usize]) -> bool {
    pairs(&serial(ops, order)).all(|(a, b)| a.at < b.at || !conflict(a, b))
}

fn end(ops: &[Op], txn: usize) -> Option<Op> {
    ops.iter().copied().find(|op| op.txn == txn && matches!(op.verb, 'c' | 'a'))
}

fn source(ops: &[Op], read: Op) -> Option<Op> {
    let before = &ops[..ops.iter().position(|&op| op == read).unwrap()];
    let stands = |write: &Op| end(before, write.txn).is_none_or(|end| end.verb == 'c');
    before.iter().copied().filter(stands).rfind(|op| op.verb == 'w' && op.item == read.item)
}

/// Whether each read among `kept` sees the same write in `order`, and each last write among them stays the last.
pub fn keeps_view(ops: &[Op], order: &[usize], kept: &[Op]) -> bool {
    let last = |ops: &[Op], of: Op| ops.iter().copied().rfind(|op| op.verb == 'w' && op.item == of.item);
    let serial = serial(ops, order);
    kept.iter().all(|&op| match op.verb {
        'r' => source(ops, op) == source(&serial, op),
        _ => last(ops, op) != Some(op) || last(&serial, op) == Some(op),
    })
}

/// Whether a class of recovery has a rule for the pair, and if so whether it is kept.
pub fn keeps_rule(ops: &[Op], class: &str, (a, b): (Op, Op)) -> Option<bool> {
    let reads_from = conflict(a, b) && b.verb == 'r' && source(ops, b) == Some(a);
    let commits_before = |at| end(ops, a.txn).is_some_and(|end| end.verb == 'c' && end.at < at);
    match class {
        "recoverable" => {
            reads_from.then(|| end(ops, b.txn).is_none_or(|end| end.verb == 'a' || commits_before(end.at)))
        }
        "cascadeless" => reads_from.then(|| commits_before(b.at)),
        _ => (conflict(a, b) && (class == "rigorous" || a.verb == 'w'))
            .then(|| end(ops, a.txn).is_some_and(|end| end.at < b.at)),
    }
}

/// Tries every lock point for every transaction. Several may lie between two operations, in any order.
fn is_lockable(ops: &[Op]) -> bool {
    let txns = ops.iter().map(|op| op.txn + 1).max().unwrap_or(0);
    let time = |op: Op| (txns + 1) * ops.iter().position(|&other| other == op).unwrap() + txns;
    let handovers: Vec<_> = pairs(ops)
        .filter(|&(a, b)| conflict(a, b))
        .map(|(a, b)| {
            let last_use = ops.iter().rfind(|op| (op.txn, op.item) == (a.txn, a.item)).unwrap();
            (a.txn, time(*last_use), b.txn, time(b))
        })
        .collect();
    let moments = (txns + 1) * (ops.len() + 1);
    (0..moments.pow(txns as u32)).any(|points| {
        let point = |txn: usize| points / moments.pow(txn as u32) % moments;
        handovers.iter().all(|&(giver, used, taker, needed)| point(giver).max(used) < point(taker).min(needed))
    })
}

pub fn holds(ops: &[Op], class: &str) -> bool {
    match class {
        "conflict-serializable" => orders(ops).iter().any(|order| keeps_conflicts(ops, order)),
        "view-serializable" => {
            let accesses: Vec<_> = ops.iter().copied().filter(|op| op.item.is_some()).collect();
            orders(ops).iter().any(|order| keeps_view(ops, order, &accesses))
        }
        "possible under 2PL" => {
            let accesses: Vec<_> = ops.iter().copied().filter(|op| op.item.is_some()).collect();
            holds(ops, "conflict-serializable") && is_lockable(&accesses)
        }
        _ => pairs(ops).all(|pair| keeps_rule(ops, class, pair) != Some(false)),
    }
}

/// Every access has its lock, nobody waits, and everyone is two-phase.
pub fn are_locks_sound(ops: &[Op], is_strict: bool) -> bool {
    let (mut held, mut shrinking, mut ended) = (BTreeMap::new(), BTreeSet::new(), BTreeSet::new());
    ops.iter().all(|&Op { at, verb, txn, item }| match verb {
        'r' => held.contains_key(&(txn, item)),
        'w' => held.get(&(txn, item)) == Some(&'x'),
        'u' => {
            shrinking.insert(txn);
            held.remove(&(txn, item)).is_some_and(|mode| mode == 's' || !is_strict || ended.contains(&txn))
        }
        'c' => {
            let is_unlocked_later = |item| ops[at..].iter().any(|op| (op.verb, op.txn, op.item) == ('u', txn, item));
            held.retain(|&(holder, item), _| holder != txn || is_unlocked_later(item));
            ended.insert(txn)
        }
        _ => {
            let mode = verb.max(*held.get(&(txn, item)).unwrap_or(&'s'));
            held.insert((txn, item), mode);
            let clashes = held.iter().any(|(&(other, on), &had)| other != txn && on == item && mode.max(had) == 'x');
            !clashes && !shrinking.contains(&txn) && !ended.contains(&txn)
        }
    })
}

/// Those that T1's abort rolls back.
pub fn cascade(ops: &[Op]) -> BTreeSet<usize> {
    let before = &ops[..end(ops, 0).unwrap().at];
    let mut fallen = BTreeSet::from([0]);
    for _ in ops {
        for &read in before.iter().filter(|op| op.verb == 'r' && end(before, op.txn).is_none()) {
            if source(ops, read).is_some_and(|write| fallen.contains(&write.txn)) {
                fallen.insert(read.txn);
            }
        }
    }
    fallen
}

/// For programs that read and write each item at most once.
pub fn has_anomaly(ops: &[Op], name: &str) -> bool {
    let stale = || pairs(ops).filter(|&(a, b)| conflict(a, b) && a.verb == 'r');
    let own_write = |read: Op| ops.iter().find(|op| (op.verb, op.txn, op.item) == ('w', read.txn, read.item));
    stale().any(|(read, write)| match name {
        "lost update" => own_write(read).is_some_and(|own| own.at > write.at),
        "read skew" => ops.iter().any(|&other| {
            (other.verb, other.txn) == ('r', read.txn)
                && other.item != read.item
                && source(ops, other).is_some_and(|source| source.txn == write.txn)
        }),
        _ => stale().any(|(back, over)| {
            (back.txn, over.txn) == (write.txn, read.txn) && own_write(read).is_none() && own_write(back).is_none()
        }),
    })
}

/// Of two transactions under rigorous 2PL: the first to wait stands still, and the other goes on until it waits too or
/// commits.
pub fn two_deadlock(ops: &[Op]) -> bool {
    let (mut done, mut waiting) = (Vec::<Op>::new(), None::<Op>);
    for &op in ops {
        let is_blocked = done.iter().any(|&held| conflict(held, op));
        // An upgrade goes ahead of the queue.
        let is_queued = waiting.is_some_and(|ahead| conflict(ahead, op))
            && !done.iter().any(|held| (held.txn, held.item) == (op.txn, op.item));
        match waiting {
            Some(waiter) if waiter.txn == op.txn => {}
            _ if op.verb == 'c' => return false,
            Some(_) if is_blocked || is_queued => return true,
            None if is_blocked => waiting = Some(op),
            _ => done.push(op),
        }
    }
    false
}
