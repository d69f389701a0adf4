//! Tells a table's header from a line that only names transactions.

use super::cells::{lined_up_cells, split};
use super::{Column, ColumnTable};
use crate::model::diagnostic::Diagnostic;
use crate::notation::reader::cursor::{Cursor, is_space};
use crate::notation::reader::draft::Draft;
use crate::notation::reader::openings::{heading_of, names_its_transaction, take_prefix};
use crate::notation::reader::words::{TIME_WORDS, is_among, take_heading};
use crate::notation::reader::{keyed, prose};
use alloc::format;
use alloc::vec::Vec;

/// Each lined-up cell is compared with every column, so there must be a bound.
const MOST_COLUMNS: usize = 200;

impl<'a> ColumnTable<'a> {
    /// The table that `whole` is the header of, if it is one.
    pub fn open(whole: Cursor<'a>, below: &[Cursor<'a>], draft: &mut Draft<'a>) -> Option<Self> {
        let (line, comment) = whole.split_comment();
        // A `#` may be the title of the first column.
        let may_be_title = comment.is_some() && prose::is_rule(line.rest()) && draft.program_names.is_empty();
        let mut table = Self::of_header(if may_be_title { whole } else { line })?;
        table.has_rows(below, may_be_title).then_some(())?;
        if !draft.operations.is_empty() {
            let header = { whole }.take_rest();
            let message = format!(
                "{header} starts a table below other operations, and a scenario holds one schedule. Keep one of the two."
            );
            draft.log.report(Diagnostic::new(header.place, message).or_comment_out(header.place.start));
            draft.has_two_schedules = true;
        }
        (draft.is_pasted, draft.is_table) = (true, true);
        for column in &mut table.columns {
            column.number = column.name.map(|name| draft.open_program(name));
        }
        Some(table)
    }

    fn of_header(line: Cursor<'a>) -> Option<Self> {
        let delimiters = "|&\t;,".chars().filter(|&delimiter| line.rest().contains(delimiter)).map(Some);
        delimiters.chain([None]).find_map(|delimiter| {
            let titles = match delimiter {
                Some(delimiter) => split(line, delimiter, &mut false),
                None => lined_up_titles(line)?,
            };
            (2..=MOST_COLUMNS).contains(&titles.len()).then_some(())?;
            let column = |&title: &Cursor<'a>| Column { title, name: heading_of(title), number: None, first: None };
            let mut columns: Vec<_> = titles.iter().map(column).collect();
            // Beside T1, a plain T is the time.
            let has_certain = columns.iter().any(|column| column.name.is_some_and(|name| name.is_certain));
            for column in columns.iter_mut().filter(|column| has_certain && column.title.rest().len() == 1) {
                column.name = None;
            }
            let names = columns.iter().filter(|column| column.name.is_some()).count();
            let mut others = columns.iter().filter(|column| column.name.is_none()).map(|column| column.title);
            let has_time = others.clone().any(|title| is_among(title.rest(), TIME_WORDS));
            let holds_operation = others.any(|title| prose::is_whole(title, false) && !title.rest().starts_with("C("));
            let is_header = (names > 1 || has_certain && has_time) && !holds_operation;
            is_header.then_some(Self { delimiter, columns, open_cell: None, has_layout: false })
        })
    }

    /// Whether the first operations below are this table's. If not, its header is only a line that names transactions.
    fn has_rows(&self, below: &[Cursor<'a>], is_comment: bool) -> bool {
        for whole in below {
            let line = whole.split_comment().0;
            if heading_of(whole.trimmed("#")).is_some() && self.delimiter.is_none_or(|c| !line.rest().contains(c)) {
                return false;
            }
            if Self::of_header(*whole).is_some() {
                return false;
            }
            let mut start = line.trimmed("|&,;\"");
            let Some(first) = prose::find_operation(line).or(prose::is_whole(start, true).then_some(start)) else {
                continue;
            };
            let has_cells = self.delimiter.is_some_and(|c| "|&\t".contains(c) && line.rest().contains(c));
            if take_prefix(&mut start).is_some_and(|name| !name.token.text.starts_with('t'))
                || keyed::is_program_name(line)
            {
                return false;
            }
            let is_timed =
                self.columns.len() > 2 && self.columns.iter().any(|column| is_among(column.title.rest(), TIME_WORDS));
            return !names_its_transaction(first) || !is_comment && (has_cells || is_timed);
        }
        false
    }
}

/// The titles of `Time  T1  T2`. `None` for a sentence, whose words have single spaces between them.
fn lined_up_titles(line: Cursor) -> Option<Vec<Cursor>> {
    let mut titles = Vec::new();
    for mut chunk in lined_up_cells(line, &[]) {
        let (whole, count) = (chunk, titles.len());
        while !chunk.is_blank() && titles.len() <= MOST_COLUMNS {
            let start = chunk;
            let is_name = take_heading(&mut chunk).is_some();
            if !is_name && !is_among(chunk.take_while(|c| !is_space(c)).text, TIME_WORDS) {
                titles.truncate(count);
                titles.push(whole);
                break;
            }
            chunk.skip(":");
            titles.push(start.before(chunk));
            chunk.skip_space();
        }
    }
    let is_sentence = titles.iter().any(|title| is_among(title.rest(), "and or") || prose::words(title.rest()) > 3);
    (!is_sentence).then_some(titles)
}
