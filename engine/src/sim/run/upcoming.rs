//! The lines still to be asked for, as the scenario lists them. It gives away no decision of the protocol.

use super::state::State;
use crate::model::ids::TxnId;
use crate::model::scenario::Action;
use crate::model::settings::Restart;
use crate::sim::step::Event;
use crate::sim::world::Status;
use alloc::vec::Vec;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Upcoming {
    pub txn: TxnId,
    pub line: usize,
}

impl State<'_> {
    /// At most `limit` lines, in the order in which they would come if nothing else waited or aborted.
    /// The queued lines of a blocked transaction are left out, since nobody can say when they will come.
    pub fn upcoming(&self, limit: usize) -> Vec<Upcoming> {
        let scenario = self.run.scenario();
        let step = self.run.step(self.step);
        if self.has_crashed() {
            return Vec::new();
        }
        let mut queue = Queue {
            state: self,
            next_lines: scenario.txns().map(|txn| self.txn(txn).next_line).collect(),
            lines: Vec::new(),
            limit,
        };

        if let Some((txn, step)) =
            step.and_then(|step| Some((step.txn?, step))).filter(|(txn, _)| self.txn(*txn).status == Status::Running)
        {
            let is_mid_turn = step.event == Event::Restart || step.line == Some(self.txn(txn).next_line);
            queue.take(txn, usize::from(is_mid_turn));
        }
        for txn in scenario.txns() {
            match self.txn(txn).status {
                Status::Running | Status::Committed => queue.take(txn, self.txn(txn).queued_turns),
                Status::Waiting(wait) if wait.blockers().is_empty() => queue.take(txn, 1 + self.txn(txn).queued_turns),
                Status::Waiting(_) => queue.next_lines[txn.index()] += 1 + self.txn(txn).queued_turns,
                _ => {}
            }
        }
        for &txn in &scenario.turns[step.map_or(0, |step| step.turns_listed)..] {
            if queue.lines.len() == limit {
                break;
            }
            if self.txn(txn).status != Status::AwaitingRestart || scenario.settings.restart == Restart::Now {
                queue.take(txn, 1);
            }
        }
        if !scenario.ends_in_crash {
            let mut rest: Vec<_> = scenario
                .txns()
                .filter(|&txn| self.txn(txn).wait().is_none_or(|wait| wait.blockers().is_empty()))
                .collect();
            rest.sort_by_key(|&txn| (!self.txn(txn).is_active(), self.txn(txn).status == Status::AwaitingRestart));
            rest.into_iter().for_each(|txn| queue.take(txn, limit));
        }
        queue.lines
    }
}

struct Queue<'a> {
    state: &'a State<'a>,
    next_lines: Vec<usize>,
    lines: Vec<Upcoming>,
    limit: usize,
}

impl Queue<'_> {
    fn take(&mut self, txn: TxnId, turns: usize) {
        if matches!(self.state.txn(txn).status, Status::Aborting | Status::Aborted) {
            return;
        }
        let scenario = self.state.run.scenario();
        let next = &mut self.next_lines[txn.index()];
        for line in scenario.program(txn).lines.iter().skip(*next).take(turns.min(self.limit - self.lines.len())) {
            if scenario.behaviour().follows_lock_lines() || !matches!(line.action, Action::Unlock(_)) {
                self.lines.push(Upcoming { txn, line: *next });
            }
            *next += 1;
        }
    }
}
