//! HTML's tags and entities.

use super::characters::ordinary;
use super::writer::PlainWriter;
use super::{Replacements, look_up};
use crate::notation::reader::words::is_among;

const TAGS: &str = "a b i u em strong span font code tt pre var mark small big center sub html head body meta \
                    thead tbody tfoot col colgroup ul ol !doctype";
const BLOCK_TAGS: &str = "br p div li h1 h2 h3 h4 h5 h6 hr caption title";
const ENTITIES: Replacements = &[
    ("nbsp ensp emsp thinsp", " "),
    ("amp", "&"),
    ("lt", "<"),
    ("gt", ">"),
    ("quot", "\""),
    ("rarr", "→"),
    ("larr", ":="),
    ("darr", "↓"),
    ("minus ndash mdash", "-"),
    ("times", "*"),
    ("hellip", "..."),
];

impl PlainWriter<'_> {
    pub(super) fn tag(&mut self, after: &str) -> Option<()> {
        let inside = &after[..after.find(['<', '>']).filter(|&end| after[end..].starts_with('>'))?];
        let (is_closing, inside_text) = (inside.starts_with('/'), inside.trim_start_matches('/'));
        let name = inside_text.split([' ', '/', '\n', '\r']).next()?;
        // `<b 1, r 1(X)>` is a schedule in angle brackets.
        if inside_text.len() > name.len() + 2 && !inside.contains('=') && !name.starts_with('!') {
            return None;
        }
        let length = inside.len() + 2;
        let text = if is_closing && is_among(name, "sub sup") {
            self.close_subscript(length);
            return Some(());
        } else if is_among(name, "sup") {
            "^"
        } else if is_among(name, TAGS) {
            ""
        } else if is_among(name, BLOCK_TAGS) {
            if self.is_in_table || self.line_has_bar { " " } else { self.line_break() }
        } else if is_among(name, "table tr") {
            self.is_in_table = !self.is_in_comment && (!is_closing || is_among(name, "tr"));
            self.tabs_due = 0;
            self.line_break()
        } else if is_among(name, "td th") {
            // A cell that reaches down would shift the cells below it, so its tag stays and is refused.
            if attribute(inside, "rowspan") > 1 {
                return None;
            }
            if !is_closing {
                let tabs = core::mem::replace(&mut self.tabs_due, attribute(inside, "colspan").min(8));
                self.put(0, &"\t\t\t\t\t\t\t\t"[..tabs]);
                self.is_in_comment &= !self.is_in_table;
            }
            ""
        } else {
            return None;
        };
        self.put(length, text);
        Some(())
    }

    pub(super) fn entity(&mut self, after: &str) -> Option<()> {
        let name = &after[..after.bytes().take(9).position(|byte| byte == b';')?];
        match name.strip_prefix('#') {
            Some(code) => {
                let code = code.strip_prefix('x').map_or(code.parse(), |hex| u32::from_str_radix(hex, 16));
                self.put_char(name.len() + 2, ordinary(char::from_u32(code.ok()?).filter(|c| !c.is_control())?));
            }
            None => self.put(name.len() + 2, look_up(name, ENTITIES)?),
        }
        Some(())
    }
}

/// The number that an HTML attribute holds, or 1.
fn attribute(tag: &str, name: &str) -> usize {
    let value = tag.split_once(name).map_or("", |parts| parts.1.trim_start_matches(['=', '"', '\'']));
    value.split(|c: char| !c.is_ascii_digit()).next().and_then(|digits| digits.parse().ok()).unwrap_or(1)
}
