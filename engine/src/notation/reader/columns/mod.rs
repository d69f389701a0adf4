//! Reads a table with a column for each transaction, in which time runs down the page.
//!
//! Its cells are set apart by tabs, `|`, `&`, commas or semicolons, or are only lined up under the header.

mod cells;
mod header;

use super::cursor::{Cursor, Token, is_name_part};
use super::draft::{Draft, DraftOperation, DraftVerb, Guess};
use super::openings::{names_its_transaction, take_assigned, take_step_number};
use super::operation::{read_arguments, take_head};
use super::prose;
use super::sequence::Sequence;
use super::words::{Name, TIME_WORDS, is_among};
use crate::model::diagnostic::Diagnostic;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use cells::lined_up_cells;

pub struct ColumnTable<'a> {
    /// `None` where the cells are lined up with spaces.
    delimiter: Option<char>,
    columns: Vec<Column<'a>>,
    /// The column of a quoted cell that goes on in the next line.
    open_cell: Option<usize>,
    /// Some row had a delimiter or an indent, so the layout survived copying.
    has_layout: bool,
}

struct Column<'a> {
    title: Cursor<'a>,
    name: Option<Name<'a>>,
    number: Option<u32>,
    /// Its first cell that is not empty.
    first: Option<Token<'a>>,
}

impl<'a> ColumnTable<'a> {
    pub fn is_numbered_by_hash(&self) -> bool {
        self.columns.iter().any(|column| column.title.is_at("#"))
    }

    /// In the row `#2,,W(X)`, or after a spreadsheet's `#N/A`, a comment would hide an operation.
    pub fn has_hash_in_cell(&self, whole: Cursor) -> bool {
        let (before, Some(comment)) = whole.split_comment() else { return false };
        let has_cells = self.delimiter.map_or(comment.rest().contains("  "), |c| comment.rest().contains(c));
        let after = &comment.rest()[1..];
        let is_value = after.starts_with(|c: char| c.is_ascii_digit())
            || ["N/A", "REF!", "VALUE!", "DIV/0!", "NAME?", "NUM!"].iter().any(|fault| after.starts_with(fault));
        has_cells && (is_value || !before.is_blank() && prose::find_operation(comment).is_some())
    }

    /// Says whether the line belongs to the table.
    pub fn read_row(&mut self, line: Cursor<'a>, draft: &mut Draft<'a>) -> bool {
        if prose::is_rule(line.rest()) && self.open_cell.is_none() {
            return true;
        }
        if line.rest().contains("rowspan") || line.rest().contains("\\multicolumn") {
            let row = { line }.take_rest();
            draft.log.error(row.place, format!("{row} has a merged cell, so its columns are unclear. Split the cell."));
            return true;
        }
        let has_cells = self.delimiter.is_some_and(|c| line.rest().contains(c)) || self.open_cell.is_some();
        let first = prose::find_operation(line);
        let is_soft =
            !has_cells || self.delimiter.is_some_and(|c| ",;".contains(c)) && line.trimmed("").rest().contains(' ');
        let mut start = line.after_space();
        let is_numbered = take_step_number(&mut start).is_some();
        // A schedule may follow the table.
        if let Some(mut after) = first.filter(|&first| !has_cells && !is_numbered && names_its_transaction(first)) {
            after.take_while(|c| !")]".contains(c));
            if self.delimiter.is_some_and(|c| c != '\t') || prose::find_operation(after).is_some() {
                return false;
            }
        }
        let text = start.trimmed(".").rest();
        let is_short =
            prose::is_whole(start, true) || take_assigned(&mut { start }).is_some() || prose::is_near_verb(text);
        let is_sentence = prose::words(text) > 3 && !line.rest().starts_with(|c| Some(c) == self.delimiter);
        let has_short_cell = lined_up_cells(start, &[]).iter().any(|&cell| prose::is_whole(cell, true));
        if first.is_none() && !is_short && (!has_cells && !has_short_cell || is_soft && is_sentence) {
            draft.skip(line);
            return true;
        }
        let cells = match self.delimiter {
            Some(delimiter) if has_cells || ",;".contains(delimiter) => self.delimited(line, delimiter),
            Some('|' | '&') if self.columns[0].title.is_blank() || self.delimiter == Some('&') => return false,
            _ => self.lined_up(line, draft),
        };
        self.has_layout |= has_cells;
        self.read_cells(&cells, draft);
        true
    }

