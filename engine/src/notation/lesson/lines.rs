//! Tells a lesson's lines from its scenario's.
//!
//! A lesson's line starts with one of its keys, and goes on over the lines below that are indented further. Pasted
//! homework has lines such as `Question: r1(X) w2(X)` too, so no key counts unless the text is plainly a lesson.

use super::moment::Moment;
use crate::model::diagnostic::Place;
use crate::notation::reader::is_space;
use alloc::string::String;
use alloc::vec::Vec;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Key {
    Title,
    Question,
    Text,
    Show,
    Panels,
    At,
    Predict,
    Right,
    Wrong,
    Claim,
    Try,
}

pub const KEYS: [(&str, Key); 11] = [
    ("title", Key::Title),
    ("question", Key::Question),
    ("text", Key::Text),
    ("show", Key::Show),
    ("panels", Key::Panels),
    ("at", Key::At),
    ("predict", Key::Predict),
    ("right", Key::Right),
    ("wrong", Key::Wrong),
    ("claim", Key::Claim),
    ("try", Key::Try),
];
const TAB_WIDTH: usize = 4;

/// A stretch of one line.
#[derive(Clone, Copy)]
pub struct Span<'a> {
    pub text: &'a str,
    pub place: Place,
}

impl<'a> Span<'a> {
    /// `part` is a slice of this one's text.
    pub fn of(self, part: &'a str) -> Self {
        let offset = part.as_ptr().addr() - self.text.as_ptr().addr();
        let start = self.place.start + offset;
        let column = self.place.column + self.text[..offset].chars().count();
        Self { text: part, place: Place { column, start, end: start + part.len(), ..self.place } }
    }

    pub fn trimmed(self) -> Self {
        self.of(self.text.trim_matches(is_space))
    }

    /// The entries between its commas or semicolons.
    pub fn listed(self) -> impl Iterator<Item = Self> {
        self.text.split([',', ';']).map(move |entry| self.of(entry).trimmed()).filter(|entry| !entry.text.is_empty())
    }

    pub fn indent(self) -> usize {
        let margin = self.text.chars().take_while(|&c| is_space(c) && c != '\u{feff}');
        margin.map(|c| if c == '\t' { TAB_WIDTH } else { 1 }).sum()
    }

    /// Neither blank nor a comment.
    pub fn has_content(self) -> bool {
        self.trimmed().text.starts_with(|c| c != '#')
    }

    /// `at T1 waits: Why?` is a word, a head and a value.
    pub fn keyed(self) -> Option<[Self; 3]> {
        let (lead, value) = self.trimmed().text.split_once(':').filter(|halves| !halves.1.starts_with('='))?;
        let (word, head) = lead.split_at(lead.find(is_space).unwrap_or(lead.len()));
        Some([word, head, value].map(|part| self.of(part).trimmed()))
    }
}

pub struct LessonLine<'a> {
    pub key: Key,
    pub word: Span<'a>,
    /// What stands between the word and the colon.
    pub head: Span<'a>,
    pub value: Span<'a>,
    /// The indented lines that follow.
    pub below: Vec<Span<'a>>,
}

impl<'a> LessonLine<'a> {
    fn open(line: Span<'a>) -> Option<Self> {
        let [word, head, value] = line.keyed()?;
        let key = KEYS.iter().find(|known| known.0.eq_ignore_ascii_case(word.text))?.1;
        let fits = head.text.is_empty() || matches!(key, Key::At | Key::Predict);
        fits.then_some(Self { key, word, head, value, below: Vec::new() })
    }

    /// No pasted schedule has such a line.
    fn is_telling(&self) -> bool {
        self.word.text == "title" || Moment::read(self.head.text).is_some_and(|moment| moment.is_named())
    }
}

/// A text's lines, each with whether it is the lesson's.
pub struct Lines<'a> {
    pub(super) all: Vec<(Span<'a>, bool)>,
    pub(crate) entries: Vec<LessonLine<'a>>,
}

