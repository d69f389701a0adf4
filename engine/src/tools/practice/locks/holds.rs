//! How long each lock of a schedule is held, for a picture of it.

use crate::model::ids::TxnId;
use crate::model::locks::Lock;
use crate::theory::classes::Placed;
use alloc::vec::Vec;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Hold {
    pub txn: TxnId,
    pub lock: Lock,
    /// Rows, from 1. It ends at an upgrade, an unlock, or else the transaction's end or the last row.
    pub from: usize,
    pub to: usize,
}

/// As the rows have it, whether or not two locks conflict.
pub fn holds(rows: &[Placed]) -> Vec<Hold> {
    let mut holds: Vec<Hold> = Vec::new();
    for (from, &row) in (1..).zip(rows) {
        let Placed::Lock(txn, lock) = row else { continue };
        let is_held = |hold: &Hold| (hold.txn, hold.lock.item) == (txn, lock.item) && hold.to > from;
        if holds.iter().any(is_held) {
            continue;
        }
        let later = || (from + 1..).zip(&rows[from..]).filter(|(_, row)| row.txn() == txn);
        let given_up = later().find(|(_, row)| match **row {
            Placed::Lock(_, next) => next.item == lock.item && !lock.mode.covers(next.mode),
            row => row == Placed::Unlock(txn, lock.item),
        });
        let end = || later().find(|(_, row)| matches!(row, Placed::Operation(end) if end.kind.item().is_none()));
        holds.push(Hold { txn, lock, from, to: given_up.or_else(end).map_or(rows.len(), |(to, _)| to) });
    }
    holds
}
