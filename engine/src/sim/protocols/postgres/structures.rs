//! Dangerous structures: In -rw-> Pivot -rw-> Out, where Out has committed before the other two.
//!
//! A -rw-> B means that B replaced the very version that A read. Under snapshots, every cycle of dependencies has two
//! such edges in a row that lead to its first committer (Fekete and others, 2005). So breaking each such pair is
//! enough, and the other edges need no watching.
//!
//! A structure is completed by its last edge or by Out's commit. So there are three places to look, and none is missed.

use crate::model::ids::{ItemId, StepNo, TxnId, TxnSet, VersionId};
use crate::sim::protocols::scheduler::Request;
use crate::sim::step::{Danger, Dependency, DependencyKind};
use crate::sim::world::{Attempt, World};
use alloc::vec::Vec;

pub(super) struct DangerFinder<'a>(pub &'a Request<'a>);

impl DangerFinder<'_> {
    /// Reading a version that is replaced already makes an edge out of the requester.
    pub fn on_read(&self, item: ItemId) -> Option<Danger> {
        let (world, reader) = (self.0.world, self.0.txn);
        let edge = edge_out(world, reader, world.now(), self.0.version_to_read(item))?;
        let as_in = || edges_out(world, edge.to).find_map(|onward| danger(world, edge, onward));
        let as_pivot = || {
            world.attempt_of(edge.to).committed_at?;
            edges_in(world, reader).find_map(|before| danger(world, before, edge))
        };
        as_in().or_else(as_pivot)
    }

    /// Replacing a version that others have read makes edges into the requester, which can only be their pivot.
    pub fn on_write(&self, item: ItemId) -> Option<Danger> {
        let (world, writer) = (self.0.world, self.0.txn);
        let replaced = self.0.version_to_replace(item);
        // The first to commit is the most dangerous Out: it is before whoever a later one is before.
        let committed =
            edges_out(world, writer).filter_map(|edge| Some((world.attempt_of(edge.to).committed_at?, edge)));
        let (_, onward) = committed.min_by_key(|entry| entry.0)?;
        edges_from_readers(world, replaced, writer, world.now()).find_map(|edge| danger(world, edge, onward))
    }

    /// The requester has just committed, as Out. A pivot that is doomed is no In to those judged after it.
    pub fn on_commit(&self) -> Vec<Danger> {
        let world = self.0.world;
        let mut edges: Vec<_> = edges_in(world, self.0.txn).collect();
        edges.sort_by_key(|edge| (edge.from_step.max(edge.to_step), edge.from_step));
        let mut dangers = Vec::new();
        let mut judged = TxnSet::default();
        let mut doomed = TxnSet::default();
        for onward in edges {
            if judged.contains(onward.from) {
                continue;
            }
            judged = judged.with(onward.from);
            let mut into_pivot = edges_in(world, onward.from).filter(|edge| !doomed.contains(edge.from));
            if let Some(found) = into_pivot.find_map(|edge| danger(world, edge, onward)) {
                doomed = doomed.with(found.doomed);
                dangers.push(found);
            }
        }
        dangers
    }
}

fn danger(world: &World, first: Dependency, second: Dependency) -> Option<Danger> {
    let (incoming, pivot) = (world.attempt_of(first.from), world.attempt_of(first.to));
    let out_committed = world.attempt_of(second.to).committed_at?;
    let is_after_out = |attempt: &Attempt| attempt.committed_at.is_none_or(|commit| commit >= out_committed);
    // Someone who only read can be put before Out in a serial order, unless it saw Out's work.
    let has_only_read = incoming.committed_at.is_some() && incoming.writes.is_empty();
    let is_harmless = has_only_read && world.txn(first.from).snapshot <= Some(out_committed);
    let doomed = if pivot.committed_at.is_none() { first.to } else { first.from };
    (is_after_out(incoming) && is_after_out(pivot) && !is_harmless).then_some(Danger { first, second, doomed })
}

/// A doomed or aborted transaction is in no structure.
fn counts(attempt: &Attempt) -> bool {
    attempt.aborted_at.is_none() && attempt.doom.is_none()
}

/// A write begins by reading its row, so one that waits is a reader of the version in its snapshot.
fn waiting_read(world: &World, txn: TxnId) -> Option<(StepNo, VersionId)> {
    let state = world.txn(txn);
    let wait = world.txn(txn).wait()?;
    Some((wait.since(), world.database.committed_before(wait.item(), state.snapshot?)))
}

fn edge_out(world: &World, reader: TxnId, read: StepNo, id: VersionId) -> Option<Dependency> {
    let write = world.database.version(world.database.version(id).replaced_by?);
    let writer = write.writer.filter(|&writer| writer != reader && counts(&world.attempts[write.attempt]))?;
    Some(Dependency::new(DependencyKind::ReadWrite, write.item, (reader, read), (writer, write.made_at)))
}

fn edges_out(world: &World, reader: TxnId) -> impl Iterator<Item = Dependency> {
    let reads = world.attempt_of(reader).reads.iter().copied().chain(waiting_read(world, reader));
    reads.filter_map(move |(read, id)| edge_out(world, reader, read, id))
}

fn edges_in(world: &World, writer: TxnId) -> impl Iterator<Item = Dependency> {
    let writes = world.attempt_of(writer).writes.iter().map(|&id| world.database.version(id));
    writes.flat_map(move |write| edges_from_readers(world, write.replaces, writer, write.made_at))
}

fn edges_from_readers(world: &World, id: VersionId, writer: TxnId, write: StepNo) -> impl Iterator<Item = Dependency> {
    let version = world.database.version(id);
    let readers =
        version.reads.iter().filter(|read| counts(&world.attempts[read.attempt])).map(|read| (read.txn, read.step));
    let queued = world.locks.on(version.item).queue.iter().filter(|claim| counts(world.attempt_of(claim.txn)));
    let waiters = queued
        .filter_map(move |claim| Some((claim.txn, waiting_read(world, claim.txn).filter(|read| read.1 == id)?.0)));
    readers
        .chain(waiters)
        .filter(move |reader| reader.0 != writer)
        .map(move |reader| Dependency::new(DependencyKind::ReadWrite, version.item, reader, (writer, write)))
}
