//! What lasts over several steps of a run: phases, waits, and work that an abort later takes back.

use super::Run;
use crate::model::ids::{StepNo, TxnId};
use crate::sim::step::Event;
use crate::sim::world::Phase;
use alloc::vec::Vec;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StateSpan {
    pub kind: SpanKind,
    pub from: StepNo,
    /// `None` if it never ends.
    pub to: Option<StepNo>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SpanKind {
    Phase(Phase),
    Wait,
}

impl Run {
    /// The phases and the waits of one transaction, in the order in which they begin.
    pub fn state_spans(&self, txn: TxnId) -> Vec<StateSpan> {
        let mut spans: Vec<StateSpan> = Vec::new();
        // The phase and the wait that have yet to end, by their places in `spans`.
        let mut open: [Option<usize>; 2] = [None; 2];
        for &(step, state) in self.changes_of(txn) {
            let kinds = [state.phase.map(SpanKind::Phase), state.wait().map(|_| SpanKind::Wait)];
            for (open, kind) in open.iter_mut().zip(kinds) {
                if open.map(|span| spans[span].kind) == kind {
                    continue;
                }
                if let Some(ended) = *open {
                    spans[ended].to = Some(step);
                }
                *open = kind.map(|_| spans.len());
                spans.extend(kind.map(|kind| StateSpan { kind, from: step, to: None }));
            }
        }
        spans
    }

    /// For each step from 0, the abort that takes it back. A refused request did nothing, so it has none.
    pub fn rolled_back_at(&self) -> Vec<Option<StepNo>> {
        let mut rolled_back_at = alloc::vec![None; self.last_step() + 1];
        let mut next_abort = alloc::vec![None; self.scenario().txns().len()];
        for number in (1..=self.last_step()).rev() {
            let step = self.world.step(number);
            let Some(txn) = step.txn else { continue };
            match step.event {
                Event::Abort(_) => next_abort[txn.index()] = Some(number),
                Event::Refuse => {}
                _ => rolled_back_at[number] = next_abort[txn.index()],
            }
        }
        rolled_back_at
    }
}
