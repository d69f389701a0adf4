//! Finds tables with a row for each transaction, in which time runs across the page.
//!
//! ```text
//! T1: R(X)      W(Y) Commit
//! T2:      W(X)             Abort
//! ```
//!
//! The rows have been read as programs. They are a table if they have cells, or if one leaves a gap for another.

use super::draft::{Draft, DraftOperation, Guess};
use crate::model::limits;
use alloc::format;
use alloc::vec::Vec;
use core::ops::Range;

pub struct TransactionRow {
    pub number: u32,
    /// Indices into the draft's operations.
    pub operations: Range<usize>,
    pub has_cells: bool,
    /// Where the transaction's name ends.
    pub margin: usize,
}

/// Narrower gaps are only loose spacing.
const LEAST_GAP: usize = 3;

pub fn arrange(draft: &mut Draft) {
    let rows = core::mem::take(&mut draft.rows);
    let is_own_form = !draft.is_pasted && draft.run_together.is_empty();
    // With one operation a line and names that come again, time runs down the page.
    let is_list = rows.len() > draft.transactions.len() && rows.iter().all(|row| row.operations.len() < 2);
    if rows.len() < 2 || is_own_form || draft.has_order() || draft.transactions.len() > limits::TRANSACTIONS {
        return;
    }
    draft.is_pasted = true;
    let mut rest = if is_list { &[] } else { &rows[..] };
    while !rest.is_empty() {
        // A long table may be wrapped, so a name that comes again starts the next stretch of it.
        let continues = |&index: &usize| {
            let row = &rest[index];
            let above = &rest[index - 1];
            (row.operations.start, row.has_cells) == (above.operations.end, above.has_cells)
                && rest[..index].iter().all(|other| other.number != row.number)
        };
        let (block, later) = rest.split_at(1 + (1..rest.len()).take_while(continues).count());
        merge(block, draft);
        rest = later;
    }
}

/// Puts the operations of these rows in order from left to right, if they are a table.
fn merge(rows: &[TransactionRow], draft: &mut Draft) {
    // For each row, what is left of it and where its last operation ended.
    let mut left: Vec<_> = rows.iter().map(|row| (row.operations.clone(), row.margin)).collect();
    let head = |row: &(Range<usize>, usize)| row.0.clone().next().map(|index| draft.operations[index]);
    let mut merged: Vec<DraftOperation> = Vec::new();
    let (mut has_gap, mut overlap) = (false, None);
    while let Some((index, next)) = left
        .iter()
        .enumerate()
        .filter_map(|(index, row)| Some((index, head(row)?)))
        .min_by_key(|found| found.1.extent.0)
    {
        let start = next.extent.0;
        has_gap |=
            left.iter().any(|row| row.1 <= start && head(row).is_some_and(|later| later.extent.0 >= start + LEAST_GAP));
        if merged.last().is_some_and(|last| last.number != next.number && last.extent.1 > start) {
            overlap.get_or_insert(next.token);
        }
        left[index] = (left[index].0.start + 1..left[index].0.end, next.extent.1);
        merged.push(next);
    }
    let is_spread = merged.iter().any(|operation| operation.extent.0 != merged[0].extent.0);
    if rows.len() < 2 || !(has_gap || rows[0].has_cells) || !is_spread {
        return;
    }
    draft.operations[rows[0].operations.start..][..merged.len()].copy_from_slice(&merged);
    draft.is_table = true;
    let message = "The rows are read as a table, with time running from left to right.".into();
    draft.guess(Guess::Rows, merged[0].token.place, message);
    if let Some(token) = overlap {
        let message = format!(
            "{token} overlaps an operation in another row. The one that starts further left runs first, or else the upper one."
        );
        draft.guess(Guess::SameMoment, token.place, message);
    }
}
