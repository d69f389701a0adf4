//! Tells prose from what looks like an operation. Only prose may be skipped, so a doubt counts as an operation.

use super::cursor::{Cursor, is_name_part};
use super::draft::DraftVerb;
use super::operation::{take_bare_item, take_head};
use super::suggest::nearest;
use super::words::{is_among, is_mode_letter, program_words, take_transaction, take_verb};

/// Where the first thing that looks like an operation begins.
pub fn find_operation(mut line: Cursor) -> Option<Cursor> {
    loop {
        line.take_while(|c| !is_name_part(c));
        line.peek()?;
        if looks_like_operation(line) {
            return Some(line);
        }
        line.take_while(|c| is_name_part(c) || c == '/');
    }
}

/// Whether it would count as one even in the middle of a sentence.
pub fn looks_like_operation(line: Cursor) -> bool {
    let mut rest = line;
    if let Some(name) = take_transaction(&mut rest) {
        let has_joint = rest.skip(" _:.\t|&,;\"-");
        let is_wordy = take_verb(&mut { rest }).is_some_and(|verb| verb.2.text.len() > 3);
        let is_operation = is_whole(rest, true) || name.is_certain && is_ending(rest);
        // In `Schedule A: read1(X)`, A is a label.
        let is_label = !name.is_certain && take_head(&mut { rest }).is_some_and(|head| head.name.is_some());
        if has_joint && (is_wordy || name.is_certain) && is_operation && !is_label {
            return true;
        }
    }
    is_whole(line, false) || is_unknown_call(line) || is_in_unknown_markup(line) || is_assignment(line)
}

/// A verb with all that it needs. Where the transaction is known, `commit` or `read balance` is enough.
pub fn is_whole(mut line: Cursor, has_transaction: bool) -> bool {
    let start = line;
    let Some(operation) = take_head(&mut line) else { return false };
    let is_numbered = operation.name.is_some();
    let is_tight = !start.up_to(line).text.contains(' ');
    if line.is_at("([") {
        return operation.verb.takes_item() || has_transaction || is_numbered || operation.word.text.len() > 1;
    }
    let mut inside = line.after_space();
    if inside.skip("([") {
        let names_transaction = take_transaction(&mut inside.after_space()).is_some_and(|name| name.is_certain);
        let item = inside.take_name().filter(|_| inside.after_space().is_at(")],="));
        let is_mode = is_mode_letter(operation.word.text);
        let has_item =
            item.is_some_and(|item| !is_mode || item.text.len() == 1) || (is_numbered || has_transaction) && !is_mode;
        if names_transaction && !is_mode || operation.verb.takes_item() {
            return names_transaction || has_item;
        }
    }
    if !operation.verb.takes_item() {
        let is_certain = operation.name.is_some_and(|name| name.is_certain);
        let runs_on = line.peek().is_some_and(char::is_alphabetic) || !is_tight && line.is_at("-");
        return is_certain && is_tight && !runs_on
            || (is_certain || has_transaction) && !line.is_at("-") && ends_here(line);
    }
    match take_bare_item(&operation, &mut line) {
        Some(item) => {
            let is_letter = item.text.len() == 1 && item.text != "a" && operation.word.text.len() > 3;
            is_numbered && (is_tight || item.text.len() == 1) || (has_transaction || is_letter) && ends_here(line)
        }
        None => is_numbered && is_tight && !is_mode_letter(operation.word.text),
    }
}

/// `commits` or `aborts`. After a transaction's name, that is an operation whatever follows.
pub fn is_ending(mut line: Cursor) -> bool {
    take_verb(&mut line)
        .is_some_and(|(verb, _, word)| matches!(verb, DraftVerb::Commit | DraftVerb::Abort) && word.text.len() > 4)
}

/// No sentence goes on from here.
fn ends_here(line: Cursor) -> bool {
    let mut next = line;
    let gap = next.take_while(|c| c == ' ').text.len();
    gap > 1
        || !next.peek().is_some_and(char::is_alphanumeric)
        || take_transaction(&mut { next }).is_some_and(|name| name.is_certain)
        || is_among({ next }.take_while(char::is_alphabetic).text, "and then")
        || take_head(&mut next).is_some_and(|head| head.name.is_some() || head.word.text.len() > 3 || next.is_at("(["))
}

/// `q2(B)` or `raed (X)`, but not `Exercise 4(a)` or `lock(s)`.
fn is_unknown_call(mut line: Cursor) -> bool {
    let word = line.take_while(is_name_part).text;
    let is_tight = line.is_at("([");
    if !(line.eat("(") || line.eat("[")) {
        return false;
    }
    let Some(item) = line.take_name() else { return false };
    match is_tight {
        true if word.starts_with(char::is_alphabetic) => word.len() < 4 || item.text != "s",
        true => item.text.starts_with(char::is_uppercase),
        false => item.text.len() == 1 && is_near_verb(word),
    }
}

/// `r{1}(X)` or `w-2(X)`: a verb, then a number and a bracket with signs but no space between them.
fn is_in_unknown_markup(mut line: Cursor) -> bool {
    take_verb(&mut line).is_some() && {
        let near = line.rest().bytes().take(24).take_while(|byte| !b" \t,;|".contains(byte));
        near.skip_while(|byte| !byte.is_ascii_digit()).any(|byte| b"([".contains(&byte))
    }
}

pub fn is_near_verb(word: &str) -> bool {
    let is_alike = |verb: &str| {
        verb.len().abs_diff(word.len()) < 2 && word.get(..1).is_some_and(|first| verb[..1].eq_ignore_ascii_case(first))
    };
    // Counting slips is slow, and most words are like no verb at all.
    program_words().any(is_alike) && nearest(word, program_words()).is_some_and(is_alike)
}

/// `X := …` or `X = X + …`, but not the label in `H := r1(X)` or the `A = 5` of a sentence.
fn is_assignment(mut line: Cursor) -> bool {
    let Some(name) = line.take_name() else { return false };
    let is_marked = line.eat(":=");
    (is_marked || line.eat("=") && { line }.take_name().is_some_and(|next| next.text == name.text))
        && !starts_schedule(line)
}

/// Whether operations follow, and so what came before the `=` is a label.
pub fn starts_schedule(mut line: Cursor) -> bool {
    line.skip(" \t([{<⟨");
    let Some(head) = take_head(&mut line) else { return false };
    let mut next = line;
    next.skip(" ,;");
    line.after_space().is_at("([") || head.name.is_some() && take_head(&mut next).is_some() && next.is_at("([")
}

/// How many words of two letters or more the text has.
pub fn words(text: &str) -> usize {
    text.split(|c: char| !c.is_alphabetic()).filter(|word| word.len() > 1).count()
}

/// A line drawn across the page or under a table's header.
pub fn is_rule(text: &str) -> bool {
    text.chars().all(|c| c.is_whitespace() || "-=_+:|*&,;\"".contains(c) || ('\u{2500}'..='\u{257f}').contains(&c))
}
