//! Present's way of holding back a decision: the press that would show it puts it as a question, and the next answers.

use super::Page;
use super::command::Command;
use crate::state::link::View;
use crate::state::presenting;
use interleave_engine::explain::narration::Narration;

/// The part of a link that holds the step whose question is shown.
const ASKING: &str = "asking";

impl Page {
    /// It stands in the narration's place.
    pub fn question(&self) -> Option<Narration> {
        (self.options.get(ASKING).parse() == Ok(self.step + 1)).then(|| self.next_question())?
    }

    fn next_question(&self) -> Option<Narration> {
        let asks = presenting::asks_first(&self.options) && self.figure() == View::Run;
        self.run.as_ref().filter(|_| asks)?.question(self.step + 1)
    }

    /// Whether the command did no more than put a question, or take one back. Any other ends the question as well.
    pub(super) fn is_spent_on_question(&mut self, command: &Command) -> bool {
        let was_asking = self.question().is_some();
        let asks = *command == Command::Next && !was_asking && self.next_question().is_some();
        self.options = self.options.with(ASKING, &if asks { (self.step + 1).to_string() } else { String::new() });
        asks || (was_asking && *command == Command::Back)
    }
}
