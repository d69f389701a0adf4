//! The schedule that was understood, in our own notation.

use crate::ui::widgets::schedule_of;
use interleave_engine::model::scenario::Scenario;
use yew::prelude::*;

const MOST_OPERATIONS: usize = 200;

pub fn read_as(scenario: &Scenario) -> Html {
    schedule_of(scenario, MOST_OPERATIONS)
}
