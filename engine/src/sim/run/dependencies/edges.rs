//! The edges, from each item's versions in their order and the readers of each.

use crate::model::ids::{ItemId, StepNo, TxnId};
use crate::model::protocols::VersionOrder;
use crate::sim::run::Run;
use crate::sim::step::Dependency;
use crate::sim::step::DependencyKind::{ReadWrite, WriteRead, WriteWrite};
use crate::sim::world::{Attempt, Version};
use alloc::vec::Vec;

type Counts<'a> = &'a dyn Fn(&Attempt) -> bool;

/// The edges up to `step` between the attempts that count.
pub fn among(run: &Run, step: StepNo, counts: impl Fn(&Attempt) -> bool) -> Vec<Dependency> {
    let mut finder = Finder { run, step, counts: &counts, edges: Vec::new() };
    run.scenario().data_items().for_each(|item| finder.add_item(item));
    let behaviour = run.scenario().behaviour();
    // Any other protocol treats a container and what is inside it as separate items.
    if behaviour.requests_locks() || behaviour.controls_nothing() {
        finder.add_containers();
    }
    finder.edges
}

struct Finder<'a> {
    run: &'a Run,
    step: StepNo,
    counts: Counts<'a>,
    edges: Vec<Dependency>,
}

fn write_of(version: &Version) -> Option<(TxnId, StepNo)> {
    Some((version.writer?, version.made_at))
}

impl Finder<'_> {
    fn add_item(&mut self, item: ItemId) {
        let (run, step) = (self.run, self.step);
        let made = run.versions(item).iter().map(|&id| run.version(id)).take_while(|version| version.made_at <= step);
        let mut versions: Vec<_> = made
            .filter(|version| version.writer.is_none() || (self.counts)(&run.world.attempts[version.attempt]))
            .collect();
        let mut public = versions.len();
        match run.scenario().behaviour().version_order {
            VersionOrder::Time => {}
            VersionOrder::Timestamp => {
                versions.sort_by_key(|version| version.timestamp);
            }
            VersionOrder::Commit => {
                versions.sort_by_key(|version| version.committed_at.unwrap_or(StepNo::MAX));
                public = versions.partition_point(|version| version.is_committed_by(step));
            }
        }
        // Several private writes can each be the next version, until a commit settles their order.
        let (public, private) = versions.split_at(public);
        let firsts: Vec<_> =
            private.iter().copied().filter(|version| run.version(version.replaces).writer != version.writer).collect();
        for (position, version) in public.iter().enumerate() {
            self.add_version(version, public.get(position + 1..position + 2).unwrap_or(&firsts));
        }
    }

    fn add_version(&mut self, version: &Version, next: &[&Version]) {
        let mut add = |kind, from: Option<(TxnId, StepNo)>, to: Option<(TxnId, StepNo)>| {
            let ends = from.zip(to).filter(|(from, to)| from.0 != to.0);
            self.edges.extend(ends.map(|(from, to)| Dependency::new(kind, version.item, from, to)));
        };
        next.iter().for_each(|next| add(WriteWrite, write_of(version), write_of(next)));
        for read in version.reads.iter().take_while(|read| read.step <= self.step) {
            // A read of its own write says no more than the write does.
            if version.writer != Some(read.txn) && (self.counts)(&self.run.world.attempts[read.attempt]) {
                add(WriteRead, write_of(version), Some((read.txn, read.step)));
                next.iter().for_each(|next| add(ReadWrite, Some((read.txn, read.step)), write_of(next)));
            }
        }
    }

    /// An operation on a container also acts on what is inside, which no version shows.
    fn add_containers(&mut self) {
        let run = self.run;
        let scenario = self.run.scenario();
        if scenario.data_items().all(|item| scenario.item(item).parent.is_none()) {
            return;
        }
        let graph = run.conflict_graph();
        let counts = |txn| (self.counts)(run.world.attempt_of(txn));
        for edge in graph.edges_at(self.step).filter(|edge| counts(edge.from) && counts(edge.to)) {
            for conflict in graph.conflicts(edge, self.step) {
                let (earlier, later) = (conflict.earlier, conflict.later);
                let kind = match (earlier.is_write(), later.is_write()) {
                    (true, true) => WriteWrite,
                    (true, false) => WriteRead,
                    (false, _) => ReadWrite,
                };
                let inner =
                    earlier.kind.item().max(later.kind.item()).filter(|_| earlier.kind.item() != later.kind.item());
                let ends = ((earlier.txn, earlier.position), (later.txn, later.position));
                self.edges.extend(inner.map(|item| Dependency::new(kind, item, ends.0, ends.1)));
            }
        }
    }
}
