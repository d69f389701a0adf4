//! From cause to effect: which earlier steps made a step go as it did.

use super::Run;
use crate::model::ids::{StepNo, VersionId};
use crate::model::item_times::ItemTime;
use crate::sim::step::{Event, Note, Reason};
use alloc::vec::Vec;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Arrow {
    pub from: StepNo,
    pub to: StepNo,
}

impl Run {
    /// The arrows that explain `step`. For a cascade they form the whole chain, along the dirty reads.
    pub fn arrows(&self, step: StepNo) -> Vec<Arrow> {
        let Some(this) = self.step(step) else { return Vec::new() };
        let mut arrows = Vec::new();
        for note in &this.notes {
            match *note {
                Note::Woke { freed_at } => arrows.push(Arrow { from: freed_at, to: step }),
                Note::Unrecoverable { read, version, .. } => arrows.push(self.arrow_to_read(version, read)),
                Note::LostWrite { skipped, .. } => arrows.push(Arrow { from: skipped, to: step }),
                _ => {}
            }
        }
        let edges = this.dangers().flat_map(|danger| [danger.first, danger.second]);
        arrows.extend(
            edges.map(|edge| Arrow { from: edge.from_step.min(edge.to_step), to: edge.from_step.max(edge.to_step) }),
        );
        match this.reason {
            Reason::ReadOvertaken { read: own, rival } | Reason::WriteOvertaken { write: own, rival } => {
                arrows.extend([own, self.version(rival).made_at].map(|from| Arrow { from, to: step }));
            }
            _ => {}
        }
        let mut effect = step;
        while let Reason::Cascade { version, read, cause } = self.world.step(effect).reason {
            arrows.extend([self.arrow_to_read(version, read), Arrow { from: cause, to: effect }]);
            effect = cause;
        }
        arrows.extend(self.direct_cause(step).map(|from| Arrow { from, to: step }));
        arrows
    }

    /// To `step`, from the latest operation of each other transaction that it conflicts with. There are none where
    /// items have several versions, since a conflict then orders nothing.
    pub fn conflict_arrows(&self, step: StepNo) -> Vec<Arrow> {
        if !self.scenario().behaviour().writes_in_place() {
            return Vec::new();
        }
        let actor = self.step(step).and_then(|step| step.txn);
        let graph = self.conflict_graph();
        let incoming = graph.edges_at(step).filter(|edge| Some(edge.to) == actor);
        let latest = incoming.filter_map(|edge| graph.conflicts(edge, step).next_back());
        let arising = latest.filter(|conflict| conflict.later.position == step);
        arising.map(|conflict| Arrow { from: conflict.earlier.position, to: step }).collect()
    }

    fn arrow_to_read(&self, version: VersionId, read: StepNo) -> Arrow {
        Arrow { from: self.version(version).made_at, to: read }
    }

    fn direct_cause(&self, step: StepNo) -> Option<StepNo> {
        let this = self.world.step(step);
        let set_at = |mark: ItemTime| mark.by.map(|(_, step)| step);
        let made_by_another = |id| {
            Some(self.version(id))
                .filter(|version| version.writer.is_some() && version.writer != this.txn)
                .map(|version| version.made_at)
        };
        match (&this.reason, &this.event) {
            (Reason::ReadByYounger(access), _) => set_at(access.rt),
            (Reason::ReadTooLate(access) | Reason::WrittenByYounger(access), _) => set_at(access.wt),
            (Reason::ObsoleteWrite(access) | Reason::MayBeObsolete(access) | Reason::WriterUnfinished(access), _) => {
                made_by_another(access.version)
            }
            (Reason::ConcurrentUpdate { rival }, _) => made_by_another(*rival),
            (Reason::Wounded { .. }, _) => Some(step - 1),
            (Reason::DeadlockVictim { closed_at, .. }, _) => {
                Some(*closed_at).filter(|&wait| self.world.step(wait).txn != this.txn)
            }
            (_, Event::Read(version)) => made_by_another(*version),
            (reason, _) => reason.block().map(|block| block.other.since),
        }
    }
}
