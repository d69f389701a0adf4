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
            DependencyKind::WriteWrite => say!(to " overwrote " from "’s " item),
            DependencyKind::WriteRead => say!(to " read " from "’s " item),
            DependencyKind::ReadWrite => say!(from " did not see " to "’s write of " item),
        }
    }
}

impl Phenomenon {
    fn with_article(self) -> Text {
        let article = match self {
            Self::ReadSkew | Self::WriteSkew | Self::CircularFlow => "",
            Self::IntermediateRead | Self::AntiDependencyCycle => "an ",
            _ => "a ",
        };
        say!(article {self.title()})
    }
}

impl Run {
    /// The verdict on what committed: a serial order, or the anomaly and what shows it.
    pub fn verdict_text(&self) -> Text {
        let verdict = &self.dependencies().verdict;
        let why = match *verdict {
            RunVerdict::Serial(ref order) if order.is_empty() => return say!("Nothing committed."),
            RunVerdict::Serial(ref order) => {
                let by = self.scenario().behaviour().has_item_times().then_some(", in order of timestamps");
                return say!("Serializable: what committed equals the serial run " {chain(order.iter().copied())} by ".");
            }
            RunVerdict::Cycle { ref edges, .. } => {
                let members: Vec<_> = edges.iter().map(|edge| edge.from).collect();
                say!({list(edges.iter().map(Dependency::explained))} ", which makes the cycle " {round_trip(&members)})
            }
            RunVerdict::UncommittedRead { reader, version, .. } => {
                let version = self.version(version);
                let fate = if version.undone_at.is_some() {
                    "was rolled back, so the run is not recoverable"
                } else {
                    "never committed"
                };
                say!(reader " committed after reading " {version.writer} "’s " {version.item} ", which " fate)
            }
            RunVerdict::LostWrite { writer, item, .. } => {
                say!(writer " committed, but its write of " item " was skipped for one that was rolled back")
            }
        };
        say!("Not serializable: " {verdict.anomaly().map(Phenomenon::with_article)} ". " why ".")
    }
}
