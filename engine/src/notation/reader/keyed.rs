//! Reads `key: value` lines: the protocol, the initial values, the order and the settings.

use super::cursor::{Cursor, Token, is_name_part, is_separator};
use super::draft::{Draft, Guess, mistake};
use super::formula::take_number;
use super::suggest::{advice, nearest};
use super::words::{Who, take_transaction};
use super::{TokenKind, prose};
use crate::model::diagnostic::Diagnostic;
use crate::model::ids::Timestamp;
use crate::model::limits;
use crate::model::protocols::PROTOCOLS;
use crate::model::settings::{self, SETTINGS, Setting};
use alloc::format;

const OTHER_KEYS: [&str; 4] = ["protocol", "init", "order", "crash-after"];
/// The greatest that every reader of the JSON report holds exactly, with room for restarts above it.
pub const GREATEST_TIMESTAMP: Timestamp = 999_999_999_999_999;

fn keys() -> impl Iterator<Item = &'static str> + Clone {
    OTHER_KEYS.into_iter().chain(SETTINGS.iter().map(|setting| setting.key))
}

pub fn known_key(word: &str) -> Option<&'static str> {
    keys().find(|name| name.eq_ignore_ascii_case(word))
}

/// Reads the line if it is a setting, or is plainly meant as one.
pub fn read<'a>(whole: Cursor<'a>, draft: &mut Draft<'a>) -> bool {
    // A spreadsheet quotes the line and pads it with empty cells.
    let mut line = whole.trimmed("\",;");
    let Some(key) = line.key().filter(|key| known_key(key.text).is_some() || is_misspelt(*key, line)) else {
        return missing_colon(whole).map(|error| draft.log.report(error)).is_some();
    };
    draft.is_pasted |= whole.after_space().is_at("\"");
    draft.tokens.push((key.place, TokenKind::Key));
    if let Err(error) = read_value(key, line, draft) {
        draft.log.report(error);
    }
    true
}

/// For `deadlock wait-die` or `restart = now`. Skipped as prose, it would leave the run under another rule.
fn missing_colon(whole: Cursor) -> Option<Diagnostic> {
    let mut line = whole.after_space();
    let key = line.take_while(|c| is_name_part(c) || c == '-');
    let name = known_key(key.text)?;
    line.eat("=");
    let value = line.take_rest();
    let is_meant = match SETTINGS.iter().find(|setting| setting.key == name) {
        Some(setting) => setting.choices.iter().any(|choice| choice.value == value.text),
        None if name == "protocol" => PROTOCOLS.iter().any(|protocol| protocol.name == value.text),
        None if name == "init" => value.text.contains('='),
        None => value.text.contains(' ') && value.text.split_whitespace().all(|turn| turn.parse::<u32>().is_ok()),
    };
    let error = Diagnostic::new(key.place, format!("{key} needs a colon before its value {value}."));
    is_meant.then(|| error.with_fix("Add “:”".into(), key.place.end, value.place.start, ": "))
}

/// `dedlock: wait-die` is, and `Hint: draw the graph` is not.
fn is_misspelt(key: Token, value: Cursor) -> bool {
    let word = { value }.take_rest().text;
    let is_shaped_so = key.text.starts_with(char::is_lowercase) && !word.is_empty() && !word.contains(' ');
    transaction_number(key.text).is_none()
        && (is_shaped_so || nearest(key.text, keys()).is_some())
        && prose::find_operation(value).is_none()
}

/// The number in `T12` or `12`.
pub fn transaction_number(text: &str) -> Option<u32> {
    let digits = text.strip_prefix(['T', 't']).unwrap_or(text);
    digits.parse().ok().filter(|_| !digits.starts_with('+'))
}

