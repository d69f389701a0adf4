//! Reads off a run what its scheduler was asked, and what it answered.

use crate::model::ids::{ItemId, StepNo, TxnId, VersionId};
use crate::model::protocols::CommitTest;
use crate::model::scenario::{Action, Scenario};
use crate::model::settings::Deadlock;
use crate::sim::run::Run;
use crate::sim::step::{Event, Reason, Step};
use alloc::vec::Vec;

/// More versions than this to choose from would be a search, not a question.
const MOST_VERSIONS: usize = 6;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ruling {
    Grant,
    Wait,
    Skip,
    Abort,
    Wound,
}

/// What one question is about.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum QuestionKind {
    Ruling(Ruling),
    Times(ItemId),
    Version(VersionId),
    /// Of the deadlock that the request closed.
    Victim,
}

#[derive(Clone, Copy)]
pub struct AskedRequest {
    pub txn: TxnId,
    pub matter: QuestionKind,
    /// The last step that the student may see, and the one that has the answer.
    pub shown: StepNo,
    pub decided: StepNo,
}

impl Ruling {
    /// The first four are always on offer, so that the offer gives nothing away.
    pub fn on_offer(scenario: &Scenario) -> &'static [Self] {
        let wounds = scenario.deadlock_policy() == Deadlock::WoundWait;
        &[Self::Grant, Self::Wait, Self::Skip, Self::Abort, Self::Wound][..4 + usize::from(wounds)]
    }

    pub fn title(self) -> &'static str {
        ["Grant", "Wait", "Skip", "Abort", "Wound"][self as usize]
    }

    /// `None` for a step that only prepares the answer.
    fn of(run: &Run, step: &Step) -> Option<Self> {
        let is_lock_line = matches!(run.action(step), Some(Action::Lock(_)));
        Some(match step.event {
            Event::Read(_) | Event::Write(_) | Event::Commit(_) => Self::Grant,
            Event::Lock(_) if is_lock_line && run.scenario().behaviour().follows_lock_lines() => Self::Grant,
            Event::Wait { .. } => Self::Wait,
            Event::Skip => Self::Skip,
            Event::Refuse => Self::Abort,
            Event::Wound(_) => Self::Wound,
            _ => return None,
        })
    }
}

/// Whether the protocol has anything to decide about such a line. An implied commit has no action.
fn is_judged(scenario: &Scenario, action: Option<&Action>) -> bool {
    let protocol = scenario.protocol;
    match action {
        Some(Action::Read(_) | Action::Write(..)) => !protocol.behaviour.follows_lock_lines(),
        Some(Action::Lock(_)) => protocol.behaviour.follows_lock_lines(),
        Some(Action::Commit) | None => protocol.behaviour.commit_test != CommitTest::None,
        _ => false,
    }
}

/// The writes of its item that a read at `step` might be thought to see, in order of time. Its own is among them.
pub fn versions_on_offer(run: &Run, read: VersionId, step: StepNo) -> Vec<VersionId> {
    let all = run.versions(run.version(read).item);
    let made = &all[..all.partition_point(|&id| run.version(id).made_at < step)];
    let mut offer = Vec::from(&made[made.len().saturating_sub(MOST_VERSIONS)..]);
    if !offer.contains(&read) {
        offer[0] = read;
    }
    offer
}

pub fn requests(run: &Run) -> Vec<AskedRequest> {
    let scenario = run.scenario();
    let mut requests = Vec::new();
    let behaviour = scenario.behaviour();
    // Under two-phase locking a read sees the latest write, and there is nothing to ask.
    let asks_for_versions = !behaviour.has_times_on_one_value() && !behaviour.has_phases();
    // For each transaction, the step before the locks or flushes that lead up to its answer.
    let mut began = alloc::vec![None; scenario.txns().len()];
    // A request for a lock is asked about once. When it wakes, the lock table has already said how it goes on.
    let mut is_pending = alloc::vec![false; scenario.txns().len()];
    for (decided, step) in run.steps() {
        let Some(txn) = step.txn else { continue };
        let mut ask = |matter, shown| requests.push(AskedRequest { txn, matter, shown, decided });
        let Some(call) = Ruling::of(run, step) else {
            let prepares = matches!(step.event, Event::Lock(_) | Event::FlushLog | Event::FlushItems(_));
            began[txn.index()] = prepares.then(|| began[txn.index()].unwrap_or(decided - 1));
            is_pending[txn.index()] &= !matches!(step.event, Event::Abort(_));
            if matches!(step.reason, Reason::DeadlockVictim { .. }) {
                ask(QuestionKind::Victim, decided - 1);
            }
            continue;
        };
        let shown = began[txn.index()].take().unwrap_or(decided - 1);
        let goes_on = behaviour.requests_locks() && matches!(call, Ruling::Wait | Ruling::Wound);
        if core::mem::replace(&mut is_pending[txn.index()], goes_on) {
            continue;
        }
        if !matches!(call, Ruling::Grant | Ruling::Skip) || is_judged(scenario, run.action(step)) {
            ask(QuestionKind::Ruling(call), shown);
        }
        match step.event {
            Event::Read(id) | Event::Write(id) if behaviour.has_times_on_one_value() => {
                ask(QuestionKind::Times(run.version(id).item), shown)
            }
            Event::Read(id) if asks_for_versions && versions_on_offer(run, id, decided).len() > 1 => {
                ask(QuestionKind::Version(id), shown)
            }
            _ => {}
        }
    }
    requests
}
