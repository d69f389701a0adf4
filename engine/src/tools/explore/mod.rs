//! What can happen over all interleavings of a scenario's programs.
//!
//! An [`Exploration`] works in pieces too small to notice, so that a page can draw and take keys between them. It goes
//! through the same interleavings several times: once for the classes, the final states and the scenario's own
//! protocol, once for a search, and once for each other protocol. It keeps counts and examples, never the interleavings.
//!
//! ```
//! use interleave_engine::tools::explore::{Exploration, Measure};
//! use interleave_engine::model::classes::Class;
//! use interleave_engine::notation::parse::parse;
//!
//! let scenario = parse("r1(A) w1(A) r2(A) w2(A)").scenario.unwrap();
//! let mut exploration = Exploration::new(&scenario, None);
//! while exploration.work() {}
//! let serializable = exploration.tally(Measure::Class(Class::ConflictSerializable, true));
//! assert_eq!((serializable.count, serializable.out_of), (2, 6));
//! ```

mod classifier;
mod example;
pub(crate) mod fingerprint;
mod interleavings;
mod lineage;
mod measure;
mod scope;
mod search;
mod serial;
mod states;
mod sweep;
mod tally;
#[cfg(test)]
mod tests;
mod treatment;
mod trials;
mod words;

pub use example::Example;
pub use measure::Measure;
pub use scope::Scope;
pub use search::{Condition, Finding, Search, SuggestedSearch};
pub use states::{FinalState, Serial};
pub use tally::Tally;
pub use treatment::Treatment;

use crate::model::ids::TxnId;
use crate::model::protocols::{PROTOCOLS, Protocol};
use crate::model::scenario::Scenario;
use crate::model::settings::Log;
use crate::sim::run::Run;
use crate::theory::classes::Verdicts;
use alloc::vec::Vec;
use core::cmp::Reverse;
use interleavings::Interleavings;
use search::Searching;
use serial::SerialRuns;
use sweep::{Census, Sweep};

pub struct Exploration {
    scenario: Scenario,
    leaves_out_crash: bool,
    scope: Scope,
    census: Census,
    serial_runs: SerialRuns,
    searching: Option<Searching>,
    /// One for each protocol, the scenario's own first.
    sweeps: Vec<Sweep>,
}

impl Exploration {
    /// `sample` is how many to draw if there are more than ten times as many. Without it, the programs' length decides.
    pub fn new(scenario: &Scenario, sample: Option<usize>) -> Self {
        let leaves_out_crash = scenario.ends_in_crash || scenario.crash_after.is_some();
        let scenario = without_crash(scenario);
        let scope = Scope::new(&scenario, sample);
        let others = PROTOCOLS.iter().copied().filter(|&protocol| protocol != scenario.protocol);
        let sweeps = [scenario.protocol].into_iter().chain(others).map(Sweep::new).collect();
        let (census, serial_runs) = (Census::new(&scenario), SerialRuns::new(&scenario));
        Self { scenario, leaves_out_crash, scope, census, serial_runs, searching: None, sweeps }
    }

    pub fn scenario(&self) -> &Scenario {
        &self.scenario
    }

    pub fn scope(&self) -> &Scope {
        &self.scope
    }

    /// Looks for these in place of whatever was looked for, ahead of the other protocols.
    pub fn search(&mut self, search: &Search) {
        if self.searching.as_ref().is_none_or(|searching| searching.search != *search) {
            self.searching =
                (!search.conditions.is_empty()).then(|| Searching::new(&self.scenario, &self.scope, search));
        }
    }

    /// Does one piece: at most one classification and a few hundred steps of a run. `false` once nothing is left.
    pub fn work(&mut self) -> bool {
        let Self { scenario, scope, census, .. } = self;
        self.sweeps[0].work(scenario, scope, Some(census))
            || self.serial_runs.work(scenario, &mut census.states.all)
            || self.searching.as_mut().is_some_and(|searching| searching.work(scenario))
            || self.sweeps[1..].iter_mut().any(|sweep| sweep.work(scenario, scope, None))
    }

