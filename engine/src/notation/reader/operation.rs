//! Reads one operation: `r1(X)`, `r_1[X]`, `R1X`, `read X`, `write(T1, X, 5)`, `commit T1` or `Wait for S(B)`.

use super::cursor::{Cursor, Token, is_name_part};
use super::draft::{DraftOperation, DraftVerb, Guess, mistake};
use super::words::{Name, Spelling, Who, is_among, is_mode_letter, take_transaction, take_verb};
use crate::model::diagnostic::Diagnostic;
use crate::model::locks::Mode;
use alloc::format;

const BRACKETS: [(&str, &str); 4] = [("(", ")"), ("[", "]"), ("{", "}"), ("<", ">")];

#[derive(Clone, Copy)]
pub struct WrittenOperation<'a> {
    pub verb: DraftVerb,
    pub spelling: Spelling,
    pub word: Token<'a>,
    pub name: Option<Name<'a>>,
    pub item: Option<Token<'a>>,
    /// The value written or read, or the `t` of `read(A, t)`.
    pub value: Option<Cursor<'a>>,
    /// Its number and its arguments are written our way.
    pub is_own: bool,
    pub guess: Option<Guess>,
}

impl WrittenOperation<'_> {
    /// It has the same verb and item.
    pub fn is_like(&self, other: &DraftOperation) -> bool {
        self.verb == other.verb && self.item.map(|item| item.text) == other.item.map(|item| item.text)
    }
}

/// Moves past the verb, and the transaction if that comes next.
pub fn take_head<'a>(line: &mut Cursor<'a>) -> Option<WrittenOperation<'a>> {
    let mut rest = *line;
    let is_wait = is_among(rest.take_while(char::is_alphabetic).text, "wait waits waiting request requests");
    if is_wait {
        rest.eat("for");
        rest.skip(" :");
    } else {
        rest = *line;
    }
    let (mut verb, spelling, word) = take_verb(&mut rest)?;
    let after_word = rest;
    let name = take_index(verb, &mut rest);
    if word.text.eq_ignore_ascii_case("e") && rest.after_space().is_at("([") {
        verb = DraftVerb::Write;
    }
    let is_own = !is_wait && after_word.up_to(rest).text.bytes().all(|byte| byte.is_ascii_digit());
    let guess = if is_wait { Some(Guess::Wait) } else { is_mode_letter(word.text).then_some(Guess::ModeLetter) };
    *line = rest;
    Some(WrittenOperation { verb, spelling, word, name, item: None, value: None, is_own, guess })
}

/// The transaction after a verb: `1`, `_1`, ` 1`, `T1`, `_T`, or ` T1` where no item is due.
fn take_index<'a>(verb: DraftVerb, line: &mut Cursor<'a>) -> Option<Name<'a>> {
    let mut rest = *line;
    let joint = rest.take_while(|c| "_^ ".contains(c)).text;
    // A wider gap lies between two columns.
    if joint.matches(' ').count() > 1 + usize::from(joint.contains('_')) {
        return None;
    }
    let start = rest;
    let name = if rest.peek()?.is_ascii_digit() {
        let digits = rest.take_digits();
        Name::new(Who::Number(digits.text.parse().ok()?), digits)
    } else if joint == "_" && rest.peek()?.is_ascii_lowercase() && rest.rest()[1..].starts_with(['(', '[']) {
        let letter = rest.take(1);
        Name::new(Who::Letter(letter.text.as_bytes()[0].to_ascii_uppercase().into(), 0), letter)
    } else {
        let name = take_transaction(&mut rest)?;
        let opens_next = rest.after_space().is_at(":.") && !{ rest }.trimmed(".").is_blank()
            || take_verb(&mut rest.after_space()).is_some_and(|next| next.2.text.len() > 3);
        let has_item = rest.after_space().is_at("([");
        let fits = match joint {
            " " if verb.takes_item() => name.is_certain && has_item,
            " " => name.is_likely() && !opens_next && !start.rest().starts_with("U("),
            _ => true,
        };
        fits.then_some(name)?
    };
    *line = rest;
    Some(name)
}

/// Reads what follows the head of an operation that began at `start`.
pub fn read_arguments<'a>(
    operation: &mut WrittenOperation<'a>,
    start: Cursor<'a>,
    line: &mut Cursor<'a>,
) -> Result<(), Diagnostic> {
    let head = start.up_to(*line);
    let mut rest = *line;
    let bracket = BRACKETS.into_iter().find(|(opening, _)| rest.eat(opening));
    if !operation.verb.takes_item() {
        let name = take_named_argument(&mut rest).filter(|_| operation.name.is_none());
        if bracket.is_some_and(|(_, closing)| rest.eat(closing)) && (name.is_some() || operation.name.is_none()) {
            (operation.name, operation.is_own, *line) = (name, false, rest);
        }
        return Ok(());
    }
    let Some((opening, closing)) = bracket else {
        operation.item = take_bare_item(operation, line);
        operation.is_own = false;
        return match operation.item {
            Some(_) => Ok(()),
            None => mistake(head.place, format!("{head} needs an item in brackets, as in {}(X).", head.text)),
        };
    };
    operation.is_own &= matches!(opening, "(" | "[");
    *line = rest;
    if let Some(name) = take_named_argument(&mut rest).filter(|_| operation.name.is_none() && rest.eat(",")) {
        (operation.name, operation.is_own, *line) = (Some(name), false, rest);
    }
    let Some(item) = line.take_name() else {
        let found = { *line }.take_word();
        let message = format!("{head} needs an item's name, which starts with a letter, but finds {found}.");
        return mistake(found.place, message);
    };
    operation.item = Some(item);
    let mut rest = *line;
    take_second_argument(operation, item, &mut rest);
    if rest.eat(closing) {
        *line = rest;
        return Ok(());
    }
    let so_far = start.up_to(*line);
    let found = { rest }.take_word();
    let instead = if found.text.is_empty() { Default::default() } else { format!(" before {found}") };
    let error = Diagnostic::new(so_far.place, format!("{so_far} needs a closing “{closing}”{instead}."));
    let rest = rest.after_space();
    Err(match operation.value {
        _ if rest.is_at(")]") => error.or_write(Some(closing), { rest }.take(1).place),
        None if !rest.is_at(",=") || take_head(&mut rest.trimmed(",")).is_some_and(|next| next.name.is_some()) => {
            error.or_add(closing, so_far.place.end)
        }
        Some(value) if rest.is_blank() && !value.trimmed("").rest().contains(['(', ' ']) => {
            error.or_add(closing, { value }.take_rest().place.end)
        }
        _ => error,
    })
}

