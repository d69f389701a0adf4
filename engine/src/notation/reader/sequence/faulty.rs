//! Says what is wrong with an operation that cannot be read, and finds where the next begins.

use super::Sequence;
use crate::model::diagnostic::Diagnostic;
use crate::notation::reader::cursor::{Cursor, Token};
use crate::notation::reader::prose;
use crate::notation::reader::suggest::nearest;
use crate::notation::reader::words::program_words;
use alloc::format;

impl<'a> Sequence<'a> {
    pub(super) fn not_an_operation(&self, start: Cursor<'a>) -> Diagnostic {
        let found = self.take_faulty(&mut { start });
        let word = { start }.take_while(|c| c.is_alphabetic() || c == '_' || c == '-');
        let meant = nearest(word.text, program_words());
        let advice = match meant {
            _ if word.text.eq_ignore_ascii_case("crash") => "Put crash at the end of the order: line.".into(),
            Some(meant) => format!("Did you mean {meant}?"),
            None if self.owner.is_some() => "Write read(X), write(X), X := X + 1, commit or abort.".into(),
            None => "Write r1(X) to read, w1(X) to write, c1 to commit or a1 to abort.".into(),
        };
        let what = if self.owner.is_some() && !self.is_cell { "a line of a program" } else { "an operation" };
        Diagnostic::new(found.place, format!("{found} is not {what}. {advice}")).or_write(meant, word.place).or_remove()
    }

    /// Moves past one operation that cannot be read, so that it gives one error and not several.
    pub(super) fn take_faulty(&self, line: &mut Cursor<'a>) -> Token<'a> {
        let start = *line;
        let word = line.take_word();
        let is_left_open = word.text.rfind(['(', '[']) > word.text.rfind([')', ']']);
        let next_bracket = line.rest().find(['(', '[', ')', ']']);
        if let Some(at) = next_bracket.filter(|&at| is_left_open && line.rest()[at..].starts_with([')', ']'])) {
            line.take(at + 1);
        } else if self.owner.is_some() && !word.text.ends_with([')', ']']) {
            let mut statement = *line;
            let statement = statement.split_off(|c| c != ';');
            line.take(statement.rest().len() - prose::find_operation(statement).map_or(0, |next| next.rest().len()));
        }
        start.up_to(*line)
    }
}
