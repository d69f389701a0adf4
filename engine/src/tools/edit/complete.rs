//! What may be typed next: the key of a setting, or its value.

use crate::model::protocols::PROTOCOLS;
use crate::model::settings::SETTINGS;
use crate::notation::lesson::Lines;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

const OTHER_KEYS: [(&str, &str); 4] = [
    ("protocol", "The protocol that runs the schedule"),
    ("init", "Initial values, as in A = 10, B = 20"),
    ("order", "Whose turn it is, as in 1 2 1"),
    ("crash-after", "The step after which the power fails"),
];
/// One letter is more likely the start of an operation.
const SHORTEST_KEY_START: usize = 2;

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Completions {
    /// The bytes of the text that an option replaces.
    pub start: usize,
    pub end: usize,
    /// Each with its meaning. There is at least one.
    pub options: Vec<(String, String)>,
}

/// `caret` is a byte offset. The text may have errors.
pub fn complete(text: &str, caret: usize) -> Option<Completions> {
    let is_word_part = |c: char| c.is_ascii_alphanumeric() || c == '-';
    let (before, after) = text.split_at_checked(caret)?;
    let line = before.rsplit(['\n', '\r']).next()?;
    let lead = line.trim_end_matches(is_word_part);
    let typed = line[lead.len()..].to_ascii_lowercase();
    let rest = after.trim_start_matches(is_word_part);

    if Lines::of(text).is_some_and(|lines| lines.is_in_prose(caret)) {
        return None;
    }

    let mut options = Vec::new();
    if let Some(key) = lead.trim().strip_suffix(':') {
        let values = values_of(key.trim_end());
        let space = if lead.ends_with(':') { " " } else { "" };
        // Those that start so come before those that only hold it, as strict-2pl holds 2pl.
        for starts_so in [true, false] {
            let fitting =
                values.iter().filter(|value| value.0.contains(&typed) && value.0.starts_with(&typed) == starts_so);
            options.extend(fitting.map(|&(value, meaning)| (format!("{space}{value}"), meaning.into())));
        }
        if values.iter().any(|value| value.0 == typed) {
            return None;
        }
    } else if lead.trim().is_empty() && typed.len() >= SHORTEST_KEY_START {
        let is_set = |key: &str| text.lines().any(|line| line.split_once(':').is_some_and(|set| set.0.trim() == key));
        let colon = if rest.starts_with(':') { "" } else { ": " };
        let others = OTHER_KEYS.into_iter().map(|(key, meaning)| (key, meaning.into()));
        let keys = others.chain(SETTINGS.iter().map(|setting| {
            (setting.key, setting.choices.iter().map(|choice| choice.value).collect::<Vec<_>>().join(", "))
        }));
        let fitting = keys.filter(|(key, _)| key.starts_with(&typed) && !is_set(key));
        options.extend(fitting.map(|(key, meaning)| (format!("{key}{colon}"), meaning)));
    }
    (!options.is_empty()).then(|| Completions { start: caret - typed.len(), end: text.len() - rest.len(), options })
}

fn values_of(key: &str) -> Vec<(&'static str, &'static str)> {
    if key.eq_ignore_ascii_case("protocol") {
        return PROTOCOLS.iter().map(|protocol| (protocol.name, protocol.title)).collect();
    }
    let setting = SETTINGS.iter().find(|setting| setting.key.eq_ignore_ascii_case(key));
    setting.map_or(&[][..], |setting| setting.choices).iter().map(|choice| (choice.value, choice.meaning)).collect()
}
