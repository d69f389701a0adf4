//! What is said of one step, in a run or in a proof.

use crate::explain::text::Text;
use alloc::vec::Vec;

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Narration {
    /// A word or two for the kind of step.
    pub label: &'static str,
    pub tone: Tone,
    /// What happened, and why.
    pub sentence: Text,
    /// The rule that decided, with this step's numbers in it.
    pub rule: Text,
    /// What else not to miss, the gravest first.
    pub callouts: Vec<(Tone, Text)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Tone {
    Plain,
    Good,
    Caution,
    Danger,
}

pub(crate) fn told(label: &'static str, tone: Tone, sentence: Text, rule: Text) -> Narration {
    Narration { label, tone, sentence, rule, callouts: Vec::new() }
}
