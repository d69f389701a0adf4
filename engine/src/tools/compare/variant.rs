//! A protocol and some settings to use in place of a scenario's own.

use crate::model::protocols::{PROTOCOLS, Protocol, locking, timestamps};
use crate::model::scenario::Scenario;
use crate::model::settings::{SETTINGS, Setting};
use crate::notation::set_line::with_setting;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

/// Settings that it does not change stay as the scenario has them.
#[derive(Clone, Debug, PartialEq)]
pub struct Variant {
    protocol: &'static Protocol,
    /// Each with the position of its value.
    changes: Vec<(&'static Setting, usize)>,
}

pub(super) fn protocol_named(name: &str) -> Option<&'static Protocol> {
    PROTOCOLS.iter().copied().find(|protocol| protocol.name == name)
}

impl Variant {
    pub fn of(protocol: &'static Protocol) -> Self {
        Self { protocol, changes: Vec::new() }
    }

    /// A protocol of another kind, which is likely to do something else.
    pub fn unlike(protocol: &Protocol) -> Self {
        Self::of(if protocol.behaviour.requests_locks() { &timestamps::TIMESTAMP } else { &locking::TWO_PHASE })
    }

    /// Reads what [`Self::name`] writes. `None` if any part is unknown.
    pub fn named(name: &str) -> Option<Self> {
        let mut parts = name.split(',');
        let plain = Self::of(protocol_named(parts.next()?)?);
        parts.try_fold(plain, |variant, part| part.split_once(':').and_then(|(key, value)| variant.with(key, value)))
    }

    /// Such as `strict-2pl,deadlock:wait-die`.
    pub fn name(&self) -> String {
        self.lines().fold(self.protocol.name.into(), |name, (key, value)| format!("{name},{key}:{value}"))
    }

    /// As if `key: value` were written. Another protocol starts with no changes. `None` if either word is unknown.
    pub fn with(&self, key: &str, value: &str) -> Option<Self> {
        if key == "protocol" {
            return protocol_named(value).map(Self::of);
        }
        let &setting = SETTINGS.iter().find(|setting| setting.key == key)?;
        let choice = setting.choices.iter().position(|choice| choice.value == value)?;
        let others = self.changes.iter().copied().filter(|change| change.0 != setting);
        Some(Self { protocol: self.protocol, changes: others.chain([(setting, choice)]).collect() })
    }

    /// The scenario that [`Self::write_into`] would give, without reading the text again.
    pub fn apply(&self, scenario: &Scenario) -> Scenario {
        self.changes
            .iter()
            .fold(scenario.under(self.protocol), |scenario, &(setting, choice)| scenario.with_choice(setting, choice))
    }

    pub fn write_into(&self, text: &str) -> String {
        let text = with_setting(text, "protocol", Some(self.protocol.name));
        self.lines().fold(text, |text, (key, value)| with_setting(&text, key, Some(value)))
    }

    /// The protocol's title, with its value for each setting that this or `other` changes.
    pub fn title_beside(&self, other: &Self, scenario: &Scenario) -> String {
        let is_changed = |setting| self.changes.iter().chain(&other.changes).any(|change| change.0 == setting);
        let offers = self.apply(scenario).offers().into_iter().filter(|offer| is_changed(offer.setting));
        let values: Vec<_> = offers
            .map(|offer| format!("{}: {}", offer.setting.key, offer.chosen.map_or("as given", |choice| choice.value)))
            .collect();
        if values.is_empty() {
            self.protocol.title.into()
        } else {
            format!("{} ({})", self.protocol.title, values.join(", "))
        }
    }

    fn lines(&self) -> impl Iterator<Item = (&'static str, &'static str)> {
        self.changes.iter().map(|&(setting, choice)| (setting.key, setting.choices[choice].value))
    }
}
