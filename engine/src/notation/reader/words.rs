//! How verbs and transactions are spelt.

use super::cursor::{Cursor, Token};
use super::draft::DraftVerb;
use super::draft::DraftVerb::{Abort, Begin, Commit, End, Lock, Read, Unlock, Write};
use crate::model::ids::Timestamp;
use crate::model::locks::Mode::{IS, IX, S, SIX, X};
use Spelling::{Foreign, Long, Short};

/// In lower case. A hyphen also matches `_`, a space or nothing.
#[rustfmt::skip]
const VERBS: &[(DraftVerb, Spelling, &[&str])] = &[
    (Read, Short, &["r"]),
    (Read, Long, &["read", "read_item"]),
    (Read, Foreign, &["reads", "read-item", "rd", "leer", "ler", "lire", "lesen"]),
    // `e` is a write only with an item, and `settle` checks that the text is Spanish or the like.
    (Write, Short, &["w"]),
    (Write, Long, &["write", "write_item"]),
    (Write, Foreign, &["writes", "write-item", "wr", "modify", "escribir", "escrever", "ecrire", "écrire", "schreiben"]),
    (Begin, Short, &["b"]),
    (Begin, Long, &["begin"]),
    (Begin, Foreign, &["begins", "begin-transaction", "begin-tran", "bot", "st", "start", "starts", "start-transaction"]),
    (Commit, Short, &["c"]),
    (Commit, Long, &["commit"]),
    (Commit, Foreign, &["commits", "com", "comm", "cmt", "commit-transaction", "commit-work"]),
    (Abort, Short, &["a"]),
    (Abort, Long, &["abort", "rollback"]),
    (Abort, Foreign, &["aborts", "abt", "roll-back", "rolls-back", "abort-transaction", "rollback-transaction"]),
    (End, Foreign, &["e", "end", "eot", "end-transaction"]),
    (Lock(X), Short, &["l", "xl", "wl"]),
    (Lock(X), Long, &["lock", "x-lock"]),
    (Lock(X), Foreign, &["x", "lx", "locks", "lock-x", "lock-item", "write-lock", "w-lock", "exclusive-lock", "acquire-x"]),
    (Lock(S), Short, &["sl", "rl"]),
    (Lock(S), Long, &["s-lock"]),
    (Lock(S), Foreign, &["s", "ls", "lock-s", "read-lock", "r-lock", "shared-lock", "acquire-s"]),
    (Lock(IS), Short, &["isl"]),
    (Lock(IS), Long, &["is-lock"]),
    (Lock(IS), Foreign, &["is", "lock-is", "acquire-is"]),
    (Lock(IX), Short, &["ixl"]),
    (Lock(IX), Long, &["ix-lock"]),
    (Lock(IX), Foreign, &["ix", "lock-ix", "acquire-ix"]),
    (Lock(SIX), Short, &["sixl"]),
    (Lock(SIX), Long, &["six-lock"]),
    (Lock(SIX), Foreign, &["six", "lock-six", "acquire-six"]),
    (Unlock, Short, &["u"]),
    (Unlock, Long, &["unlock"]),
    (Unlock, Foreign, &["ru", "wu", "su", "xu", "us", "ux", "unlocks", "unlock-item", "unlock-s", "unlock-x", "release", "releases"]),
];
const TRANSACTION_WORDS: &str = "transaction transacción transação transaktion trans txn trx tx xact session";
pub const TIME_WORDS: &str = "time step t no nr # № line row seq tiempo zeit temps";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Spelling {
    /// Ours in a schedule.
    Short,
    /// Ours anywhere.
    Long,
    /// Other people's.
    Foreign,
}

/// Whether the word is one of these, which have spaces between them.
pub fn is_among(word: &str, spellings: &str) -> bool {
    spellings.as_bytes().split(|&byte| byte == b' ').any(|spelling| spelling.eq_ignore_ascii_case(word.as_bytes()))
}

pub fn program_words() -> impl Iterator<Item = &'static str> {
    VERBS.iter().filter(|entry| entry.1 == Long).flat_map(|entry| entry.2).copied()
}

/// A lock that is written as its mode alone, `S(A)`.
pub fn is_mode_letter(word: &str) -> bool {
    is_among(word, "s x is ix six")
}

/// The length of `spelling` at the start of `text`, where it is not part of a longer word.
fn matched(text: &str, spelling: &str) -> Option<usize> {
    let mut length = 0;
    for wanted in spelling.bytes() {
        match text.as_bytes().get(length) {
            next if wanted == b'-' => length += usize::from(matches!(next, Some(b'-' | b'_' | b' '))),
            Some(next) if next.to_ascii_lowercase() == wanted => length += 1,
            _ => return None,
        }
    }
    let rest = &text[length..];
    // In `lock X`, X is the item.
    let took_item = text.as_bytes()[..length].iter().nth_back(1) == Some(&b' ') && !rest.starts_with(['(', '[']);
    let has_transaction = rest.strip_prefix('T').is_some_and(|after| after.starts_with(|c: char| c.is_ascii_digit()));
    (!took_item && (has_transaction || !rest.starts_with(char::is_alphabetic))).then_some(length)
}

