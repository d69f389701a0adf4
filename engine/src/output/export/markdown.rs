//! A document as Markdown, with the tables of GitHub's dialect.

use super::document::{Document, DocumentBlock, Table};
use super::{joined, on_one_line};
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

/// Cells are padded up to this width, so that the table can be read as plain text too.
const WIDEST_PADDED: usize = 32;

/// `$` begins mathematics on many sites.
fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for c in on_one_line(text) {
        escaped.extend("\\`*_[]<>|&~$#".contains(c).then_some('\\'));
        escaped.push(c);
    }
    escaped.trim().into()
}

/// At the start of a line, a sign or a number's point could begin a list.
fn paragraph(text: &str) -> String {
    let mut escaped = escape(text);
    let digits = escaped.bytes().take_while(u8::is_ascii_digit).count();
    if escaped[digits..].starts_with(if digits == 0 { ['-', '+'] } else { ['.', ')'] }) {
        escaped.insert(digits, '\\');
    }
    escaped
}

fn table(table: &Table) -> String {
    let mut grid = table.grid(&[]);
    let mut widths = alloc::vec![3; grid[0].len()];
    for (cell, column) in grid.iter_mut().flat_map(|row| row.iter_mut().zip(0..)) {
        *cell = escape(cell);
        widths[column] = cell.chars().count().clamp(widths[column], WIDEST_PADDED);
    }
    grid.insert(1, widths.iter().map(|&width| "-".repeat(width)).collect());
    let line = |row: &Vec<String>| {
        let cells = row.iter().zip(&widths).map(|(cell, &width)| format!("{cell:width$}"));
        format!("| {} |", joined(cells, " | "))
    };
    joined(grid.iter().map(line), "\n")
}

impl Document {
    /// A graph is left to the table of edges that follows it.
    pub fn markdown(&self) -> String {
        let mut parts = alloc::vec![format!("# {}", escape(self.title()))];
        parts.extend(self.opening().map(|text| paragraph(text)));
        for block in &self.blocks {
            parts.push(match block {
                DocumentBlock::Heading(heading) => format!("## {}", escape(heading)),
                DocumentBlock::Paragraph(text) => paragraph(text),
                DocumentBlock::List(entries) => {
                    joined(entries.iter().map(|entry| format!("- {}", paragraph(entry))), "\n")
                }
                DocumentBlock::Table(one) => table(one),
                DocumentBlock::Graph(_) | DocumentBlock::Room(_) => continue,
            });
        }
        parts.join("\n\n") + "\n"
    }
}
