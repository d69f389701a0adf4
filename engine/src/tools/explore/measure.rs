//! What each number of an exploration counts.

use super::search::{Condition, Finding};
use super::treatment::Treatment;
use crate::model::classes::Class;
use crate::model::protocols::{PROTOCOLS, Protocol};
use crate::theory::classes::Region;
use alloc::format;
use alloc::string::String;

#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Measure {
    /// Those in the class, or those outside it.
    Class(Class, bool),
    Region(&'static Region),
    /// Those in no region, since their view-serializability is undecided.
    Undecided,
    Treatment(&'static Protocol, Treatment),
    /// Those that end in the [`FinalState`](super::FinalState) with this id.
    State(u64),
    OtherStates,
    Search,
}

impl Measure {
    /// As a link writes it.
    pub fn name(self) -> String {
        match self {
            Self::Class(class, holds) => Condition::Class(class, holds).name(),
            Self::Region(region) => format!("region.{}.{}", region.order, region.recovery),
            Self::Undecided => "undecided".into(),
            Self::Treatment(protocol, verdict) => Condition::Protocol(protocol, Finding::Treatment(verdict)).name(),
            Self::State(id) => format!("state.{id}"),
            Self::OtherStates => "state.other".into(),
            Self::Search => "found".into(),
        }
    }

    pub fn from_name(name: &str) -> Option<Self> {
        let mut known = alloc::vec![Self::Undecided, Self::OtherStates, Self::Search];
        known.extend(name.strip_prefix("state.").and_then(|id| id.parse().ok()).map(Self::State));
        known.extend(Region::ALL.iter().map(Self::Region));
        Class::ALL.iter().for_each(|&class| known.extend([Self::Class(class, true), Self::Class(class, false)]));
        PROTOCOLS
            .iter()
            .for_each(|protocol| known.extend(Treatment::ALL.map(|verdict| Self::Treatment(protocol, verdict))));
        known.into_iter().find(|subject| subject.name() == name)
    }
}
