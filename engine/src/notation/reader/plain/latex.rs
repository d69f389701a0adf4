//! LaTeX's commands, and the escapes that Markdown shares with them.

use super::writer::PlainWriter;
use super::{Replacements, look_up};
use crate::notation::reader::words::is_among;

const COMMANDS: Replacements = &[
    ("quad qquad enspace thinspace hfill", " "),
    ("to rightarrow Rightarrow longrightarrow prec", "→"),
    ("leftarrow gets coloneqq", ":="),
    ("times cdot ast", "*"),
    ("dots ldots cdots vdots", "..."),
    ("downarrow", "↓"),
    ("checkmark", "✓"),
    ("langle", "<"),
    ("rangle", ">"),
    ("prime", "'"),
    ("newline", ";"),
    ("hline toprule midrule bottomrule centering left right big Big small large displaystyle noindent item", ""),
    ("text textbf textit texttt textrm textsf textsc emph underline mbox operatorname ensuremath textsubscript", ""),
    ("mathrm mathbf mathit mathtt mathsf mathcal boldsymbol bf it tt rm sf bfseries caption", ""),
];
/// Commands whose first arguments are not shown, and how many those are.
const WITH_OPTIONS: &[(&str, usize)] =
    &[("color textcolor cellcolor rowcolor colorbox cline hspace vspace label end", 1), ("multicolumn multirow", 2)];

impl PlainWriter<'_> {
    pub(super) fn command(&mut self, after: &str) -> Option<()> {
        let name = &after[..after.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(after.len())];
        let mut length = 1 + name.len();
        let text = if name.is_empty() {
            length = 2;
            match after.chars().next()? {
                '\\' => {
                    length +=
                        group(&after[1..], '[', ']').filter(|&n| after[2..n].ends_with(['t', 'm', 'x'])).unwrap_or(0);
                    self.line_break()
                }
                ',' | ';' | ':' | ' ' | '>' => " ",
                '!' | '(' | ')' => "",
                // Markdown escapes brackets the way LaTeX opens a displayed formula.
                '[' if !self.plain.text.ends_with(char::is_alphanumeric) => "",
                ']' if self.plain.text.bytes().rev().take(80).find(|byte| b"[]".contains(byte)) != Some(b'[') => "",
                '_' | '{' | '}' | '[' | ']' | '*' | '-' | '.' | '+' | '=' => &after[..1],
                '#' => "№",
                _ => return None,
            }
        } else if name == "begin" {
            let is_table = ["{tabular", "{array", "{longtable"].iter().any(|kind| after[5..].starts_with(kind));
            length += group(&self.rest[length..], '{', '}')?;
            length += group(&self.rest[length..], '[', ']').unwrap_or(0);
            while let Some(columns) = group(&self.rest[length..], '{', '}').filter(|_| is_table) {
                length += columns;
            }
            self.is_in_table |= is_table && !self.is_in_comment;
            self.line_break()
        } else if let Some(&(_, count)) = WITH_OPTIONS.iter().find(|row| is_among(name, row.0)) {
            let is_wide = name == "multicolumn" && !after[name.len()..].starts_with("{1}");
            for _ in 0..count {
                length += group(&self.rest[length..], '{', '}')?;
            }
            self.is_in_table &= name != "end";
            match name {
                "end" => self.line_break(),
                // It shifts the cells after it, so it stays unless it ends its row.
                _ if is_wide
                    && self.rest[length..].bytes().take(200).take_while(|&b| b != b'\n').any(|b| b == b'&') =>
                {
                    return None;
                }
                _ => "",
            }
        } else {
            look_up(name, COMMANDS)?
        };
        self.put(length, text);
        self.argument_at = self.here.start;
        Some(())
    }
}

/// The length of the short bracketed group that `text` begins with.
fn group(text: &str, opening: char, closing: char) -> Option<usize> {
    let mut depth = 0;
    let closes = |byte: u8| {
        depth += i32::from(char::from(byte) == opening) - i32::from(char::from(byte) == closing);
        depth == 0
    };
    text.starts_with(opening).then(|| text.bytes().take(400).position(closes))?.map(|end| end + 1)
}