    fn read_cells(&mut self, cells: &[(usize, Cursor<'a>)], draft: &mut Draft<'a>) {
        let start = draft.operations.len();
        let is_idle = !cells.iter().any(|(index, cell)| {
            !cell.is_blank() && self.columns.get(*index).is_some_and(|column| column.number.is_some())
        });
        for &(index, cell) in cells.iter().filter(|cell| !prose::is_rule(cell.1.rest())) {
            let token = { cell }.take_rest();
            let mut column = self.columns.get_mut(index);
            let (number, title) = column.as_ref().map_or((None, ""), |column| (column.number, column.title.rest()));
            if let Some(column) = &mut column {
                column.first.get_or_insert(token);
            }
            if number.is_some() {
                let before = draft.operations.len();
                Sequence { owner: number, is_bound: true, is_cell: true, ..Sequence::default() }.read(cell, draft);
                if before > start && draft.operations.len() > before && !draft.has_order() {
                    let message = format!(
                        "{token} shares its row with another operation. Such cells run left to right, unless an order: line gives the turns."
                    );
                    draft.guess(Guess::SameMoment, token.place, message);
                }
            } else if is_misplaced(cell, title, is_idle, &draft.operations[start..]) {
                let message =
                    format!("{token} looks like an operation, but is in no transaction's column. Move it under one.");
                draft.log.report(Diagnostic::new(token.place, message).or_remove());
            } else if column.is_none() {
                draft.skip(cell);
            }
        }
    }

    /// Tells of the columns that were skipped, and of those that are empty.
    pub fn close(&self, draft: &mut Draft<'a>) {
        let title = |column: &Column<'a>| Some({ column.title }.take_rest()).filter(|title| !title.text.is_empty());
        let others = self.columns.iter().filter(|column| column.number.is_none());
        let skipped: Vec<Token> = others.filter_map(|column| title(column).or(column.first)).collect();
        if let Some(first) = skipped.first() {
            let list = skipped.iter().take(8).map(|title| format!("{title}")).collect::<Vec<String>>().join(", ");
            let more = if skipped.len() > 8 { " and more" } else { "" };
            let message =
                format!("Only the transactions' columns are read, from top to bottom. Skipped: {list}{more}.");
            draft.log.notice(first.place, message);
        }
        let used = self.columns.iter().filter(|column| column.number.is_some() && column.first.is_some()).count();
        let empty = self.columns.iter().find(|column| column.number.is_some() && column.first.is_none());
        if let Some(name) = empty.and_then(title) {
            if self.has_layout || used > 1 {
                draft.log.notice(name.place, format!("The column {name} has no operations."));
            } else {
                let message = format!(
                    "Nothing stands under {name}, so the columns seem to have been lost in copying. Line each operation up under its transaction."
                );
                draft.log.error(name.place, message);
            }
        }
    }
}

/// A column of remarks may mention locks or repeat its row's operation. Any other read or write has slipped into it.
fn is_misplaced(cell: Cursor, title: &str, is_row_idle: bool, row: &[DraftOperation]) -> bool {
    let is_operation = cell.rest().len() > 1 && prose::is_whole(cell, true);
    if title.is_empty() || is_among(title, TIME_WORDS) {
        return is_operation || prose::find_operation(cell).is_some();
    }
    let mut rest = cell;
    while let Some(start) = prose::find_operation(rest) {
        rest = start;
        match take_head(&mut rest).filter(|found| matches!(found.verb, DraftVerb::Read | DraftVerb::Write)) {
            Some(mut found) => {
                let is_sound = read_arguments(&mut found, start, &mut rest).is_ok();
                let is_repeat =
                    row.last().is_some_and(|last| found.is_like(last)) && start.up_to(rest).text != cell.rest();
                if !is_sound || !is_repeat {
                    return true;
                }
            }
            None => _ = rest.take_while(is_name_part),
        }
    }
    is_operation && is_row_idle && cell.rest().len() > 3
}
