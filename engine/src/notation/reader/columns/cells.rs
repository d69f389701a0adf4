//! Cuts a row into cells, and finds the column of each.

use super::{Column, ColumnTable};
use crate::notation::reader::cursor::{Cursor, is_space};
use crate::notation::reader::draft::Draft;
use crate::notation::reader::openings::take_step_number;
use crate::notation::reader::prose;
use alloc::format;
use alloc::vec::Vec;

impl<'a> ColumnTable<'a> {
    pub(super) fn delimited(&mut self, line: Cursor<'a>, delimiter: char) -> Vec<(usize, Cursor<'a>)> {
        let mut is_quoted = self.open_cell.is_some();
        let mut cells = split(line, delimiter, &mut is_quoted);
        let is_framed = delimiter == '|' && self.columns[0].title.is_blank();
        let lacks_frame = is_framed && !cells[0].is_blank() && cells.len() < self.columns.len();
        let first = self.open_cell.unwrap_or(usize::from(lacks_frame));
        // Copying often loses the empty cell above the step numbers.
        let is_number = |cell: &Cursor| !cell.is_blank() && cell.rest().bytes().all(|byte| byte.is_ascii_digit());
        if cells.len() == self.columns.len() + 1 && self.columns[0].name.is_some() && is_number(&cells[0]) {
            let title = self.columns[0].title;
            self.columns.insert(0, Column { title: title.before(title), name: None, number: None, first: None });
        }
        self.open_cell = is_quoted.then_some(first + cells.len() - 1);
        let is_tab_aligned =
            |index: usize| delimiter == '\t' && self.columns.get(index).is_none_or(|column| column.title.is_blank());
        let under = |cell: Cursor| {
            self.columns.iter().position(|column| column.name.is_some() && column.title.indent() == cell.indent())
        };
        let placed = |(index, cell): (usize, Cursor<'a>)| {
            // Tabs that only line text up may be fewer after a long cell.
            let moved = (is_tab_aligned(first + index) && prose::is_whole(cell, true)).then(|| under(cell));
            (moved.flatten().unwrap_or(first + index), cell)
        };
        cells.drain(..).enumerate().map(placed).collect()
    }

    /// Each cell goes to the column whose title starts or is centred nearest to it.
    pub(super) fn lined_up(&mut self, mut line: Cursor<'a>, draft: &mut Draft<'a>) -> Vec<(usize, Cursor<'a>)> {
        line.skip_space();
        let mut rest = line;
        if let Some(number) = take_step_number(&mut rest) {
            draft.skip_step_number(number);
            line = rest;
        }
        let mut placed = Vec::new();
        for cell in lined_up_cells(line, &self.columns) {
            let centre = |text: Cursor| 2 * text.indent() + text.rest().chars().take(80).count();
            let distance =
                |title: Cursor| (2 * title.indent().abs_diff(cell.indent())).min(centre(title).abs_diff(centre(cell)));
            let titled = || self.columns.iter().enumerate().filter(|(_, column)| !column.title.is_blank());
            let least = titled().map(|(_, column)| distance(column.title)).min().unwrap_or(0);
            let mut nearest =
                titled().filter(|(_, column)| distance(column.title) <= least + if least > 2 { 2 } else { 0 });
            let index = nearest.next().map_or(0, |found| found.0);
            if nearest.next().is_some() && cell.indent() > 0 {
                let token = { cell }.take_rest();
                draft.log.error(
                    token.place,
                    format!("{token} stands between two columns. Line it up under its transaction."),
                );
            } else {
                placed.push((index, cell));
            }
        }
        placed
    }
}

/// The cells of a line, without their quotes. A delimiter in quotes or, in a CSV file, in brackets belongs to its cell.
pub(super) fn split<'a>(mut line: Cursor<'a>, delimiter: char, is_quoted: &mut bool) -> Vec<Cursor<'a>> {
    let mut cells = Vec::new();
    loop {
        let may_quote =
            *is_quoted || ",;\t".contains(delimiter) && line.rest().trim_start_matches(' ').starts_with('"');
        let mut depth = 0_usize;
        let cell = line.split_off(|c| {
            match c {
                '"' if may_quote => *is_quoted = !*is_quoted,
                '(' | '[' if ",;".contains(delimiter) && !may_quote => depth += 1,
                ')' | ']' => depth = depth.saturating_sub(1),
                _ => {}
            }
            c != delimiter || *is_quoted || depth > 0
        });
        cells.push(cell.trimmed("\""));
        if line.peek().is_none() {
            return cells;
        }
        line.take(1);
    }
}

/// A cell ends at two spaces, or at one if a word then starts right under a title.
pub(super) fn lined_up_cells<'a>(mut line: Cursor<'a>, columns: &[Column]) -> Vec<Cursor<'a>> {
    let mut cells = Vec::new();
    line.skip_space();
    let mut start = line;
    while line.peek().is_some() {
        let word = line.take_while(|c| !is_space(c)).text;
        let end = line;
        let gap = line.take_while(is_space).text;
        let is_under_title = columns.iter().any(|column| column.title.indent() == line.indent())
            && prose::is_whole(line, true)
            && !word.ends_with(['=', '+', '-', '*', '/']);
        if gap != " " || is_under_title || line.peek().is_none() {
            cells.push(start.before(end));
            start = line;
        }
    }
    cells
}
