//! A value that remembers what it was at every step.
//!
//! The runner reads the newest entry and the page reads an old one. So going back is exact, costs a binary search,
//! and a run takes memory only for what changed.

use crate::model::ids::StepNo;
use alloc::vec::Vec;

#[derive(Clone, Debug, Default)]
pub struct Track<T> {
    first: T,
    changes: Vec<(StepNo, T)>,
}

impl<T: Clone + PartialEq> Track<T> {
    pub fn new(first: T) -> Self {
        Self { first, changes: Vec::new() }
    }

    pub fn now(&self) -> &T {
        self.changes.last().map_or(&self.first, |change| &change.1)
    }

    /// The value once `step` has happened.
    pub fn at(&self, step: StepNo) -> &T {
        let happened = self.changes.partition_point(|change| change.0 <= step);
        self.changes[..happened].last().map_or(&self.first, |change| &change.1)
    }

    pub fn set(&mut self, step: StepNo, value: T) {
        if *self.now() != value {
            *self.edit(step) = value;
        }
    }

    /// The value as of `step`, which must not lie before the last change.
    pub fn edit(&mut self, step: StepNo) -> &mut T {
        if self.changes.last().is_none_or(|change| change.0 != step) {
            self.changes.push((step, self.now().clone()));
        }
        let last = self.changes.len() - 1;
        &mut self.changes[last].1
    }

    /// Forgets all that came after `step`.
    pub fn rewind(&mut self, step: StepNo) {
        let mut kept = self.changes.len();
        while kept > 0 && self.changes[kept - 1].0 > step {
            kept -= 1;
        }
        self.changes.truncate(kept);
    }

    pub fn changes(&self) -> &[(StepNo, T)] {
        &self.changes
    }
}
