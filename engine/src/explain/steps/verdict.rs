//! Words for dependencies, and for whether a run was serializable.

use super::endings::round_trip;
use crate::explain::text::{Text, chain, list, say};
use crate::sim::run::{Phenomenon, Run, RunVerdict};
use crate::sim::step::{Dependency, DependencyKind};
use alloc::vec::Vec;

impl Dependency {
    /// "T1 missed T2’s write of A".
    pub fn explained(&self) -> Text {
        let Self { from, to, item, .. } = *self;
        match self.kind {
            DependencyKind::WriteWrite => say!("{to} overwrote {from}’s {item}", to, from, item),
            DependencyKind::WriteRead => say!("{to} read {from}’s {item}", to, from, item),
            DependencyKind::ReadWrite => say!("{from} did not see {to}’s write of {item}", from, to, item),
        }
    }
}

impl Phenomenon {
    fn with_article(self) -> Text {
        let name = self.title();
        match self {
            Self::ReadSkew | Self::WriteSkew | Self::CircularFlow => Text::of(name),
            Self::IntermediateRead | Self::AntiDependencyCycle => say!("an {name}", name),
            _ => say!("a {name}", name),
        }
    }
}

impl Run {
    /// The verdict on what committed: a serial order, or the anomaly and what shows it.
    pub fn verdict_text(&self) -> Text {
        let verdict = &self.dependencies().verdict;
        let why = match *verdict {
            RunVerdict::Serial(ref order) if order.is_empty() => return say!("Nothing committed."),
            RunVerdict::Serial(ref order) => {
                let order = chain(order.iter().copied());
                return match self.scenario().behaviour().has_item_times() {
                    true => say!(
                        "Serializable: what committed equals the serial run {order}, in order of timestamps.",
                        order
                    ),
                    false => say!("Serializable: what committed equals the serial run {order}.", order),
                };
            }
            RunVerdict::Cycle { ref edges, .. } => {
                let members: Vec<_> = edges.iter().map(|edge| edge.from).collect();
                say!(
                    "{edges}, which makes the cycle {cycle}",
                    edges = list(edges.iter().map(Dependency::explained)),
                    cycle = round_trip(&members)
                )
            }
            RunVerdict::UncommittedRead { reader, version, .. } => {
                let version = self.version(version);
                let writer = version.writer;
                let item = version.item;
                match version.undone_at {
                    Some(_) => say!(
                        "{reader} committed after reading {writer}’s {item}, \
                         which was rolled back, so the run is not recoverable",
                        reader,
                        writer,
                        item
                    ),
                    None => say!(
                        "{reader} committed after reading {writer}’s {item}, which never committed",
                        reader,
                        writer,
                        item
                    ),
                }
            }
            RunVerdict::LostWrite { writer, item, .. } => {
                say!(
                    "{writer} committed, but its write of {item} was skipped for one that was rolled back",
                    writer,
                    item
                )
            }
        };
        say!("Not serializable: {anomaly}. {why}.", why, anomaly = verdict.anomaly().map(Phenomenon::with_article))
    }
}