/// LF, CRLF and CR all end a line.
fn split(text: &str) -> impl Iterator<Item = Span<'_>> {
    let (mut next, mut line) = (Some(0), 0);
    core::iter::from_fn(move || {
        let start = next?;
        let found = text[start..].find(['\n', '\r']).map(|length| start + length);
        next = found.map(|end| end + 1 + usize::from(text[end..].starts_with("\r\n")));
        line += 1;
        let end = found.unwrap_or(text.len());
        Some(Span { text: &text[start..end], place: Place { line, column: 1, start, end } })
    })
}

impl<'a> Lines<'a> {
    /// `None` where the text is no lesson.
    pub fn of(text: &'a str) -> Option<Self> {
        let mut all = Vec::new();
        let mut entries = Vec::<LessonLine>::new();
        let mut open_indent = None;
        for line in split(text) {
            let goes_on = open_indent.is_some_and(|indent| line.indent() > indent) && !line.trimmed().text.is_empty();
            match entries.last_mut().filter(|_| goes_on) {
                Some(entry) => entry.below.push(line.trimmed()),
                None => {
                    let entry = LessonLine::open(line);
                    open_indent = entry.is_some().then(|| line.indent());
                    entries.extend(entry);
                }
            }
            all.push((line, open_indent.is_some()));
        }
        entries.iter().any(LessonLine::is_telling).then_some(Self { all, entries })
    }

    /// Whether that byte lies among a lesson's words. The lines below a `try` are a scenario's.
    pub fn is_in_prose(&self, at: usize) -> bool {
        let latest = self.entries.iter().rfind(|entry| entry.word.place.start <= at);
        latest.is_some_and(|entry| {
            at <= entry.below.last().filter(|_| entry.key != Key::Try).unwrap_or(&entry.value).place.end
        })
    }

    /// The text with spaces in place of the lesson's lines, so that the scenario's keep their places.
    pub fn blanked(&self, text: &str) -> String {
        let mut blanked = String::new();
        for (line, _) in self.all.iter().filter(|line| line.1) {
            blanked += &text[blanked.len()..line.place.start];
            blanked += &" ".repeat(line.text.len());
        }
        let rest = &text[blanked.len()..];
        blanked + rest
    }
}

/// A text as its scenario and what stands around it, so that an edit can work on the scenario alone.
pub struct LessonText {
    before: String,
    pub scenario: String,
    after: String,
}

impl LessonText {
    /// A lesson's lines in the midst of the scenario come to stand after it.
    pub fn of(text: &str) -> Self {
        let mut frame = Self { before: String::new(), scenario: String::new(), after: String::new() };
        let lines = Lines::of(text).map(|lines| lines.all).unwrap_or_default();
        let is_content = |line: &(Span, bool)| !line.1 && line.0.has_content();
        let (Some(first), Some(last)) = (lines.iter().position(is_content), lines.iter().rposition(is_content)) else {
            *(if lines.is_empty() { &mut frame.scenario } else { &mut frame.after }) += text;
            return frame;
        };
        frame.before += &text[..lines[first].0.place.start];
        for (index, &(line, is_lessons)) in lines[first..=last].iter().enumerate() {
            let part = if is_lessons { &mut frame.after } else { &mut frame.scenario };
            *part += if index == 0 { "" } else { "\n" };
            *part += line.text;
        }
        frame.after += &text[lines[last].0.place.end..];
        frame
    }

    pub fn around(&self, scenario: &str) -> String {
        // An indented line right below the lesson's would be read as more of it.
        let is_at_risk = scenario.starts_with(is_space) && !self.scenario.starts_with(is_space);
        let above = if is_at_risk && !self.before.is_empty() { "\n" } else { "" };
        let below = if self.after.is_empty() || self.after.starts_with(['\n', '\r']) { "" } else { "\n" };
        [&self.before, above, scenario, below, &self.after].concat()
    }
}
