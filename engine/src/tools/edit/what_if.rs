//! What if: from any step, choosing who goes next or aborting a transaction.
//!
//! The turns taken so far are all listed, the chosen one comes next, and the rest follow as before. What only happened
//! because the list was used up has to be spelt out: an implied commit is written, and a restart needs `restart: now`.

use super::Original;
use super::refusal::Refusal;
use super::script::{Script, ScriptLine};
use super::statement::{Statement, Verb};
use crate::model::ids::{StepNo, TxnId};
use crate::model::settings::Restart;
use crate::notation::lesson::LessonText;
use crate::notation::parse::parse;
use crate::sim::run::Run;
use crate::sim::step::{Event, Reason};
use crate::sim::world::Status;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WhatIf {
    Go(TxnId),
    /// The rest of its program gives way to an abort, and is kept as a comment.
    Abort(TxnId),
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Branched {
    pub text: String,
    /// The first step of the chosen turn, in the new text's run.
    pub step: StepNo,
}

/// A moment between two turns, at which a run can take another way.
#[derive(Clone, Copy)]
pub struct BranchPoint<'a> {
    run: &'a Run,
    turns_before: usize,
    step: StepNo,
}

impl<'a> BranchPoint<'a> {
    /// The first at or after `step`. A turn cannot be cut in two, and whoever it wakes moves as part of it.
    pub fn new(run: &'a Run, step: StepNo) -> Self {
        let turns = &run.world.turns;
        let turns_before = turns.partition_point(|turn| turn.after < step);
        let end = run.crashed_at().unwrap_or(run.last_step()) - 1;
        let between = turns.get(turns_before).map_or(end, |turn| turn.after);
        Self { run, turns_before, step: between.max(step) }
    }

    /// The last step that stays as it is.
    pub fn step(&self) -> StepNo {
        self.step
    }

    /// What stands in the way at a glance. Only [`apply`](Self::apply) finds whether the past would change.
    pub fn check(&self, choice: WhatIf) -> Result<(), Refusal> {
        let (WhatIf::Go(txn) | WhatIf::Abort(txn)) = choice;
        let scenario = self.run.scenario();
        let now = self.run.at(self.step);
        let program = scenario.programs.get(txn.index()).ok_or(Refusal::NoSuchOperation)?;
        let state = now.txn(txn);
        let number = program.number;
        let goes = choice == WhatIf::Go(txn);
        match state.status {
            _ if now.has_crashed() || scenario.crash_after.is_some_and(|step| step <= self.step) => {
                Err(Refusal::Crashed)
            }
            Status::Waiting(_) => Err(Refusal::Waits(number)),
            Status::Aborting | Status::Aborted => Err(Refusal::Aborted(number)),
            Status::Committed if !goes || state.next_line >= program.lines.len() => Err(Refusal::Committed(number)),
            Status::NotStarted | Status::AwaitingRestart if !goes => Err(Refusal::NotStarted(number)),
            _ => Ok(()),
        }
    }

    /// `text` is that of the run's scenario.
    pub fn apply(&self, text: &str, choice: WhatIf) -> Result<Branched, Refusal> {
        self.check(choice)?;
        let (WhatIf::Go(txn) | WhatIf::Abort(txn)) = choice;
        let frame = LessonText::of(text);
        let original = Original::read(&frame)?;
        if original.scenario.turns != self.run.scenario().turns
            || original.scenario.txns().len() != self.run.scenario().txns().len()
        {
            return Err(Refusal::NoSuchOperation);
        }
        let mut script = original.script.clone();
        self.list_turns(&mut script, choice);
        if choice == WhatIf::Abort(txn) {
            cut_short(&mut script, txn, self.run.at(self.step).txn(txn).next_line);
        }
        let text = original.rewritten(&script)?;
        let scenario = parse(&text).scenario.ok_or(Refusal::Misread)?;
        let forked = Run::new(&scenario).map_err(|error| Refusal::Invalid(error.message))?;
        let step = self.first_new_step(&forked, choice).ok_or(Refusal::ChangesThePast(scenario.program(txn).number))?;
        Ok(Branched { text, step })
    }

