//! A step, named by what happens in it: `T2 waits for A`, `w1(X)`, `T1 aborts again`.
//!
//! A number stays where it is when the scenario changes, and so may come to mean another step. A name goes with its step.

use crate::notation::reader::folded;
use alloc::string::String;
use alloc::vec::Vec;

pub const ADVICE: &str =
    "Say what happens at the step, as in T1 reads A, T2 waits, T1 aborts or end, or give its number.";

#[derive(Clone, Debug)]
pub struct Moment {
    pub happening: Happening,
    /// It is the step at which that happens for this time, from 1.
    pub time: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Happening {
    Step(usize),
    Start,
    End,
    Crash,
    /// Recovery reads a record of the log.
    Recovery,
    Deadlock,
    /// The graph shown gets this edge, between transactions by number.
    Edge(u32, u32),
    Cycle,
    Swap,
    TxnEvent(TxnEvent),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TxnEvent {
    /// `None` for anybody.
    pub who: Option<u32>,
    pub verb: MomentVerb,
    /// An item, or the transaction that is waited for or wounded. It may be empty.
    pub object: String,
    pub detail: Detail,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Detail {
    Any,
    Value(String),
    /// The writer of what is read.
    From(u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MomentVerb {
    Begins,
    Restarts,
    Reads,
    Writes,
    Computes,
    Locks,
    Unlocks,
    Waits,
    IsRefused,
    Skips,
    Wounds,
    Flushes,
    Commits,
    Aborts,
}

/// Each with its word, and the letter that a schedule has for it.
pub const VERBS: [(MomentVerb, &str, &str); 14] = [
    (MomentVerb::Reads, "reads", "r"),
    (MomentVerb::Writes, "writes", "w"),
    (MomentVerb::Computes, "computes", ""),
    (MomentVerb::Commits, "commits", "c"),
    (MomentVerb::Aborts, "aborts", "a"),
    (MomentVerb::Locks, "locks", "l"),
    (MomentVerb::Unlocks, "unlocks", "u"),
    (MomentVerb::Waits, "waits", ""),
    (MomentVerb::IsRefused, "is refused", ""),
    (MomentVerb::Skips, "skips", ""),
    (MomentVerb::Wounds, "wounds", ""),
    (MomentVerb::Flushes, "flushes", ""),
    (MomentVerb::Restarts, "restarts", ""),
    (MomentVerb::Begins, "begins", "b"),
];

/// In lower case, with each sign a word of its own. Brackets only part words.
pub fn spaced(text: &str) -> String {
    let signs = [("→", "->"), ("−", "-"), ("->", " -> "), ("=", " = "), ("(", " "), (")", " ")];
    signs.iter().fold(folded(text), |text, (sign, spaced)| text.replace(sign, spaced))
}

/// The 2 of `t2`.
pub fn txn_number(word: &str) -> Option<u32> {
    word.strip_prefix('t')?.parse().ok()
}

impl Moment {
    pub const END: Self = Self { happening: Happening::End, time: 1 };

    pub fn read(text: &str) -> Option<Self> {
        let text = spaced(text);
        let words: Vec<_> = text.split_whitespace().collect();
        Self::of_words(words.strip_prefix(&["at"]).unwrap_or(&words))
    }

    pub fn of_words(words: &[&str]) -> Option<Self> {
        let (words, time) = match words {
            [rest @ .., "again"] => (rest, 2),
            [rest @ .., count, "times"] => (rest, count.parse().ok().filter(|&count| count > 0)?),
            _ => (words, 1),
        };
        let happening = match *words {
            ["start"] | ["the", "start"] => Happening::Start,
            ["end"] | ["the", "end"] => Happening::End,
            ["crash"] => Happening::Crash,
            ["recovery"] => Happening::Recovery,
            ["deadlock"] => Happening::Deadlock,
            ["cycle"] => Happening::Cycle,
            ["swap"] => Happening::Swap,
            [from, "->", to] => Happening::Edge(txn_number(from)?, txn_number(to)?),
            ["step", number] | [number] if number.parse::<usize>().is_ok() => Happening::Step(number.parse().ok()?),
            _ => Happening::TxnEvent(TxnEvent::of_words(words)?),
        };
        Some(Self { happening, time })
    }

    pub fn is_named(&self) -> bool {
        !matches!(self.happening, Happening::Step(_) | Happening::Start | Happening::End)
    }
}

impl TxnEvent {
    fn of_words(words: &[&str]) -> Option<Self> {
        let (&subject, rest) = words.split_first()?;
        let (who, verb, rest) = match (txn_number(subject), rest) {
            (None, _) if subject != "anybody" => {
                let (letter, number) = subject.split_at_checked(1)?;
                (Some(number.parse().ok()?), VERBS.iter().find(|verb| verb.2 == letter)?.0, rest)
            }
            (who, ["is", "refused", rest @ ..]) => (who, MomentVerb::IsRefused, rest),
            (who, ["waits", "for", rest @ ..]) => (who, MomentVerb::Waits, rest),
            (who, [word, rest @ ..]) => (who, VERBS.iter().find(|verb| verb.1 == *word)?.0, rest),
            (_, []) => return None,
        };
        let (object, detail) = match (verb, rest) {
            (_, []) => ("", Detail::Any),
            (MomentVerb::Begins | MomentVerb::Restarts | MomentVerb::Commits | MomentVerb::Aborts, _) => return None,
            (_, &[object]) => (object, Detail::Any),
            (MomentVerb::Reads | MomentVerb::Writes | MomentVerb::Computes, &[item, "=", value]) => {
                (item, Detail::Value(number(value)?))
            }
            (MomentVerb::Reads, &[item, "from", writer]) => (item, Detail::From(txn_number(writer)?)),
            _ => return None,
        };
        Some(Self { who, verb, object: object.into(), detail })
    }
}

/// As the page shows it: `10.50` is `10.5`.
pub fn number(word: &str) -> Option<String> {
    let is_number = word.trim_start_matches('-').starts_with(|c: char| c.is_ascii_digit());
    is_number.then(|| if word.contains('.') { word.trim_end_matches('0').trim_end_matches('.') } else { word }.into())
}
