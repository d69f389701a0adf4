//! Writes a script afresh in our own form, with the comments and the skipped prose of the text that it came from.

use super::Original;
use super::script::{Script, ScriptLine};
use crate::model::diagnostic::Place;
use crate::model::settings::{self, SETTINGS};
use crate::notation::reader::TokenKind;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

pub fn write(original: &Original, script: &Script) -> String {
    let mut writer = TidyWriter::new(original, script);
    writer.settings(script);
    match script.as_schedule().filter(|_| !original.has_programs()) {
        Some(schedule) => {
            for (number, entry) in schedule {
                writer.operation(entry, &entry.statement.in_schedule(number), " ", "");
            }
            if script.ends_in_crash {
                writer.word("crash", " ", "");
            }
        }
        None => writer.programs(script),
    }
    writer.finish(script)
}

/// The value of a `timestamps` line that lists them. It is empty where none is given.
pub fn given_timestamps(script: &Script) -> String {
    let given: Vec<_> = script.given_timestamps.iter().map(|(number, time)| format!("T{number} = {time}")).collect();
    given.join(", ")
}

pub fn order(script: &Script) -> String {
    let turns = script.turns.iter().map(ToString::to_string);
    turns.chain(script.ends_in_crash.then(|| "crash".into())).collect::<Vec<_>>().join(" ")
}

struct Comment {
    place: Place,
    /// The start of the key on its line, or else of the last operation before it. Without one it goes on top.
    follows: Option<usize>,
    is_written: bool,
}

struct TidyWriter<'a> {
    original: &'a Original<'a>,
    comments: Vec<Comment>,
    text: String,
}

impl<'a> TidyWriter<'a> {
    fn new(original: &'a Original, script: &Script) -> Self {
        let origins = || script.programs.iter().flat_map(|part| &part.entries).filter_map(|entry| entry.origin);
        let keys: Vec<_> = original.places_of(TokenKind::Key).collect();
        let comment = |place: Place| {
            let key = keys.iter().find(|key| key.line == place.line).map(|key| key.start);
            let operation = || origins().map(|origin| origin.start).filter(|&start| start < place.start).max();
            Comment { place, follows: key.or_else(operation), is_written: false }
        };
        let comments = original.places_of(TokenKind::Comment).map(comment).collect();
        let mut writer = Self { original, comments, text: String::new() };
        writer.comments_after(None);
        for &prose in &original.parsed.skipped {
            writer.text += &format!("# {}\n", original.at(prose).trim());
        }
        writer
    }

    fn is_at_line_start(&self) -> bool {
        self.text.is_empty() || self.text.ends_with('\n')
    }

    fn end_line(&mut self) {
        if !self.is_at_line_start() {
            self.text.push('\n');
        }
    }

    fn word(&mut self, word: &str, separator: &str, indent: &str) {
        self.text += if self.is_at_line_start() { indent } else { separator };
        self.text += word;
    }

    fn comments_after(&mut self, anchor: Option<Place>) {
        for index in 0..self.comments.len() {
            let Comment { place, follows, .. } = self.comments[index];
            if follows == anchor.map(|anchor| anchor.start) {
                if anchor.is_none_or(|anchor| anchor.line != place.line) {
                    self.end_line();
                }
                self.word(self.original.at(place), "  ", "");
                self.end_line();
                self.comments[index].is_written = true;
            }
        }
    }

    fn operation(&mut self, entry: &ScriptLine, spelt: &str, separator: &str, indent: &str) {
        self.word(spelt, separator, indent);
        if entry.origin.is_some() {
            self.comments_after(entry.origin);
        }
    }

    /// A line that says nothing new is written only if the user wrote it.
    fn keyed(&mut self, key: &str, value: &str, is_needed: bool) {
        let places: Vec<_> = self.original.keys_named(key).collect();
        if !value.is_empty() && (is_needed || !places.is_empty()) {
            self.text += &format!("{key}: {value}");
            places.into_iter().for_each(|place| self.comments_after(Some(place)));
            self.end_line();
        }
    }

    fn settings(&mut self, script: &Script) {
        let scenario = &self.original.scenario;
        let implied = scenario.implied_protocol();
        self.keyed("protocol", scenario.protocol.name, scenario.protocol != implied);
        for &setting in SETTINGS {
            let chosen = (setting.get)(&script.settings);
            if setting == settings::TIMESTAMPS && !script.given_timestamps.is_empty() {
                self.keyed(setting.key, &given_timestamps(script), true);
            } else {
                self.keyed(setting.key, setting.choices[chosen].value, chosen > 0);
            }
        }
        self.keyed("crash-after", &scenario.crash_after.map(|step| step.to_string()).unwrap_or_default(), true);
        let values = scenario.items.iter().filter_map(|item| Some(format!("{} = {}", item.name, item.initial?)));
        self.keyed("init", &values.collect::<Vec<_>>().join(", "), true);
    }

    fn programs(&mut self, script: &Script) {
        for part in &script.programs {
            self.text += &format!("T{}:", part.number);
            for (line, entry) in part.entries.iter().enumerate() {
                self.operation(entry, &entry.statement.in_program(), if line == 0 { " " } else { "; " }, "    ");
            }
            self.end_line();
        }
        self.keyed("order", &order(script), true);
    }

    /// Comments whose line is gone come last.
    fn finish(mut self, script: &Script) -> String {
        self.end_line();
        let left = self.comments.iter().filter(|comment| !comment.is_written);
        for comment in left.map(|comment| self.original.at(comment.place)).chain(script.postscript.as_deref()) {
            self.text += comment;
            self.text.push('\n');
        }
        self.text.pop();
        self.text
    }
}
