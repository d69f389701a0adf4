//! One sentence on what happened and why, then the rule with this step's numbers in it.

use crate::ui::widgets::{Icon, rich_text, tone_class};
use interleave_engine::explain::narration::{Narration, Tone};
use interleave_engine::model::scenario::Scenario;
use yew::prelude::*;

/// An abort can wrong any number of others, and the gravest come first.
const MOST_CALLOUTS: usize = 3;

pub fn narration(
    scenario: &Scenario,
    narration: &Narration,
    before_rule: Option<&'static str>,
    aside: Option<Html>,
) -> Html {
    html! {
        <div class="narration" tabindex="0">
            <div role="status">
                <p class="sentence">
                    <span class={classes!("badge", tone_class(narration.tone))}>{ narration.label }</span>
                    { " " }
                    <span>{ rich_text(scenario, &narration.sentence) }</span>
                    { " " }
                </p>
                <p class="rule">
                    <span>{ before_rule }{ rich_text(scenario, &narration.rule) }</span>
                    for (tone, text) in narration.callouts.iter().take(MOST_CALLOUTS) {
                        { " " }
                        <span class={classes!("callout", tone_class(*tone))}>
                            if *tone > Tone::Good { { Icon::Warning.html() } }
                            { rich_text(scenario, text) }
                        </span>
                    }
                </p>
            </div>
            { aside }
        </div>
    }
}
