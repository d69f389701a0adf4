//! Waiting, waking and deadlock.
//!
//! Only a waiter has edges in the waits-for graph, and a new edge into someone who runs closes no cycle. So a cycle
//! can arise only when a request begins to wait, and it passes through that request: one search there misses none.

use super::{Flow, Runner};
use crate::model::ids::TxnId;
use crate::model::locks::Lock;
use crate::model::settings::{Deadlock, Victim};
use crate::sim::protocols::Decision;
use crate::sim::step::{Event, Note, Reason};
use crate::sim::world::{Obstacle, Status, Wait, Waiting};
use crate::theory::digraph::Digraph;
use alloc::vec::Vec;
use core::mem::replace;

impl Runner {
    pub(super) fn wait(&mut self, txn: TxnId, obstacle: Obstacle, reason: Reason) -> Flow {
        let now = self.world.now();
        // A woken request that is sent back keeps its place.
        let earlier = self.world.txn(txn).wait().map(Wait::since);
        self.world.txn_mut(txn).status =
            Status::Waiting(Wait { obstacle, since: earlier.unwrap_or(now), freed_at: None });
        if let (Waiting::InQueue(mode), None) = (obstacle.waiting, earlier) {
            self.world.locks.join_queue(now, txn, Lock { item: obstacle.item, mode });
        }
        self.refresh_waits();

        let cycles_stay = self.world.scenario.deadlock_policy() == Deadlock::Ignore;
        self.notes.extend(self.deadlock_through(txn).map(Note::Deadlock));
        self.record(
            Some(txn),
            self.line_of(txn),
            Event::Wait { item: obstacle.item, is_new: earlier.is_none() },
            reason,
        )?;
        while let Some(cycle) = self.deadlock_through(txn).filter(|_| !cycles_stay) {
            self.abort(self.victim_of(&cycle), Reason::DeadlockVictim { cycle, closed_at: now }, false)?;
        }
        Ok(())
    }

    pub(super) fn stop_waiting(&mut self, txn: TxnId) {
        let Some(&Wait { obstacle, .. }) = self.world.txn(txn).wait() else { return };
        if let Waiting::InQueue(_) = obstacle.waiting {
            self.world.locks.leave_queue(self.world.now(), txn, obstacle.item);
        }
        self.world.txn_mut(txn).status = Status::Running;
    }

    /// Brings up to date whom each waiter waits for.
    pub(super) fn refresh_waits(&mut self) {
        let revision = self.world.locks.revision;
        if self.world.scenario.behaviour().requests_locks() && replace(&mut self.refreshed_at, revision) == revision {
            return;
        }
        for txn in self.world.scenario.txns() {
            let Some(&wait) = self.world.txn(txn).wait() else { continue };
            let obstacle = self.scheduler.obstacle(&self.request(txn), wait.obstacle);
            if obstacle != wait.obstacle {
                let freed_at = obstacle.blockers.is_empty().then(|| self.world.now());
                self.world.txn_mut(txn).status = Status::Waiting(Wait { obstacle, freed_at, ..wait });
            }
        }
    }

    pub(super) fn wake_waiters(&mut self) -> Flow {
        while let Some((txn, wait)) = self.next_to_wake() {
            self.notes.extend(wait.freed_at.map(|freed_at| Note::Woke { freed_at }));
            self.pursue_request(txn)?;
            self.take_queued_turns(txn)?;
        }
        Ok(())
    }

    fn next_to_wake(&mut self) -> Option<(TxnId, Wait)> {
        let wounder = self.wounder.take();
        let free = self.world.waiters().filter(|(_, wait)| wait.blockers().is_empty());
        free.min_by_key(|&(txn, wait)| (Some(txn) != wounder, wait.since)).map(|(txn, wait)| (txn, *wait))
    }

    /// An upgrade or an overtaking request can put someone new in a waiter's way, so rules by age judge it again.
    pub(super) fn review_waiters(&mut self) -> Flow {
        let revision = self.world.locks.revision;
        if !self.world.scenario.deadlock_policy().is_by_age() || replace(&mut self.reviewed_at, revision) == revision {
            return Ok(());
        }
        let mut waiters: Vec<_> = self.world.waiters().map(|(txn, wait)| (wait.since, txn)).collect();
        waiters.sort_by_key(|waiter| waiter.0);
        for (_, txn) in waiters {
            while self.world.txn(txn).wait().is_some() {
                match self.ask(txn) {
                    Decision::Abort(reason) => self.refuse(txn, reason, false)?,
                    Decision::Wound(victim, reason) => {
                        self.wounder.get_or_insert(txn);
                        self.wound(txn, victim, reason)?;
                    }
                    _ => break,
                }
            }
        }
        Ok(())
    }

    /// Under a rule by age a cycle is no deadlock: one of its waits breaks the rule, and the turn's review ends it.
    fn deadlock_through(&self, txn: TxnId) -> Option<Vec<TxnId>> {
        // Most waits are for someone who runs, or by someone whom nobody waits for, and need no search.
        let blockers = self.world.txn(txn).wait()?.blockers();
        let may_close_cycle = blockers.iter().any(|blocker| self.world.txn(blocker).wait().is_some())
            && self.world.waiters().any(|(_, wait)| wait.blockers().contains(txn));
        if !may_close_cycle || self.world.scenario.deadlock_policy().is_by_age() {
            return None;
        }
        let edges = self.world.waiters().map(|(waiter, wait)| (waiter, wait.blockers()));
        Digraph::new(&self.world.scenario, edges).shortest_cycle_through(txn)
    }

    fn victim_of(&self, cycle: &[TxnId]) -> TxnId {
        let members = cycle.iter().copied();
        let state = |txn| self.world.txn(txn);
        let victim = match self.world.scenario.victim_policy() {
            Victim::Youngest => members.max_by_key(|&txn| state(txn).timestamp),
            Victim::Oldest => members.min_by_key(|&txn| state(txn).timestamp),
            Victim::Requester => members.max_by_key(|&txn| state(txn).wait().map(Wait::since)),
        };
        victim.unwrap_or(cycle[0])
    }
}
