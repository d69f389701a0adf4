//! What the readers have found so far, in no particular notation and with names still unresolved.

use super::TokenKind;
use super::cursor::{Cursor, Token};
use super::rows::TransactionRow;
use super::words::{Name, Who};
use crate::model::diagnostic::{Diagnostic, Place};
use crate::model::ids::Timestamp;
use crate::model::limits;
use crate::model::locks::Mode;
use crate::model::number::Value;
use crate::model::protocols::Protocol;
use crate::model::settings::Settings;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

#[derive(Default)]
pub struct Draft<'a> {
    pub operations: Vec<DraftOperation<'a>>,
    /// Each `T1:`, with its number.
    pub program_names: Vec<(u32, Token<'a>)>,
    pub order_key: Option<Token<'a>>,
    pub order: Vec<(u32, Token<'a>)>,
    pub crash: Option<Place>,
    pub crash_after: Option<usize>,
    pub initial_values: Vec<(Token<'a>, Value)>,
    pub given_timestamps: Vec<(u32, Timestamp, Place)>,
    pub protocol: Option<&'static Protocol>,
    pub settings: Settings,
    /// The keys that may stand only once, each with its line.
    pub keys_seen: Vec<(&'static str, usize)>,
    pub tokens: Vec<(Place, TokenKind)>,
    pub log: Diagnostics,
    /// The text has something beyond our own two forms.
    pub is_pasted: bool,
    /// The layout gives the order of the turns.
    pub is_table: bool,
    /// That has its error, and the errors that follow from it are left out.
    pub has_two_schedules: bool,
    pub skipped: Vec<Token<'a>>,
    /// Those that the text states in passing, as in a table's header. A `timestamps` setting overrides them.
    pub stated_timestamps: Vec<(u32, Timestamp, Token<'a>)>,
    /// The lines that begin with a transaction's name.
    pub rows: Vec<TransactionRow>,
    /// Lines of a program with only a space between them. That is a mistake unless they turn out to be a table's row.
    pub run_together: Vec<(Token<'a>, Token<'a>)>,
    /// The first line of a program that has no name.
    pub nameless: Option<Token<'a>>,
    /// Each transaction met so far with its number, up to just past the limit.
    pub transactions: Vec<(Who, u32)>,
    pub guesses: Vec<Guess>,
}

/// Each kind gets one notice, however often it is made.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Guess {
    End,
    InitialValues,
    LocalCopy,
    ModeLetter,
    Output,
    Placeholder,
    SameMoment,
    Rows,
    StepNumbers,
    ValueRead,
    Wait,
}

#[derive(Clone, Copy)]
pub struct DraftOperation<'a> {
    pub number: u32,
    pub verb: DraftVerb,
    pub item: Option<Token<'a>>,
    /// Read later, since `A/B` depends on which items the whole scenario has.
    pub formula: Option<Cursor<'a>>,
    pub token: Token<'a>,
    pub form: Form,
    /// Where it begins and ends across its line: in cells if the line has them, and otherwise in characters.
    pub extent: (usize, usize),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// It names its transaction itself.
    Schedule,
    /// It stands after or below its transaction's name.
    Program,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum DraftVerb {
    Begin,
    Read,
    Write,
    Compute,
    Lock(Mode),
    Unlock,
    Commit,
    Abort,
    /// A commit, unless the transaction has a commit or an abort as well.
    End,
}

impl DraftVerb {
    pub fn takes_item(self) -> bool {
        !matches!(self, Self::Begin | Self::Commit | Self::Abort | Self::End)
    }
}

impl<'a> Draft<'a> {
    pub fn add(&mut self, operation: DraftOperation<'a>) {
        self.tokens.push((operation.token.place, TokenKind::OfTransaction(operation.number)));
        self.operations.push(operation);
    }

    pub fn guess(&mut self, kind: Guess, place: Place, message: String) {
        self.is_pasted = true;
        if !self.guesses.contains(&kind) {
            self.guesses.push(kind);
            self.log.notice(place, message);
        }
    }

    /// Skips prose. One notice tells of it all, once the text is read.
    pub fn skip(&mut self, prose: Cursor<'a>) {
        self.is_pasted = true;
        let token = prose.trimmed("|&,;\"").take_rest();
        if token.text.contains(|c: char| c.is_control() && !c.is_whitespace()) {
            let message = format!(
                "{token} holds control characters, so this may not be a text file. Save it as plain text or CSV."
            );
            self.log.error(token.place, message);
        }
        self.skipped.extend((!token.text.is_empty()).then_some(token));
    }

    pub fn skip_step_number(&mut self, number: Token) {
        self.guess(
            Guess::StepNumbers,
            number.place,
            format!("{number} is skipped, as is any other step number or bullet."),
        );
    }

    pub fn has_order(&self) -> bool {
        self.order_key.is_some() || !self.order.is_empty()
    }

    /// A transaction named by a letter gets the lowest number that is still free.
    pub fn number_of(&mut self, Name { who, token, .. }: Name) -> u32 {
        if let Some(known) = self.transactions.iter().find(|known| known.0 == who) {
            return known.1;
        }
        let is_taken = |number| self.transactions.iter().any(|known| known.1 == number);
        let number = match who {
            Who::Number(number) => number,
            Who::Letter(..) => (1..).find(|&number| !is_taken(number)).unwrap_or(0),
        };
        if is_taken(number) {
            let advice = "Give every transaction a number, or none.";
            self.log
                .error(token.place, format!("T{number} already stands for a transaction named by a letter. {advice}"));
        }
        if self.transactions.len() <= limits::TRANSACTIONS {
            self.transactions.push((who, number));
            if who != Who::Number(number) {
                self.is_pasted = true;
                self.log
                    .notice(token.place, format!("{token} is called T{number} here, since transactions go by number."));
            }
        }
        number
    }

    /// Records the name that opens a program, a column or a row.
    pub fn open_program(&mut self, name: Name<'a>) -> u32 {
        let number = self.number_of(name);
        self.program_names.push((number, name.token));
        self.tokens.push((name.token.place, TokenKind::OfTransaction(number)));
        self.stated_timestamps.extend(name.timestamp.map(|(timestamp, token)| (number, timestamp, token)));
        if let Some(remark) = name.remark {
            self.skip(remark);
        }
        number
    }

    pub fn add_crash(&mut self, token: Token<'a>) {
        self.refuse_after_crash(token);
        self.crash.get_or_insert(token.place);
    }

    pub fn refuse_after_crash(&mut self, token: Token<'a>) {
        if self.crash.is_some() {
            self.log.error(token.place, format!("{token} comes after the crash, which must be last of all."));
        }
    }
}

#[derive(Default)]
pub struct Diagnostics {
    pub errors: Vec<Diagnostic>,
    pub notices: Vec<Diagnostic>,
}

impl Diagnostics {
    pub fn error(&mut self, place: Place, message: String) {
        self.report(Diagnostic::new(place, message));
    }

    pub fn report(&mut self, mut error: Diagnostic) {
        if self.errors.len() == limits::ERRORS {
            error.fixes.clear();
            error.message = format!("Reading stops here, after {} errors.", limits::ERRORS);
        }
        if !self.is_full() {
            self.errors.push(error);
        }
    }

    pub fn notice(&mut self, place: Place, message: String) {
        self.notices.push(Diagnostic::new(place, message));
    }

    pub fn is_full(&self) -> bool {
        self.errors.len() > limits::ERRORS
    }
}

pub fn mistake<T>(place: Place, message: String) -> Result<T, Diagnostic> {
    Err(Diagnostic::new(place, message))
}
