//! What can be practised, and how hard. Links and stored progress hold these names.

use super::exercise::Exercise;
use super::random::Generator;
use super::{classify, graph, locks, reorder, scheduler};
use crate::model::protocols::{PROTOCOLS, Protocol};
use alloc::format;
use alloc::string::String;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Level {
    Easy,
    Medium,
    Hard,
}

/// Progress is kept for each.
#[derive(Debug)]
pub struct Topic {
    pub name: &'static str,
    pub title: &'static str,
    /// The kind of exercise, such as "Be the scheduler".
    pub kind: &'static str,
    pub summary: &'static str,
    generate: fn(Generator, Level) -> Exercise,
}

/// What an exercise is drawn from.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Subject {
    Topic(&'static Topic),
    /// Being the scheduler under this one protocol.
    Scheduler(&'static Protocol),
}

impl Level {
    pub const ALL: &[Self] = &[Self::Easy, Self::Medium, Self::Hard];

    pub fn name(self) -> &'static str {
        self.pick(["easy", "medium", "hard"])
    }

    pub(super) fn pick<T: Copy>(self, by_level: [T; 3]) -> T {
        by_level[self as usize]
    }
}

const SCHEDULER: &str = "Be the scheduler";

const LOCKING: &Topic = &Topic {
    name: "locking",
    title: "Locking",
    kind: SCHEDULER,
    summary: "Grant a lock or make it wait, under 2PL.",
    generate: scheduler::locking,
};

const TIMESTAMPS: &Topic = &Topic {
    name: "timestamps",
    title: "Timestamps",
    kind: SCHEDULER,
    summary: "Judge each request, and fill in RT and WT.",
    generate: scheduler::timestamps,
};

const VERSIONS: &Topic = &Topic {
    name: "versions",
    title: "Multiversion",
    kind: SCHEDULER,
    summary: "Pick the version that each read sees.",
    generate: scheduler::versions,
};

const ISOLATION: &Topic = &Topic {
    name: "isolation",
    title: "Isolation levels",
    kind: SCHEDULER,
    summary: "What a read sees, and who may commit.",
    generate: scheduler::isolation,
};

impl Topic {
    /// Those of one kind stand together. A new topic may go anywhere: no set depends on this order.
    pub const ALL: &[&Self] = &[
        LOCKING,
        &Self {
            name: "deadlock",
            title: "Deadlock",
            kind: SCHEDULER,
            summary: "Victims, wait-die and wound-wait.",
            generate: scheduler::deadlock,
        },
        TIMESTAMPS,
        VERSIONS,
        ISOLATION,
        &Self {
            name: "graph",
            title: "Conflict graphs",
            kind: "Draw the graph",
            summary: "Then give a serial order or a cycle.",
            generate: graph::exercise,
        },
        &Self {
            name: "serializability",
            title: "Serializability",
            kind: "Classify",
            summary: "By conflict, by view and by two-phase locks.",
            generate: classify::serializability,
        },
        &Self {
            name: "recovery",
            title: "Recoverability",
            kind: "Classify",
            summary: "Recoverable, cascadeless, strict, rigorous.",
            generate: classify::recovery,
        },
        &Self {
            name: "place-locks",
            title: "Placing locks",
            kind: "Place the locks",
            summary: "Make a program two-phase, or strict.",
            generate: locks::exercise,
        },
        &Self {
            name: "reorder",
            title: "Reordering",
            kind: "Make it happen",
            summary: "Cause a deadlock, a cascade or an anomaly, or land in a region of the map.",
            generate: reorder::exercise,
        },
    ];

    /// Where being the scheduler under `protocol` counts.
    pub fn of(protocol: &Protocol) -> &'static Self {
        match protocol.behaviour {
            behaviour if behaviour.has_timestamped_versions() => VERSIONS,
            behaviour if behaviour.has_item_times() => TIMESTAMPS,
            behaviour if behaviour.has_phases() => LOCKING,
            _ => ISOLATION,
        }
    }
}

impl PartialEq for Topic {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Subject {
    pub fn all() -> impl Iterator<Item = Self> {
        let topics = Topic::ALL.iter().map(|&topic| Self::Topic(topic));
        topics.chain(PROTOCOLS.iter().map(|&protocol| Self::Scheduler(protocol)))
    }

    /// As a link writes it.
    pub fn name(self) -> String {
        match self {
            Self::Topic(topic) => topic.name.into(),
            Self::Scheduler(protocol) => format!("scheduler-{}", protocol.name),
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Topic(topic) => topic.title,
            Self::Scheduler(protocol) => protocol.title,
        }
    }

    pub fn topic(self) -> &'static Topic {
        match self {
            Self::Topic(topic) => topic,
            Self::Scheduler(protocol) => Topic::of(protocol),
        }
    }

    pub(super) fn exercise(self, generator: Generator, level: Level) -> Exercise {
        match self {
            Self::Topic(topic) => (topic.generate)(generator, level),
            Self::Scheduler(protocol) => scheduler::under(protocol, generator, level),
        }
    }
}
