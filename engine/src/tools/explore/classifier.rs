//! Classifies many orders of the same programs.
//!
//! A verdict depends on which way round certain pairs of operations stand, and on nothing else: serializability, for
//! one, on the pairs that conflict. Thousands of orders agree on all of those, so the verdicts are worked out for the
//! first, by the usual rules, and looked up for the rest.

use super::fingerprint::joined;
use crate::model::classes::Class;
use crate::model::ids::TxnId;
use crate::model::limits;
use crate::model::operation::Operation;
use crate::model::scenario::Scenario;
use crate::theory::classes::{Schedule, Verdicts};
use alloc::vec::Vec;

/// In each memo. A newcomer takes the place of the entry that it falls on, so memory does not grow.
const SLOTS: usize = 1 << 13;
/// More would have too many pairs for a key.
const MOST_OPERATIONS: usize = 64;

pub struct Classifier {
    scenario: Scenario,
    /// One program after another.
    operations: Vec<Operation>,
    /// For each line of each program, its place in `operations`.
    by_line: Vec<Vec<Option<usize>>>,
    /// Of the order at hand: the operations as it has them, and where each of `operations` stands.
    listed: Vec<Operation>,
    positions: Vec<usize>,
    serializability: Memo,
    recovery: Memo,
    locks: Memo,
}

struct Memo {
    chain: &'static [Class],
    pairs: Vec<(usize, usize)>,
    /// A key has a bit for each pair. There are no slots where there are too many pairs.
    slots: Vec<Option<(u128, Verdicts)>>,
}

impl Classifier {
    pub fn new(scenario: &Scenario) -> Self {
        let mut scenario = scenario.clone();
        scenario.turns = [].into();
        let operations = scenario.schedule();
        let mut by_line: Vec<_> =
            scenario.programs.iter().map(|program| alloc::vec![None; program.lines.len()]).collect();
        for (index, operation) in operations.iter().enumerate() {
            by_line[operation.txn.index()][operation.line.unwrap_or(0)] = Some(index);
        }

        let is_within = |inner, outer| inner == outer || scenario.containers(inner).any(|item| item == outer);
        let share_item = |one: usize, other: usize| {
            let items = operations[one].kind.item().zip(operations[other].kind.item());
            operations[one].txn != operations[other].txn
                && items.is_some_and(|(one, other)| is_within(one, other) || is_within(other, one))
        };
        let conflict =
            |one, other| share_item(one, other) && (operations[one].is_write() || operations[other].is_write());
        let with_any =
            |relation: &dyn Fn(usize, usize) -> bool, one| (0..operations.len()).any(|other| relation(one, other));
        // It is the commit or abort, or an implied commit may follow it.
        let is_last = |one: usize| operations.get(one + 1).is_none_or(|next| next.txn != operations[one].txn);
        let follows_end = |end: usize, one: usize| {
            let with_its_txn = |one, other: usize| operations[other].txn == operations[end].txn && conflict(one, other);
            is_last(end) && (is_last(one) || with_any(&with_its_txn, one))
        };
        let memo = |chain, matters: &dyn Fn(usize, usize) -> bool| Memo::new(chain, &operations, matters);
        Self {
            serializability: memo(&[Class::ConflictSerializable, Class::ViewSerializable], &conflict),
            recovery: memo(&[Class::Rigorous, Class::Strict, Class::Cascadeless, Class::Recoverable], &|one, other| {
                conflict(one, other) || follows_end(one, other) || follows_end(other, one)
            }),
            // A lock point must fit between operations on different items, so more than the conflicts matter.
            locks: memo(&[Class::TwoPhaseLockable], &|one, other| {
                with_any(&share_item, one) && with_any(&share_item, other)
            }),
            listed: Vec::new(),
            positions: alloc::vec![0; operations.len()],
            scenario,
            operations,
            by_line,
        }
    }

    /// `turns` has one for each line of each program.
    pub fn verdicts(&mut self, turns: &[TxnId]) -> Verdicts {
        let is_serial = self.arrange(turns);
        let Self { scenario, listed, positions, .. } = self;
        let mut verdicts = Verdicts::default();
        let mut schedule = None;
        let mut consult = |memo: &mut Memo, verdicts: &mut Verdicts| {
            let chain = memo.chain;
            let found = memo.recall(positions, &mut || {
                Verdicts::of_chain(schedule.get_or_insert_with(|| Schedule::new(scenario, listed)), chain)
            });
            *verdicts = verdicts.union(found);
        };
        consult(&mut self.serializability, &mut verdicts);
        consult(&mut self.recovery, &mut verdicts);
        match verdicts.holds(Class::ConflictSerializable) {
            Some(true) => consult(&mut self.locks, &mut verdicts),
            _ => verdicts.set(Class::TwoPhaseLockable, Some(false)),
        }
        verdicts.set(Class::Serial, Some(is_serial));
        verdicts
    }

    /// Lays the operations out in this order, and says whether it is serial.
    fn arrange(&mut self, turns: &[TxnId]) -> bool {
        let mut lines = [0_u16; limits::TRANSACTIONS];
        let mut is_serial = true;
        self.listed.clear();
        for txn in turns {
            if let Some(index) = self.by_line[txn.index()][usize::from(lines[txn.index()])] {
                self.listed.push(self.operations[index]);
                self.positions[index] = self.listed.len();
                let goes_on = index > 0 && self.operations[index - 1].txn == *txn;
                is_serial &= !goes_on || self.positions[index - 1] + 1 == self.positions[index];
            }
            lines[txn.index()] += 1;
        }
        is_serial
    }
}

impl Memo {
    fn new(chain: &'static [Class], operations: &[Operation], matters: &dyn Fn(usize, usize) -> bool) -> Self {
        let mut memo = Self { chain, pairs: Vec::new(), slots: Vec::new() };
        if operations.len() <= MOST_OPERATIONS {
            for later in 0..operations.len() {
                let others = (0..later).filter(|&other| operations[other].txn != operations[later].txn);
                memo.pairs.extend(others.filter(|&other| matters(other, later)).map(|other| (other, later)));
            }
            if memo.pairs.len() <= u128::BITS as usize {
                memo.slots.resize(SLOTS, None);
            }
        }
        memo
    }

    fn recall(&mut self, positions: &[usize], work_out: &mut dyn FnMut() -> Verdicts) -> Verdicts {
        if self.slots.is_empty() {
            return work_out();
        }
        let mut key = 0_u128;
        for &(one, other) in &self.pairs {
            key = key << 1 | u128::from(positions[one] < positions[other]);
        }
        let hash = joined(key as u64, (key >> 64) as u64);
        match &mut self.slots[hash as usize % SLOTS] {
            Some((known, verdicts)) if *known == key => *verdicts,
            slot => slot.insert((key, work_out())).1,
        }
    }
}
