//! The map of how the classes nest. Classify marks the schedule on it, and each region loads a smallest example.

use crate::state::classify::{ClassifyState, ProofTopic};
use crate::state::link::{Link, Options, View};
use crate::state::page::Command;
use crate::ui::widgets::{Icon, Panel, PanelId};
use interleave_engine::model::classes::Class;
use interleave_engine::theory::classes::Region;
use yew::prelude::*;

/// What fits along the top of a class's outline.
fn short_title(class: Class) -> &'static str {
    match class {
        Class::ViewSerializable => "view",
        Class::ConflictSerializable => "conflict",
        Class::TwoPhaseLockable => "2PL",
        _ => class.title(),
    }
}

/// `region` draws what stands in each one, and is given the CSS classes that put it in its place.
pub fn draw_map(chosen: Option<Class>, region: &dyn Fn(&'static Region, String) -> Html) -> Html {
    let outline = |&class: &Class| {
        html! {
            <div
                class={classes!("outline", class.name(), (chosen == Some(class)).then_some("chosen"))}
                aria-hidden="true"
            >
                { short_title(class) }
            </div>
        }
    };
    let placed = |at: &'static Region| region(at, format!("region order-{} recovery-{}", at.order, at.recovery));
    html! {
        <div class="map">
            { for Region::BY_ORDER.iter().chain(Region::BY_RECOVERY).map(outline) }
            { for Region::ALL.iter().map(placed) }
        </div>
    }
}

pub fn class_map(classify: &ClassifyState, options: &Options, send: &Callback<Command>) -> Html {
    let here: Vec<_> = classify.classification().regions().collect();
    let chosen = if let ProofTopic::Class(class) = classify.topic { Some(class) } else { None };
    let region = |region: &'static Region, class: String| {
        let link = Link {
            text: Some(region.example.into()),
            view: View::Classify,
            step: View::Classify.first_step(),
            options: options.clone(),
            ..Link::default()
        };
        html! {
            <button
                {class}
                aria-label={region.title()}
                title={format!("{}. Load {}", region.title(), region.example)}
                aria-current={here.contains(&region).then_some("true")}
                onclick={send.reform(move |_| Command::Open(link.clone()))}
            />
        }
    };
    // The map shows the usual nesting, from which unfinished transactions and simple locks can depart.
    let is_off_map = |&&class: &&Class| {
        classify.classification().holds(class) == Some(true)
            && here.iter().all(|region| !Region::BY_RECOVERY[..region.recovery].contains(&class))
    };
    let remark = match Region::BY_RECOVERY.iter().rfind(is_off_map) {
        _ if here.len() > 1 => "is in one of the two".into(),
        Some(class) => format!("is also {}", class.title()),
        None => "is here. Choose any region.".to_string(),
    };
    html! {
        <Panel
            id={PanelId::ClassMap}
            class="map-panel"
            scrolls=false
            remark={html! { <>{ Icon::Dot.html() }{ "This schedule " }{ remark }</> }}
        >
            { draw_map(chosen, &region) }
        </Panel>
    }
}