/// Reads the line if it only gives values as an exercise does: `Initially A = 10, B = 20` or `TS(T1) = 5`.
pub fn read_givens<'a>(whole: Cursor<'a>, draft: &mut Draft<'a>) -> bool {
    let mut line = whole.trimmed("\",;.");
    let mut ahead = line;
    let is_introduced = ahead.take_while(char::is_alphabetic).text.to_ascii_lowercase().starts_with("initial");
    if is_introduced {
        let _ = ahead.eat("values") || ahead.eat("value") || ahead.eat("state");
        ahead.skip(":, ");
        line = ahead;
    }
    let (values, timestamps) = (draft.initial_values.len(), draft.stated_timestamps.len());
    // Later on, `A = 10` is more likely a line of a program.
    let may_hold_values = is_introduced || (draft.operations.is_empty() && draft.program_names.is_empty());
    let mut rest = line;
    let mut is_given = !line.is_blank();
    while is_given && rest.has_more() {
        is_given = rest.eat("and ") || take_stated_timestamp(&mut rest, draft).is_some() || {
            may_hold_values && read_initial_value(&mut rest, draft).is_ok()
        };
    }
    if !is_given {
        draft.initial_values.truncate(values);
        draft.stated_timestamps.truncate(timestamps);
    } else if draft.initial_values.len() > values {
        let token = line.take_rest();
        draft.guess(Guess::InitialValues, token.place, format!("{token} is read as the initial values."));
    }
    is_given
}

fn take_stated_timestamp<'a>(line: &mut Cursor<'a>, draft: &mut Draft<'a>) -> Option<()> {
    let mut ahead = *line;
    (ahead.eat("TS(") || ahead.eat("ts(")).then_some(())?;
    let Who::Number(number) = take_transaction(&mut ahead)?.who else { return None };
    (ahead.eat(")") && ahead.eat("=")).then(|| ahead.skip_space())?;
    let timestamp = ahead.take_digits().text.parse().ok()?;
    draft.stated_timestamps.push((number, timestamp, line.up_to(ahead)));
    *line = ahead;
    Some(())
}

fn read_value<'a>(key: Token<'a>, line: Cursor<'a>, draft: &mut Draft<'a>) -> Result<(), Diagnostic> {
    let Some(name) = known_key(key.text) else {
        let message = format!("{key} is neither a setting nor a transaction such as T1. {}", advice(key.text, keys()));
        let error = Diagnostic::new(key.place, message).or_write(nearest(key.text, keys()), key.place);
        return Err(error.or_comment_out(key.place.start));
    };
    if !matches!(name, "init" | "order") {
        if let Some((_, earlier)) = draft.keys_seen.iter().find(|seen| seen.0 == name) {
            let message = format!("{key} is already set in line {earlier}. Keep one of the two.");
            return Err(Diagnostic::new(key.place, message).or_comment_out(key.place.start));
        }
        draft.keys_seen.push((name, key.place.line));
    }
    let value = { line }.take_rest();
    match (name, SETTINGS.iter().copied().find(|setting| setting.key == name)) {
        (_, Some(setting)) if setting == settings::TIMESTAMPS && value.text.contains('=') => {
            read_list(line, draft, read_timestamp)
        }
        (_, Some(setting)) => read_choice(setting, value, draft)?,
        ("protocol", _) => {
            draft.protocol = Some(PROTOCOLS[choose("protocol", value, PROTOCOLS.iter().map(|protocol| protocol.name))?])
        }
        ("init", _) => read_list(line, draft, read_initial_value),
        ("order", _) => {
            draft.order_key.get_or_insert(key);
            read_list(line, draft, read_turn);
        }
        _ => match value.text.parse() {
            Ok(step) => draft.crash_after = Some(step),
            Err(_) => {
                return mistake(
                    value.place,
                    format!("crash-after needs a step's number, such as 7, but finds {value}."),
                );
            }
        },
    }
    Ok(())
}

fn read_choice(setting: &Setting, value: Token, draft: &mut Draft) -> Result<(), Diagnostic> {
    let choice = choose(setting.key, value, setting.choices.iter().map(|choice| choice.value))?;
    (setting.set)(&mut draft.settings, choice);
    Ok(())
}

