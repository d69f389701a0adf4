//! Runs the same programs in one order after another.
//!
//! Orders that begin alike run alike until they part. So a replay does not start afresh: it winds the world back to
//! the last turn that the new order shares with the one before, and the runner goes on from there.

use super::{Flow, Runner};
use crate::model::ids::{ItemId, StepNo, Timestamp, TxnId};
use crate::model::scenario::Scenario;
use crate::sim::world::{AttemptId, World};
use alloc::vec::Vec;

/// It stops at the end of the turn that makes so many, so that a long run can be made in pieces.
const STEPS_AT_A_TIME: usize = 256;
/// Orders of long programs are drawn at random, and part long before this turn.
const MOST_BOOKMARKS: usize = 256;

/// The world as a run leaves it, but for the summary. `None` if the run passes a limit.
pub(crate) type FinalWorld<'a> = Option<&'a World>;

pub(crate) struct Replay {
    runner: Runner,
    turns: Vec<TxnId>,
    /// One for the start, and one for after each turn.
    bookmarks: Vec<RunnerState>,
    /// An error once the run of `turns` has passed a limit.
    flow: Flow,
}

/// All that the runner remembers from turn to turn, beside the world.
struct RunnerState {
    step: StepNo,
    greatest_timestamp: Timestamp,
    terms_evaluated: usize,
    /// The lock table's revision, and those of the last refresh and review.
    revisions: [usize; 3],
    skipped_writes: Vec<(AttemptId, ItemId, StepNo)>,
    awaiting_restart: Vec<TxnId>,
}

impl Replay {
    /// The scenario's own order is ignored. It must keep no log, since a log cannot be wound back.
    pub fn new(scenario: &Scenario) -> Self {
        debug_assert!(!scenario.is_logged());
        let runner = Runner::new(scenario);
        Self { bookmarks: alloc::vec![runner.bookmark()], runner, turns: Vec::new(), flow: Ok(()) }
    }

    /// Takes some of these turns. Ask again with the same ones until all are taken, and it gives the world.
    pub fn take_turns(&mut self, turns: &[TxnId]) -> Option<&World> {
        let shared = self.turns.iter().zip(turns).take_while(|(old, new)| old == new).count();
        if shared < turns.len().max(self.turns.len()) {
            self.bookmarks.truncate(shared + 1);
            self.runner.rewind(self.bookmarks.len() - 1, &self.bookmarks[self.bookmarks.len() - 1]);
            self.turns.clear();
            self.turns.extend_from_slice(turns);
            self.flow = Ok(());
        }
        let pause = self.next_pause();
        let runner = &mut self.runner;
        while let (Ok(()), Some(&txn)) = (&self.flow, turns.get(runner.turns_listed)) {
            if runner.world.steps.len() >= pause {
                return None;
            }
            self.flow = runner.take_listed_turn(txn);
            if self.flow.is_ok() && runner.turns_listed < MOST_BOOKMARKS {
                self.bookmarks.push(runner.bookmark());
            }
        }
        Some(&runner.world)
    }

    /// Does some of what follows the listed turns. Ask again until there is an ending.
    pub fn finish(&mut self) -> Option<FinalWorld<'_>> {
        let pause = self.next_pause();
        let runner = &mut self.runner;
        while let (Ok(()), Some(txn)) = (&self.flow, runner.next_to_run_alone()) {
            if runner.world.steps.len() >= pause {
                return None;
            }
            self.flow = runner.run_alone(txn);
        }
        Some((self.flow.is_ok() && runner.check_limits().is_ok()).then_some(&runner.world))
    }

    fn next_pause(&self) -> StepNo {
        self.runner.world.steps.len() + STEPS_AT_A_TIME
    }
}

impl Runner {
    fn bookmark(&self) -> RunnerState {
        RunnerState {
            step: self.world.steps.len(),
            greatest_timestamp: self.greatest_timestamp,
            terms_evaluated: self.terms_evaluated,
            revisions: [self.world.locks.revision, self.refreshed_at, self.reviewed_at],
            skipped_writes: self.skipped_writes.clone(),
            awaiting_restart: self.awaiting_restart.clone(),
        }
    }

    /// It names every field, so that the compiler asks about a new one.
    fn rewind(&mut self, turns_taken: usize, to: &RunnerState) {
        let Self {
            world,
            scheduler: _,
            turns_listed,
            greatest_timestamp,
            notes,
            notices: _,
            noticed: _,
            wounder,
            refreshed_at,
            reviewed_at,
            terms_evaluated,
            would_wipe,
            skipped_writes,
            awaiting_restart,
        } = self;
        world.rewind(to.step, turns_taken);
        (*turns_listed, *greatest_timestamp, *terms_evaluated) =
            (turns_taken, to.greatest_timestamp, to.terms_evaluated);
        [world.locks.revision, *refreshed_at, *reviewed_at] = to.revisions;
        skipped_writes.clone_from(&to.skipped_writes);
        awaiting_restart.clone_from(&to.awaiting_restart);
        // These last no longer than a turn.
        *wounder = None;
        notes.clear();
        would_wipe.clear();
    }
}