/// The `T1` or `1` of `commit(T1)` and `read(1, X)`.
fn take_named_argument<'a>(line: &mut Cursor<'a>) -> Option<Name<'a>> {
    let mut rest = line.after_space();
    let name = match take_transaction(&mut rest) {
        Some(name) => Some(name).filter(|name| name.is_certain || name.token.text.starts_with(['T', 'U']))?,
        None => {
            let digits = rest.take_digits();
            Name::new(Who::Number(digits.text.parse().ok()?), digits)
        }
    };
    *line = rest;
    Some(name)
}

/// After the item: `= 5`, `, 5`, `, t`, `, T1` or a lock's `, S`.
fn take_second_argument<'a>(operation: &mut WrittenOperation<'a>, item: Token, line: &mut Cursor<'a>) {
    let mut rest = *line;
    let is_assigned = rest.eat("=") || rest.eat(":=");
    if !is_assigned && !rest.eat(",") {
        return;
    }
    let value = take_bracketed(&mut rest);
    let text = value.trimmed("").rest();
    let is_number = text.trim_start_matches(['-', '−']).starts_with(|c: char| c.is_ascii_digit())
        && !text.contains(char::is_alphabetic);
    let is_name = !is_number && text.chars().all(is_name_part);
    // `read(A, t)` copies A to t, but `read(A, B)` may be two reads.
    let is_local = is_name && text.starts_with(char::is_lowercase) && item.text.starts_with(char::is_uppercase);
    let name = take_transaction(&mut value.after_space()).filter(|name| name.is_certain && name.token.text == text);
    // Without its closing bracket, the value would swallow the operations after it.
    let is_closed = !rest.is_blank();
    match operation.verb {
        DraftVerb::Write if is_assigned => operation.value = Some(value),
        _ if !is_closed => return,
        _ if !is_assigned && name.is_some() && operation.name.is_none() => operation.name = name,
        DraftVerb::Write if is_local || !is_name => operation.value = Some(value),
        DraftVerb::Read if is_number => operation.guess = Some(Guess::ValueRead),
        DraftVerb::Read if is_local && !is_assigned => {
            (operation.value, operation.guess) = (Some(value), Some(Guess::LocalCopy))
        }
        DraftVerb::Lock(_) if operation.word.text.eq_ignore_ascii_case("lock") && is_among(text, "s shared read") => {
            operation.verb = DraftVerb::Lock(Mode::S)
        }
        DraftVerb::Lock(Mode::X) if is_among(text, "x exclusive write") => {}
        _ => return,
    }
    operation.is_own &= is_assigned && operation.verb == DraftVerb::Write;
    *line = rest;
}

/// The text up to the bracket that closes one already open.
fn take_bracketed<'a>(line: &mut Cursor<'a>) -> Cursor<'a> {
    let mut depth = 1_usize;
    line.split_off(|c| {
        match c {
            '(' | '[' => depth += 1,
            ')' | ']' => depth -= 1,
            _ => {}
        }
        depth > 0
    })
}

/// The X of `R1X`, `read X` or the cells `read | X`.
pub fn take_bare_item<'a>(operation: &WrittenOperation, line: &mut Cursor<'a>) -> Option<Token<'a>> {
    let is_numbered = |mut at: Cursor| take_head(&mut at).is_some_and(|next| next.name.is_some());
    let mut rest = *line;
    let is_attached = !rest.skip(" _\t|&,;\"");
    let start = rest;
    let mut item = rest.take_name().filter(|_| !is_mode_letter(operation.word.text))?;
    if is_attached {
        // `R1XW2Y` is two operations.
        let mut after_letter = start;
        let letter = after_letter.take(start.peek()?.len_utf8());
        if is_numbered(after_letter) {
            (item, rest) = (letter, after_letter);
        }
    }
    let is_verb = take_verb(&mut { start }).is_some_and(|next| next.2.text.len() > 3 && next.2.text == item.text);
    let is_next_operation =
        is_verb || rest.is_at("([") || item.text.len() > 1 && is_numbered(start) && !start.is_at("xXsS");
    (!is_next_operation).then(|| {
        *line = rest;
        item
    })
}
