//! Writes a changed script into the text that it came from, so that the user's layout, spelling and comments stay.
//!
//! The places where operations stood are slots. Those that are left are filled again in the new order, and a new
//! operation goes in after the one before it.

use super::script::{Script, ScriptLine};
use super::{Original, tidy};
use crate::model::diagnostic::Place;
use crate::model::settings::RESTART;
use crate::notation::reader::TokenKind;
use crate::notation::set_line::with_setting;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

/// `None` where the text's form cannot hold the script.
pub fn write(original: &Original, script: &Script) -> Option<String> {
    if !original.parsed.is_own_form {
        return None;
    }
    let mut splices = Splices { original, all: Vec::new() };
    if original.has_programs() {
        splices.programs(script)?;
        splices.order(script)?;
    } else {
        let slots: Vec<_> = original.script.as_schedule()?.iter().filter_map(|turn| turn.1.origin).collect();
        let word = |&(number, entry): &(u32, &ScriptLine)| splices.word(entry, entry.statement.in_schedule(number));
        let words = script.as_schedule()?.iter().map(word).collect();
        splices.refill(&slots, words, " ")?;
    }
    let mut text = splices.applied();
    if script.settings.restart != original.script.settings.restart {
        text = with_setting(&text, RESTART.key, Some(RESTART.choices[(RESTART.get)(&script.settings)].value));
    }
    if script.given_timestamps != original.script.given_timestamps {
        let given = tidy::given_timestamps(script);
        text = with_setting(&text, "timestamps", Some(&given[..]).filter(|given| !given.is_empty()));
    }
    if let Some(comment) = &script.postscript {
        text = format!("{}\n{comment}", text.trim_end());
    }
    Some(text)
}

struct Word {
    text: String,
    origin: Option<Place>,
}

struct Splices<'a> {
    original: &'a Original<'a>,
    /// In the order of the text. An empty replacement takes a separator with it.
    all: Vec<(Range<usize>, String)>,
}

