//! An exploration's numbers and sentences, as people read them.

use super::Exploration;
use super::measure::Measure;
use super::scope::{Scope, margin};
use super::search::{Condition, Finding};
use super::states::{FinalState, Serial};
use super::tally::Tally;
use super::treatment::Treatment;
use crate::explain::narration::{Narration, Tone};
use crate::explain::text::{Text, chain, say};
use crate::model::classes::Class;
use crate::model::scenario::Action;
use crate::model::settings::MissingCommits;
use crate::theory::classes::Region;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

/// "34,650".
fn grouped(number: u64) -> String {
    if number < 1000 { number.to_string() } else { format!("{},{:03}", grouped(number / 1000), number % 1000) }
}

impl Scope {
    /// How many interleavings there are: "34,650", or "about 4.7 × 10²¹".
    pub fn total(&self) -> String {
        if self.zeros == 0 {
            return grouped(self.digits);
        }
        let leading = (self.digits / 10_u64.pow(self.digits.ilog10() - 2) + 5) / 10;
        let (leading, carry) = if leading == 100 { (10, 1) } else { (leading, 0) };
        let power = (self.digits.ilog10() as usize + self.zeros + carry).to_string();
        let raised: String =
            power.bytes().filter_map(|digit| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(usize::from(digit - b'0'))).collect();
        format!("about {}.{} × 10{raised}", leading / 10, leading % 10)
    }

    /// The next larger sample to ask for, with words for a button.
    pub fn wider(&self) -> Option<(usize, String)> {
        let (sample, takes_all) = self.next_sample()?;
        let (verb, number) = if takes_all { ("Go through all", self.digits) } else { ("Draw", sample as u64) };
        Some((sample, format!("{verb} {}", grouped(number))))
    }
}

impl Tally {
    /// In whole percent. Only none is 0%, and only all is 100%.
    pub fn share(&self) -> String {
        let count = self.count as u64;
        let out_of = self.out_of.max(1) as u64;
        match (200 * count / out_of).div_ceil(2) {
            0 if count > 0 => "<1%".into(),
            100 if count < out_of => ">99%".into(),
            percent => format!("{percent}%"),
        }
    }

    /// The count. Of a sample it is the share, since the count would pass for that of all.
    pub fn figure(&self) -> String {
        if self.is_estimate { self.share() } else { grouped(self.count as u64) }
    }

    /// What its example is, or why it has none.
    pub fn example_caption(&self) -> &'static str {
        match (self.count > 0, self.is_final, self.is_estimate) {
            (true, true, false) => "The simplest:",
            (true, true, true) => "The simplest drawn:",
            (true, false, _) => "The simplest so far:",
            (false, true, false) => "No interleaving of these programs fits.",
            (false, true, true) => "None of those drawn fits, though a rare one may.",
            (false, false, _) => "None so far.",
        }
    }

    /// "12 of 560 (2%)".
    pub fn in_full(&self) -> String {
        let (count, out_of) = (grouped(self.count as u64), grouped(self.out_of as u64));
        let so_far = if self.is_final { "" } else { " so far" };
        match self.is_estimate {
            true if self.out_of == 0 => "none so far".into(),
            true => format!("{count} of {out_of} drawn{so_far} ({} ± {})", self.share(), points(self.out_of)),
            false => format!("{count} of {out_of}{so_far} ({})", self.share()),
        }
    }
}

/// The margin of error in percentage points: "1.0".
fn points(draws: usize) -> String {
    let tenths = margin(draws).div_ceil(10);
    format!("{}.{}", tenths / 10, tenths % 10)
}

impl Treatment {
    pub fn meaning(self) -> &'static str {
        match self {
            Self::Untouched => "Nobody waits, and nobody is made to abort.",
            Self::Delayed => "Someone waits, but nobody is made to abort.",
            Self::Aborted => "Someone is made to abort, though there is no deadlock.",
            Self::Deadlocked => "Waits form a cycle.",
            Self::TooLong => "The run passes the limit on steps.",
        }
    }
}

impl FinalState {
    /// How to read a value that has no number.
    pub const KEY: &str =
        "T2(A₀) is what T2 wrote after it read the initial A. Such values count as equal only if they were made alike.";

    /// Who does not commit, and whether a serial run gives it.
    pub fn remark(&self) -> Text {
        let serial = match &self.serial {
            Serial::Pending => say!("not yet compared with serial runs"),
            Serial::Gives(order) if order.is_empty() => say!("as if nothing had run"),
            Serial::Gives(order) => say!("as the serial run {order}", order = chain(order.iter().copied())),
            Serial::Never => say!("no serial run gives it"),
            Serial::Undecided => say!("too many serial runs to try"),
        };
        let lost = self.lost;
        match lost.len() {
            0 => serial,
            1 => say!("{serial}; {lost} never commits", serial, lost),
            _ => say!("{serial}; {lost} never commit", serial, lost),
        }
    }
}

impl Condition {
    /// What it is about, and what it says of that. The interleaving is "it".
    pub fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Class(class, holds) => (class.title(), if holds { "yes" } else { "no" }),
            Self::Protocol(protocol, finding) => (protocol.title, finding.title()),
        }
    }
}

