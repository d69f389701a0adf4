//! Lines up two runs of the same programs, so that they can play in step.
//!
//! Step numbers are no guide, since one protocol takes lock steps that another lacks. So only deeds are matched: what
//! a program would notice. The bookkeeping is then fitted in between. For `w1(A) r2(A) c1 c2`:
//!
//! ```text
//! turn   strict-2pl      timestamp
//!  1     T1 x-lock(A)
//!        T1 write(A)     T1 write(A)
//!  2     T2 waits        T2 read(A)      ← the first difference
//!  3     T1 commit       T1 commit
//!        T2 s-lock(A)
//!        T2 read(A)
//! ```

use crate::model::ids::{StepNo, TxnId, VersionId};
use crate::model::scenario::Action;
use crate::sim::run::Run;
use crate::sim::step::{Event, Step};
use alloc::vec::Vec;
use core::mem::discriminant;

/// How many deeds may be skipped in search of a request that both runs answer.
const REACH: usize = 8;

/// One moment of two runs. At least one of them takes a step.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Beat {
    pub steps: [Option<StepNo>; 2],
    /// The latest step of each run, at this beat or before.
    pub reached: [StepNo; 2],
}

/// Every step of both runs, each once and in order. Beats count from 1, like steps, and the last holds both results.
#[derive(Clone, Debug)]
pub struct Alignment {
    beats: Vec<Beat>,
    first_difference: Option<usize>,
}

/// A step that a program would notice. Locks, unlocks and disk writes are not.
#[derive(Clone, Copy)]
struct ProgramStep<'a> {
    run: &'a Run,
    number: StepNo,
    step: &'a Step,
}

pub(super) fn is_deed(run: &Run, step: &Step) -> bool {
    match step.event {
        Event::Lock(_) | Event::Unlock(_) | Event::FlushLog | Event::FlushItems(_) | Event::Recover(_) => false,
        Event::Skip => !run.action(step).is_some_and(Action::is_lock_line),
        _ => true,
    }
}

/// Who wrote a version, and at which line. Unlike its id, that means the same in both runs.
pub(super) fn source(run: &Run, version: VersionId) -> Option<(TxnId, Option<usize>)> {
    let version = run.version(version);
    Some((version.writer?, run.step(version.made_at)?.line))
}

impl ProgramStep<'_> {
    /// Both runs take the same listed turns, so these are their common clock.
    fn turn(self) -> usize {
        if self.step.event == Event::Summary { usize::MAX } else { self.step.turns_listed }
    }

    fn is_same_request(self, other: Self) -> bool {
        let (one, other) = (self.step, other.step);
        let is_same_kind = discriminant(&one.event) == discriminant(&other.event);
        (one.txn, one.line) == (other.txn, other.line) && (one.line.is_some() || is_same_kind)
    }

    fn is_same_answer(self, other: Self) -> bool {
        let is_same_version = |one, another| source(self.run, one) == source(other.run, another);
        self.is_same_request(other)
            && match (&self.step.event, &other.step.event) {
                (&Event::Read(one), &Event::Read(another)) => is_same_version(one, another),
                (Event::Wound(one), Event::Wound(another)) => one == another,
                (Event::Summary, Event::Summary) => self.run.scenario().data_items().all(|item| {
                    is_same_version(self.run.at(self.number).present(item), other.run.at(other.number).present(item))
                }),
                (one, another) => discriminant(one) == discriminant(another),
            }
    }
}

/// Which sides move next, once the runs have parted. The earlier turn goes first. Within a turn, the same request
/// shares a beat if it is near, and unrelated deeds do otherwise.
fn movers([left, right]: [&[ProgramStep]; 2]) -> [bool; 2] {
    let turn = left[0].turn();
    if turn != right[0].turn() {
        return [turn < right[0].turn(), turn > right[0].turn()];
    }
    let distance = |deed: ProgramStep, others: &[ProgramStep]| {
        others
            .iter()
            .take(REACH)
            .take_while(|other| other.turn() == turn)
            .position(|&other| deed.is_same_request(other))
    };
    match (distance(left[0], right), distance(right[0], left)) {
        (None, None) | (Some(0), _) => [true, true],
        (Some(in_right), Some(in_left)) => [in_left <= in_right, in_left > in_right],
        (in_right, in_left) => [in_left.is_some(), in_right.is_some()],
    }
}

impl Alignment {
    /// The runs must be of one scenario, under any protocols and settings.
    pub fn new(runs: [&Run; 2]) -> Self {
        let deeds = runs.map(|run| {
            let deeds = run.steps().filter(|(_, step)| is_deed(run, step));
            deeds.map(|(number, step)| ProgramStep { run, number, step }).collect::<Vec<_>>()
        });
        let mut alignment = Self { beats: Vec::new(), first_difference: None };
        let mut rest = [&deeds[0][..], &deeds[1][..]];
        while let [&[left, ..], &[right, ..]] = rest {
            let has_parted = alignment.first_difference.is_some();
            let agrees = !has_parted && left.is_same_answer(right);
            let moves = if agrees || (!has_parted && left.turn() == right.turn()) { [true; 2] } else { movers(rest) };
            let turn = left.turn().min(right.turn());
            // A side that stays still catches up with the bookkeeping of earlier turns.
            let ends = [0, 1].map(|side| {
                let is_due = |&number: &StepNo| runs[side].step(number).is_some_and(|step| step.turns_listed < turn);
                let reached = alignment.reached()[side];
                let next = rest[side][0].number;
                if moves[side] { next } else { (reached + 1..next).find(|number| !is_due(number)).unwrap_or(next) }
            });
            alignment.add_bookkeeping(runs, ends);
            alignment.add([moves[0].then_some(left.number), moves[1].then_some(right.number)]);
            if !has_parted && !agrees {
                alignment.first_difference = Some(alignment.beats.len());
            }
            rest = [0, 1].map(|side| &rest[side][usize::from(moves[side])..]);
        }
        alignment
    }

    /// Adds the steps before `ends`. Like steps share a beat, and a lock stays next to the deed that it is for.
    fn add_bookkeeping(&mut self, runs: [&Run; 2], ends: [StepNo; 2]) {
        loop {
            let next = self.reached().map(|reached| reached + 1);
            let remaining = [0, 1].map(|side| ends[side] - next[side]);
            let most = remaining[0].max(remaining[1]);
            if most == 0 {
                return;
            }
            let kind = |side: usize| runs[side].step(next[side]).map(|step| (step.txn, discriminant(&step.event)));
            let is_alike = !remaining.contains(&0) && kind(0) == kind(1);
            self.add([0, 1].map(|side| (is_alike || remaining[side] == most).then_some(next[side])));
        }
    }

    fn reached(&self) -> [StepNo; 2] {
        self.beat(self.beats.len()).reached
    }

    fn add(&mut self, steps: [Option<StepNo>; 2]) {
        let before = self.reached();
        self.beats.push(Beat { steps, reached: [0, 1].map(|side| steps[side].unwrap_or(before[side])) });
    }

    pub fn last_beat(&self) -> usize {
        self.beats.len()
    }

    /// Beat 0 is the state before the first steps. A number past the last means the last.
    pub fn beat(&self, number: usize) -> Beat {
        number.min(self.beats.len()).checked_sub(1).map_or_else(Beat::default, |index| self.beats[index])
    }

    /// The first beat at which a request gets different answers, a read sees different writes, something befalls a
    /// transaction in one run alone, or the runs end on different writes.
    pub fn first_difference(&self) -> Option<usize> {
        self.first_difference
    }
}
