//! The eight verdicts, the anomalies, and a notice where another convention would change a verdict.

use super::turn_to;
use crate::editor::menus::choices;
use crate::state::classify::{ClassifyState, ProofTopic};
use crate::state::link::Options;
use crate::state::page::Command;
use crate::ui::widgets::{Icon, Menu, Panel, PanelId, dot};
use interleave_engine::model::classes::Class;
use interleave_engine::model::scenario::Offer;
use interleave_engine::theory::classes::Alternative;
use yew::prelude::*;

pub fn verdicts(classify: &ClassifyState, options: &Options, send: &Callback<Command>) -> Html {
    let button = |topic: ProofTopic, class: Classes, content: Html| {
        let is_chosen = classify.topic == topic
            || (classify.topic == ProofTopic::Swaps && topic == ProofTopic::Class(Class::ConflictSerializable));
        html! {
            <button {class} aria-pressed={is_chosen.to_string()} onclick={turn_to(topic, options, send)}>
                { content }
            </button>
        }
    };
    let verdict = |&class: &Class| {
        let (tone, icon, answer) = match classify.classification().holds(class) {
            Some(true) => ("good", Icon::Check, "yes"),
            Some(false) => ("danger", Icon::Cross, "no"),
            None => ("caution", Icon::Info, "undecided"),
        };
        button(
            ProofTopic::Class(class),
            classes!("verdict", tone),
            html! { <><span>{ class.title() }</span>{ " " }<b>{ icon.html() }{ answer }</b></> },
        )
    };
    let anomalies = &classify.findings.anomalies;
    let anomaly = |kind| {
        button(ProofTopic::Anomaly(kind), classes!("anomaly"), html! { <>{ Icon::Warning.html() }{ kind.title() }</> })
    };
    let second = Some(options.get("other"))
        .filter(|other| !other.is_empty())
        .map_or_else(|| super::comparison::serial_version(classify), String::from);
    let compare = turn_to(ProofTopic::Equivalence, &options.with("other", &second), send);
    html! {
        <Panel id={PanelId::Classes} class="classes" scrolls=false>
            <div class="menus">
                <button class="link" aria-pressed={(classify.topic == ProofTopic::Equivalence).to_string()} onclick={compare}>
                    { "Compare with another" }
                </button>
                { conventions(classify, send) }
            </div>
            <div class="verdict-grid">{ for Class::ALL.iter().map(verdict) }</div>
            <div class="anomalies" role="group" aria-label="Anomalies">
                <span class="muted">{ if anomalies.is_empty() { "No named anomaly." } else { "Anomalies:" } }</span>
                { for anomalies.iter().map(|found| anomaly(found.kind)) }
            </div>
            { for classify.findings.alternatives.iter().map(|alternative| notice(alternative, send)) }
        </Panel>
    }
}

fn conventions(classify: &ClassifyState, send: &Callback<Command>) -> Html {
    let alternatives = &classify.findings.alternatives;
    let group = |offer: &Offer| {
        let decisive_of = alternatives.iter().filter(|other| other.setting == offer.setting).map(|other| other.choice);
        choices(offer, &decisive_of.collect::<Vec<_>>(), send)
    };
    html! {
        <Menu label={html! { <>{ "Settings" }{ dot(!alternatives.is_empty()) }</> }}>
            { for classify.classification().offers().iter().map(group) }
        </Menu>
    }
}

fn notice(&Alternative { setting, choice, ref changes, .. }: &Alternative, send: &Callback<Command>) -> Html {
    let changes: Vec<_> =
        changes.iter().map(|&(class, holds)| format!("{}{}", if holds { "" } else { "not " }, class.title())).collect();
    html! {
        <p class="alternative">
            { Icon::Info.html() }
            <span>
                { "With " }
                <button class="link" onclick={send.reform(move |_| Command::Set(setting.key, choice.value))}>
                    { format!("{}: {}", setting.key, choice.value) }
                </button>
                { format!(" it would be {}.", changes.join(" and ")) }
            </span>
        </p>
    }
}
