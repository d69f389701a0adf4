//! What may stand between operations: separators, step numbers, placeholders and remarks.

use super::Sequence;
use crate::notation::reader::cursor::{Cursor, Token, is_name_part, is_separator, is_space};
use crate::notation::reader::draft::{Draft, Guess};
use crate::notation::reader::openings::{take_assigned, take_step_number};
use crate::notation::reader::operation::{read_arguments, take_head};
use crate::notation::reader::prose;
use crate::notation::reader::words::{Name, is_among};
use alloc::format;

/// What stands between operations in other people's notations.
const OTHER_SEPARATORS: &str = "→⇒⟶➔≺<>⟨⟩{}|&\"·•↓";
/// What a cell says of a transaction that does nothing.
const IDLE_WORDS: &str = "wait waits waiting blocked blocks denied granted ok idle delayed deadlock";

impl<'a> Sequence<'a> {
    /// Says whether there was more than space.
    pub(super) fn skip_separators(&mut self, line: &mut Cursor<'a>, draft: &mut Draft<'a>) -> bool {
        let mut is_apart = false;
        while let Some(c) = line.peek() {
            let after = &line.rest()[c.len_utf8()..];
            let is_own = match c {
                ',' => self.owner.is_none() || is_apart || self.previous.is_none(),
                // A full stop may end the line, as it ends a sentence.
                '.' if !after.starts_with(['.']) && !after.starts_with(char::is_numeric) => {
                    self.owner.is_none() && after.chars().all(is_space)
                }
                _ if is_separator(c) => true,
                '-' | '=' if after.starts_with('>') => false,
                '-' if self.is_dash_between(*line) => false,

                '/' if after.starts_with(' ') => false,
                '_' if take_assigned(&mut { *line }).is_none() => false,
                '(' | '[' if !self.is_bracketed && opens_operations(*line) => {
                    self.is_bracketed = true;
                    false
                }
                ')' | ']' if core::mem::take(&mut self.is_bracketed) => false,
                '!' if self.previous.is_some() => false,
                _ if OTHER_SEPARATORS.contains(c) => false,
                _ => {
                    let mut ahead = *line;
                    let is_joining =
                        self.previous.is_some() && is_among(ahead.take_while(is_name_part).text, "and then");
                    if !is_joining || !prose::looks_like_operation(ahead.after_space()) {
                        break;
                    }
                    (*line, is_apart, draft.is_pasted) = (ahead, true, true);
                    continue;
                }
            };
            draft.is_pasted |= !is_own;
            is_apart |= !is_space(c);
            self.cell += usize::from(Some(c) == self.delimiter);
            line.take(c.len_utf8());
        }
        is_apart
    }

    /// A dash may also open a remark.
    fn is_dash_between(&self, mut line: Cursor) -> bool {
        line.take(1);
        let next = line.after_space();
        !next.peek().is_some_and(char::is_alphanumeric) || prose::looks_like_operation(next)
    }

    /// Moves past a crash, a gap marked `...`, a step number, a line that only prints, or a remark.
    pub(super) fn pass_over(&mut self, line: &mut Cursor<'a>, draft: &mut Draft<'a>) -> bool {
        let (start, mut rest) = (*line, *line);
        let word = rest.take_while(is_name_part);
        if word.text.eq_ignore_ascii_case("crash") && (self.owner.is_none() || self.is_cell) {
            draft.add_crash(word);
        } else if is_among(word.text, "display print") && rest.eat("(") && {
            rest.take_while(|c| !"()".contains(c));
            rest.eat(")")
        } {
            let token = start.up_to(rest);
            draft.guess(Guess::Output, token.place, format!("{token} is skipped, since it touches no item."));
        } else if let Some((number, after)) = step_number_at(start) {
            draft.skip_step_number(number);
            rest = after;
        } else if word.text.is_empty() && self.take_placeholder(&mut rest, draft) {
            let token = start.up_to(rest);
            let message = format!("{token} is skipped, as is any other mark that stands in place of an operation.");
            draft.guess(Guess::Placeholder, token.place, message);
        } else if self.is_remark(start, word, draft) {
            draft.skip(start);
            self.remark = Some(start);
            rest.take_while(|_| true);
        } else {
            return false;
        }
        *line = rest;
        true
    }

    fn take_placeholder(&self, line: &mut Cursor, draft: &Draft) -> bool {
        let mark = line.take_while(|c| !c.is_alphanumeric() && !is_separator(c) && !"()[]|&".contains(c)).text;
        let stands_alone = !line.peek().is_some_and(char::is_alphanumeric);
        mark.starts_with("..")
            || stands_alone && !mark.is_empty() && (self.is_cell || draft.is_pasted && mark.contains('?'))
    }

    /// Words after an operation, with no further operation among them.
    fn is_remark(&self, line: Cursor, word: Token, draft: &Draft) -> bool {
        let is_idle = self.is_cell && is_among(line.trimmed("([").take_while(is_name_part).text, IDLE_WORDS);
        if !is_idle && self.previous.is_none() || prose::is_whole(line, self.owner.is_some()) {
            return false;
        }
        let mut rest = line;
        while let Some(mut found) = prose::find_operation(rest) {
            // A remark may mention the operation that it is about.
            let is_repeat = word.text.is_empty() && is_last_operation(&mut found, draft);
            if !is_repeat {
                return false;
            }
            rest = found;
        }
        let has_verb = line.rest().split(|c| !is_name_part(c)).any(|word| word.len() > 3 && prose::is_near_verb(word));
        let is_marked = line.is_at("-/%(:") || line.rest().trim_end().ends_with('?');
        let words = prose::words(line.rest());
        is_idle || is_marked && words > usize::from(has_verb) || words > 1 && !has_verb
    }
}

/// The `2.` of `1. r1(X) 2. w2(X)`, and what follows it.
fn step_number_at(mut line: Cursor) -> Option<(Token, Cursor)> {
    let number = take_step_number(&mut line).filter(|number| number.text.ends_with(['.', ')']))?;
    let is_operation =
        prose::looks_like_operation(line) || prose::is_whole(line, true) || take_assigned(&mut { line }).is_some();
    (is_operation && number.text.contains(char::is_numeric)).then_some((number, line))
}

fn opens_operations(mut line: Cursor) -> bool {
    line.take(1);
    prose::looks_like_operation(line.after_space())
}

fn is_last_operation(line: &mut Cursor, draft: &Draft) -> bool {
    let start = *line;
    let Some((mut found, last)) = take_head(line).zip(draft.operations.last()) else { return false };
    let is_same = |name: Name| draft.transactions.contains(&(name.who, last.number));
    read_arguments(&mut found, start, line).is_ok() && found.name.is_some_and(is_same) && found.is_like(last)
}
