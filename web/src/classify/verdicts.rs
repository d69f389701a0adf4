//! The eight verdicts, the anomalies, and a notice where another convention would change a verdict.

use crate::classify::study::{Study, Topic};
use crate::classify::turn_to;
use crate::link::Options;
use crate::page::Command;
use crate::scenario::choices;
use crate::widgets::{Icon, Menu, Panel, dot};
use interleave_engine::model::classes::Class;
use interleave_engine::model::scenario::Offer;
use interleave_engine::theory::classes::Alternative;
use yew::prelude::*;

pub fn verdicts(study: &Study, options: &Options, send: &Callback<Command>) -> Html {
    let button = |topic: Topic, class: Classes, content: Html| {
        let is_chosen =
            study.topic == topic || (study.topic == Topic::Swaps && topic == Topic::Class(Class::ConflictSerializable));
        html! {
            <button {class} aria-pressed={is_chosen.to_string()} onclick={turn_to(topic, options, send)}>
                { content }
            </button>
        }
    };
    let verdict = |&class: &Class| {
        let (tone, icon, answer) = match study.classification().holds(class) {
            Some(true) => ("good", Icon::Check, "yes"),
            Some(false) => ("danger", Icon::Cross, "no"),
            None => ("caution", Icon::Info, "undecided"),
        };
        button(
            Topic::Class(class),
            classes!("verdict", tone),
            html! { <><span>{ class.title() }</span>{ " " }<b>{ icon.html() }{ answer }</b></> },
        )
    };
    let anomalies = &study.findings.anomalies;
    let anomaly = |kind| {
        button(Topic::Anomaly(kind), classes!("anomaly"), html! { <>{ Icon::Warning.html() }{ kind.title() }</> })
    };
    let second = Some(options.get("other"))
        .filter(|other| !other.is_empty())
        .map_or_else(|| super::comparison::serial_version(study), String::from);
    let compare = turn_to(Topic::Equivalence, &options.with("other", &second), send);
    html! {
        <Panel title="Classes" class="classes" scrolls=false>
            <div class="menus">
                <button class="link" aria-pressed={(study.topic == Topic::Equivalence).to_string()} onclick={compare}>
                    { "Compare with another" }
                </button>
                { conventions(study, send) }
            </div>
            <div class="verdict-grid">{ for Class::ALL.iter().map(verdict) }</div>
            <div class="anomalies" role="group" aria-label="Anomalies">
                <span class="muted">{ if anomalies.is_empty() { "No named anomaly." } else { "Anomalies:" } }</span>
                { for anomalies.iter().map(|found| anomaly(found.kind)) }
            </div>
            { for study.findings.alternatives.iter().map(|alternative| notice(alternative, send)) }
        </Panel>
    }
}

fn conventions(study: &Study, send: &Callback<Command>) -> Html {
    let alternatives = &study.findings.alternatives;
    let group = |offer: &Offer| {
        let that_matter = alternatives.iter().filter(|other| other.setting == offer.setting).map(|other| other.choice);
        choices(offer, &that_matter.collect::<Vec<_>>(), send)
    };
    html! {
        <Menu label={html! { <>{ "Settings" }{ dot(!alternatives.is_empty()) }</> }}>
            { for study.classification().offers().iter().map(group) }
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
