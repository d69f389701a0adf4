//! The distinct final states, how many interleavings lead to each, and which a serial run could give.

use super::findings::Findings;
use crate::ui::widgets::{Icon, Panel, PanelId, rich_text};
use interleave_engine::tools::explore::{FinalState, Measure, Serial};
use yew::prelude::*;

pub const AT_A_TIME: usize = 30;

pub fn states(findings: &Findings, shown: &UseStateHandle<usize>) -> Html {
    let exploration = findings.exploration;
    let states = findings.exploration.final_states();
    let has_others = exploration.tally(Measure::OtherStates).count > 0;
    let is_whole = exploration.has_first_results() && !exploration.scope().is_sample && !has_others;
    let at_least = if is_whole { "" } else { "at least " };
    let remark = format!("{at_least}{} under {}", states.len(), exploration.scenario().protocol().title);
    let more = shown.clone();
    let key = states.iter().any(|state| state.has_unknowns).then(|| {
        html! { <p class="explore-note">{ FinalState::KEY }</p> }
    });
    html! {
        <Panel id={PanelId::FinalStates} class="explore-states" remark={html!({ remark })} footer={key.unwrap_or_default()}>
            <ul>for state in states.iter().take(**shown) { <li key={state.id}>{ row(findings, state) }</li> }</ul>
            if states.len() > **shown {
                <button class="link" onclick={move |_| more.set(*more + AT_A_TIME)}>{ "Show more" }</button>
            }
            if has_others {
                { findings.labelled(Measure::OtherStates, "explore-total", html!("In states not listed")) }
            }
        </Panel>
    }
}

fn row(findings: &Findings, state: &FinalState) -> Html {
    let scenario = findings.exploration.scenario();
    let subject = Measure::State(state.id);
    let (tone, icon) = match state.serial {
        Serial::Gives(_) => ("good", Icon::Check),
        Serial::Never => ("danger", Icon::Cross),
        _ => ("muted", Icon::Info),
    };
    let label = html! {
        <>
            { rich_text(scenario, &state.values) }
            { " " }
            <small class={tone}>{ icon.html() }{ rich_text(scenario, &state.remark()) }</small>
        </>
    };
    findings.labelled(subject, "explore-state", label)
}
