//! The interleavings of some programs, one at a time: all of them in order, or a uniform sample.
//!
//! An interleaving is an order of moves that keeps each program's own. Every line is a move but for a computation.
//! Nobody else can see one, so it goes with the line after it.

use super::fingerprint::{GOLDEN_RATIO, scrambled};
use crate::model::ids::TxnId;
use crate::model::scenario::{Action, Scenario};
use alloc::vec::Vec;

/// For each transaction, how many lines each of its moves has.
pub type Moves = Vec<Vec<usize>>;

pub fn moves(scenario: &Scenario) -> Moves {
    let mut all = Moves::new();
    for program in scenario.programs.iter() {
        let (mut moves, mut lines) = (Vec::new(), 0);
        for line in &program.lines {
            lines += 1;
            if !matches!(line.action, Action::Compute(..)) {
                moves.push(core::mem::take(&mut lines));
            }
        }
        // Computations at the very end go with the line before them.
        match moves.last_mut() {
            Some(last) => *last += lines,
            None => moves.extend((lines > 0).then_some(lines)),
        }
        all.push(moves);
    }
    all
}

pub struct Interleavings {
    moves: Moves,
    /// Whose each move is.
    order: Vec<TxnId>,
    /// The same, line by line.
    turns: Vec<TxnId>,
    draws_left: Option<usize>,
    /// It always starts the same, so every protocol meets one sample, and a link shows everyone the same numbers.
    seed: u64,
    is_over: bool,
}

impl Interleavings {
    /// With `draws`, so many at random, each drawn regardless of the others.
    pub fn new(moves: Moves, draws: Option<usize>) -> Self {
        let mut order = Vec::new();
        for (txn, moves) in (0..).map(TxnId).zip(&moves) {
            order.resize(order.len() + moves.len(), txn);
        }
        let mut first = Self { moves, order, turns: Vec::new(), draws_left: draws, seed: 0, is_over: false };
        if draws.is_some() {
            first.advance()
        } else {
            first.spell_out()
        }
        first
    }

    /// The turns of the one at hand.
    pub fn current(&self) -> Option<&[TxnId]> {
        (!self.is_over).then_some(&self.turns)
    }

    pub fn advance(&mut self) {
        match self.draws_left {
            Some(0) => self.is_over = true,
            Some(left) => {
                self.draws_left = Some(left - 1);
                self.shuffle();
            }
            None => self.is_over = !next_in_order(&mut self.order),
        }
        self.spell_out();
    }

    pub fn stop(&mut self) {
        self.is_over = true;
    }

    /// Every permutation of the moves is as likely, and each interleaving comes from as many of them.
    fn shuffle(&mut self) {
        for last in 1..self.order.len() {
            self.seed = self.seed.wrapping_add(GOLDEN_RATIO);
            self.order.swap(last, (scrambled(self.seed) % (last as u64 + 1)) as usize);
        }
    }

    fn spell_out(&mut self) {
        let mut made = [0_u16; crate::model::limits::TRANSACTIONS];
        self.turns.clear();
        for &txn in &self.order {
            for _ in 0..self.moves[txn.index()][usize::from(made[txn.index()])] {
                self.turns.push(txn);
            }
            made[txn.index()] += 1;
        }
    }
}

/// As in a dictionary, so that neighbours have long beginnings in common. `false` after the last.
fn next_in_order(order: &mut [TxnId]) -> bool {
    let Some(rise) = (1..order.len()).rfind(|&index| order[index - 1] < order[index]) else { return false };
    order[rise..].reverse();
    let greater = rise + order[rise..].partition_point(|&txn| txn <= order[rise - 1]);
    order.swap(rise - 1, greater);
    true
}
