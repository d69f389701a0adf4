//! Menus for the protocol and its settings. Each choice edits the text.

mod card;
mod decisive_settings;

use crate::platform::geometry::use_size;
use crate::state::page::Command;
use crate::state::shared::Shared;
use crate::ui::widgets::{Icon, Menu, dot, lazy, memo, menu_entry, menu_group};
use card::card;
use decisive_settings::use_decisive_choices;
use interleave_engine::model::protocols::{PROTOCOLS, Protocol};
use interleave_engine::model::scenario::Offer;
use interleave_engine::model::settings::Choice;
use interleave_engine::sim::run::Run;
use yew::prelude::*;

/// The bar has room for one more setting at each of these widths. The others are under "More".
const WIDTHS_FOR_SETTINGS: [i32; 2] = [540, 700];

#[derive(Properties, PartialEq)]
pub struct Props {
    pub run: Shared<Run>,
    pub send: Callback<Command>,
}

/// A setting's values, with a dot on those that matter.
pub fn choices(offer: &Offer, decisive_of: &[&Choice], send: &Callback<Command>) -> Html {
    let key = offer.setting.key;
    let entry = |choice: &'static Choice| {
        let title = html! { <>{ choice.title }{ dot(decisive_of.contains(&choice)) }</> };
        let choose = send.reform(move |_| Command::Set(key, choice.value));
        menu_entry(title, choice.meaning, offer.chosen == Some(choice), choose)
    };
    menu_group(offer.setting.label, offer.choices.iter().map(entry).collect())
}

#[component]
pub fn Menus(Props { run, send }: &Props) -> Html {
    let scenario = run.scenario();
    let bar = use_node_ref();
    let (width, _) = use_size(&bar);
    let offers = scenario.offers();
    let decisive = use_decisive_choices(run);
    let decisive_of = |offer: &Offer| {
        Vec::from_iter(decisive.iter().filter(|entry| entry.0 == offer.setting.key).map(|entry| entry.1))
    };

    let entries = |offer: &Offer| choices(offer, &decisive_of(offer), send);
    let legend = html! { <p class="legend">{ Icon::Dot.html() }{ "would change this scenario’s outcome" }</p> };
    let setting_menu = |offer: &Offer| {
        let value = offer.chosen.map_or("as given", |choice| choice.title);
        let label = html! {
            <>
                <span class="muted">{ offer.setting.label }{ ": " }</span>
                { value }
                { dot(!decisive_of(offer).is_empty()) }
            </>
        };
        html! { <Menu key={offer.setting.key} {label}>{ entries(offer) }{ legend.clone() }</Menu> }
    };
    let rules = {
        let run = run.clone();
        move || card(run.scenario())
    };
    let room = WIDTHS_FOR_SETTINGS.iter().filter(|&&needed| width >= needed).count();
    let (in_bar, more) = offers.split_at(room.min(offers.len()));
    let more_matter = more.iter().any(|offer| !decisive_of(offer).is_empty());

    html! {
        <div ref={bar} class="menus" role="group" aria-label="Protocol and settings">
            <Menu
                class="protocols columns"
                label={html! { <><span class="unseen">{ "Protocol: " }</span>{ scenario.protocol().title }</> }}
            >
                { memo(0, (scenario.protocol(), send.clone()), protocols) }
            </Menu>
            <Menu class="rules" name="Rules of this protocol" label={Icon::Info.html()}>{ lazy(rules) }</Menu>
            { for in_bar.iter().map(setting_menu) }
            <Menu
                class="more columns"
                label={html! { <>{ if room == 0 { "Settings" } else { "More" } }{ dot(more_matter) }</> }}
            >
                { for more.iter().map(entries) }
                { legend.clone() }
            </Menu>
        </div>
    }
}

fn protocols((chosen, send): &(&'static Protocol, Callback<Command>)) -> Html {
    let entry = |&protocol: &&'static Protocol| {
        let choose = send.reform(|_| Command::Set("protocol", protocol.name));
        menu_entry(html!({ protocol.title }), protocol.card.summary, protocol == *chosen, choose)
    };
    let families = PROTOCOLS.chunk_by(|one, next| one.family == next.family);
    families.map(|family| menu_group(family[0].family.title(), family.iter().map(entry).collect())).collect()
}
