//! Reads operations one after another, in a line or in a table's cell.

mod between;
mod faulty;

use super::cursor::{Cursor, Token, is_name_part, is_space};
use super::draft::{Draft, DraftOperation, DraftVerb, Form, Guess, mistake};
use super::openings::{take_assigned, take_prefix};
use super::operation::{WrittenOperation, read_arguments, take_head};
use super::prose;
use super::words::{Name, Spelling, take_transaction};
use crate::model::diagnostic::Diagnostic;
use alloc::format;

#[derive(Default)]
pub struct Sequence<'a> {
    /// The transaction of operations that name none.
    pub owner: Option<u32>,
    /// The owner is named in this line or above this cell, so no operation may name another.
    pub is_bound: bool,
    pub is_cell: bool,
    /// What stands between the cells of this line, if it is a table's row.
    pub delimiter: Option<char>,
    /// A bracket around one or more operations is open.
    pub is_bracketed: bool,
    /// The words that were skipped at the end of the line.
    pub remark: Option<Cursor<'a>>,
    pub cell: usize,
    pub previous: Option<Token<'a>>,
}

impl<'a> Sequence<'a> {
    pub fn read(&mut self, mut line: Cursor<'a>, draft: &mut Draft<'a>) {
        (self.previous, self.cell, self.remark) = (None, 0, None);
        loop {
            let is_apart = self.skip_separators(&mut line, draft);
            if line.is_blank() || draft.log.is_full() {
                return;
            }
            let start = line;
            if let Err(error) = self.read_next(&mut line, is_apart, draft) {
                draft.log.report(error);
                line = start;
                self.take_faulty(&mut line);
                self.previous = None;
            }
        }
    }

    fn read_next(&mut self, line: &mut Cursor<'a>, is_apart: bool, draft: &mut Draft<'a>) -> Result<(), Diagnostic> {
        let start = *line;
        let count = draft.operations.len();
        let before = self.previous;
        if let Some(name) = take_prefix(line) {
            draft.is_pasted = true;
            if self.is_cell {
                return self.check_owner(name, name.token, draft).map(drop);
            }
            (self.owner, self.is_bound, self.previous) = (Some(draft.open_program(name)), true, None);
        } else if let Some(name) = take_assigned(line) {
            let formula = take_formula(line);
            let token = start.up_to(*line);
            let Some(number) = self.owner else {
                let advice = "Put it in a program, as in T1: X := X + 1.";
                draft.log.error(token.place, format!("{token} names no transaction. {advice}"));
                return Ok(());
            };
            let verb = DraftVerb::Compute;
            let form = Form::Program;
            let extent = self.extent(start, *line);
            draft.add(DraftOperation { number, verb, item: Some(name), formula: Some(formula), token, form, extent });
            self.previous = Some(token);
        } else if !self.pass_over(line, draft) {
            let mut operation = take_head(line).ok_or_else(|| self.not_an_operation(start))?;
            if operation.name.is_none() && line.peek().is_some_and(|c| c.is_ascii_digit()) {
                let found = self.take_faulty(&mut { start });
                return mistake(found.place, format!("{found} has too large a transaction number."));
            }
            // In `commit T1 abort T2`, unlike `T1 commit T2 abort`, the name follows its verb.
            if operation.name.is_none() && !operation.verb.takes_item() && self.owner.is_none() {
                let mut rest = line.after_space();
                if let Some(name) = take_transaction(&mut rest).filter(|name| name.is_certain) {
                    (operation.name, operation.is_own, *line) = (Some(name), false, rest);
                }
            }
            read_arguments(&mut operation, start, line)?;
            self.add(operation, start, *line, draft)?;
        }
        if let Some((before, added)) = before.zip(draft.operations.get(count)) {
            draft.run_together.extend((added.form == Form::Program && !is_apart).then_some((before, added.token)));
        }
        Ok(())
    }

