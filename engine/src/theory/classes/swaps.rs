//! Swaps of neighbours that turn a schedule into a serial one.
//!
//! Each operation in turn moves up past those of later transactions. It passes only operations that the serial order
//! puts after it, and a conflict-equivalent order does that to no conflicting pair. No shorter sequence reaches that
//! order. There may be millions of swaps, so the state after any of them is worked out on demand.

use super::schedule::Schedule;
use crate::model::ids::TxnId;
use crate::model::operation::Operation;
use alloc::vec::Vec;

#[derive(Clone, Debug)]
pub struct Swaps {
    operations: Vec<Operation>,
    serial: Vec<Operation>,
    /// For each operation, how many swaps are done once it is in place.
    done: Vec<usize>,
}

impl Swaps {
    pub fn new(schedule: &Schedule, order: &[TxnId]) -> Self {
        let mut seen = alloc::vec![0; order.len()];
        let mut total = 0;
        let mut swaps = Self { operations: Vec::new(), serial: schedule.serial(order), done: Vec::new() };
        for &operation in &schedule.operations {
            let Some(rank) = order.iter().position(|&txn| txn == operation.txn) else { continue };
            seen[rank] += 1;
            total += seen[rank + 1..].iter().sum::<usize>();
            swaps.operations.push(operation);
            swaps.done.push(total);
        }
        swaps
    }

    pub fn len(&self) -> usize {
        self.done.last().copied().unwrap_or(0)
    }

    /// The schedule after swap `number`, from 1, and the index of the operation that has just moved up.
    pub fn after(&self, number: usize) -> (Vec<Operation>, usize) {
        let mover = self.done.partition_point(|&done| done < number);
        let passed = number - self.done[..mover].last().unwrap_or(&0);
        let moving = self.operations[mover];
        let mut arranged: Vec<_> =
            self.serial.iter().copied().filter(|operation| operation.position < moving.position).collect();
        arranged.insert(mover - passed, moving);
        arranged.extend(&self.operations[mover + 1..]);
        (arranged, mover - passed)
    }
}
