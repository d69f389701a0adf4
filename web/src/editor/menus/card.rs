//! A protocol's card: its rules, what it guarantees with these settings and what not, and its other names.

use crate::ui::widgets::Icon;
use interleave_engine::model::protocols::Guarantee;
use interleave_engine::model::scenario::Scenario;
use yew::prelude::*;

pub fn card(scenario: &Scenario) -> Html {
    let protocol = scenario.protocol();
    let guarantees = |heading: &'static str, are_given: bool| {
        let listed: Vec<_> =
            Guarantee::ALL.iter().filter(|&&guarantee| scenario.guarantees(guarantee) == are_given).collect();
        let (class, icon) = if are_given { ("good", Icon::Check) } else { ("danger", Icon::Cross) };
        html! {
            if !listed.is_empty() {
                <h3>{ heading }</h3>
                <ul class={classes!("guarantees", class)} aria-label={heading}>
                    for guarantee in listed {
                        <li>{ icon.html() }<span><b>{ guarantee.title() }</b>{ ". " }{ guarantee.meaning() }</span></li>
                    }
                </ul>
            }
        }
    };
    html! {
        <section class="card" aria-label="Protocol card">
            <h2>{ protocol.title }</h2>
            <p class="muted">{ "Also called: " }{ protocol.card.also_called }{ "." }</p>
            <ol>for rule in protocol.card.rules { <li>{ *rule }</li> }</ol>
            { guarantees("It guarantees", true) }
            { guarantees("It does not guarantee", false) }
            <p class="caveat">{ protocol.card.caveat }</p>
        </section>
    }
}
