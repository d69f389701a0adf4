//! What may open a line or a cell: a step number, a transaction's name, or the name that a computation sets.

use super::cursor::{Cursor, Token};
use super::keyed::transaction_number;
use super::operation::{read_arguments, take_head};
use super::prose;
use super::words::{Name, TIME_WORDS, is_among, take_heading, take_transaction, take_verb};

/// Moves past `1.`, `(2)`, `b)`, a bullet, or a time in a cell of its own.
pub fn take_step_number<'a>(line: &mut Cursor<'a>) -> Option<Token<'a>> {
    let (start, mut rest) = (*line, *line);
    if !rest.skip("-*•◦▪‣>↓") {
        let is_opened = rest.skip("([");
        let mark = rest.take_while(|c| c.is_ascii_alphanumeric()).text;
        let is_digits = !mark.is_empty() && mark.bytes().all(|byte| byte.is_ascii_digit());
        let is_lettered = mark.len() == 1 || !mark.is_empty() && mark.bytes().all(|byte| b"ivx".contains(&byte));
        let is_time = mark.starts_with('t') && transaction_number(mark).is_some();
        let is_closed = rest.skip(if is_opened {
            ")]"
        } else if is_digits {
            ".):"
        } else {
            ".)"
        });
        let is_apart = rest.is_at(" \t|,;&\"");
        let next = rest.trimmed("|,;&\":");
        let is_before_name = is_time
            && (take_transaction(&mut { next }).is_some_and(|name| name.is_certain) || names_its_transaction(next));
        let fits = if is_digits {
            is_closed || is_apart && !is_opened
        } else {
            is_before_name || is_lettered && is_closed && is_apart && !rest.is_blank()
        };
        fits.then_some(())?;
    }
    let number = start.up_to(rest);
    rest.skip(" \t|,;&\":");
    *line = rest;
    Some(number)
}

/// The transaction, if the line is only its name: `T <sub>1</sub>`, `Transaction T` or `New transaction T'`.
pub fn heading_of(line: Cursor) -> Option<Name> {
    let line = line.trimmed("|:-,;\"");
    let mut shorter = line;
    let word = shorter.take_while(char::is_alphabetic).text;
    let may_lead = is_among(word, TIME_WORDS) || is_among(word, "new old the first second third program");
    [Some(line), may_lead.then(|| shorter.after_space())].into_iter().flatten().find_map(|mut rest| {
        let name = take_heading(&mut rest).filter(|name| name.is_likely() && rest.is_blank())?;
        name.remark.is_none_or(|remark| prose::find_operation(remark).is_none()).then_some(name)
    })
}

/// Moves past the transaction in `T1: read(X)`, `T1 reads X`, `T1 = r1(X)`, `U_abort` or the cells `T1 | R(X)`.
pub fn take_prefix<'a>(line: &mut Cursor<'a>) -> Option<Name<'a>> {
    let mut rest = *line;
    let name = take_heading(&mut rest)?;
    // The X of `X-lock(A)` is a mode.
    if take_verb(&mut { *line }).is_some_and(|verb| verb.2.text.len() > name.token.text.len() + 3 && !name.is_certain) {
        return None;
    }
    if name.remark.is_some_and(|remark| !rest.after_space().is_at(":") || prose::find_operation(remark).is_some()) {
        return None;
    }
    let mut assigned = rest;
    if assigned.eat(":=") || assigned.eat("=") {
        let is_prefix = name.is_certain && prose::starts_schedule(assigned);
        return is_prefix.then(|| *line = assigned).map(|()| name);
    }
    let has_colon = rest.eat(":");
    if !has_colon && rest.is_at("_.") {
        rest.take(1);
    }
    let mut next = rest;
    next.skip(" \t|&,;\"->→");
    let head = take_head(&mut { next });
    let is_wordy = take_verb(&mut { next }).is_some_and(|verb| verb.2.text.len() > 3);
    let has_no_name = head.is_none_or(|head| head.name.is_none());
    // `t3: r1(X)` gives the time.
    let is_time = name.token.text.starts_with('t') && prose::words(name.token.text) == 0 && !has_no_name;
    let is_prefix = match (name.is_certain, has_colon) {
        (true, true) => !is_time,
        (true, false) => {
            !is_time
                && (prose::is_whole(next, true) || prose::is_ending(next) || take_assigned(&mut { next }).is_some())
        }
        (false, true) => name.is_likely() && has_no_name && head.is_some(),
        (false, false) => is_wordy && has_no_name && prose::is_whole(next, true),
    };
    is_prefix.then(|| *line = rest).map(|()| name)
}

/// Moves past the `X :=` or `X =` of a computation.
pub fn take_assigned<'a>(line: &mut Cursor<'a>) -> Option<Token<'a>> {
    let mut rest = *line;
    let name = rest.take_name().filter(|_| (rest.eat(":=") || rest.eat("=")) && !rest.is_at(">"))?;
    *line = rest;
    Some(name)
}

pub fn names_its_transaction(mut line: Cursor) -> bool {
    let start = line;
    take_assigned(&mut { line }).is_none()
        && take_head(&mut line).is_some_and(|mut operation| {
            let _ = read_arguments(&mut operation, start, &mut line);
            operation.name.is_some()
        })
}
