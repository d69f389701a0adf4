//! Reads running text: schedules, programs, and the titles, labels and step numbers around them.

mod doubts;
mod lead;

use super::cursor::{Cursor, Token};
use super::draft::{Draft, Form};
use super::openings::{heading_of, names_its_transaction, take_prefix, take_step_number};
use super::rows::TransactionRow;
use super::sequence::Sequence;
use super::words::{Name, Who, take_transaction, take_verb};
use super::{keyed, prose};
use crate::model::diagnostic::Diagnostic;
use alloc::format;
use lead::{first_operation, is_schedule_name, is_time};

#[derive(Default)]
pub struct Running<'a> {
    sequence: Sequence<'a>,
    /// The open program began our way, with `T1:`.
    is_own_program: bool,
    /// A name on a line of its own. It opens a program only if a program's line follows.
    heading: Option<Heading<'a>>,
    /// A schedule's label on a line of its own.
    label: Option<Token<'a>>,
    has_schedule: bool,
    /// An earlier numbered line held several operations.
    has_numbered_schedule: bool,
}

struct Heading<'a> {
    name: Name<'a>,
    /// `None` if it is a Markdown heading, and so a comment already.
    line: Option<Cursor<'a>>,
    follows_another: bool,
}

impl<'a> Running<'a> {
    /// A menu may put a setting between a pasted heading and its program.
    pub fn after_setting(&mut self) {
        if core::mem::take(&mut self.is_own_program) {
            self.sequence.owner = None;
        }
    }

    pub fn drop_heading(&mut self, draft: &mut Draft<'a>) {
        if let Some(line) = self.heading.take().and_then(|heading| heading.line) {
            draft.skip(line);
        }
    }

    fn close_program(&mut self) {
        (self.sequence.owner, self.is_own_program) = (None, false);
    }

    pub fn read(&mut self, whole: Cursor<'a>, comment: Option<Cursor<'a>>, draft: &mut Draft<'a>) {
        if prose::is_rule(whole.rest()) {
            draft.is_pasted |= { whole }.has_more();
            let name = comment.filter(|_| !self.is_own_program).and_then(|comment| heading_of(comment.trimmed("#")));
            if let Some(name) = name {
                self.set_heading(name, None, draft);
            }
            return;
        }
        if let Some(mut line) = Some(whole.after_space()).filter(|line| keyed::is_program_name(*line)) {
            let name = take_transaction(&mut line).filter(|_| line.eat(":"));
            if let Some(name) = name.filter(|_| take_prefix(&mut whole.after_space()).is_some()) {
                self.is_own_program = true;
                return self.read_program(name, line, true, draft);
            }
        }
        if let Some(name) = heading_of(whole) {
            return self.set_heading(name, Some(whole), draft);
        }
        if self.heading.is_none() && !self.is_own_program && keyed::read_givens(whole, draft) {
            return;
        }
        let mut line = whole;
        draft.is_pasted |= line.after_space().is_at("|\"&");
        line.take_while(|c| c.is_whitespace() || "|\"&,;\u{feff}\u{200b}".contains(c));
        let number = take_step_number(&mut line);
        let is_in_program = self.sequence.owner.is_some() || self.heading.is_some();
        let Some(first) = first_operation(line, is_in_program) else { return self.read_prose(whole, draft) };
        if let Some(number) = number {
            draft.skip_step_number(number);
        }
        let errors = draft.log.errors.len();
        let count = draft.operations.len();
        self.read_operations(line, first, number, draft);
        if let Some(error) = draft.log.errors.get_mut(errors).filter(|_| draft.operations.len() == count) {
            let start = whole.after_space().place().start;
            if error.fixes.iter().all(|fix| fix.replacement != "# ") {
                *error = error.clone().or_comment_out(start);
            }
        }
    }

    fn set_heading(&mut self, name: Name<'a>, line: Option<Cursor<'a>>, draft: &mut Draft<'a>) {
        let follows_another =
            self.heading.as_ref().is_some_and(|last| last.line.is_some() && last.name.who != name.who);
        self.drop_heading(draft);
        self.close_program();
        self.heading = Some(Heading { name, line, follows_another });
    }

    fn read_prose(&mut self, line: Cursor<'a>, draft: &mut Draft<'a>) {
        draft.skip(line);
        if is_schedule_name(line) {
            self.label = Some({ line }.take_rest());
        }
        // It may be a heading that we do not understand, and then the lines below are not this program's.
        if draft.operations.last().is_some_and(|last| Some(last.number) == self.sequence.owner) {
            self.close_program();
        }
    }

