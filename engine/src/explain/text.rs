//! Text that knows which of its words are transactions and items, so that a page can colour them.

use crate::model::ids::{ItemId, TxnId, TxnSet};
use crate::model::locks::Mode;
use crate::model::number::Number;
use crate::model::operation::Operation;
use crate::model::scenario::Scenario;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Text(Vec<Fragment>);

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fragment {
    Words(String),
    Txn(TxnId),
    Item(ItemId),
    Operation(Operation),
}

impl Text {
    pub fn fragments(&self) -> &[Fragment] {
        &self.0
    }

    pub fn plain(&self, scenario: &Scenario) -> String {
        let words = self.0.iter().map(|fragment| match fragment {
            Fragment::Words(words) => words.clone(),
            Fragment::Txn(txn) => format!("T{}", scenario.program(*txn).number),
            Fragment::Item(item) => scenario.item(*item).name.clone(),
            Fragment::Operation(operation) => scenario.operation_caption(*operation),
        });
        words.collect()
    }

    pub(crate) fn of(phrase: impl Phrase) -> Self {
        let mut text = Self::default();
        phrase.add_to(&mut text);
        text
    }

    /// For [`say!`], which has checked the template.
    pub(crate) fn from_template(template: &str, values: &[(&str, &dyn Phrase)]) -> Self {
        let mut text = Self::default();
        let mut pieces = template.split(['{', '}']);
        while let Some(words) = pieces.next() {
            text.push_words(words);
            if let Some(name) = pieces.next() {
                values.iter().filter(|value| value.0 == name).for_each(|value| value.1.add_to(&mut text));
            }
        }
        text
    }

    /// With one more sentence, if there is one.
    pub(crate) fn followed_by(mut self, sentence: impl Phrase) -> Self {
        let sentence = Self::of(sentence);
        if !self.is_empty() && !sentence.is_empty() {
            self.push_words(" ");
        }
        sentence.add_to(&mut self);
        self
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    fn push_words(&mut self, words: &str) {
        match self.0.last_mut() {
            Some(Fragment::Words(last)) => last.push_str(words),
            _ if words.is_empty() => {}
            _ => self.0.push(Fragment::Words(words.into())),
        }
    }
}

/// A whole sentence, clause or phrase, with named values: `say!("{txn} reads {item}.", txn, item = version.item)`.
///
/// It does not compile if the names and the values differ, or if the template is a fragment. See [`super::template`].
macro_rules! say {
    (@value $name:ident) => { $name };
    (@value $name:ident $value:expr) => { $value };
    ($template:literal $(, $name:ident $(= $value:expr)?)* $(,)?) => {{
        const _: () = $crate::explain::template::check($template, &[$(stringify!($name)),*]);
        $crate::explain::text::Text::from_template(
            $template,
            &[$((stringify!($name), &say!(@value $name $($value)?))),*],
        )
    }};
}
pub(crate) use say;

pub(crate) trait Phrase {
    fn add_to(&self, text: &mut Text);
}

impl Phrase for TxnId {
    fn add_to(&self, text: &mut Text) {
        text.0.push(Fragment::Txn(*self));
    }
}

impl Phrase for ItemId {
    fn add_to(&self, text: &mut Text) {
        text.0.push(Fragment::Item(*self));
    }
}

impl Phrase for Operation {
    fn add_to(&self, text: &mut Text) {
        text.0.push(Fragment::Operation(*self));
    }
}

impl Phrase for Text {
    fn add_to(&self, text: &mut Text) {
        for fragment in &self.0 {
            match fragment {
                Fragment::Words(words) => text.push_words(words),
                name => text.0.push(name.clone()),
            }
        }
    }
}

impl Phrase for Mode {
    fn add_to(&self, text: &mut Text) {
        text.push_words(self.name());
    }
}

impl Phrase for TxnSet {
    fn add_to(&self, text: &mut Text) {
        list(self.iter()).add_to(text);
    }
}

/// `None` says nothing.
impl<P: Phrase> Phrase for Option<P> {
    fn add_to(&self, text: &mut Text) {
        self.iter().for_each(|phrase| phrase.add_to(text));
    }
}

macro_rules! phrases_by_display {
    ($($Type:ty),*) => {$(
        impl Phrase for $Type {
            fn add_to(&self, text: &mut Text) {
                text.push_words(&self.to_string());
            }
        }
    )*};
}
phrases_by_display!(&str, String, u64, usize, Number);

/// More than this many names would bury the sentence.
const LONGEST_LIST: usize = 6;

/// "A", "A and B", "A, B and C".
pub(crate) fn list<P: Phrase>(phrases: impl IntoIterator<Item = P>) -> Text {
    joined(phrases.into_iter().map(Text::of), ", ", " and ")
}

/// "T1 → T2 → T3".
pub(crate) fn chain<P: Phrase>(phrases: impl IntoIterator<Item = P>) -> Text {
    joined(phrases.into_iter().map(Text::of), " → ", " → ")
}

/// All of them, however many, with the same between each two.
pub(crate) fn separated<P: Phrase>(phrases: impl IntoIterator<Item = P>, between: &str) -> Text {
    let mut text = Text::default();
    for (position, phrase) in phrases.into_iter().enumerate() {
        if position > 0 {
            text.push_words(between);
        }
        phrase.add_to(&mut text);
    }
    text
}

fn joined(parts: impl Iterator<Item = Text>, between: &str, before_last: &str) -> Text {
    let mut parts: Vec<_> = parts.collect();
    if parts.len() > LONGEST_LIST {
        let more = parts.len() - (LONGEST_LIST - 1);
        parts.truncate(LONGEST_LIST - 1);
        parts.push(say!("{more} more", more));
    }
    let mut text = Text::default();
    for (position, part) in parts.iter().enumerate() {
        text.push_words(if position == 0 {
            ""
        } else if position + 1 == parts.len() {
            before_last
        } else {
            between
        });
        part.add_to(&mut text);
    }
    text
}

/// "1 wait", "2 waits".
pub(crate) fn count(number: usize, noun: &str) -> Text {
    if number == 1 { say!("1 {noun}", noun) } else { say!("{number} {noun}s", number, noun) }
}
