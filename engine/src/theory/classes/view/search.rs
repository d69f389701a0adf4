//! Finds an order of transactions that meets a set of demands, by constraint propagation and search.
//!
//! What is known of the order is kept transitively closed, a word for each transaction. Propagation settles each choice
//! that has one side ruled out. The search then tries one order that fits what is known, and branches only on a choice
//! that this order breaks. It takes first the choice that failed most lately, which keeps it on the hard part.

use crate::model::ids::{TxnId, TxnSet};
use alloc::vec::Vec;

/// In looks at a choice or a transaction, so that the answer is the same on every machine.
pub const BUDGET: usize = 4_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OutOfBudget;

/// No rival may stand between the writer and the reader.
#[derive(Clone, Copy, Debug)]
pub struct Gap {
    pub writer: TxnId,
    pub reader: TxnId,
    pub rivals: TxnSet,
}

#[derive(Clone, Debug)]
pub struct Problem {
    /// In the order to prefer.
    pub txns: Vec<TxnId>,
    /// For each transaction, those that it must precede.
    pub successors: Vec<TxnSet>,
    /// By writer and then reader.
    rivals: Vec<TxnSet>,
}

/// For each transaction, all that are known to come before it and after it.
#[derive(Clone)]
struct Known {
    before: Vec<u64>,
    after: Vec<u64>,
}

impl Known {
    /// `false` if that closes a cycle.
    fn add(&mut self, first: TxnId, second: TxnId) -> bool {
        let sources = TxnSet(self.before[first.index()]).with(first);
        let targets = TxnSet(self.after[second.index()]).with(second);
        if sources.contains(second) {
            return false;
        }
        if !TxnSet(self.after[first.index()]).contains(second) {
            sources.iter().for_each(|source| self.after[source.index()] |= targets.0);
            targets.iter().for_each(|target| self.before[target.index()] |= sources.0);
        }
        true
    }

    /// Settles what follows, and drops the gaps that are safe. The error is the position of a gap that cannot be kept.
    fn propagate(&mut self, gaps: &[Gap], open: &mut Vec<u16>, budget: &mut usize) -> Result<(), usize> {
        loop {
            *budget = budget.saturating_sub(open.len());
            let (mut has_learnt, mut failed) = (false, None);
            open.retain(|&index| {
                let Gap { writer, reader, rivals } = gaps[usize::from(index)];
                let unsettled = rivals.0 & !(self.before[writer.index()] | self.after[reader.index()]);
                let after_writer = TxnSet(unsettled & self.after[writer.index()]);
                let before_reader = TxnSet(unsettled & self.before[reader.index()]);
                let forced = after_writer.len() + before_reader.len();
                if forced > 0 && failed.is_none() {
                    (has_learnt, *budget) = (true, budget.saturating_sub(forced * self.after.len() / 4));
                    let fits = after_writer.iter().all(|rival| self.add(reader, rival))
                        && before_reader.iter().all(|rival| self.add(rival, writer));
                    failed = (!fits).then_some(usize::from(index));
                }
                unsettled != 0
            });
            if failed.is_some() || !has_learnt {
                return failed.map_or(Ok(()), Err);
            }
        }
    }

    /// An order that fits, and for each transaction those before it there.
    fn complete(&self, preferred: &[TxnId]) -> (Vec<TxnId>, Vec<u64>) {
        let mut order = Vec::new();
        let mut earlier = alloc::vec![0; self.before.len()];
        let mut placed = TxnSet::default();
        while let Some(&next) =
            preferred.iter().find(|&&txn| !placed.contains(txn) && self.before[txn.index()] & !placed.0 == 0)
        {
            earlier[next.index()] = placed.0;
            placed = placed.with(next);
            order.push(next);
        }
        (order, earlier)
    }
}

impl Problem {
    pub fn new(count: usize, txns: Vec<TxnId>) -> Self {
        Self {
            txns,
            successors: alloc::vec![TxnSet::default(); count],
            rivals: alloc::vec![TxnSet::default(); count * count],
        }
    }

    pub fn precede(&mut self, first: TxnId, others: TxnSet) {
        self.successors[first.index()].0 |= others.0;
    }

    pub fn keep_out(&mut self, writer: TxnId, reader: TxnId, rivals: TxnSet) {
        self.rivals[writer.index() * self.successors.len() + reader.index()].0 |= rivals.0;
    }

    pub fn gaps(&self) -> Vec<Gap> {
        let pairs = self.txns.iter().flat_map(|&writer| self.txns.iter().map(move |&reader| (writer, reader)));
        let gaps = pairs.map(|(writer, reader)| Gap {
            writer,
            reader,
            rivals: self.rivals[writer.index() * self.successors.len() + reader.index()],
        });
        gaps.filter(|gap| !gap.rivals.is_empty()).collect()
    }

    /// The same without any demand that names `txn`.
    pub fn without(&self, txn: TxnId) -> Self {
        let mut rest = self.clone();
        rest.txns.retain(|&other| other != txn);
        rest.successors.iter_mut().chain(&mut rest.rivals).for_each(|set| *set = set.without(txn));
        rest
    }

    pub fn solve(&self, budget: &mut usize) -> Result<Option<Vec<TxnId>>, OutOfBudget> {
        let count = self.successors.len();
        let gaps = self.gaps();
        *budget = budget.checked_sub(count * count).ok_or(OutOfBudget)?;
        let mut known = Known { before: alloc::vec![0; count], after: alloc::vec![0; count] };
        if !self.txns.iter().all(|&first| self.successors[first.index()].iter().all(|second| known.add(first, second)))
        {
            return Ok(None);
        }
        let mut failed_at = alloc::vec![0_usize; gaps.len()];
        let mut failures = 0;
        // Each with the gap that was branched on to reach it.
        let mut branches = alloc::vec![(known, (0..gaps.len() as u16).collect::<Vec<_>>(), None)];
        while let Some((mut known, mut open, branched_on)) = branches.pop() {
            *budget = budget.checked_sub(count * count / 2 + open.len()).ok_or(OutOfBudget)?;
            if let Err(gap) = known.propagate(&gaps, &mut open, budget) {
                failures += 2;
                failed_at[gap] = failures - 1;
                failed_at[branched_on.unwrap_or(gap)] = failures;
                continue;
            }
            let (order, earlier) = known.complete(&self.txns);
            let broken = open.iter().map(|&index| usize::from(index)).filter_map(|index| {
                let Gap { writer, reader, rivals } = gaps[index];
                Some((index, TxnSet(rivals.0 & earlier[reader.index()] & !earlier[writer.index()]).iter().next()?))
            });
            let Some((index, rival)) = broken.max_by_key(|&(index, _)| failed_at[index]) else {
                return Ok(Some(order));
            };
            for (first, second) in [(gaps[index].reader, rival), (rival, gaps[index].writer)] {
                let mut known = known.clone();
                if known.add(first, second) {
                    branches.push((known, open.clone(), Some(index)));
                }
            }
        }
        Ok(None)
    }
}
