//! The settings as they apply under the scenario's protocol.

use super::Scenario;
use crate::model::item_times::ItemTimeKind;
use crate::model::protocols::{Behaviour, Dialect, Guarantee, Protocol, locking, uncontrolled};
use crate::model::settings::{Deadlock, MvccReads, Queue, Victim};
use alloc::vec::Vec;

impl Scenario {
    pub fn behaviour(&self) -> Behaviour {
        self.protocol.behaviour
    }

    /// The one that it gets with no `protocol` line.
    pub(crate) fn implied_protocol(&self) -> &'static Protocol {
        if self.has_lock_lines() { &locking::EXPLICIT_LOCKS } else { &uncontrolled::NONE }
    }

    /// The `deadlock` setting as it applies: only locks can prevent deadlock, so elsewhere prevention means detection.
    pub(crate) fn deadlock_policy(&self) -> Deadlock {
        match self.settings.deadlock {
            policy if self.behaviour().requests_locks() || policy == Deadlock::Ignore => policy,
            _ => Deadlock::Detect,
        }
    }

    /// A PostgreSQL server aborts the waiter that finds the cycle.
    pub(crate) fn victim_policy(&self) -> Victim {
        match self.behaviour().dialect {
            _ if self.settings.is_victim_given => self.settings.victim,
            Some(Dialect::Postgres) => Victim::Requester,
            None => self.settings.victim,
        }
    }

    /// A server has no such setting.
    pub(crate) fn queue_policy(&self) -> Queue {
        match self.behaviour().dialect {
            Some(Dialect::Postgres) => Queue::Fifo,
            None => self.settings.queue,
        }
    }

    /// Whether this protocol, with these settings, promises that for every schedule.
    pub fn guarantees(&self, guarantee: Guarantee) -> bool {
        self.protocol.card.always.contains(&guarantee)
            || match guarantee {
                Guarantee::DeadlockFree => !matches!(self.deadlock_policy(), Deadlock::Detect | Deadlock::Ignore),
                Guarantee::AlwaysEnds => {
                    self.guarantees(Guarantee::DeadlockFree) || self.deadlock_policy() == Deadlock::Detect
                }
                _ => false,
            }
    }

    /// Whether timestamps decide what becomes of a request.
    pub fn decides_by_age(&self) -> bool {
        self.behaviour().has_item_times() || self.deadlock_policy().is_by_age()
    }

    /// Whether each version has an RT, in place of one for the item.
    pub fn has_read_time_per_version(&self) -> bool {
        self.behaviour().has_timestamped_versions() && self.settings.mvcc_reads == MvccReads::PerVersion
    }

    /// What the protocol keeps for each item, as the columns of a table.
    pub fn item_time_kinds(&self) -> Vec<ItemTimeKind> {
        let behaviour = self.behaviour();
        let is_kept = |kind: &ItemTimeKind| match kind {
            ItemTimeKind::Read => behaviour.has_item_times() && !self.has_read_time_per_version(),
            ItemTimeKind::Write => behaviour.has_item_times(),
            ItemTimeKind::CommitBit => behaviour.has_commit_bit(),
        };
        [ItemTimeKind::Read, ItemTimeKind::Write, ItemTimeKind::CommitBit].into_iter().filter(is_kept).collect()
    }
}
