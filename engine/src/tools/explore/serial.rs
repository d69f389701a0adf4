//! Finds which final states a serial run could give, by making the serial runs.

use super::interleavings::Interleavings;
use super::lineage::Lineage;
use super::run_in_full;
use super::states::{FinalState, Serial};
use crate::model::ids::TxnId;
use crate::model::protocols::uncontrolled;
use crate::model::scenario::Scenario;
use crate::model::settings::MissingCommits;
use crate::sim::run::RunVerdict;
use crate::sim::runner::Replay;
use alloc::vec::Vec;

/// In all the serial runs of one set of transactions. Past it, only one order is tried for each state.
const MOST_LINES: usize = 2_000_000;

/// Finding that order takes a run that cannot be made in pieces, so longer programs try the order of their numbers.
const MOST_LINES_IN_ONE_GO: usize = 500;

pub struct SerialRuns {
    scenario: Scenario,
    lineage: Lineage,
    trial: Option<Trial>,
    pub is_done: bool,
}

/// The serial runs of those that commit in one state. They serve every state in which the same ones commit.
struct Trial {
    state: usize,
    replay: Replay,
    /// Those that commit, in the order to try first.
    members: Vec<TxnId>,
    /// Of places in `members`.
    orders: Interleavings,
    tries_all: bool,
}

impl SerialRuns {
    pub fn new(scenario: &Scenario) -> Self {
        let mut scenario = scenario.under(&uncontrolled::NONE);
        scenario.settings.missing_commits = MissingCommits::AfterLast;
        Self { lineage: Lineage::new(&scenario), scenario, trial: None, is_done: false }
    }

    /// `false` once no state is pending. All must have been found by the first call.
    pub fn work(&mut self, explored: &Scenario, states: &mut [FinalState]) -> bool {
        if self.trial.is_none() && !self.is_done {
            let pending = states.iter().position(|state| state.serial == Serial::Pending);
            self.trial = pending.map(|state| self.trial_for(explored, state, &states[state]));
            self.is_done = pending.is_none();
        }
        let Some(trial) = &mut self.trial else { return false };
        let members = &trial.members;
        let lost = states[trial.state].lost;
        let Some(places) = trial.orders.current() else {
            for (index, state) in states.iter_mut().enumerate().filter(|(_, state)| state.serial == Serial::Pending) {
                if trial.tries_all && state.lost == lost {
                    state.serial = Serial::Never;
                } else if index == trial.state {
                    state.serial = Serial::Undecided;
                }
            }
            self.trial = None;
            return true;
        };
        let order: Vec<_> = places.iter().map(|place| members[place.index()]).collect();
        let mut turns = Vec::new();
        order.iter().for_each(|&txn| turns.resize(turns.len() + self.scenario.program(txn).lines.len(), txn));
        let Some(ending) = (trial.replay.take_turns(&turns).is_some()).then(|| trial.replay.finish()).flatten() else {
            return true;
        };
        let fingerprint = ending.map(|world| self.lineage.fingerprint(world));
        let gives = |state: &&mut FinalState| Some(state.fingerprint) == fingerprint && state.lost == lost;
        if let Some(state) = states.iter_mut().find(gives).filter(|state| !matches!(state.serial, Serial::Gives(_))) {
            state.serial = Serial::Gives(order);
        }
        if trial.tries_all {
            trial.orders.advance()
        } else {
            trial.orders.stop()
        }
        true
    }

    fn trial_for(&self, explored: &Scenario, index: usize, state: &FinalState) -> Trial {
        // The others are left with nothing to do.
        let mut programs = explored.programs.to_vec();
        explored
            .txns()
            .filter(|&txn| !state.committed.contains(txn))
            .for_each(|txn| programs[txn.index()].lines.clear());
        let lines: usize = programs.iter().map(|program| program.lines.len()).sum();
        let tries_all = (1..=state.committed.len()).fold(lines.max(1), usize::saturating_mul) <= MOST_LINES;
        let equivalent =
            (!tries_all && lines <= MOST_LINES_IN_ONE_GO).then(|| equivalent_order(explored, state)).flatten();
        let members = equivalent.unwrap_or_else(|| state.committed.iter().collect());
        Trial {
            state: index,
            replay: Replay::new(&Scenario { programs: programs.into(), ..self.scenario.clone() }),
            orders: Interleavings::new(alloc::vec![alloc::vec![1]; members.len()], None),
            members,
            tries_all,
        }
    }
}

/// The serial order that the state's example is equivalent to, if there is one.
fn equivalent_order(explored: &Scenario, state: &FinalState) -> Option<Vec<TxnId>> {
    let run = run_in_full(explored, &state.tally.simplest.as_ref()?.turns)?;
    if let RunVerdict::Serial(order) = &run.dependencies().verdict { Some(order.clone()) } else { None }
}
