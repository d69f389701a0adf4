//! Which settings matter to a scenario's protocol, and which would change its outcome.

use super::Scenario;
use crate::model::settings::{self, Choice, Deadlock, Setting};
use alloc::vec::Vec;

/// A setting as a menu offers it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Offer {
    pub setting: &'static Setting,
    /// Those of its values that differ under this protocol.
    pub choices: &'static [Choice],
    /// `None` where the text gives something else, such as a list of timestamps.
    pub chosen: Option<&'static Choice>,
}

impl Scenario {
    /// The settings that matter here, the most telling first.
    pub fn offers(&self) -> Vec<Offer> {
        let always = [settings::MISSING_COMMITS, settings::LOG];
        let has_victims = self.deadlock_policy() == Deadlock::Detect;
        let relevant = self.protocol.settings.iter().copied().chain(always);
        relevant
            .filter(|&setting| setting != settings::VICTIM || has_victims)
            .map(|setting| self.offer(setting))
            .collect()
    }

    pub(crate) fn offer(&self, setting: &'static Setting) -> Offer {
        let mut choices = setting.choices;
        let mut chosen = Some(&choices[(setting.get)(&self.settings)]);
        if setting == settings::DEADLOCK && !self.behaviour().requests_locks() {
            chosen = Some(&choices[self.deadlock_policy() as usize]);
            choices = &choices[..=Deadlock::Ignore as usize];
        } else if setting == settings::VICTIM {
            chosen = Some(&choices[self.victim_policy() as usize]);
        } else if setting == settings::TIMESTAMPS && !self.given_timestamps.is_empty() {
            chosen = None;
        }
        Offer { setting, choices, chosen }
    }

    pub(crate) fn with_choice(&self, setting: &Setting, choice: usize) -> Self {
        let mut changed = self.clone();
        (setting.set)(&mut changed.settings, choice);
        if setting == settings::TIMESTAMPS {
            changed.given_timestamps.clear();
        }
        changed
    }
}
