//! The eight classes by brute force. Nothing here asks the engine.

use super::lock_search;
use crate::check::joined;
use crate::workload::{Op, overlap, permutations};
use interleave_engine::model::classes::Class;
use std::collections::{BTreeMap, BTreeSet};

/// An operation, and the number of its transaction.
pub type Turn = (usize, Op);

/// Operations go by their index in `turns`, which is one less than the engine's position.
#[derive(Clone, Debug, Default)]
pub struct History {
    pub turns: Vec<Turn>,
    pub keeps_aborted: bool,
    pub has_simple_locks: bool,
}

/// The write that each read of each item sees. A read of `None` stands for the item's final value.
pub type View = BTreeMap<(Option<usize>, &'static str), Option<usize>>;

pub fn path(op: Op) -> Option<&'static str> {
    if let Op::Read(path) | Op::Write(path) = op { Some(path) } else { None }
}

pub fn written(turns: &[Turn]) -> String {
    let word = |&(txn, op): &Turn| match op {
        Op::Read(item) => format!("r{txn}({item})"),
        Op::Write(item) => format!("w{txn}({item})"),
        Op::Commit => format!("c{txn}"),
        _ => format!("a{txn}"),
    };
    joined(turns.iter().map(word), " ")
}

impl History {
    pub fn of(turns: Vec<Turn>) -> Self {
        Self { turns, ..Self::default() }
    }

    pub fn all(&self) -> std::ops::Range<usize> {
        0..self.turns.len()
    }

    pub fn txn(&self, at: usize) -> usize {
        self.turns[at].0
    }

    pub fn is_write(&self, at: usize) -> bool {
        matches!(self.turns[at].1, Op::Write(_))
    }

    pub fn txns_of(&self, operations: &[usize]) -> Vec<usize> {
        Vec::from_iter(operations.iter().map(|&at| self.txn(at)).collect::<BTreeSet<_>>())
    }

    pub fn items(&self) -> Vec<&'static str> {
        Vec::from_iter(self.turns.iter().filter_map(|turn| path(turn.1)).collect::<BTreeSet<_>>())
    }

    pub fn acts_on(&self, at: usize, item: &str) -> bool {
        path(self.turns[at].1).is_some_and(|path| path.len() <= item.len() && overlap(path, item))
    }

    pub fn conflict(&self, a: usize, b: usize) -> bool {
        let share = path(self.turns[a].1).zip(path(self.turns[b].1)).is_some_and(|(a, b)| overlap(a, b));
        share && self.txn(a) != self.txn(b) && (self.is_write(a) || self.is_write(b))
    }

    pub fn find(&self, txn: usize, op: Op) -> Option<usize> {
        self.turns.iter().position(|&turn| turn == (txn, op))
    }

    pub fn does_before(&self, txn: usize, op: Op, at: usize) -> bool {
        self.turns[..at].contains(&(txn, op))
    }

    pub fn ends_before(&self, txn: usize, at: usize) -> bool {
        self.does_before(txn, Op::Commit, at) || self.does_before(txn, Op::Abort, at)
    }

    /// The operations that serializability is about.
    pub fn counted(&self) -> Vec<usize> {
        self.all().filter(|&at| self.keeps_aborted || self.find(self.txn(at), Op::Abort).is_none()).collect()
    }

    pub fn serial(&self, order: &[usize]) -> Vec<usize> {
        order.iter().flat_map(|&txn| self.all().filter(move |&at| self.txn(at) == txn)).collect()
    }

    pub fn serial_orders(&self) -> Vec<Vec<usize>> {
        permutations(&self.txns_of(&self.counted()))
    }

    /// Whether `arranged` leaves every conflicting pair as it was.
    pub fn keeps_conflicts(&self, arranged: &[usize]) -> bool {
        (0..arranged.len()).all(|i| arranged[i..].iter().all(|&b| arranged[i] <= b || !self.conflict(arranged[i], b)))
    }

    /// Here an abort undoes nothing: its transaction is either left out or counted in full.
    pub fn view(&self, arranged: &[usize]) -> View {
        let mut view = View::new();
        for item in self.items() {
            let mut latest = None;
            for &at in arranged.iter().filter(|&&at| self.acts_on(at, item)) {
                if self.is_write(at) {
                    latest = Some(at);
                } else {
                    view.insert((Some(at), item), latest);
                }
            }
            view.insert((None, item), latest);
        }
        view
    }

    pub fn source(&self, read: usize, item: &str) -> Option<usize> {
        let stands = |at| !self.does_before(self.txn(at), Op::Abort, read);
        (0..read).rfind(|&at| self.is_write(at) && self.acts_on(at, item) && stands(at))
    }

    /// Each write with a read by another transaction that reads from it.
    pub fn reads_from(&self) -> BTreeSet<(usize, usize)> {
        let mut pairs = BTreeSet::new();
        for item in self.items() {
            let reads = self.all().filter(|&at| self.acts_on(at, item) && !self.is_write(at));
            pairs.extend(reads.filter_map(|read| Some((self.source(read, item)?, read))));
        }
        pairs.retain(|&(write, read)| self.txn(write) != self.txn(read));
        pairs
    }

    /// The pairs of operations that a class of recovery has a rule for.
    pub fn pairs(&self, class: Class) -> BTreeSet<(usize, usize)> {
        if matches!(class, Class::Recoverable | Class::Cascadeless) {
            return self.reads_from();
        }
        let pairs = self.all().flat_map(|later| (0..later).map(move |earlier| (earlier, later)));
        pairs.filter(|&(a, b)| self.conflict(a, b) && (class == Class::Rigorous || self.is_write(a))).collect()
    }

    pub fn is_sound(&self, class: Class, (earlier, later): (usize, usize)) -> bool {
        let commits_before = |at| self.does_before(self.txn(earlier), Op::Commit, at);
        match class {
            Class::Recoverable => self.find(self.txn(later), Op::Commit).is_none_or(commits_before),
            Class::Cascadeless => commits_before(later),
            _ => self.ends_before(self.txn(earlier), later),
        }
    }

    pub fn holds(&self, class: Class) -> bool {
        match class {
            Class::Serial => {
                self.turns.chunk_by(|a, b| a.0 == b.0).count() == self.txns_of(&Vec::from_iter(self.all())).len()
            }
            Class::ConflictSerializable => {
                self.serial_orders().iter().any(|order| self.keeps_conflicts(&self.serial(order)))
            }
            Class::ViewSerializable => {
                let view = self.view(&self.counted());
                self.serial_orders().iter().any(|order| self.view(&self.serial(order)) == view)
            }
            Class::TwoPhaseLockable => lock_search::is_lockable(self),
            _ => self.pairs(class).into_iter().all(|pair| self.is_sound(class, pair)),
        }
    }
}
