//! A count of interleavings that keeps the simplest of them.

use super::example::Example;
use crate::model::ids::TxnId;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tally {
    pub count: usize,
    /// All the interleavings, or those drawn so far.
    pub out_of: usize,
    /// Until then the count may grow, and a simpler example may turn up.
    pub is_final: bool,
    /// It is of a sample.
    pub is_estimate: bool,
    pub simplest: Option<Example>,
}

impl Tally {
    pub(super) fn add(&mut self, turns: &[TxnId]) {
        self.count += 1;
        self.offer(turns);
    }

    pub(super) fn merge(&mut self, other: &Self) {
        self.count += other.count;
        other.simplest.iter().for_each(|example| self.offer(&example.turns));
    }

    /// The simplest passes from one transaction to another the fewest times. Of equals, low numbers go first.
    fn offer(&mut self, turns: &[TxnId]) {
        let mut switches = 0;
        for index in 1..turns.len() {
            switches += usize::from(turns[index - 1] != turns[index]);
        }
        if self.simplest.as_ref().is_none_or(|best| (switches, turns) < (best.switches, &best.turns)) {
            self.simplest = Some(Example { switches, turns: turns.into() });
        }
    }
}