    fn read_program(&mut self, name: Name<'a>, line: Cursor<'a>, may_be_row: bool, draft: &mut Draft<'a>) {
        self.drop_heading(draft);
        let number = draft.open_program(name);
        let mut after_name = line;
        after_name.skip(" \"");
        let delimiter = after_name.peek().filter(|&c| "\t|&,;".contains(c));
        (self.sequence.owner, self.sequence.is_bound, self.sequence.delimiter) = (Some(number), true, delimiter);
        let (first, names) = (draft.operations.len(), draft.program_names.len());
        self.sequence.read(line, draft);
        if may_be_row && draft.program_names.len() == names {
            let operations = first..draft.operations.len();
            draft.rows.push(TransactionRow {
                number,
                operations,
                has_cells: delimiter.is_some(),
                margin: line.indent(),
            });
        }
        (self.sequence.is_bound, self.sequence.delimiter) = (false, None);
    }

    /// Reads `line`, which is prose as far as `first`.
    fn read_operations(
        &mut self,
        line: Cursor<'a>,
        mut first: Cursor<'a>,
        number: Option<Token<'a>>,
        draft: &mut Draft<'a>,
    ) {
        let before = line.before(first);
        let lead = before.trimmed("([{<⟨");
        self.sequence.is_bracketed |= before.rest().trim_end().ends_with(['(', '[']);
        draft.is_pasted |= !before.is_blank();
        let label = Some({ lead }.take_rest()).filter(|label| !label.text.is_empty());
        if label.is_some() {
            draft.skip(lead);
        }
        let count = draft.operations.len();
        let names = draft.program_names.len();
        let errors = draft.log.errors.len();
        let mention = { first }.take_word();
        if let Some(name) = take_prefix(&mut first) {
            (self.is_own_program, draft.is_pasted) = (false, true);
            self.read_program(name, first, number.is_none() && label.is_none(), draft);
        } else {
            if names_its_transaction(first) {
                self.close_program();
            } else {
                self.open_heading(first, draft);
            }
            self.sequence.read(first, draft);
            self.sequence.is_bound = false;
        }
        let label = label.filter(|_| !is_time(lead));
        if self.is_sentence(label, &draft.operations[count..], draft.log.errors.len() > errors) {
            let found = draft.operations.get(count).map_or(mention, |operation| operation.token);
            draft.operations.truncate(count);
            draft.rows.pop_if(|row| row.operations.end > count);
            draft.program_names.truncate(names);
            draft.log.errors.truncate(errors);
            self.close_program();
            let message = format!(
                "{found} looks like an operation, but stands in a sentence. Remove the words around it, or make the line a comment."
            );
            return draft.log.report(Diagnostic::new(found.place, message).or_comment_out(line.place().start));
        }
        let added = draft.operations[count..].iter().filter(|added| added.form == Form::Schedule).count();
        let is_steps = draft.program_names.len() > names + 1;
        if added > 0 || is_steps {
            self.drop_heading(draft);
            let label = label.filter(|_| added > 1 || is_schedule_name(lead));
            self.refuse_second_schedule(label, number.filter(|_| added > 1), line, draft);
        }
    }

    /// Finds the program that a line such as `read(X)` belongs to.
    fn open_heading(&mut self, first: Cursor<'a>, draft: &mut Draft<'a>) {
        if let Some(Heading { name, line, follows_another }) = self.heading.take() {
            if follows_another {
                let message = format!(
                    "{} stands right below another transaction's name, so it is unclear whose the operations are. If this was a table, paste it with its columns.",
                    name.token
                );
                draft.log.error(name.token.place, message);
            }
            draft.is_pasted = true;
            self.sequence.owner = Some(draft.open_program(name));
            if let Some(line) =
                line.map(|line| line.before(line.over(name.token))).filter(|lead| prose::words(lead.rest()) > 0)
            {
                draft.skip(line);
            }
        } else if draft.operations.is_empty() && draft.program_names.is_empty() {
            let Some((_, _, word)) = take_verb(&mut { first }).filter(|verb| verb.2.text.len() > 3) else { return };
            draft.is_pasted = true;
            draft.nameless = Some(word);
            draft.program_names.push((1, word));
            self.sequence.owner = Some(draft.number_of(Name::new(Who::Number(1), word)));
        }
    }
}
