//! Whose turn it is, and how an attempt starts.
//!
//! In `w1(A) r2(A) w2(B) c2 r3(C) c1` under strict 2PL, T2 waits at `r2(A)`, so `w2(B)` and `c2` are queued. `c1` wakes
//! it, and it takes all three before anyone else moves. The list is then used up, and T3 ends in an implied commit.

use super::{Flow, Halt, Runner};
use crate::model::ids::TxnId;
use crate::model::settings::{Deadlock, Restart};
use crate::sim::step::{Event, Note, Reason};
use crate::sim::world::{Attempt, LogEntry, Status, TxnState};
use alloc::vec::Vec;

impl Runner {
    pub(super) fn take_all_turns(&mut self) -> Flow {
        self.crash_if_due()?;
        for &txn in self.world.scenario.turns.clone().iter() {
            self.take_listed_turn(txn)?;
        }
        if self.world.scenario.ends_in_crash {
            return Err(Halt::Crash);
        }
        while let Some(txn) = self.next_to_run_alone() {
            self.run_alone(txn)?;
        }
        Ok(())
    }

    pub(super) fn take_listed_turn(&mut self, txn: TxnId) -> Flow {
        self.turns_listed += 1;
        self.world.begin_turn(txn);
        match self.world.txn(txn).status {
            Status::Waiting(_) => self.queue_turn(txn),
            Status::AwaitingRestart if self.world.scenario.settings.restart != Restart::Now => Ok(()),
            Status::Aborted => Ok(()),
            _ if self.line_of(txn).is_none() => Ok(()),
            _ => self.take_turn(txn),
        }?;
        self.wake_waiters()
    }

    fn queue_turn(&mut self, txn: TxnId) -> Flow {
        let line = self.world.txn(txn).next_line + self.world.txn(txn).queued_turns + 1;
        if line >= self.world.scenario.program(txn).lines.len() {
            return Ok(());
        }
        self.world.txn_mut(txn).queued_turns += 1;
        self.record(Some(txn), Some(line), Event::Queued, Reason::QueuedBehindWait)
    }

    pub(super) fn take_queued_turns(&mut self, txn: TxnId) -> Flow {
        while self.can_move(txn) && self.world.txn(txn).queued_turns > 0 {
            self.world.txn_mut(txn).queued_turns -= 1;
            self.take_turn(txn)?;
        }
        Ok(())
    }

    /// A committed program still moves while it has unlock lines left.
    fn can_move(&self, txn: TxnId) -> bool {
        match self.world.txn(txn).status {
            Status::Running => true,
            Status::Committed => self.line_of(txn).is_some(),
            _ => false,
        }
    }

    /// Once the list is used up: the running attempt that started first, else the lowest number that has not
    /// started, else whoever has waited longest for a restart.
    pub(super) fn next_to_run_alone(&self) -> Option<TxnId> {
        let mut txns = self.world.scenario.txns();
        let running =
            txns.clone().filter(|&txn| self.can_move(txn)).min_by_key(|txn| self.world.txns[txn.index()].attempt);
        running
            .or_else(|| txns.find(|&txn| self.world.txn(txn).status == Status::NotStarted))
            .or(self.awaiting_restart.first().copied())
    }

    pub(super) fn run_alone(&mut self, txn: TxnId) -> Flow {
        loop {
            self.world.begin_turn(txn);
            self.take_turn(txn)?;
            // Even a wait that ends at once gives up the floor.
            let has_stopped = !self.can_move(txn);
            self.wake_waiters()?;
            if has_stopped || !self.can_move(txn) {
                return Ok(());
            }
        }
    }

    fn take_turn(&mut self, txn: TxnId) -> Flow {
        if matches!(self.world.txn(txn).status, Status::NotStarted | Status::AwaitingRestart) {
            self.start_attempt(txn)?;
        }
        self.pursue_request(txn)
    }

    fn start_attempt(&mut self, txn: TxnId) -> Flow {
        let scenario = &self.world.scenario;
        let earlier = *self.world.txn(txn);
        // Keeping its age is what stops a lock's loser from losing for ever. Under older-dies it would do the opposite.
        let keeps_timestamp =
            scenario.behaviour().requests_locks() && scenario.settings.deadlock != Deadlock::OlderDies;
        let settled = match earlier.timestamp {
            Some(timestamp) => keeps_timestamp.then_some(timestamp),
            None => scenario.reserved_timestamp(txn),
        };
        let timestamp = settled.unwrap_or(self.greatest_timestamp + 1);
        self.greatest_timestamp = self.greatest_timestamp.max(timestamp);

        let now = self.world.now();
        let attempt = self.world.attempts.len();
        self.world.attempts.push(Attempt {
            txn,
            timestamp,
            started_at: now,
            doom: None,
            committed_at: None,
            aborted_at: None,
            reads: Vec::new(),
            writes: Vec::new(),
        });
        self.world.txns[txn.index()].attempt = attempt;
        self.world.txns[txn.index()].attempts.push(attempt);
        self.world.log.append(now, txn, attempt, LogEntry::Start);
        *self.world.txn_mut(txn) = TxnState {
            status: Status::Running,
            attempts: earlier.attempts + 1,
            timestamp: Some(timestamp),
            ..TxnState::default()
        };
        if earlier.attempts == 0 {
            self.notes.push(Note::Starts);
            return Ok(());
        }
        self.awaiting_restart.retain(|&other| other != txn);
        self.record(Some(txn), None, Event::Restart, Reason::Restarted { keeps_timestamp })
    }
}
