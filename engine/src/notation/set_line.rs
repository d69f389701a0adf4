//! Edits that menus make to the text. Everything else in it stays as the user wrote it.

use crate::notation::lesson::LessonText;
use crate::notation::reader::{Cursor, Plain, known_key};
use alloc::format;
use alloc::string::String;

/// The text with `key: value` set, or with that line taken out if `value` is `None`. The text may have errors.
///
/// A new `protocol` goes above the first line that is not a comment, and another key below the settings that stand
/// there.
pub fn with_setting(text: &str, key: &str, value: Option<&str>) -> String {
    let frame = LessonText::of(text);
    frame.around(&in_scenario(&frame.scenario, key, value))
}

fn in_scenario(text: &str, key: &str, value: Option<&str>) -> String {
    let mut insert_at = None;
    let plain = Plain::verbatim(text);
    let mut lines = Cursor::lines(&plain).map(Cursor::split_comment);
    while let Some((mut line, comment)) = lines.next() {
        let start = line.take(0).place.start;
        let found = line.key();
        let after_colon = line.take(0).place.start;
        let old = line.take_rest();
        if found.is_some_and(|found| found.text.eq_ignore_ascii_case(key)) {
            let rest = &text[old.place.end..];
            return match (value, comment) {
                (Some(value), _) => format!("{} {value}{rest}", &text[..after_colon]),
                (None, Some(comment)) => format!("{}{}", &text[..start], &text[comment.place().start..]),
                (None, None) => {
                    let below = lines.next().map_or(text.len(), |(mut next, _)| next.take(0).place.start);
                    format!("{}{}", &text[..start], &text[below..])
                }
            };
        }
        let is_blank = found.is_none() && old.text.is_empty();
        let is_setting = found.and_then(|found| known_key(found.text)).is_some_and(|name| name != "init");
        if !is_blank && (key == "protocol" || !is_setting) {
            insert_at.get_or_insert(start);
        }
    }
    let (above, below) = text.split_at(insert_at.unwrap_or(0));
    value.map_or_else(|| text.into(), |value| format!("{above}{key}: {value}\n{below}"))
}