impl Finding {
    fn title(self) -> &'static str {
        match self {
            Self::Treatment(Treatment::Untouched) => "allows it untouched",
            Self::Treatment(Treatment::Delayed) => "delays it",
            Self::Treatment(Treatment::Aborted) => "aborts someone",
            Self::Treatment(Treatment::Deadlocked) => "deadlocks",
            Self::Treatment(Treatment::TooLong) => "does not finish",
            Self::Refused => "refuses it",
            Self::Serializable(true) => "is serializable",
            Self::Serializable(false) => "is not serializable",
        }
    }
}

impl Region {
    /// The narrowest class of each chain that it is in, and the widest that it is not.
    pub fn title(&self) -> String {
        let words = [(Self::BY_ORDER, self.order), (Self::BY_RECOVERY, self.recovery)].map(|(chain, depth)| {
            let inside = depth.checked_sub(1).map(|narrowest| chain[narrowest].title().into());
            let outside = chain.get(depth).map(|class| format!("not {}", class.title()));
            inside.into_iter().chain(outside).collect::<Vec<String>>().join(", ")
        });
        words.join("; ")
    }
}

impl Measure {
    pub fn title(self) -> String {
        match self {
            Self::Class(class, holds) => format!("{}{}", if holds { "" } else { "not " }, class.title()),
            Self::Region(region) => region.title(),
            Self::Undecided => "view-serializability undecided".into(),
            Self::Treatment(protocol, verdict) => format!("{} under {}", verdict.name(), protocol.title),
            Self::State(_) => "ends in this state".into(),
            Self::OtherStates => "ends in a state that is not listed".into(),
            Self::Search => "found by the search".into(),
        }
    }
}

impl Exploration {
    /// The result in a sentence, and beneath it what counts as an interleaving.
    pub fn narrate(&self, is_cancelled: bool) -> Narration {
        let scope = &self.scope;
        let serializable = self.tally(Measure::Class(Class::ConflictSerializable, true));
        let total = scope.total();
        let planned = grouped(scope.planned as u64);
        let whole = match scope.is_sample {
            true => say!("{planned} drawn at random from {total} interleavings", planned, total),
            false if scope.planned == 1 => say!("{total} interleaving", total),
            false => say!("{total} interleavings", total),
        };
        let some = serializable.figure();
        let sentence = match self.has_first_results() {
            true if some == "1" => {
                say!("Of {whole}, 1 is conflict-serializable, and {finding}.", whole, finding = self.under_protocol())
            }
            true => say!(
                "Of {whole}, {some} are conflict-serializable, and {finding}.",
                whole,
                some,
                finding = self.under_protocol()
            ),
            false if is_cancelled => {
                say!("Cancelled after {seen} of {whole}.", whole, seen = grouped(self.sweeps[0].seen as u64))
            }
            false => say!("Going through {whole}.", whole),
        };
        let draws = if is_cancelled { serializable.out_of } else { scope.planned };
        let margin = say!(
            "A share is within {points} percentage points of the truth, 19 times in 20. Rare cases may be missed.",
            points = points(draws)
        );
        let unfinished = (is_cancelled && !self.is_done()).then(|| say!("Slanted numbers are unfinished."));
        let callouts =
            scope.is_sample.then_some(margin).into_iter().chain(unfinished).map(|text| (Tone::Caution, text)).collect();
        let (label, tone) = if scope.is_sample { ("Sample", Tone::Caution) } else { ("All", Tone::Plain) };
        Narration { label, tone, sentence, rule: self.what_counts(), callouts }
    }

    /// What a protocol costs, or where there is none, what goes wrong.
    fn under_protocol(&self) -> Text {
        let protocol = self.scenario.protocol;
        let states = &self.census.states;
        let mut tally = self.tally(Measure::Treatment(protocol, Treatment::Untouched));
        let are_all_known =
            states.others.count == 0 && states.all.iter().all(|state| state.serial != Serial::Undecided);
        if !protocol.behaviour.controls_nothing() || !are_all_known {
            return say!("{title} lets {some} through untouched", title = protocol.title, some = tally.figure());
        }
        tally.count =
            states.all.iter().filter(|state| state.serial == Serial::Never).map(|state| state.tally.count).sum();
        match tally.count {
            0 => say!("each ends as some serial run does"),
            _ if tally.figure() == "1" => say!("1 ends as no serial run does"),
            _ => say!("{some} end as no serial run does", some = tally.figure()),
        }
    }

    fn what_counts(&self) -> Text {
        let lines = || self.scenario.programs.iter().flat_map(|program| &program.lines);
        let computes = lines().any(|line| matches!(line.action, Action::Compute(..)));
        let implied = match self.scenario.settings.missing_commits {
            MissingCommits::End => {
                "A program with no commit commits after all the lines, and the classes see no commit."
            }
            MissingCommits::AfterLast => "A program with no commit commits right after its last line.",
        };
        let remarks = [
            computes.then_some("A computation goes with the line after it."),
            self.scenario.has_lock_lines().then_some("Lock lines count too, though the classes do not see them."),
            self.leaves_out_crash.then_some("The crash is left out."),
            self.has_implied_commits().then_some(implied),
        ];
        let definition = say!("An interleaving is an order of all the lines that keeps each program’s own.");
        remarks.into_iter().fold(definition, Text::followed_by)
    }

    fn has_implied_commits(&self) -> bool {
        self.scenario.programs.iter().any(|program| !program.lines.iter().any(|line| line.action.is_end()))
    }

    /// Whether some program's commit is not written and comes after all the lines, so that it keeps its locks till then.
    pub fn has_late_commits(&self) -> bool {
        self.has_implied_commits() && self.scenario.settings.missing_commits == MissingCommits::End
    }
}
