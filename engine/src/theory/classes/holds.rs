//! Each transaction's use of each item in a few numbers: when it first needs each mode of lock, and when it is done.

use super::schedule::Schedule;
use crate::model::ids::{ItemId, TxnId};
use crate::model::locks::Mode;
use crate::model::operation::Operation;
use alloc::vec::Vec;

/// The modes that one operation can need. SIX is two of them.
pub const NEEDS: [Mode; 4] = [Mode::IS, Mode::IX, Mode::S, Mode::X];
pub const NEVER: u16 = u16::MAX;

/// In positions.
#[derive(Clone, Copy)]
pub struct Hold {
    pub txn: TxnId,
    /// For each of `NEEDS`.
    pub firsts: [u16; 4],
    pub last_use: u16,
}

#[derive(Clone, Default)]
pub struct Holds {
    pub all: Vec<Hold>,
    /// So many, at the front, name the item itself. Between any two of the rest, all is as on its container.
    pub own: usize,
}

impl Holds {
    pub fn add(&mut self, operation: Operation, mode: Mode) {
        let index = self.all.iter().position(|hold| hold.txn == operation.txn).unwrap_or_else(|| {
            self.all.push(Hold { txn: operation.txn, firsts: [NEVER; 4], last_use: 0 });
            self.all.len() - 1
        });
        let hold = &mut self.all[index];
        let position = operation.position as u16;
        let first = &mut hold.firsts[NEEDS.iter().position(|&need| need == mode).unwrap_or(0)];
        (*first, hold.last_use) = (position.min(*first), position.max(hold.last_use));
        if index >= self.own {
            self.all.swap(index, self.own);
            self.own += 1;
        }
    }

    /// The holds to pair with the one at `index`, so that no pair is of the container alone.
    pub fn partners(&self, index: usize) -> &[Hold] {
        if index < self.own { &self.all } else { &self.all[..self.own] }
    }
}

impl Schedule {
    /// By item. An operation holds each item that it acts on: shared for a read if `shares`, and else exclusively.
    pub fn holds(&self, shares: bool) -> Vec<Holds> {
        let mut holds = alloc::vec![Holds::default(); self.scenario.items.len()];
        for item in self.items() {
            let outer = self.around(item).nth(1).map(|outer: ItemId| holds[outer.index()].all.clone());
            let mut own = Holds { all: outer.unwrap_or_default(), own: 0 };
            for &position in self.naming(item) {
                let operation = self.at(position);
                own.add(operation, if shares && !operation.is_write() { Mode::S } else { Mode::X });
            }
            holds[item.index()] = own;
        }
        holds
    }
}
