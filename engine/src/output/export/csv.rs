//! A document's first table as CSV, as RFC 4180 has it.

use super::document::Document;
use super::{joined, on_one_line};
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

/// A spreadsheet takes a cell that begins with one of these for a formula. Some do so for the full-width forms too.
const FORMULA_SIGNS: &str = "=+-@＝＋－＠";

/// An apostrophe makes a spreadsheet read on as text. In many countries it also ends a cell at a semicolon, in quotes
/// or not, so what follows one is guarded alike.
fn cell(text: &str) -> String {
    let mut cell = String::new();
    let mut could_begin = true;
    for c in on_one_line(text) {
        cell.extend((could_begin && FORMULA_SIGNS.contains(c)).then_some('\''));
        cell.push(c);
        could_begin = c == ';' || could_begin && (c.is_whitespace() || c == '"');
    }
    if cell.contains([',', ';', '"']) { format!("\"{}\"", cell.replace('"', "\"\"")) } else { cell }
}

impl Document {
    /// The first table. A lesson's title, prose and notes are in a last column, and no cell is a formula.
    pub fn csv(&self) -> String {
        let opening: Vec<_> = self.lesson_title.iter().chain(&self.prose).cloned().collect();
        let grid = self.tables().next().map(|table| table.grid(&opening)).unwrap_or_default();
        joined(grid.iter().map(|row| joined(row.iter().map(|text| cell(text)), ",") + "\r\n"), "")
    }
}
