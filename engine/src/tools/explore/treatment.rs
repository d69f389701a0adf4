//! What a protocol does to an interleaving, read off the steps of its run.

use crate::model::ids::StepNo;
use crate::sim::run::Run;
use crate::sim::runner::FinalWorld;
use crate::sim::step::{Event, Reason, Step};

/// The gravest thing that happens in a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Treatment {
    /// Nobody waits, and nobody aborts but by their own wish.
    Untouched,
    Delayed,
    Aborted,
    /// Waits form a cycle, whether or not an abort then breaks it.
    Deadlocked,
    /// The run passes a limit, so nothing is known of it.
    TooLong,
}

impl Treatment {
    pub const ALL: [Self; 5] = [Self::Untouched, Self::Delayed, Self::Aborted, Self::Deadlocked, Self::TooLong];

    pub(super) fn of(ending: FinalWorld) -> Self {
        let Some(world) = ending else { return Self::TooLong };
        world.steps.iter().fold(Self::Untouched, |gravest, step| gravest.max(Self::of_step(step)))
    }

    fn of_step(step: &Step) -> Self {
        match step.event {
            Event::Wait { .. } if step.deadlock().is_some() => Self::Deadlocked,
            Event::Wait { .. } => Self::Delayed,
            Event::Refuse | Event::Wound(_) => Self::Aborted,
            Event::Abort(_) if !matches!(step.reason, Reason::AbortAsked) => Self::Aborted,
            _ => Self::Untouched,
        }
    }

    /// The first step that earns the run its verdict, or the summary of one that is untouched.
    pub fn deciding_step(run: &Run) -> StepNo {
        let verdict = Self::of(Some(&run.world));
        let first = run.steps().find(|(_, step)| verdict != Self::Untouched && Self::of_step(step) == verdict);
        first.map_or(run.last_step(), |(number, _)| number)
    }

    /// As links and sentences write it.
    pub fn name(self) -> &'static str {
        ["untouched", "delayed", "aborted", "deadlocked", "unfinished"][self as usize]
    }
}
