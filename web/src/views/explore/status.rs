//! The bar at the bottom: the result in a sentence, the progress, and what else can be asked for.

use super::SAMPLE;
use super::findings::Findings;
use super::work::Work;
use crate::state::page::Command;
use crate::ui::player::{control, narration};
use crate::ui::widgets::Icon;
use yew::prelude::*;

pub fn status(&Findings { exploration, send, .. }: &Findings, work: &Work) -> Html {
    let wider = exploration.scope().wider().map(|(sample, title)| {
        html! {
            <button onclick={send.reform(move |_| Command::SetOption(SAMPLE, sample.to_string()))}>{ title }</button>
        }
    });
    let commit_early = exploration.has_late_commits().then(|| {
        let onclick = send.reform(|_| Command::Set("missing-commits", "after-last"));
        html! { <button {onclick}>{ "Commit after each last line" }</button> }
    });
    let (icon, words) = if work.is_stopped() { (Icon::Play, "Go on") } else { (Icon::Cross, "Cancel") };
    let aside = html! {
        <div class="explore-controls">
            if !exploration.is_done() {
                <div>
                    <progress aria-label="Progress" max="1000" value={exploration.progress().to_string()} />
                    { control("explore-cancel", icon, words, false, work.toggle()) }
                </div>
            }
            <div>
                { commit_early }
                { wider }
            </div>
        </div>
    };
    let told = exploration.narrate(work.is_stopped());
    html! { <div class="player">{ narration(exploration.scenario(), &told, None, Some(aside)) }</div> }
}
