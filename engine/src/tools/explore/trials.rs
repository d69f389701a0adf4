//! Runs one interleaving after another under a protocol, and spares the runs whose outcome is known.
//!
//! A turn that falls to someone who waits, or who is aborted, moves nothing. So under strict 2PL `w1(A) w2(A) w2(B) c1`
//! and `w1(A) w2(A) c1 w2(B)` take the same course. Where two orders have taken the same course by their last listed
//! turn, what follows is the same too, and that is most of the work: implied commits, deadlocks and restarts.

use super::fingerprint::{Fingerprint, joined};
use super::treatment::Treatment;
use crate::model::ids::TxnId;
use crate::model::scenario::Scenario;
use crate::sim::runner::Replay;
use crate::sim::step::Event;
use crate::sim::world::World;
use alloc::vec::Vec;

/// A newcomer takes the place of the entry that it falls on, so memory does not grow.
const SLOTS: usize = 1 << 12;

/// The verdict, and what the caller made of the run's end, if it had one.
pub type TrialResult = (Treatment, Option<u64>);

pub struct Trials {
    replay: Replay,
    known: Vec<Option<(Fingerprint, TrialResult)>>,
    /// Of the run that is being finished.
    course: Option<Fingerprint>,
}

impl Trials {
    pub fn new(scenario: &Scenario) -> Self {
        Self { replay: Replay::new(scenario), known: alloc::vec![None; SLOTS], course: None }
    }

    /// Makes a piece of the run. Ask again with the same turns until there is an outcome.
    pub fn work_on(&mut self, turns: &[TxnId], look: &mut dyn FnMut(&World) -> u64) -> Option<TrialResult> {
        let course = match self.course {
            Some(course) => course,
            None => course_of(self.replay.take_turns(turns)?),
        };
        let slot = &mut self.known[course as usize % SLOTS];
        if slot.is_none_or(|known| known.0 != course) {
            self.course = Some(course);
            let ending = self.replay.finish()?;
            (*slot, self.course) = (Some((course, (Treatment::of(ending), ending.map(look)))), None);
        }
        slot.map(|known| known.1)
    }
}

/// Who has taken each step and at which line, and what turns are still queued. All else follows from those.
fn course_of(world: &World) -> Fingerprint {
    let mut course = 0;
    for step in &world.steps {
        if let (Some(txn), false) = (step.txn, matches!(step.event, Event::Queued)) {
            course = joined(course, (step.line.map_or(0, |line| line + 1) << 8 | txn.index()) as u64);
        }
    }
    world.scenario.txns().fold(course, |course, txn| joined(course, world.txn(txn).queued_turns as u64))
}
