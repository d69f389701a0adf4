//! Tells by its first character which markup comes next, and takes out the kinds that have no name.

use super::characters::SIGNS;
use super::look_up;
use super::writer::PlainWriter;

impl PlainWriter<'_> {
    /// Moves past the markup that starts with `c`, if there is any.
    pub(super) fn markup(&mut self, c: char) -> Option<()> {
        let after = &self.rest[c.len_utf8()..];
        let before = self.plain.text.chars().next_back();
        match c {
            '\\' => self.command(after)?,
            '<' => self.tag(after)?,
            '&' => self.entity(after)?,
            '{' => {
                let is_markup =
                    self.argument_at == self.here.start || before == Some('_') || after.starts_with(['\\', '}']);
                self.braces.push(is_markup);
                is_markup.then(|| self.put(1, ""))?
            }
            '}' if self.braces.pop()? => {
                self.close_subscript(1);
                self.argument_at = self.here.start;
            }
            '^' if after.starts_with(['{', '\\']) => {
                self.put(1, if after.trim_start_matches('{').starts_with("\\prime") { "" } else { "^" });
                self.argument_at = self.here.start;
            }
            '%' if self.is_latex => self.put(1, "#"),
            '~' if before != Some('~') && !after.starts_with('~') => self.put(1, " "),
            '*' => self.stars(),
            '\n' | '\r' | '\t' if self.is_in_table && !self.is_in_comment => self.put(1, " "),
            '\n' | '\r' => self.broken_subscript()?,
            _ if c.is_ascii() && !matches!(c, '$' | '`' | '\u{1a}') => return None,
            _ => self.put(c.len_utf8(), look_up(&self.rest[..c.len_utf8()], SIGNS)?),
        }
        Some(())
    }

    /// Stars are emphasis where they open before a word, and a product where an operand comes before them.
    fn stars(&mut self) {
        let after = self.rest.trim_start_matches('*');
        let count = self.rest.len() - after.len();
        let mut before = self.plain.text.bytes().rev().take(80).take_while(|byte| !b"\n\r|;\t".contains(byte));
        let is_operand = |byte: u8| byte.is_ascii_alphanumeric() || byte == b')' || !byte.is_ascii();
        let touches_operand = before.clone().next().is_some_and(is_operand);
        let follows_operand = before.clone().find(|&byte| byte != b' ').is_some_and(is_operand);
        let is_formula = before.any(|byte| byte == b'=');
        let is_product = touches_operand || follows_operand && is_formula;
        let opens = !is_product && after.starts_with(|c: char| c.is_alphanumeric() || "$\\<`".contains(c));
        let is_between_operands = touches_operand && after.starts_with(|c: char| c.is_alphanumeric() || c == '(');
        let closes = self.is_emphasised && !self.plain.text.ends_with(' ') && !(is_between_operands && is_formula);
        let is_markup = if count > 1 {
            self.is_bold || !is_between_operands && (touches_operand || !after.starts_with(' '))
        } else {
            opens || closes
        };
        if is_markup {
            self.is_emphasised ^= count % 2 == 1;
            self.is_bold ^= count > 1;
        }
        self.put(count, if is_markup { "" } else { &self.rest[..count] });
    }

    /// A formula copied from a web page has each subscript on a line of its own.
    fn broken_subscript(&mut self) -> Option<()> {
        let before = self.plain.text.strip_suffix(['r', 'w', 'c', 'a', 'R', 'W', 'T'])?;
        let digits = self.rest.strip_prefix("\r\n").unwrap_or(&self.rest[1..]);
        let after = digits.trim_start_matches(|c: char| c.is_ascii_digit());
        let stands_alone = !before.ends_with(char::is_alphabetic) && !self.is_in_comment;
        let is_own_line = after.len() < digits.len() && (after.is_empty() || after.starts_with(['\n', '\r']));
        (stands_alone && is_own_line).then(|| self.put(self.rest.len() - digits.len(), ""))?;
        while self.rest.len() > after.len() {
            self.put(1, &self.rest[..1]);
        }
        let next = after.trim_start_matches(['\n', '\r', ' ', '\u{200b}']);
        if next.starts_with(['(', '[', ':']) {
            self.put(after.len() - next.len(), "");
        }
        Some(())
    }
}
