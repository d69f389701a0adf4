//! Which settings matter to a scenario's protocol, and which would change its outcome.

use super::Scenario;
use crate::model::settings::{self, Choice, Deadlock, Setting, Victim};
use crate::sim::protocols::Family;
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
        if setting == settings::DEADLOCK && self.protocol.family != Family::Locking {
            chosen = Some(&choices[self.deadlock_policy() as usize]);
            choices = &choices[..=Deadlock::Ignore as usize];
        } else if setting == settings::VICTIM {
            chosen = Some(&choices[self.victim_policy() as usize]);
        } else if setting == settings::TIMESTAMPS && !self.given_timestamps.is_empty() {
            chosen = None;
        }
        Offer { setting, choices, chosen }
    }

    /// The `deadlock` setting as it applies: only locks can prevent deadlock, so elsewhere prevention means detection.
    pub(crate) fn deadlock_policy(&self) -> Deadlock {
        match self.settings.deadlock {
            policy if self.protocol.family == Family::Locking || policy == Deadlock::Ignore => policy,
            _ => Deadlock::Detect,
        }
    }

    /// The `victim` setting as it applies. A PostgreSQL server aborts the waiter that finds the cycle.
    pub(crate) fn victim_policy(&self) -> Victim {
        let is_left_to_server = self.protocol.family == Family::Postgres && !self.settings.is_victim_given;
        if is_left_to_server { Victim::Requester } else { self.settings.victim }
    }

    /// Whether timestamps decide what becomes of a request.
    pub fn decides_by_age(&self) -> bool {
        self.protocol.family.has_item_times() || self.deadlock_policy().is_by_age()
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
