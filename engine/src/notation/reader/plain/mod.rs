//! Takes the markup out of a text, and remembers where each character that is left came from.
//!
//! `$r_{1}(X)$`, `r<sub>1</sub>(X)`, `**r₁（X）**` and `𝑟1(𝑋)` all come out as `r_1(X)` or `r1(X)`. An HTML table comes
//! out with a line for each row and tabs between its cells. Markup that is not known stays, and so gets a message.

mod characters;
mod html;
mod latex;
mod markup;
mod writer;

use super::words::is_among;
use crate::model::diagnostic::Place;
use alloc::string::String;
use alloc::vec::Vec;
use characters::ordinary;
use writer::PlainWriter;

pub struct Plain {
    pub text: String,
    /// One for each byte of `text`, and one for its end.
    origins: Vec<Origin>,
}

#[derive(Clone, Copy)]
struct Origin {
    start: u32,
    end: u32,
    line: u32,
    column: u32,
    /// How far from the left margin it shows, with tab stops eight apart.
    indent: u32,
}

/// Each row has the spellings, with spaces between them, and what they come out as.
type Replacements = &'static [(&'static str, &'static str)];

fn look_up(word: &str, table: Replacements) -> Option<&'static str> {
    table.iter().find(|row| is_among(word, row.0)).map(|row| row.1)
}

impl Plain {
    pub fn verbatim(text: &str) -> Self {
        let mut writer = PlainWriter::new(text);
        while let Some(c) = writer.rest.chars().next() {
            writer.put_char(c.len_utf8(), c);
        }
        writer.finish()
    }

    pub fn without_markup(text: &str) -> Self {
        let mut writer = PlainWriter::new(text);
        while let Some(c) = writer.rest.chars().next() {
            if writer.markup(c).is_none() {
                writer.put_char(c.len_utf8(), ordinary(c));
            }
        }
        writer.finish()
    }

    /// Where these bytes of the plain text stand in the original.
    pub fn place(&self, start: usize, end: usize) -> Place {
        let first = self.origins[start];
        let end = if end > start { self.origins[end - 1].end } else { first.start };
        Place {
            line: first.line as usize,
            column: first.column as usize,
            start: first.start as usize,
            end: end as usize,
        }
    }

    pub fn indent(&self, at: usize) -> usize {
        self.origins[at].indent as usize
    }
}
