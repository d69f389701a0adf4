//! Reads a whole text: its scenario, and the lesson around it if there is one.

use crate::model::diagnostic::{Diagnostic, Place};
use crate::model::limits;
use crate::model::scenario::Scenario;
use crate::notation::decode::{Decoded, decode};
use crate::notation::lesson::{self, Lesson, Lines};
use crate::notation::reader::{Cursor, Diagnostics, Plain, Reading, TokenKind, read_scenario};
use alloc::format;
use alloc::vec::Vec;

/// What reading a text gave. There is a scenario exactly when there is no error.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Parsed {
    pub scenario: Option<Scenario>,
    /// In the order of the text, as are the notices and tokens.
    pub errors: Vec<Diagnostic>,
    pub notices: Vec<Diagnostic>,
    /// What an editor may colour. They are given beside errors too.
    pub tokens: Vec<(Place, TokenKind)>,
    /// The text uses only our own two forms, so an operation can be edited where it stands.
    pub is_own_form: bool,
    /// The prose that was ignored with a notice, such as titles and labels.
    pub skipped: Vec<Place>,
    /// The lesson around the scenario, if the text is one. It is given beside errors too.
    pub lesson: Option<Lesson>,
}

impl From<Reading> for Parsed {
    fn from(Reading { scenario, errors, notices, tokens, is_own_form, skipped }: Reading) -> Self {
        Self { scenario, errors, notices, tokens, is_own_form, skipped, lesson: None }
    }
}

/// Reads a scenario. It goes on after a mistake, so that all are reported at once.
pub fn parse(text: &str) -> Parsed {
    if text.len() > limits::TEXT_BYTES {
        let message = format!("The text is longer than the limit of {} KiB.", limits::TEXT_BYTES / 1024);
        return Reading::refused(message).into();
    }
    let mut parsed = Lines::of(text).map_or_else(|| read_scenario(text).into(), |lines| read_lesson(text, &lines));
    parsed.tokens.sort_by_key(|token| token.0.start);
    parsed
}

fn read_lesson(text: &str, lines: &Lines) -> Parsed {
    let mut parsed = Parsed::from(read_scenario(&lines.blanked(text)));
    let mut log = Diagnostics::default();
    parsed.lesson = Some(lesson::read(text, lines, &mut log, &mut parsed.tokens));
    // A line that was meant for the lesson needs no second message as one of the scenario.
    for list in [&mut parsed.errors, &mut parsed.notices] {
        list.retain(|found| log.errors.iter().all(|own| own.place.line != found.place.line || own.place == Place::TOP));
    }
    parsed.errors.append(&mut log.errors);
    parsed.errors.sort_by_key(|error| error.place.start);
    Parsed { scenario: parsed.scenario.filter(|_| parsed.errors.is_empty()), ..parsed }
}

/// Reads a scenario from a file's bytes. Places refer to the decoded text, without its byte-order mark.
pub fn parse_bytes(bytes: &[u8]) -> Parsed {
    let Decoded { text, notice } = decode(bytes);
    let mut parsed = parse(&text);
    if let Some(message) = notice {
        parsed.notices.insert(0, Diagnostic::new(first_beyond_ascii(&text), message));
    }
    parsed
}

fn first_beyond_ascii(text: &str) -> Place {
    if text.len() > limits::TEXT_BYTES {
        return Place::TOP;
    }
    let plain = Plain::verbatim(text);
    let found = Cursor::lines(&plain).find_map(|mut line| {
        line.take_while(|c| c.is_ascii());
        line.peek().map(|c| line.take(c.len_utf8()).place)
    });
    found.unwrap_or(Place::TOP)
}