/// Moves past the longest spelling of a verb.
pub fn take_verb<'a>(line: &mut Cursor<'a>) -> Option<(DraftVerb, Spelling, Token<'a>)> {
    let text = line.rest();
    let initial =
        text.bytes().next().filter(|byte| !byte.is_ascii() || byte.is_ascii_alphabetic())?.to_ascii_lowercase();
    let mut best = None;
    for &(verb, kind, spellings) in VERBS {
        for &spelling in spellings {
            if spelling.as_bytes()[0] == initial
                && let Some(length) = matched(text, spelling)
                && best.is_none_or(|(most, _, _)| length > most)
            {
                let is_exact = text[..length].eq_ignore_ascii_case(spelling);
                best = Some((length, verb, if is_exact { kind } else { Foreign }));
            }
        }
    }
    best.map(|(length, verb, spelling)| (verb, spelling, line.take(length)))
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Who {
    Number(u32),
    /// `U`, `Ta` or `T'`: the letter's code, or the number, and how many primes follow it.
    Letter(u32, usize),
}

#[derive(Clone, Copy)]
pub struct Name<'a> {
    pub who: Who,
    pub token: Token<'a>,
    /// It has a number or the word "transaction", and so can be nothing else.
    pub is_certain: bool,
    pub timestamp: Option<(Timestamp, Token<'a>)>,
    pub remark: Option<Cursor<'a>>,
}

impl<'a> Name<'a> {
    pub fn new(who: Who, token: Token<'a>) -> Self {
        Self { who, token, is_certain: true, timestamp: None, remark: None }
    }

    /// `A` or `S` is far more often an item or a schedule.
    pub fn is_likely(&self) -> bool {
        self.is_certain || self.token.text.starts_with(['T', 'U', 'V'])
    }
}

/// Moves past `T1`, `T_1`, `T 1`, `Transaction 1`, `Txn T1`, `T'`, `Ta` or a capital letter.
pub fn take_transaction<'a>(line: &mut Cursor<'a>) -> Option<Name<'a>> {
    let (start, mut rest) = (*line, *line);
    let has_word = is_among(rest.take_while(char::is_alphabetic).text, TRANSACTION_WORDS);
    if has_word {
        rest.skip(" _-");
    } else {
        rest = start;
    }
    let mut index = rest;
    let has_t = index.is_at("Tt");
    if has_t {
        index.take(1);
    }
    let is_lowered = index.skip("_");
    let mut digits = index;
    if digits.is_at(" ") {
        digits.take(1);
    }
    let is_single = |at: Cursor| !at.rest().chars().nth(1).is_some_and(char::is_alphanumeric);
    let number = digits.take_digits().text.parse::<u32>().ok().filter(|_| has_t || has_word);
    let code = match (number, index.peek()) {
        (Some(number), _) => {
            rest = digits;
            number
        }
        (_, Some(c))
            if rest.is_at("T") && is_single(index) && (is_index(c) || is_lowered && c.is_ascii_lowercase()) =>
        {
            rest = index;
            rest.take(1);
            c.to_ascii_uppercase().into()
        }
        _ => {
            let letter = rest.peek().filter(|c| c.is_ascii_uppercase() && is_single(rest))?;
            rest.take(1);
            letter.into()
        }
    };
    let primes = rest.take_while(|c| c == '\'').text.len();
    if rest.peek().is_some_and(char::is_alphanumeric) {
        return None;
    }
    let who = if number.is_some() && primes == 0 { Who::Number(code) } else { Who::Letter(code, primes) };
    *line = rest;
    Some(Name { is_certain: has_word || number.is_some(), ..Name::new(who, start.up_to(rest)) })
}

/// Not the S of `TS` or the o of `To`.
fn is_index(c: char) -> bool {
    matches!(c.to_ascii_lowercase(), 'a'..='n')
}

/// Moves past a transaction's name as it heads a column or a program, with its `(TS = 5)` or another remark.
pub fn take_heading<'a>(line: &mut Cursor<'a>) -> Option<Name<'a>> {
    let mut name = take_transaction(line)?;
    let mut rest = *line;
    rest.skip(" :,");
    let start = rest;
    let is_bracketed = rest.skip("([");
    let mut stated = rest;
    let is_labelled = is_among(stated.take_while(char::is_alphabetic).text, "ts timestamp");
    if is_labelled && stated.eat("(") {
        take_transaction(&mut stated);
        stated.eat(")");
    }
    stated.skip(" =:");
    let timestamp = stated.take_digits().text.parse().ok().filter(|_| is_labelled);
    if let Some(timestamp) = timestamp.filter(|_| !is_bracketed || stated.eat(")") || stated.eat("]")) {
        name.timestamp = Some((timestamp, start.up_to(stated)));
        *line = stated;
    } else if is_bracketed {
        rest.take_while(|c| !"()[]".contains(c));
        if rest.eat(")") || rest.eat("]") {
            name.remark = Some(start.before(rest));
            *line = rest;
        }
    }
    Some(name)
}
