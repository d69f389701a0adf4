//! Reads a scenario's own lines.
//!
//! 1. `plain` takes out the markup. Every place still refers to the original text.
//! 2. Each line goes to the reader of its notation: `keyed` for settings, `columns` for a table with a column for each
//!    transaction, and `running` for schedules, programs and prose. They add what they find to a `Draft`, and share
//!    `sequence` (several operations), `operation` (one), `openings` (what comes before them), `words` (their
//!    spellings) and `prose` (what is none).
//! 3. `rows` and `settle` make the guesses that need the whole text.
//! 4. `assemble` knows no notation: it resolves names and checks the whole.

mod assemble;
mod columns;
mod cursor;
mod draft;
mod formula;
mod keyed;
mod names;
mod openings;
mod operation;
mod plain;
mod prose;
mod rows;
mod running;
mod sequence;
mod settle;
mod suggest;
mod words;

pub use cursor::Cursor;
pub(crate) use cursor::is_space;
pub(crate) use draft::Diagnostics;
pub(crate) use keyed::{known_key, transaction_number};
pub(crate) use names::folded;
pub use plain::Plain;
pub(crate) use suggest::{advice, nearest};

use crate::model::diagnostic::{Diagnostic, Place};
use crate::model::scenario::Scenario;
use alloc::string::String;
use alloc::vec::Vec;
use columns::ColumnTable;
use draft::Draft;
use running::Running;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TokenKind {
    /// An operation, a program's name or a turn, with its transaction's number.
    OfTransaction(u32),
    Key,
    Comment,
    /// The start of a lesson's line, up to its words.
    LessonKey,
}

/// The fields are those of a whole text's `Parsed`.
pub(crate) struct Reading {
    pub scenario: Option<Scenario>,
    pub errors: Vec<Diagnostic>,
    pub notices: Vec<Diagnostic>,
    pub tokens: Vec<(Place, TokenKind)>,
    pub is_own_form: bool,
    pub skipped: Vec<Place>,
}

impl Reading {
    /// Of a text that is not read at all.
    pub fn refused(message: String) -> Self {
        let mut draft = Draft::default();
        draft.log.error(Place::TOP, message);
        finish(draft)
    }
}

/// Whether one line reads as a sentence, and not as a line of a scenario.
pub(crate) fn is_prose(line: &str) -> bool {
    let parsed = read_scenario(line);
    let is_plain_schedule = parsed.scenario.is_some() && parsed.skipped.is_empty();
    let starts_as_scenario = parsed.tokens.first().is_some_and(|token| token.0.start == 0) && parsed.is_own_form;
    !is_plain_schedule && !starts_as_scenario && !parsed.skipped.is_empty() && !line.contains(['|', '\t', '&'])
}

pub(crate) fn read_scenario(text: &str) -> Reading {
    // Our own forms are read as they stand, since a name such as X₁ may hold what is markup elsewhere.
    let verbatim = read(&Plain::verbatim(text), false);
    if verbatim.is_own_form && verbatim.errors.is_empty() {
        return verbatim;
    }
    let plain = Plain::without_markup(text);
    if plain.text == text {
        return verbatim;
    }
    read(&plain, true)
}

fn read(plain: &Plain, has_markup: bool) -> Reading {
    let mut draft = Draft { is_pasted: has_markup, ..Draft::default() };
    let lines: Vec<_> = Cursor::lines(plain).collect();
    let mut running = Running::default();
    let mut table = None::<ColumnTable>;
    for (index, &whole) in lines.iter().enumerate() {
        if draft.log.is_full() {
            break;
        }
        let is_all_cells = table.as_ref().is_some_and(|table| table.has_hash_in_cell(whole));
        let (line, comment) = if is_all_cells { (whole, None) } else { whole.split_comment() };
        if keyed::read(line, &mut draft) {
            running.after_setting();
        } else if let Some(next) = ColumnTable::open(whole, &lines[index + 1..], &mut draft) {
            table.replace(next).inspect(|earlier| earlier.close(&mut draft));
            running = Running::default();
            if table.as_ref().is_some_and(ColumnTable::is_numbered_by_hash) {
                continue;
            }
        } else if !table.as_mut().is_some_and(|table| table.read_row(line, &mut draft)) {
            table.take().inspect(|table| table.close(&mut draft));
            running.read(line, comment, &mut draft);
        }
        draft.tokens.extend(comment.map(|mut comment| (comment.take_while(|_| true).place, TokenKind::Comment)));
    }
    table.inspect(|table| table.close(&mut draft));
    running.drop_heading(&mut draft);
    rows::arrange(&mut draft);
    settle::settle(&mut draft);
    finish(draft)
}

fn finish(mut draft: Draft) -> Reading {
    let scenario = assemble::assemble(&mut draft);
    let Draft { mut log, tokens, is_pasted, skipped, .. } = draft;
    for list in [&mut log.errors, &mut log.notices] {
        list.sort_by_key(|diagnostic| diagnostic.place.start);
    }
    Reading {
        scenario: scenario.filter(|_| log.errors.is_empty()),
        errors: log.errors,
        notices: log.notices,
        tokens,
        is_own_form: !is_pasted,
        skipped: skipped.iter().map(|token| token.place).collect(),
    }
}
