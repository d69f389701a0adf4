//! Claims: what a lesson says of its run, in a form that can be checked.

use super::figure::{Figure, is_same_name};
use super::lines::Span;
use super::moment::{Moment, number, spaced, txn_number};
use crate::model::classes::{AnomalyKind, Class, Property};
use crate::model::diagnostic::{Diagnostic, Place};
use crate::model::locks::Mode;
use crate::model::protocols::{PROTOCOLS, Protocol};
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

const ADVICE: &str = "Claims read like A = 10, RT(A) = 2, T2 waits for A, T1 holds A or not recoverable.";

/// It holds if all its facts do.
#[derive(Clone, Debug)]
pub struct Claim {
    pub place: Place,
    pub(crate) facts: Vec<Stated>,
}

#[derive(Clone, Debug)]
pub(crate) struct Stated {
    pub(crate) words: String,
    pub(crate) place: Place,
    pub(crate) fact: Fact,
    pub(crate) is_denied: bool,
    /// It is about the end, whichever step its note is at.
    pub(crate) is_final: bool,
    /// It is about the end of the run under another protocol.
    pub(crate) under: Option<&'static Protocol>,
}

#[derive(Clone, Debug)]
pub(crate) enum Fact {
    HasHappened(Moment),
    Equals(Quantity, String, String),
    Holds(u32, Option<Mode>, String),
    IsWaiting(u32),
    WrittenLocks(u32, Property),
    ScheduleIs(Class),
    RunIs(Class),
    /// What committed equals a serial run, under any protocol.
    RunIsSerializable,
    Has(AnomalyKind),
    /// The schedule is conflict-equivalent to this one.
    SerialOrder(Vec<u32>),
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Quantity {
    Value,
    OnDisk,
    ReadTime,
    WriteTime,
    Timestamp,
}

impl Claim {
    pub fn read(span: Span) -> Result<Self, Diagnostic> {
        let read = |part: Span| {
            let message = || format!("“{}” is not a claim. {ADVICE}", part.text.chars().take(40).collect::<String>());
            Stated::read(part).ok_or_else(|| Diagnostic::new(part.place, message()))
        };
        Ok(Self { place: span.place, facts: span.listed().map(read).collect::<Result<_, _>>()? })
    }
}

impl Stated {
    fn read(span: Span) -> Option<Self> {
        let text = spaced(span.text.trim_end_matches('.'));
        let (mut words, mut is_denied, mut under): (Vec<_>, _, _) = (text.split_whitespace().collect(), false, None);
        // "Possible under 2PL" is a class, and no run.
        if let [.., before, "under", name] = words[..]
            && before != "possible"
        {
            under = Some(*PROTOCOLS.iter().find(|protocol| protocol.name == name)?);
            words.truncate(words.len() - 2);
        }
        let is_final = under.is_some() || words.ends_with(&["in", "the", "end"]);
        words.truncate(words.strip_suffix(&["in", "the", "end"]).unwrap_or(&words).len());
        if let Some(denial) = words.iter().position(|&word| matches!(word, "not" | "no")) {
            words.remove(denial);
            is_denied = true;
        } else if words.first() == Some(&"nobody") {
            (words[0], is_denied) = ("anybody", true);
        }
        Some(Self {
            words: span.text.into(),
            place: span.place,
            fact: Fact::of_words(&words)?,
            is_denied,
            is_final,
            under,
        })
    }
}

impl Fact {
    fn of_words(words: &[&str]) -> Option<Self> {
        if let Some(moment) = Moment::of_words(words).filter(Moment::is_named) {
            return Some(Self::HasHappened(moment));
        }
        let equals = |quantity, name: &str, value| Some(Self::Equals(quantity, name.into(), number(value)?));
        match *words {
            [item, "=", value] => equals(Quantity::Value, item, value),
            ["disk", item, "=", value] => equals(Quantity::OnDisk, item, value),
            ["rt", item, "=", value] => equals(Quantity::ReadTime, item, value),
            ["wt", item, "=", value] => equals(Quantity::WriteTime, item, value),
            ["ts", txn, "=", value] => txn_number(txn).and(equals(Quantity::Timestamp, txn, value)),
            [txn, "holds", item] => Some(Self::Holds(txn_number(txn)?, None, item.into())),
            [txn, "holds", mode, "on", item] => {
                let mode = Mode::ALL.iter().find(|known| known.name().eq_ignore_ascii_case(mode))?;
                Some(Self::Holds(txn_number(txn)?, Some(*mode), item.into()))
            }
            ["serial", "order", ref txns @ ..] if !txns.is_empty() => {
                let numbers = txns.iter().filter(|&&word| word != "->").map(|txn| txn_number(txn));
                numbers.collect::<Option<_>>().map(Self::SerialOrder)
            }
            ["run", "is", word] if is_same_name(word, "serializable") => Some(Self::RunIsSerializable),
            ["run", "is", ref class @ ..] => match Figure::named(&class.concat())? {
                Figure::Proof(class) => Some(Self::RunIs(class)),
                _ => None,
            },
            [txn, "is", "waiting"] => Some(Self::IsWaiting(txn_number(txn)?)),
            [txn, "is", ref name @ ..] => {
                let property = Property::ALL.iter().find(|property| is_same_name(&name.concat(), property.title()))?;
                Some(Self::WrittenLocks(txn_number(txn)?, *property))
            }
            _ => match Figure::named(&words.concat())? {
                Figure::Proof(class) => Some(Self::ScheduleIs(class)),
                Figure::Anomaly(kind) => Some(Self::Has(kind)),
                _ => None,
            },
        }
    }
}