fn choose(key: &str, value: Token, names: impl Iterator<Item = &'static str> + Clone) -> Result<usize, Diagnostic> {
    match names.clone().position(|name| name.eq_ignore_ascii_case(value.text)) {
        Some(position) => Ok(position),
        None if value.text.is_empty() => mistake(value.place, format!("{key} needs a value. {}", advice("", names))),
        None => {
            let message = format!("{value} is not a value of {key}. {}", advice(value.text, names.clone()));
            Err(Diagnostic::new(value.place, message).or_write(nearest(value.text, names), value.place))
        }
    }
}

type EntryReader<'a> = fn(&mut Cursor<'a>, &mut Draft<'a>) -> Result<(), Diagnostic>;

fn read_list<'a>(mut line: Cursor<'a>, draft: &mut Draft<'a>, read_entry: EntryReader<'a>) {
    while line.has_more() && !draft.log.is_full() {
        if let Err(error) = read_entry(&mut line, draft) {
            draft.log.report(error);
        }
    }
}

/// Moves from `start` to the next comma, and reports what lies between.
fn faulty_entry<'a>(start: Cursor<'a>, line: &mut Cursor<'a>, expected: &str) -> Result<(), Diagnostic> {
    *line = start;
    let entry = line.split_off(|c| !matches!(c, ',' | ';')).take_rest();
    mistake(entry.place, format!("{entry} is not {expected}."))
}

fn read_initial_value<'a>(line: &mut Cursor<'a>, draft: &mut Draft<'a>) -> Result<(), Diagnostic> {
    let start = *line;
    let name = line.take_name().filter(|_| line.eat("=") || line.eat(":="));
    let is_negative = line.eat("-") || line.eat("−");
    match name.zip(take_number(line, &mut draft.log)).filter(|_| line.peek().is_none_or(is_separator)) {
        Some((name, value)) => {
            draft.initial_values.push((name, value.map(|n| if is_negative { n.negated() } else { n })))
        }
        None => return faulty_entry(start, line, "an initial value such as A = 10 or B = -2.5"),
    }
    Ok(())
}

fn read_timestamp<'a>(line: &mut Cursor<'a>, draft: &mut Draft<'a>) -> Result<(), Diagnostic> {
    let start = *line;
    let number = transaction_number(line.take_while(is_name_part).text).filter(|_| line.eat("="));
    let timestamp = line.take_word().text.parse().ok().filter(|&timestamp| timestamp <= GREATEST_TIMESTAMP);
    let Some((number, timestamp)) = number.zip(timestamp) else {
        return faulty_entry(start, line, "a timestamp such as T1 = 200, a whole number of at most 15 digits");
    };
    give_timestamp(number, timestamp, start.up_to(*line), draft)
}

pub fn give_timestamp(number: u32, timestamp: Timestamp, entry: Token, draft: &mut Draft) -> Result<(), Diagnostic> {
    if let Some((other, earlier, _)) =
        draft.given_timestamps.iter().find(|given| given.0 == number || given.1 == timestamp)
    {
        return mistake(
            entry.place,
            format!("{entry} clashes with T{other} = {earlier}. Each transaction has one timestamp of its own."),
        );
    }
    if draft.given_timestamps.len() == limits::TRANSACTIONS {
        return mistake(entry.place, format!("{entry} is past the limit of {} transactions.", limits::TRANSACTIONS));
    }
    draft.given_timestamps.push((number, timestamp, entry.place));
    Ok(())
}

fn read_turn<'a>(line: &mut Cursor<'a>, draft: &mut Draft<'a>) -> Result<(), Diagnostic> {
    let word = line.take_word();
    if word.text.eq_ignore_ascii_case("crash") {
        draft.add_crash(word);
    } else if let Some(number) = transaction_number(word.text) {
        draft.refuse_after_crash(word);
        draft.order.push((number, word));
        draft.tokens.push((word.place, TokenKind::OfTransaction(number)));
    } else {
        return mistake(word.place, format!("{word} is not a turn. List transactions by number, as in order: 1 2 1."));
    }
    Ok(())
}

/// Whether the line begins with `T1:`.
pub fn is_program_name(mut line: Cursor) -> bool {
    line.key().is_some_and(|key| key.text.starts_with(['T', 't']) && transaction_number(key.text).is_some())
}