    fn list_turns(&self, script: &mut Script, choice: WhatIf) {
        let (WhatIf::Go(chosen) | WhatIf::Abort(chosen)) = choice;
        let run = self.run;
        let scenario = self.run.scenario();
        let past = &run.world.turns[..self.turns_before];
        // Each turn with the step before it, and whether anything came of it.
        let ends = past.iter().skip(1).map(|turn| turn.after).chain([self.step]);
        let mut taken: Vec<_> =
            past.iter().zip(ends).map(|(turn, end)| (turn.txn, turn.after, end > turn.after)).collect();
        taken.push((chosen, self.step, true));

        let mut gains_a_line = crate::model::ids::TxnSet::default();
        for &(txn, after, _) in taken.iter().filter(|turn| turn.2) {
            let state = *run.at(after).txn(txn);
            if state.status == Status::AwaitingRestart {
                script.settings.restart = Restart::Now;
            }
            if state.next_line == scenario.program(txn).lines.len() && !gains_a_line.contains(txn) {
                gains_a_line = gains_a_line.with(txn);
                script.programs[txn.index()].entries.push(ScriptLine::new(Statement::new(Verb::Commit, "", "")));
            }
        }
        // A turn that came to nothing would now restart its transaction, or take its new line.
        let restarts_sooner = script.settings.restart != scenario.settings.restart;
        let aborts = |txn| choice == WhatIf::Abort(txn);
        taken.retain(|&(txn, _, counted)| counted || !(restarts_sooner || gains_a_line.contains(txn) || aborts(txn)));

        let mut rest = scenario.turns.get(self.turns_before..).unwrap_or_default().to_vec();
        if let Some(brought_forward) = rest.iter().position(|&txn| txn == chosen) {
            rest.remove(brought_forward);
        }
        let stays_out = |txn| txn != chosen && run.at(self.step).txn(txn).status == Status::AwaitingRestart;
        rest.retain(|&txn| !(aborts(txn) || restarts_sooner && stays_out(txn)));
        script.turns = taken.iter().map(|turn| turn.0).chain(rest).map(|txn| scenario.program(txn).number).collect();
    }

    /// Where the chosen turn starts in `forked`, if all before it is as it was.
    ///
    /// Two-phase locking lets go of what the rest of a program has no use for, and an abort shortens the program. So
    /// before an abort those releases may come sooner, as long as nothing else follows from that.
    fn first_new_step(&self, forked: &Run, choice: WhatIf) -> Option<StepNo> {
        let (WhatIf::Go(txn) | WhatIf::Abort(txn)) = choice;
        let story = |run: &Run, last: StepNo| -> Vec<_> {
            let steps = run.steps().take(last);
            let told = steps.filter(|(_, step)| choice == WhatIf::Go(txn) || step.reason != Reason::LockHasNoUse);
            let words = |number, event: &Event| match event {
                Event::Commit(_) | Event::Abort(_) => String::new(),
                _ => run.caption(number).operation,
            };
            told.map(|(number, step)| (step.txn, core::mem::discriminant(&step.event), words(number, &step.event)))
                .collect()
        };
        let before = story(self.run, self.step);
        let effective = |run: &Run| -> Vec<_> {
            let mut turns = run.world.turns.clone();
            turns.reverse();
            turns.dedup_by_key(|turn| turn.after);
            turns.reverse();
            turns
        };
        let count = effective(self.run).partition_point(|turn| turn.after < self.step);
        let turn = *effective(forked).get(count).filter(|turn| turn.txn == txn)?;
        let next = forked.step(turn.after + 1)?;
        let obeys = next.txn.is_some() && (choice == WhatIf::Go(txn) || matches!(next.event, Event::Abort(_)));
        (obeys && story(forked, turn.after) == before).then_some(turn.after + 1)
    }
}

fn cut_short(script: &mut Script, txn: TxnId, line: usize) {
    let part = &mut script.programs[txn.index()];
    let lost = part.entries.split_off(line.min(part.entries.len()));
    if lost.iter().any(|entry| !entry.statement.verb.is_end()) {
        let lines: Vec<_> = lost.iter().map(|entry| entry.statement.in_program()).collect();
        script.postscript = Some(format!("# T{} was aborted before: {}", part.number, lines.join("; ")));
    }
    part.entries.push(ScriptLine::new(Statement::new(Verb::Abort, "", "")));
}
