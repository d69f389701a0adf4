//! One pass over the interleavings, running each under one protocol.

use super::classifier::Classifier;
use super::interleavings::Interleavings;
use super::scope::Scope;
use super::states::States;
use super::tally::Tally;
use super::treatment::Treatment;
use super::trials::Trials;
use crate::model::ids::TxnId;
use crate::model::protocols::Protocol;
use crate::model::scenario::Scenario;
use crate::theory::classes::Verdicts;
use alloc::boxed::Box;
use alloc::vec::Vec;

pub struct Sweep {
    pub protocol: &'static Protocol,
    pub seen: usize,
    /// By verdict.
    pub tallies: [Tally; Treatment::ALL.len()],
    /// Only while it is under way, since a run of long programs is large.
    tools: Option<Box<(Interleavings, Trials)>>,
}

impl Sweep {
    pub fn new(protocol: &'static Protocol) -> Self {
        Self { protocol, seen: 0, tallies: Default::default(), tools: None }
    }

    /// `false` if it was done already.
    pub fn work(&mut self, scenario: &Scenario, scope: &Scope, mut census: Option<&mut Census>) -> bool {
        if self.seen == scope.planned {
            self.tools = None;
            return false;
        }
        let (interleavings, trials) = &mut **self.tools.get_or_insert_with(|| {
            Box::new((scope.interleavings(scenario), Trials::new(&scenario.under(self.protocol))))
        });
        let Some(turns) = interleavings.current() else { return false };
        let mut identify = |world: &_| census.as_mut().map_or(0, |census| census.states.identify(world));
        if let Some((verdict, state)) = trials.work_on(turns, &mut identify) {
            self.seen += 1;
            self.tallies[verdict as usize].add(turns);
            census.into_iter().for_each(|census| census.add(turns, state));
            interleavings.advance();
        }
        true
    }
}

/// What the first pass counts besides.
pub struct Census {
    classifier: Classifier,
    /// An entry for each combination of verdicts that has turned up. The classes nest, so there are few.
    pub classes: Vec<(Verdicts, Tally)>,
    pub states: States,
}

impl Census {
    pub fn new(scenario: &Scenario) -> Self {
        Self { classifier: Classifier::new(scenario), classes: Vec::new(), states: States::new(scenario) }
    }

    fn add(&mut self, turns: &[TxnId], state: Option<u64>) {
        let verdicts = self.classifier.verdicts(turns);
        let index = self.classes.iter().position(|entry| entry.0 == verdicts).unwrap_or_else(|| {
            self.classes.push((verdicts, Tally::default()));
            self.classes.len() - 1
        });
        self.classes[index].1.add(turns);
        state.into_iter().for_each(|id| self.states.add(id, turns));
    }
}
