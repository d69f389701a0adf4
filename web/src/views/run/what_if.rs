//! The “What if…” menu: from the step shown, choose who goes next or abort a transaction.

use crate::state::frame::Frame;
use crate::state::page::{Command, Source};
use crate::state::shared::Shared;
use crate::ui::widgets::{Icon, Menu, lazy, plain_name, txn_name};
use interleave_engine::model::ids::TxnId;
use interleave_engine::sim::world::Status;
use interleave_engine::tools::edit::{BranchPoint, Refusal, WhatIf};
use yew::prelude::*;

/// Trying a choice takes a run. Past this many steps in all, a choice is tried only once it is made.
const MOST_STEPS_TRIED: usize = 10_000;

#[derive(Properties, PartialEq, Clone)]
pub struct Props {
    pub source: Shared<Source>,
    pub frame: Frame,
    pub send: Callback<Command>,
}

#[component]
pub fn WhatIfMenu(props: &Props) -> Html {
    let label = html! { <>{ Icon::Fork.html() }<span>{ "What if…" }</span></> };
    let props = props.clone();
    html! { <Menu class="what-if-menu" {label}>{ lazy(move || choices(&props)) }</Menu> }
}

fn choices(Props { source, frame, send }: &Props) -> Html {
    if !source.errors().is_empty() {
        return html! { <p class="question">{ Refusal::HasErrors.to_string() }</p> };
    }
    let scenario = frame.scenario();
    let fork = BranchPoint::new(&frame.run, frame.step);
    let is_small = frame.run.last_step() * scenario.txns().len() <= MOST_STEPS_TRIED;
    let tried = |choice| if is_small { fork.apply(&source.text, choice).map(drop) } else { fork.check(choice) };
    let button = |choice, class: &'static str, name: String, words: Html| {
        let onclick = send.reform(move |_| Command::WhatIf(choice));
        html! { <button class={classes!("menu-entry", class)} aria-label={name} {onclick}>{ words }</button> }
    };
    let why_not = |refusal: Refusal| html! { <p>{ refusal.to_string() }</p> };
    let row = |txn: TxnId| {
        let name = plain_name(scenario, txn);
        let next = next_move(frame, &fork, txn);
        let (go, abort) = (tried(WhatIf::Go(txn)), tried(WhatIf::Abort(txn)));
        let abort = match abort {
            Ok(()) => button(WhatIf::Abort(txn), "abort", format!("Abort {name}"), html!("Abort")),
            Err(Refusal::ChangesThePast(_)) => html! { <small>{ "An abort here would change earlier steps." }</small> },
            Err(_) => Html::default(),
        };
        let words = html! { <>{ txn_name(scenario, txn) }<code>{ &next }</code></> };
        let go = go.map_or_else(why_not, |()| button(WhatIf::Go(txn), "go", format!("{name} {next}"), words));
        html! { <li>{ go }{ abort }</li> }
    };
    let (question, note) = match fork.step() {
        0 => ("Who goes first?".into(), ""),
        step if step == frame.step => (format!("Who goes next, after step {step}?"), ""),
        step => (format!("Who goes next, after step {step}?"), "The turn under way ends there. "),
    };
    html! {
        <>
            <p class="question">{ question }</p>
            <ul>{ for scenario.txns().map(row) }</ul>
            <p class="legend">{ note }{ "The text records your choice. Undo takes it back." }</p>
        </>
    }
}

fn next_move(frame: &Frame, fork: &BranchPoint, txn: TxnId) -> String {
    let scenario = frame.scenario();
    let state = frame.run.at(fork.step()).txn(txn);
    match scenario.program(txn).lines.get(state.next_line) {
        _ if state.status == Status::AwaitingRestart => "restart".into(),
        Some(line) => scenario.line_caption(&line.action),
        None => "commit".into(),
    }
}
