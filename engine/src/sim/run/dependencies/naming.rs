//! The name of a cycle's anomaly. Two transactions are often joined by several edges, so the name also picks the edges
//! that show it. The first name that fits is given, and those about one item come first.

use super::digraph;
use crate::model::ids::TxnId;
use crate::sim::run::Run;
use crate::sim::step::DependencyKind::{ReadWrite, WriteRead, WriteWrite};
use crate::sim::step::{Dependency, DependencyKind};
use crate::theory::digraph::hops;
use alloc::vec::Vec;

/// What went wrong in a run that is not serializable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Phenomenon {
    DirtyWrite,
    DirtyRead,
    IntermediateRead,
    CircularFlow,
    LostUpdate,
    NonRepeatableRead,
    ReadSkew,
    WriteSkew,
    ReadOnlyAnomaly,
    AntiDependencyCycle,
    LostWrite,
}

impl Phenomenon {
    /// With `_` for each space or hyphen, it is the name in the report.
    pub fn title(self) -> &'static str {
        match self {
            Self::DirtyWrite => "dirty write",
            Self::DirtyRead => "dirty read",
            Self::IntermediateRead => "intermediate read",
            Self::CircularFlow => "circular information flow",
            Self::LostUpdate => "lost update",
            Self::NonRepeatableRead => "non-repeatable read",
            Self::ReadSkew => "read skew",
            Self::WriteSkew => "write skew",
            Self::ReadOnlyAnomaly => "read-only anomaly",
            Self::AntiDependencyCycle => "anti-dependency cycle",
            Self::LostWrite => "lost write",
        }
    }
}

/// For each member of a cycle, the edges to the next.
struct Hops(Vec<Vec<Dependency>>);

impl Hops {
    /// One edge for each hop that `chosen` leaves open, of the first of `kinds` that it has.
    fn completed(&self, chosen: &[Dependency], kinds: &[DependencyKind]) -> Option<Vec<Dependency>> {
        let pick = |hop: &Vec<Dependency>| {
            let given = chosen.iter().find(|edge| edge.from == hop[0].from);
            given.or_else(|| kinds.iter().find_map(|&kind| hop.iter().find(|edge| edge.kind == kind))).copied()
        };
        self.0.iter().map(pick).collect()
    }

    /// The cycle with a single rw edge, where that and the edge into its reader are as `fits` wants.
    fn with_one_rw(&self, fits: fn(&Dependency, &Dependency) -> bool) -> Option<Vec<Dependency>> {
        hops(&self.0).find_map(|(into, out_of)| {
            let mut reads = out_of.iter().filter(|edge| edge.kind == ReadWrite);
            let pair = reads.find_map(|rw| Some([*rw, *into.iter().find(|back| fits(rw, back))?]))?;
            self.completed(&pair, &[WriteWrite, WriteRead])
        })
    }
}

pub fn name(run: &Run, edges: &[Dependency], cycle: &[TxnId]) -> (Phenomenon, Vec<Dependency>) {
    let between = |(&from, &to)| edges.iter().copied().filter(|edge| (edge.from, edge.to) == (from, to)).collect();
    let hops = Hops(hops(cycle).map(between).collect());
    let any = || hops.completed(&[], &[WriteWrite, WriteRead, ReadWrite]);
    let shown_by = |anomaly| match anomaly {
        Phenomenon::IntermediateRead => hops.with_one_rw(|rw, back| back.to_step == rw.from_step && back.from == rw.to),
        Phenomenon::NonRepeatableRead => {
            hops.with_one_rw(|rw, back| back.kind == WriteRead && back.item == rw.item && back.to_step != rw.from_step)
        }
        Phenomenon::LostUpdate => hops.with_one_rw(|rw, back| back.kind == WriteWrite && back.item == rw.item),
        Phenomenon::DirtyWrite => hops.completed(&[], &[WriteWrite]),
        Phenomenon::CircularFlow => hops.completed(&[], &[WriteRead, WriteWrite]),
        Phenomenon::ReadSkew => hops.with_one_rw(|rw, back| back.kind == WriteRead && back.item != rw.item),
        Phenomenon::WriteSkew => hops.completed(&[], &[ReadWrite]),
        _ => any().filter(|_| writers_are_serializable(run, edges)),
    };
    let names = [
        Phenomenon::IntermediateRead,
        Phenomenon::NonRepeatableRead,
        Phenomenon::LostUpdate,
        Phenomenon::DirtyWrite,
        Phenomenon::CircularFlow,
        Phenomenon::ReadSkew,
        Phenomenon::WriteSkew,
        Phenomenon::ReadOnlyAnomaly,
    ];
    let named = names.into_iter().find_map(|anomaly| Some((anomaly, shown_by(anomaly)?)));
    named.unwrap_or_else(|| (Phenomenon::AntiDependencyCycle, any().unwrap_or_default()))
}

fn writers_are_serializable(run: &Run, edges: &[Dependency]) -> bool {
    let of_writers = edges.iter().filter(|edge| !run.world.attempt_of(edge.from).writes.is_empty());
    digraph(run, of_writers).shortest_cycle().is_none()
}
