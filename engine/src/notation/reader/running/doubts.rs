//! Text that holds operations, but would give a wrong answer if they joined the schedule.

use super::Running;
use crate::model::diagnostic::Diagnostic;
use crate::notation::reader::cursor::{Cursor, Token};
use crate::notation::reader::draft::{Draft, DraftOperation};
use crate::notation::reader::prose;
use alloc::format;

impl<'a> Running<'a> {
    /// Whether the line only mentions an operation, as in `Suppose that w2(X) fails` or `T1 aborts, so we start over`.
    pub(super) fn is_sentence(&self, label: Option<Token>, added: &[DraftOperation], has_errors: bool) -> bool {
        let remark = self.sequence.remark;
        let is_wordy =
            added.first().is_some_and(|only| only.token.text.len() > 4 && !only.token.text.contains(['(', '[', '=']));
        match label {
            _ if added.len() > 1 => false,
            Some(label) if label.text.ends_with([':', '=']) => remark.is_some(),
            Some(label) => !has_errors || prose::words(label.text) > 1,
            None => is_wordy && remark.is_some_and(|remark| !remark.is_at("-/%(")),
        }
    }

    /// An exercise often lists several schedules, and joining them would give a wrong answer.
    pub(super) fn refuse_second_schedule(
        &mut self,
        label: Option<Token<'a>>,
        number: Option<Token<'a>>,
        line: Cursor,
        draft: &mut Draft,
    ) {
        let number = number.filter(|number| number.text.ends_with(['.', ')', ':']));
        let opener = self.label.take().or(label).or(number.filter(|_| self.has_numbered_schedule));
        if let Some(opener) = opener.filter(|_| self.has_schedule) {
            let message = format!(
                "{opener} seems to start another schedule, and a scenario holds one. Keep one, or remove this label to join them."
            );
            let mut error = Diagnostic::new(opener.place, message);
            if opener.place.line == line.place().line {
                error = error.or_comment_out(number.unwrap_or(opener).place.start);
            }
            draft.log.report(error.or_remove());
            draft.has_two_schedules = true;
        }
        self.has_numbered_schedule |= number.is_some() && !self.has_schedule;
        self.has_schedule = true;
    }
}
