//! The scheduler behind the three PostgreSQL levels, where each item is one row that is reached by its primary key.

mod structures;

use super::locking::contention;
use super::private_writes;
use super::scheduler::{Decision, Request, Scheduler};
use crate::model::ids::ItemId;
use crate::model::locks::{Lock, Mode};
use crate::sim::step::{Danger, Event, Reason};
use crate::sim::world::Obstacle;
use alloc::vec::Vec;
use structures::DangerFinder;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum IsolationLevel {
    ReadCommitted,
    RepeatableRead,
    Serializable,
}

impl IsolationLevel {
    fn watch<'a>(self, request: &'a Request) -> Option<DangerFinder<'a>> {
        (self == Self::Serializable).then_some(DangerFinder(request))
    }

    /// Why the requester may not read the row: it is doomed already, or the read would doom it.
    fn objection_to_read(self, request: &Request, item: ItemId) -> Option<Decision> {
        let own_danger = || self.watch(request)?.on_read(item).filter(|danger| danger.doomed == request.txn);
        doom(request).or_else(|| Some(Decision::Abort(Reason::DangerousStructure(own_danger()?))))
    }

    fn concurrent_update(self, request: &Request, item: ItemId) -> Option<Decision> {
        let snapshot = request.world.txn(request.txn).snapshot.filter(|_| self != Self::ReadCommitted)?;
        let rival = request.world.database.first_committed_since(item, snapshot)?;
        Some(Decision::Abort(Reason::ConcurrentUpdate { rival }))
    }
}

fn doom(request: &Request) -> Option<Decision> {
    let (since, danger) = request.world.attempt_of(request.txn).doom?;
    Some(Decision::Abort(Reason::Doomed { since, danger }))
}

fn wait_for_row(request: &Request, item: ItemId) -> Option<Decision> {
    match contention::objection(request, &[Lock { item, mode: Mode::X }], true)? {
        Decision::Wait(obstacle, Reason::LockConflict(block)) => {
            Some(Decision::Wait(obstacle, Reason::RowLocked(block)))
        }
        other => Some(other),
    }
}

impl Scheduler for IsolationLevel {
    fn read(&self, request: &Request, item: ItemId) -> Decision {
        let reason = if *self == Self::ReadCommitted { Reason::LatestCommitted } else { Reason::InSnapshot };
        self.objection_to_read(request, item).unwrap_or_else(|| private_writes::grant_read(request, item, reason))
    }

    /// The tests come in the server's order, which decides the error. A woken write has read its row already.
    fn write(&self, request: &Request, item: ItemId) -> Decision {
        let world = request.world;
        let has_woken = world.txn(request.txn).wait().is_some();
        let has_row = world.locks.mode(request.txn, item).is_some();
        let objection = (!has_woken).then(|| self.objection_to_read(request, item)).flatten();
        objection
            .or_else(|| self.concurrent_update(request, item))
            .or_else(|| (!has_row).then(|| wait_for_row(request, item))?)
            .or_else(|| doom(request))
            .or_else(|| Some(Decision::Abort(Reason::DangerousStructure(self.watch(request)?.on_write(item)?))))
            .unwrap_or(Decision::Grant(Reason::RowUpdated))
    }

    fn commit(&self, request: &Request) -> Decision {
        doom(request).unwrap_or_else(|| request.grant_commit())
    }

    fn dangers(&self, request: &Request, event: &Event) -> Vec<Danger> {
        let Some(watch) = self.watch(request) else { return Vec::new() };
        match *event {
            Event::Read(id) => watch.on_read(request.world.database.version(id).item).into_iter().collect(),
            Event::Wait { item, is_new: true } => watch.on_read(item).into_iter().collect(),
            Event::Commit(_) => watch.on_commit(),
            _ => Vec::new(),
        }
    }

    fn obstacle(&self, request: &Request, met: Obstacle) -> Obstacle {
        contention::obstacle_in_queue(request, met)
    }
}