impl Splices<'_> {
    fn add(&mut self, range: Range<usize>, replacement: String) {
        let after = self.all.partition_point(|earlier| (earlier.0.start, earlier.0.end) <= (range.start, range.end));
        self.all.insert(after, (range, replacement));
    }

    fn word(&self, entry: &ScriptLine, spelt: String) -> Word {
        let as_written = entry.origin.filter(|_| entry.is_untouched).map(|place| self.original.at(place).into());
        Word { text: as_written.unwrap_or(spelt), origin: entry.origin }
    }

    fn end_of_line(&self, from: usize) -> usize {
        let text = self.original.text;
        text[from..].find(['\n', '\r']).map_or(text.len(), |length| from + length)
    }

    /// Where each operation has a line to itself, its comment moves with it, and a new one gets a line too.
    fn refill(&mut self, slots: &[Place], words: Vec<Word>, separator: &str) -> Option<()> {
        let text = self.original.text;
        let has_own_lines = slots.len() > 1 && slots.windows(2).all(|pair| pair[0].line != pair[1].line);
        let comment = |slot: Place| {
            let rest = &text[slot.end..];
            let is_comment = has_own_lines && rest.trim_start_matches([' ', '\t', ';', ',']).starts_with('#');
            if is_comment { rest.split(['\n', '\r']).next().unwrap_or_default() } else { "" }
        };
        let mut is_kept = alloc::vec![false; slots.len()];
        for origin in words.iter().filter_map(|word| word.origin) {
            *is_kept.get_mut(slots.partition_point(|slot| slot.start < origin.start))? = true;
        }
        let mut kept = Vec::new();
        for (&slot, is_kept) in slots.iter().zip(is_kept) {
            if is_kept { kept.push(slot) } else { self.add(slot.start..slot.end, String::new()) }
        }

        let mut filled = 0_usize;
        for Word { text: word, origin } in words {
            let slot = *kept.get(if origin.is_some() { filled } else { filled.saturating_sub(1) })?;
            let end = slot.end + comment(slot).len();
            let gap = if has_own_lines { format!("\n{}", " ".repeat(slot.column - 1)) } else { separator.into() };
            match origin {
                Some(origin) => {
                    let replacement = word + comment(origin);
                    if replacement != text[slot.start..end] {
                        self.add(slot.start..end, replacement);
                    }
                    filled += 1;
                }
                None if filled == 0 => self.add(slot.start..slot.start, word + &gap),
                None => self.add(end..end, gap + &word),
            }
        }
        Some(())
    }

    fn programs(&mut self, script: &Script) -> Option<()> {
        let before = &self.original.script;
        let mut last_end = 0;
        for old in &before.programs {
            let slots: Vec<_> = old.entries.iter().filter_map(|entry| entry.origin).collect();
            last_end = last_end.max(slots.last().map_or(0, |slot| slot.end));
            let new = script.programs.iter().find(|part| part.number == old.number);
            let entries = new.map_or(&[][..], |part| &part.entries);
            let words = entries.iter().map(|entry| self.word(entry, entry.statement.in_program())).collect();
            self.refill(&slots, words, "; ")?;
            for (name, _) in self.original.program_names().filter(|name| new.is_none() && name.1 == old.number) {
                self.add(name.start..name.end + self.original.text[name.end..].find(':')? + 1, String::new());
            }
        }
        for new in script.programs.iter().filter(|part| before.programs.iter().all(|old| old.number != part.number)) {
            let lines: Vec<_> = new.entries.iter().map(|entry| entry.statement.in_program()).collect();
            let at = self.end_of_line(last_end);
            self.add(at..at, format!("\nT{}: {}", new.number, lines.join("; ")));
        }
        Some(())
    }

    fn order(&mut self, script: &Script) -> Option<()> {
        let original = self.original;
        let lines: Vec<_> = original.keys_named("order").map(|key| key.line).collect();
        if script.turns == original.script.turns {
            return Some(());
        }
        if lines.is_empty() {
            let at = original.text.trim_end().len();
            self.add(at..at, format!("\norder: {}", tidy::order(script)));
            return Some(());
        }
        let tokens = original.parsed.tokens.iter();
        let slots: Vec<_> = tokens
            .filter(|(place, kind)| matches!(kind, TokenKind::OfTransaction(_)) && lines.contains(&place.line))
            .map(|token| token.0)
            .collect();
        let prefix = original.at(*slots.first()?).trim_end_matches(|c: char| c.is_ascii_digit());
        let word = |(turn, number)| Word { text: format!("{prefix}{number}"), origin: slots.get(turn).copied() };
        let words = script.turns.iter().enumerate().map(word).collect();
        self.refill(&slots, words, " ")
    }

    fn applied(self) -> String {
        let mut text = String::from(self.original.text);
        for (range, replacement) in self.all.into_iter().rev() {
            let range = if replacement.is_empty() { with_separator(&text, range) } else { range };
            text.replace_range(range, &replacement);
        }
        text
    }
}

/// Widens a word that is to go by the separator after it, or the one before if it ends its line, or to a whole line.
fn with_separator(text: &str, word: Range<usize>) -> Range<usize> {
    const SEPARATORS: [char; 4] = [' ', '\t', ';', ','];
    let before = text[..word.start].trim_end_matches(SEPARATORS);
    let after = text[word.end..].trim_start_matches(SEPARATORS);
    let start = before.len();
    let end = text.len() - after.len();
    let starts_line = before.is_empty() || before.ends_with(['\n', '\r']);
    match after.chars().next() {
        Some('\n') if starts_line => start..end + 1,
        None if before.ends_with('\n') => start - 1..end,
        Some('\n' | '\r') | None => start..end,
        Some('#') if !starts_line => start..word.end,
        _ => word.start..end,
    }
}
