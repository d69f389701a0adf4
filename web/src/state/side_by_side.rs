//! The two runs that play side by side, as the link names them.

use crate::state::link::Options;
use crate::state::shared::Shared;
use interleave_engine::sim::run::Run;
use interleave_engine::tools::compare::{Alignment, Variant};

/// The parts of a link that name the two variants.
pub const SIDES: [&str; 2] = ["left", "right"];

#[derive(Clone, PartialEq)]
pub struct SideBySideRuns {
    pub variants: [Variant; 2],
    /// A variant that passes a limit has no run. The scenario's own stands in for it.
    pub runs: [Shared<Run>; 2],
    pub alignment: Shared<Alignment>,
    /// Why a side is not what the link asks for.
    pub troubles: Vec<String>,
}

impl SideBySideRuns {
    /// `None` unless the options ask for the side-by-side tab.
    pub fn new(own: &Shared<Run>, options: &Options) -> Option<Self> {
        if CompareTab::of(options) != CompareTab::SideBySide {
            return None;
        }
        let protocol = own.scenario().protocol();
        let mut troubles = Vec::new();
        let mut side = |name: &str, usual: Variant| {
            let variant = Variant::named(name).unwrap_or_else(|| {
                let name: String = name.chars().take(60).collect();
                troubles.extend((!name.is_empty()).then(|| format!("“{name}” in the link is no protocol or setting.")));
                usual
            });
            if variant == Variant::of(protocol) {
                return (variant, own.clone());
            }
            match Run::new(&variant.apply(own.scenario())) {
                Ok(run) => (variant, Shared::new(run)),
                Err(error) => {
                    troubles.push(format!("{} cannot be shown. {}", variant.name(), error.message));
                    (Variant::of(protocol), own.clone())
                }
            }
        };
        let left = side(options.get(SIDES[0]), Variant::of(protocol));
        let right = side(options.get(SIDES[1]), Variant::unlike(protocol));
        let alignment = Shared::new(Alignment::new([&left.1, &right.1]));
        Some(Self { variants: [left.0, right.0], runs: [left.1, right.1], alignment, troubles })
    }

    pub fn last_step(&self) -> usize {
        self.alignment.last_beat()
    }

    pub fn titles(&self) -> [String; 2] {
        [0, 1].map(|side| self.variants[side].title_beside(&self.variants[1 - side], self.runs[side].scenario()))
    }
}

/// The part of a link that names the tab.
pub const TAB: &str = "compare";

#[derive(Clone, Copy, PartialEq)]
pub enum CompareTab {
    Protocols,
    SideBySide,
    Anomalies,
}

impl CompareTab {
    pub const ALL: [Self; 3] = [Self::Protocols, Self::SideBySide, Self::Anomalies];

    pub fn of(options: &Options) -> Self {
        Self::ALL.into_iter().find(|tab| tab.name() == options.get(TAB)).unwrap_or(Self::Protocols)
    }

    /// In a link.
    pub fn name(self) -> &'static str {
        match self {
            Self::Protocols => "",
            Self::SideBySide => "pair",
            Self::Anomalies => "anomalies",
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Protocols => "All protocols",
            Self::SideBySide => "Side by side",
            Self::Anomalies => "Anomalies",
        }
    }
}
