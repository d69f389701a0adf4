//! Whether another value of a setting would change the outcome.

use super::Run;
use crate::model::scenario::Offer;

impl Run {
    /// Whether this scenario ends otherwise under that one of the offer's choices: with another history, other waits or
    /// deadlocks, or other values. It costs one run.
    pub fn choice_matters(&self, offer: &Offer, choice: usize) -> bool {
        Some(&offer.choices[choice]) != offer.chosen
            && Run::new(&self.scenario().with_choice(offer.setting, choice))
                .map_or(true, |other| other.outcome() != self.outcome())
    }
}
