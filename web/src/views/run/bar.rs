//! What the Run view puts in the player: its narration, the ages being compared, the “What if…” menu and the crash button.

use super::what_if::WhatIfMenu;
use crate::state::frame::Frame;
use crate::state::page::{Command, Page};
use crate::state::shared::Shared;
use crate::ui::player::{Landmark, Landmarks, Player, control, narration};
use crate::ui::widgets::{Icon, hue, txn_name};
use interleave_engine::model::ids::{Timestamp, TxnId};
use interleave_engine::sim::run::Run;
use interleave_engine::sim::step::Event;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub page: Page,
    pub frame: Frame,
    pub send: Callback<Command>,
}

fn landmarks(run: &Run) -> Landmarks {
    let landmark = |event: &Event| match event {
        Event::Wait { .. } => Some(Landmark::Wait),
        Event::Abort(_) | Event::Crash => Some(Landmark::Abort),
        _ => None,
    };
    run.steps().filter_map(|(number, step)| Some((number, landmark(&step.event)?))).collect()
}

#[component]
pub fn Bar(Props { page, frame, send }: &Props) -> Html {
    let landmarks = use_memo(frame.run.clone(), |run| Shared::new(landmarks(run)));
    let has_rule = frame.step > 0 && frame.step < frame.run.last_step();
    let narration = match page.question() {
        Some(question) => narration(frame.scenario(), &question, None, None),
        None => narration(frame.scenario(), &frame.run.narrate(frame.step), has_rule.then_some("Rule: "), ages(frame)),
    };
    html! {
        <Player page={page.clone()} landmarks={(*landmarks).clone()} {narration} {send}>
            if !page.is_embedded { <WhatIfMenu source={page.source.clone()} frame={frame.clone()} {send} /> }
            if frame.scenario().is_logged() && !page.is_embedded {
                if !frame.now().has_crashed() {
                    { control("crash", Icon::Bolt, "Crash here", false, send.reform(|_| Command::CrashHere)) }
                } else if frame.scenario().crash_after().is_some() {
                    { control("crash", Icon::Restart, "No crash", false, send.reform(|_| Command::RemoveCrash)) }
                } else {
                    <span class="crash" />
                }
            }
        </Player>
    }
}

/// The two ages that wait-die and its relatives compare, the older first.
fn ages(frame: &Frame) -> Option<Html> {
    let scenario = frame.scenario();
    let block = frame.current()?.reason.block_decided_by_age()?;
    let mut both = [
        (block.timestamp, frame.actor()?, "asks"),
        (block.other_timestamp, block.other.txn, if block.is_queued { "queues" } else { "holds" }),
    ];
    if block.other_timestamp < block.timestamp {
        both.reverse();
    }
    let side = |(timestamp, txn, role): (Timestamp, TxnId, &'static str), age: &'static str| {
        html! {
            <div class={hue(scenario, txn)}>
                <span>{ txn_name(scenario, txn) }{ " " }{ role }{ " " }</span>
                <b>{ format!("TS {timestamp} ") }</b>
                <span>{ age }</span>
            </div>
        }
    };
    Some(html! {
        <div class="ages" role="group" aria-label="Ages compared">
            { side(both[0], "older") }
            { " < " }
            { side(both[1], "younger") }
        </div>
    })
}
