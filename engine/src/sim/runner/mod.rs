//! The one runner. It owns turns, waiting, abort, cascade, restart and recovery, and asks the protocol only
//! whether a request may go ahead.
//!
//! A step is made by changing the world and then calling `record`. The run may be cut off after any step, by a crash
//! or by the limit, so the world must be whole at each.

mod ending;
mod recovery;
mod replay;
mod request;
mod turns;
mod waiting;

pub(crate) use replay::{FinalWorld, Replay};

use crate::model::diagnostic::{Diagnostic, Place};
use crate::model::ids::{ItemId, StepNo, Timestamp, TxnId, VersionId};
use crate::model::limits;
use crate::model::scenario::Scenario;
use crate::sim::protocols::{Request, Scheduler, scheduler_for};
use crate::sim::step::{Event, Note, Reason, Step};
use crate::sim::world::{AttemptId, World};
use alloc::boxed::Box;
use alloc::collections::BTreeSet;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

enum Halt {
    Crash,
    PastLimit,
}

type Flow = Result<(), Halt>;

struct Runner {
    world: World,
    scheduler: Box<dyn Scheduler>,
    turns_listed: usize,
    /// Counts those that are reserved and not yet handed out.
    greatest_timestamp: Timestamp,
    /// For the step that is being made.
    notes: Vec<Note>,
    notices: Vec<Diagnostic>,
    /// Where a notice stands already, so that a restart does not repeat it.
    noticed: BTreeSet<usize>,
    /// A waiter that has just wounded, and so wakes ahead of the others.
    wounder: Option<TxnId>,
    /// The lock table's revision when waits were last refreshed, and last reviewed. While it stands, both are needless.
    refreshed_at: usize,
    reviewed_at: usize,
    terms_evaluated: usize,
    /// The writes that the step that is being made has warned of, so that it does so once for each.
    would_wipe: BTreeSet<VersionId>,
    skipped_writes: Vec<(AttemptId, ItemId, StepNo)>,
    awaiting_restart: Vec<TxnId>,
}

pub(crate) fn run(scenario: &Scenario) -> Result<(World, Vec<Diagnostic>), Diagnostic> {
    let mut runner = Runner::new(scenario);
    match runner.run_to_summary() {
        Ok(()) => Ok((runner.world, runner.notices)),
        Err(_) => Err(runner.past_limit()),
    }
}

impl Runner {
    fn new(scenario: &Scenario) -> Self {
        let given = scenario.given_timestamps.iter().map(|given| given.1);
        Self {
            world: World::new(scenario),
            scheduler: scheduler_for(scenario),
            turns_listed: 0,
            greatest_timestamp: scenario
                .txns()
                .filter_map(|txn| scenario.reserved_timestamp(txn))
                .chain(given)
                .max()
                .unwrap_or(0),
            notes: Vec::new(),
            notices: Vec::new(),
            noticed: BTreeSet::new(),
            wounder: None,
            refreshed_at: 0,
            reviewed_at: 0,
            terms_evaluated: 0,
            would_wipe: BTreeSet::new(),
            skipped_writes: Vec::new(),
            awaiting_restart: Vec::new(),
        }
    }

    fn run_to_summary(&mut self) -> Flow {
        match (self.take_all_turns(), self.world.scenario.crash_after) {
            (Err(Halt::PastLimit), _) => return Err(Halt::PastLimit),
            (Err(Halt::Crash), _) => self.crash_and_recover()?,
            (Ok(()), Some(step)) => {
                let last = self.world.steps.len();
                self.notice(
                    Place::TOP,
                    format!("There is no step {step} to crash after, so the crash comes after step {last}, the last."),
                );
                self.crash_and_recover()?;
            }
            (Ok(()), None) => {}
        }
        self.record(None, None, Event::Summary, Reason::Finished)
    }

    /// Ends the step that is being made.
    fn record(&mut self, txn: Option<TxnId>, line: Option<usize>, event: Event, reason: Reason) -> Flow {
        self.check_limits()?;
        self.refresh_waits();
        if let Some(txn) = txn {
            self.doom_others(txn, &event);
        }
        let notes = core::mem::take(&mut self.notes);
        self.would_wipe.clear();
        self.world.steps.push(Step { txn, line, event, reason, notes, turns_listed: self.turns_listed });
        self.crash_if_due()
    }

    fn doom_others(&mut self, txn: TxnId, event: &Event) {
        for danger in self.scheduler.dangers(&self.request(txn), event) {
            self.world.attempt_of_mut(danger.doomed).doom = Some((self.world.now(), danger));
            self.notes.push(Note::Dooms(danger));
        }
    }

    /// Whether there is room for another step.
    fn check_limits(&self) -> Flow {
        let is_past = self.world.steps.len() == limits::STEPS || self.terms_evaluated > limits::TERMS;
        if is_past { Err(Halt::PastLimit) } else { Ok(()) }
    }

    fn crash_if_due(&self) -> Flow {
        let is_due =
            self.world.scenario.crash_after == Some(self.world.steps.len()) && self.world.log.crashed_at.is_none();
        if is_due { Err(Halt::Crash) } else { Ok(()) }
    }

    /// The line that `txn` is at. An implied commit has none.
    fn line_of(&self, txn: TxnId) -> Option<usize> {
        Some(self.world.txn(txn).next_line).filter(|&line| line < self.world.scenario.program(txn).lines.len())
    }

    fn request(&self, txn: TxnId) -> Request<'_> {
        Request { world: &self.world, txn, line: self.world.txn(txn).next_line }
    }

    fn notice(&mut self, place: Place, message: String) {
        if self.noticed.insert(place.end) {
            self.notices.push(Diagnostic::new(place, message));
        }
    }

    fn past_limit(&self) -> Diagnostic {
        let mut lines = self
            .world
            .steps
            .iter()
            .rev()
            .filter_map(|step| self.world.scenario.program(step.txn?).lines.get(step.line?));
        let limit = if self.terms_evaluated > limits::TERMS { "2,000,000 computed terms" } else { "50,000 steps" };
        let message = format!("The run passes the limit of {limit} here. Use fewer operations, or restart: never.");
        Diagnostic::new(lines.next().map_or(Place::TOP, |line| line.place), message)
    }
}
