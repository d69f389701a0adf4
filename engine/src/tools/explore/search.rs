//! Looks for the interleavings that meet several conditions at once.

use super::classifier::Classifier;
use super::interleavings::Interleavings;
use super::run_in_full;
use super::scope::Scope;
use super::tally::Tally;
use super::treatment::Treatment;
use super::trials::Trials;
use crate::model::classes::Class;
use crate::model::ids::TxnId;
use crate::model::protocols::{PROTOCOLS, Protocol};
use crate::model::scenario::Scenario;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

/// A link writes it as its conditions with commas between them: `conflict_serializable,2pl.refused`.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Search {
    pub conditions: Vec<Condition>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Condition {
    /// The interleaving is in the class, or is not.
    Class(Class, bool),
    Protocol(&'static Protocol, Finding),
}

/// What a run under some protocol may show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Finding {
    Treatment(Treatment),
    /// It is delayed, aborted or deadlocked.
    Refused,
    /// Whether what commits is serializable, going by the versions that were really read. Under a snapshot the
    /// classes cannot tell, since they take every read to see the latest write.
    Serializable(bool),
}

/// A search that is worth a try.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SuggestedSearch {
    pub title: &'static str,
    /// As a link writes it.
    pub search: &'static str,
    /// A scenario in which it finds something.
    pub programs: &'static str,
}

impl SuggestedSearch {
    pub const ALL: &[Self] = &[
        Self {
            title: "Conflict-serializable but refused by 2PL",
            search: "conflict_serializable,2pl.refused",
            programs: "protocol: 2pl\nr1(X) w1(Y) c1 w2(X) c2 w3(Y) c3",
        },
        Self {
            title: "Allowed by snapshot but not serializable",
            search: "snapshot.untouched,snapshot.not_serializable",
            programs: "protocol: snapshot\ninit: X = 1, Y = 2\nr1(X) w1(Y=X) c1 r2(Y) w2(X=Y) c2",
        },
    ];
}

impl Finding {
    pub const ALL: &[Self] = &[
        Self::Treatment(Treatment::Untouched),
        Self::Refused,
        Self::Treatment(Treatment::Delayed),
        Self::Treatment(Treatment::Aborted),
        Self::Treatment(Treatment::Deadlocked),
        Self::Serializable(true),
        Self::Serializable(false),
    ];

    fn name(self) -> &'static str {
        match self {
            Self::Treatment(verdict) => verdict.name(),
            Self::Refused => "refused",
            Self::Serializable(true) => "serializable",
            Self::Serializable(false) => "not_serializable",
        }
    }

    /// Makes a piece of the run. `None` until it is over.
    fn is_in_run_of(self, turns: &[TxnId], trials: &mut Trials) -> Option<bool> {
        let (verdict, has_it) = trials.work_on(turns, &mut |world| {
            let Self::Serializable(wanted) = self else { return 0 };
            let run = run_in_full(&world.scenario, turns);
            u64::from(run.is_some_and(|run| run.dependencies().verdict.is_serializable() == wanted))
        })?;
        Some(match self {
            Self::Treatment(wanted) => verdict == wanted,
            Self::Refused => !matches!(verdict, Treatment::Untouched | Treatment::TooLong),
            Self::Serializable(_) => has_it == Some(1),
        })
    }
}

impl Condition {
    /// For each class and then each protocol, all that can be asked of it.
    pub fn all() -> Vec<Vec<Self>> {
        let classes = Class::ALL.iter().map(|&class| [true, false].map(|holds| Self::Class(class, holds)).into());
        let findings = |&protocol| Finding::ALL.iter().map(|&finding| Self::Protocol(protocol, finding)).collect();
        classes.chain(PROTOCOLS.iter().map(findings)).collect()
    }

    /// As a link writes it.
    pub fn name(self) -> String {
        match self {
            Self::Class(class, holds) => format!("{}{}", if holds { "" } else { "not_" }, class.name()),
            Self::Protocol(protocol, finding) => format!("{}.{}", protocol.name, finding.name()),
        }
    }
}

impl Search {
    pub const MOST_CONDITIONS: usize = 8;

    /// The error is a sentence on what is wrong.
    pub fn from_name(name: &str) -> Result<Self, String> {
        let known = Condition::all().concat();
        let mut conditions = Vec::new();
        for word in name.split(',').filter(|word| !word.is_empty()) {
            let Some(&condition) = known.iter().find(|condition| condition.name() == word) else {
                let start: String = word.chars().take(40).collect();
                return Err(format!("The link searches for “{start}”, which is no class and no protocol’s verdict."));
            };
            if conditions.len() == Self::MOST_CONDITIONS {
                return Err(format!("A search has at most {} conditions.", Self::MOST_CONDITIONS));
            }
            conditions.push(condition);
        }
        Ok(Self { conditions })
    }

    pub fn name(&self) -> String {
        self.conditions.iter().map(|condition| condition.name()).collect::<Vec<_>>().join(",")
    }
}

pub struct Searching {
    pub search: Search,
    pub seen: usize,
    pub found: Tally,
    interleavings: Interleavings,
    classifier: Classifier,
    /// For each condition on a protocol, from when it is first needed.
    trials: Vec<Option<Trials>>,
    /// How many conditions the interleaving at hand is known to meet.
    met: usize,
}

impl Searching {
    pub fn new(scenario: &Scenario, scope: &Scope, search: &Search) -> Self {
        Self {
            search: search.clone(),
            seen: 0,
            found: Tally::default(),
            interleavings: scope.interleavings(scenario),
            classifier: Classifier::new(scenario),
            trials: search.conditions.iter().map(|_| None).collect(),
            met: 0,
        }
    }

    /// Works on one condition. `false` if the search was done already.
    pub fn work(&mut self, scenario: &Scenario) -> bool {
        let Some(turns) = self.interleavings.current() else { return false };
        let is_met = match self.search.conditions[self.met] {
            Condition::Class(class, holds) => self.classifier.verdicts(turns).holds(class) == Some(holds),
            Condition::Protocol(protocol, finding) => {
                let trials = self.trials[self.met].get_or_insert_with(|| Trials::new(&scenario.under(protocol)));
                let Some(is_met) = finding.is_in_run_of(turns, trials) else { return true };
                is_met
            }
        };
        self.met += 1;
        if is_met && self.met < self.search.conditions.len() {
            return true;
        }
        if is_met {
            self.found.add(turns);
        }
        (self.seen, self.met) = (self.seen + 1, 0);
        self.interleavings.advance();
        true
    }
}
