//! Tells the words that lead a line, such as a label or a time, from its operations.

use crate::notation::reader::cursor::{Cursor, is_name_part};
use crate::notation::reader::openings::{take_assigned, take_prefix};
use crate::notation::reader::prose;
use crate::notation::reader::words::{TIME_WORDS, is_among, is_mode_letter, take_verb};

/// Where the operations of the line begin, or `None` if it is all prose.
pub(super) fn first_operation(line: Cursor, is_in_program: bool) -> Option<Cursor> {
    let mut rest = line;
    let word = rest.take_while(is_name_part).text;
    let is_alone = rest.trimmed(".;,!").is_blank();
    let mut assigned = line;
    let is_at_start = take_prefix(&mut { line }).is_some()
        || prose::is_whole(line, is_in_program)
        || word.eq_ignore_ascii_case("crash") && (is_alone || prose::looks_like_operation(rest.trimmed(",;")))
        || is_alone
            && !is_mode_letter(word)
            && (take_verb(&mut { line }).is_some() || word.len() > 3 && prose::is_near_verb(word))
        || is_in_program && take_assigned(&mut assigned).is_some() && !prose::starts_schedule(assigned);
    if is_at_start {
        return Some(line);
    }
    let Some(found) = prose::find_operation(line) else {
        let text = line.rest();
        let is_scrap = word.starts_with(char::is_lowercase) && prose::words(text) < 2;
        let is_damaged = !text.contains(char::is_alphanumeric)
            || is_scrap && is_alone && word.ends_with(char::is_numeric) && word.len() < 4
            || is_in_program && (is_scrap || text.contains(['+', '*', '=']));
        return (is_damaged && !text.is_empty()).then_some(line);
    };
    // One small word before operations, as in `q2 r1(X)` or `x-lokc(A)`, is a slip and not a label.
    let lead = line.before(found).trimmed("([{<⟨").rest();
    let is_slip = lead.starts_with(|c: char| c.is_lowercase() || c == '\\')
        && !lead.contains([' ', ':', '='])
        && !is_time(line.before(found));
    Some(if is_slip { line } else { found })
}

/// `Step 3:` or `t3`.
pub(super) fn is_time(mut label: Cursor) -> bool {
    is_among(label.take_while(char::is_alphabetic).text, TIME_WORDS) && prose::words(label.rest()) == 0
}

/// `S2:`, `H' =` or `Schedule B`.
pub(super) fn is_schedule_name(line: Cursor) -> bool {
    let mut rest = line.trimmed(":=");
    let word = rest.take_while(char::is_alphabetic).text;
    (is_among(word, "schedule history") || word.len() < 3 && word.starts_with(['S', 'H']))
        && prose::words(rest.rest()) == 0
}