    fn extent(&self, start: Cursor, end: Cursor) -> (usize, usize) {
        if self.delimiter.is_some() { (self.cell, self.cell + 1) } else { (start.indent(), end.indent()) }
    }

    fn check_owner(&self, name: Name, token: Token, draft: &mut Draft) -> Result<u32, Diagnostic> {
        let number = draft.number_of(name);
        match self.owner.filter(|&owner| owner != number) {
            Some(owner) => mistake(
                token.place,
                format!(
                    "{token} names T{number}, but stands among T{owner}'s operations. Move it or change its number."
                ),
            ),
            None => Ok(number),
        }
    }

    fn add(
        &mut self,
        operation: WrittenOperation<'a>,
        start: Cursor<'a>,
        end: Cursor<'a>,
        draft: &mut Draft<'a>,
    ) -> Result<(), Diagnostic> {
        let WrittenOperation { verb, word, item, value, guess, .. } = operation;
        let token = start.up_to(end);
        let (number, form) = match (operation.name, self.owner) {
            (Some(name), _) if self.is_cell || self.is_bound && verb.takes_item() => {
                (self.check_owner(name, token, draft)?, Form::Program)
            }
            (Some(name), owner) => {
                let number = draft.number_of(name);
                (number, if self.is_bound && owner == Some(number) { Form::Program } else { Form::Schedule })
            }
            (None, Some(owner)) => (owner, Form::Program),
            (None, None) => {
                let message =
                    format!("{token} names no transaction. Put a number such as 1 right after “{}”.", word.text);
                let number = draft.operations.last().map_or(1, |last| last.number);
                let label = format!("Give it to T{number}");
                let at = word.place.end;
                return Err(Diagnostic::new(token.place, message).with_fix(label, at, at, &format!("{number}")));
            }
        };
        draft.is_pasted |= !operation.is_own
            || match form {
                Form::Schedule => operation.spelling == Spelling::Foreign,
                Form::Program => operation.spelling != Spelling::Long || operation.name.is_some(),
            };
        if form == Form::Schedule {
            draft.refuse_after_crash(token);
        }
        let formula = value.filter(|_| verb == DraftVerb::Write);
        let added = DraftOperation { number, verb, item, formula, token, form, extent: self.extent(start, end) };
        draft.add(added);
        self.previous = Some(token);
        let Some(guess) = guess else { return Ok(()) };
        let message = match (guess, value.zip(item)) {
            (Guess::LocalCopy, Some((mut local, item))) => {
                let formula = Some(start.over(item));
                draft.operations.push(DraftOperation {
                    verb: DraftVerb::Compute,
                    item: local.take_name(),
                    formula,
                    ..added
                });
                "is read as two steps: the read, and a copy into the second name"
            }
            (Guess::ValueRead, _) => "gives the value read. Such values are skipped, since the run works them out",
            (Guess::Wait, _) => "is read as the request itself. The protocol decides who waits",
            _ => "is read as a lock in that mode",
        };
        draft.guess(guess, token.place, format!("{token} {message}."));
        Ok(())
    }
}

/// A formula ends at a separator, or where an operand is followed by the next operation.
fn take_formula<'a>(line: &mut Cursor<'a>) -> Cursor<'a> {
    let start = *line;
    let mut has_operand = false;
    while let Some(c) = line.peek().filter(|&c| !";,|&\"→".contains(c) && !line.rest().starts_with("//")) {
        if is_space(c) {
            let next = line.after_space();
            let is_over = next.is_blank() || next.is_at(";,|&\"→") || next.rest().starts_with("->");
            let is_word = has_operand && next.peek().is_some_and(char::is_alphabetic);
            if is_over && has_operand || is_word && (prose::is_whole(next, true) || prose::looks_like_operation(next)) {
                break;
            }
            *line = next;
        } else {
            has_operand = is_name_part(c) || c == ')';
            line.take(c.len_utf8());
        }
    }
    start.before(*line)
}
