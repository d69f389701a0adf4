//! A position in one line of the plain text, which always knows its place in the original.

use super::plain::Plain;
use crate::model::diagnostic::Place;
use core::fmt;

#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    plain: &'a Plain,
    rest: &'a str,
    offset: usize,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub text: &'a str,
    pub place: Place,
}

/// Pasted text carries byte-order marks and zero-width spaces, which are not white space to Unicode.
pub fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}')
}

pub fn is_separator(c: char) -> bool {
    is_space(c) || matches!(c, ';' | ',')
}

/// Accents count, since some systems store them apart from their letters.
pub fn is_name_part(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '\u{300}'..='\u{36f}')
}

impl<'a> Cursor<'a> {
    /// Each line with its comment. LF, CRLF and CR all end a line.
    pub fn lines(plain: &'a Plain) -> impl Iterator<Item = Self> + Clone {
        let (text, mut next) = (&plain.text, Some(0));
        core::iter::from_fn(move || {
            let offset = next?;
            let end = text[offset..].find(['\n', '\r']).map(|length| offset + length);
            next = end.map(|end| end + 1 + usize::from(text[end..].starts_with("\r\n")));
            Some(Self { plain, rest: &text[offset..end.unwrap_or(text.len())], offset })
        })
    }

    /// The line before its comment, and the comment.
    pub fn split_comment(mut self) -> (Self, Option<Self>) {
        let code = self.split_off(|c| c != '#');
        (code, (!self.rest.is_empty()).then_some(self))
    }

    /// How far from the left margin the next character shows.
    pub fn indent(&self) -> usize {
        self.plain.indent(self.offset)
    }

    /// The empty place before the next character.
    pub fn place(&self) -> Place {
        self.plain.place(self.offset, self.offset)
    }

    pub fn is_at(&self, wanted: &str) -> bool {
        self.peek().is_some_and(|c| wanted.contains(c))
    }

    pub fn is_blank(&self) -> bool {
        self.rest.chars().all(is_space)
    }

    /// Moves past any of these characters, and says whether there were some.
    pub fn skip(&mut self, unwanted: &str) -> bool {
        !self.take_while(|c| unwanted.contains(c)).text.is_empty()
    }

    pub fn after_space(mut self) -> Self {
        self.skip_space();
        self
    }

    /// A cursor over the text from here up to `later`.
    pub fn before(self, later: Self) -> Self {
        Self { rest: &self.rest[..later.offset - self.offset], ..self }
    }

    /// A cursor over a token that lies ahead of this one.
    pub fn over(self, token: Token<'a>) -> Self {
        Self {
            rest: token.text,
            offset: self.offset + (token.text.as_ptr().addr() - self.rest.as_ptr().addr()),
            ..self
        }
    }

    /// Less these characters and spaces at both ends.
    pub fn trimmed(mut self, unwanted: &str) -> Self {
        let is_unwanted = |c| is_space(c) || unwanted.contains(c);
        self.take_while(is_unwanted);
        Self { rest: self.rest.trim_end_matches(is_unwanted), ..self }
    }

    pub fn take_digits(&mut self) -> Token<'a> {
        self.take_while(|c| c.is_ascii_digit())
    }

    pub fn rest(&self) -> &'a str {
        self.rest
    }

    pub fn peek(&self) -> Option<char> {
        self.rest.chars().next()
    }

    /// Moves over the next `length` bytes.
    pub fn take(&mut self, length: usize) -> Token<'a> {
        let (text, rest) = self.rest.split_at(length);
        let place = self.plain.place(self.offset, self.offset + length);
        *self = Self { rest, offset: self.offset + length, ..*self };
        Token { text, place }
    }

    pub fn take_while(&mut self, mut wanted: impl FnMut(char) -> bool) -> Token<'a> {
        // By bytes while they are ASCII: built for size, a search by characters is several times slower.
        let bytes = self.rest.as_bytes();
        let mut length = 0;
        while length < bytes.len() && bytes[length].is_ascii() {
            if !wanted(char::from(bytes[length])) {
                return self.take(length);
            }
            length += 1;
        }
        self.take(self.rest[length..].find(|c| !wanted(c)).map_or(bytes.len(), |more| length + more))
    }

    /// Moves like `take_while`, and gives a cursor over what it passed.
    pub fn split_off(&mut self, wanted: impl FnMut(char) -> bool) -> Self {
        let start = *self;
        Self { rest: self.take_while(wanted).text, ..start }
    }

    pub fn skip_space(&mut self) {
        self.take_while(is_space);
    }

    /// Skips spaces, commas and semicolons, and says whether anything follows them.
    pub fn has_more(&mut self) -> bool {
        self.take_while(is_separator);
        !self.rest.is_empty()
    }

    /// Moves past `expected` if it comes next after any spaces. Otherwise stays.
    pub fn eat(&mut self, expected: &str) -> bool {
        let mut ahead = *self;
        ahead.skip_space();
        let found = ahead.rest.starts_with(expected);
        if found {
            ahead.take(expected.len());
            *self = ahead;
        }
        found
    }

    /// The text from here up to `later`, less spaces at its end.
    pub fn up_to(mut self, later: Self) -> Token<'a> {
        self.take(self.rest[..later.offset - self.offset].trim_end_matches(is_space).len())
    }

    /// All that is left, less spaces at both ends.
    pub fn take_rest(&mut self) -> Token<'a> {
        self.skip_space();
        let start = *self;
        self.take_while(|_| true);
        start.up_to(*self)
    }

    /// The text up to the next separator, to quote in an error. It is empty only at the end of the line.
    pub fn take_word(&mut self) -> Token<'a> {
        self.skip_space();
        let mut is_first = true;
        self.take_while(|c| core::mem::take(&mut is_first) || !is_separator(c))
    }

    /// A name or a path, such as `Tab/P1/R1`.
    pub fn take_name(&mut self) -> Option<Token<'a>> {
        self.skip_space();
        self.peek().filter(|&c| c.is_alphabetic() || c == '_')?;
        let start = *self;
        loop {
            self.take_while(is_name_part);
            if !self.rest.strip_prefix('/').is_some_and(|after| after.starts_with(is_name_part)) {
                return Some(start.up_to(*self));
            }
            self.take(1);
        }
    }

    /// Moves past `key:` if the line begins so. The colon of `:=` is not one.
    pub fn key(&mut self) -> Option<Token<'a>> {
        let mut ahead = *self;
        ahead.skip_space();
        let key = ahead.take_while(|c| is_name_part(c) || c == '-');
        let is_key = !key.text.is_empty() && ahead.eat(":") && ahead.peek() != Some('=');
        is_key.then(|| {
            *self = ahead;
            key
        })
    }
}

/// In quotes, and cut short where it would swamp a message.
impl fmt::Display for Token<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.text.char_indices().nth(40) {
            _ if self.text.is_empty() => f.write_str("nothing"),
            Some((cut, _)) => write!(f, "“{}…”", &self.text[..cut]),
            None => write!(f, "“{}”", self.text),
        }
    }
}