    /// How much of all the work is done, in thousandths.
    pub fn progress(&self) -> usize {
        let seen = self.sweeps.iter().map(|sweep| sweep.seen).chain(self.searching.as_ref().map(|search| search.seen));
        let (done, all) = seen.fold((0, 0), |(done, all), seen| (done + seen as u64, all + self.scope.planned as u64));
        (1000 * done / all) as usize
    }

    /// Whether the classes, the final states and the scenario's own protocol are done. The rest comes after them.
    pub fn has_first_results(&self) -> bool {
        self.sweeps[0].seen == self.scope.planned && self.serial_runs.is_done
    }

    pub fn is_done(&self) -> bool {
        self.has_first_results() && self.progress() == 1000
    }

    /// Those found so far, the commonest first. Past a limit, the rest are counted as [`Measure::OtherStates`].
    pub fn final_states(&self) -> Vec<&FinalState> {
        let mut states: Vec<_> = self.census.states.all.iter().collect();
        states.sort_by_key(|state| Reverse(state.tally.count));
        states
    }

    /// The protocol whose run shows why an interleaving counts for `subject`. The classes need none.
    pub fn protocol_of(&self, subject: Measure) -> Option<&'static Protocol> {
        match subject {
            Measure::Class(..) | Measure::Region(_) | Measure::Undecided => None,
            Measure::Treatment(protocol, _) => Some(protocol),
            Measure::State(_) | Measure::OtherStates => Some(self.scenario.protocol),
            Measure::Search => self.searching.as_ref()?.search.conditions.iter().rev().find_map(|condition| {
                if let Condition::Protocol(protocol, _) = *condition { Some(protocol) } else { None }
            }),
        }
    }

    /// How many of those seen so far it counts, and the simplest of them.
    pub fn tally(&self, subject: Measure) -> Tally {
        let mut tally = Tally::default();
        let mut seen = self.sweeps[0].seen;
        let mut add_classes = |fits: &dyn Fn(Verdicts) -> bool| {
            self.census.classes.iter().filter(|entry| fits(entry.0)).for_each(|entry| tally.merge(&entry.1))
        };
        match subject {
            Measure::Class(class, holds) => add_classes(&|verdicts| verdicts.holds(class) == Some(holds)),
            Measure::Region(region) => add_classes(&|verdicts| verdicts.regions().eq([region])),
            Measure::Undecided => add_classes(&|verdicts| verdicts.regions().count() > 1),
            Measure::Treatment(protocol, verdict) => {
                for sweep in self.sweeps.iter().filter(|sweep| sweep.protocol == protocol) {
                    (tally, seen) = (sweep.tallies[verdict as usize].clone(), sweep.seen);
                }
            }
            Measure::State(id) => self.census.states.find(id).iter().for_each(|state| tally.merge(&state.tally)),
            Measure::OtherStates => tally.merge(&self.census.states.others),
            Measure::Search => {
                if let Some(searching) = &self.searching {
                    (tally, seen) = (searching.found.clone(), searching.seen);
                }
            }
        }
        // Part of a sample is a sample too. Part of all, which come in order, is no guide to the rest.
        let out_of = if self.scope.is_sample { seen } else { self.scope.planned };
        Tally { out_of, is_final: seen == self.scope.planned, is_estimate: self.scope.is_sample, ..tally }
    }
}

/// A crash has its place in one order alone, and without a crash the log changes no outcome.
fn without_crash(scenario: &Scenario) -> Scenario {
    let mut scenario = Scenario { ends_in_crash: false, crash_after: None, ..scenario.clone() };
    scenario.settings.log = Log::Off;
    scenario
}

fn run_in_full(scenario: &Scenario, turns: &[TxnId]) -> Option<Run> {
    Run::new(&Scenario { turns: turns.into(), ..scenario.clone() }).ok()
}

impl Scope {
    fn interleavings(&self, scenario: &Scenario) -> Interleavings {
        Interleavings::new(interleavings::moves(scenario), self.is_sample.then_some(self.planned))
    }
}
