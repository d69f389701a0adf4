//! Writes the plain text, and keeps count of where it is in the original.

use super::{Origin, Plain};
use alloc::string::String;
use alloc::vec::Vec;

pub(super) struct PlainWriter<'a> {
    pub rest: &'a str,
    pub here: Origin,
    pub plain: Plain,
    /// For each open `{`, whether it is LaTeX's.
    pub braces: Vec<bool>,
    /// A `{` here would open an argument or a subscript.
    pub argument_at: u32,
    pub is_latex: bool,
    /// In the source of a table, where only `\\` or `<tr>` ends a row.
    pub is_in_table: bool,
    /// The tabs to put before the next HTML cell.
    pub tabs_due: usize,
    pub is_in_comment: bool,
    pub line_has_bar: bool,
    pub is_emphasised: bool,
    pub is_bold: bool,
}

impl<'a> PlainWriter<'a> {
    pub fn new(text: &'a str) -> Self {
        Self {
            rest: text,
            here: Origin { start: 0, end: 0, line: 1, column: 1, indent: 0 },
            plain: Plain { text: String::new(), origins: Vec::new() },
            braces: Vec::new(),
            argument_at: u32::MAX,
            is_latex: text.contains("\\begin{"),
            is_in_table: false,
            tabs_due: 0,
            is_in_comment: false,
            line_has_bar: false,
            is_emphasised: false,
            is_bold: false,
        }
    }

    pub fn finish(mut self) -> Plain {
        self.plain.origins.push(self.here);
        self.plain
    }

    /// Writes `text` for the next `length` bytes of the original.
    pub fn put(&mut self, length: usize, text: &str) {
        let end = self.here.start + length as u32;
        self.plain.text.push_str(text);
        self.plain.origins.resize(self.plain.text.len(), Origin { end, ..self.here });
        for (at, c) in self.rest[..length].char_indices() {
            let here = &mut self.here;
            if c == '\n' || (c == '\r' && !self.rest[at + 1..].starts_with('\n')) {
                (here.line, here.column, here.indent) = (here.line + 1, 1, 0);
                (self.is_in_comment, self.line_has_bar, self.is_emphasised, self.is_bold) =
                    (false, false, false, false);
            } else {
                here.column += 1;
                here.indent += if c == '\t' { 8 - here.indent % 8 } else { u32::from(c != '\u{feff}') };
            }
        }
        self.is_in_comment |= text == "#";
        self.line_has_bar |= text == "|";
        self.here.start = end;
        self.rest = &self.rest[length..];
    }

    pub fn put_char(&mut self, length: usize, c: char) {
        self.put(length, c.encode_utf8(&mut [0; 4]));
    }

    /// Drops the end of a subscript, but counts it as part of the character before.
    pub fn close_subscript(&mut self, length: usize) {
        if let Some(last) = self.plain.origins.last_mut().filter(|last| last.end == self.here.start) {
            last.end += length as u32;
        }
        self.put(length, "");
    }

    /// A break in the markup must not cut a comment in two.
    pub fn line_break(&self) -> &'static str {
        if self.is_in_comment { " " } else { "\n" }
    }
}
