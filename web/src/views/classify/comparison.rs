//! The second schedule, beside the first.

use super::picture::{SchedulePicture, shape_of};
use crate::state::classify::ClassifyState;
use crate::state::page::{Command, Page};
use crate::state::shared::Shared;
use crate::ui::widgets::{Panel, PanelId};
use interleave_engine::explain::proofs::Picture;
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

/// The schedule's transactions one after another, which is the first thing to compare it with.
pub fn serial_version(classify: &ClassifyState) -> String {
    let scenario = classify.classification().scenario();
    let operations = classify.classification().swappable();
    let serial = scenario.txns().flat_map(|txn| operations.iter().filter(move |operation| operation.txn == txn));
    let keeps_aborted = if scenario.settings().aborted == interleave_engine::model::settings::Aborted::Keep {
        "aborted: keep\n"
    } else {
        ""
    };
    keeps_aborted.to_string()
        + &serial.map(|&operation| scenario.operation_caption(operation)).collect::<Vec<_>>().join(" ")
}

pub fn second_schedule(
    classify: &ClassifyState,
    page: &Page,
    picture: Option<Picture>,
    send: &Callback<Command>,
) -> Html {
    let options = page.options.clone();
    let oninput = send.reform(move |event: InputEvent| {
        Command::SetOptions(options.with("other", &event.target_unchecked_into::<HtmlTextAreaElement>().value()))
    });
    let error = classify
        .other_error
        .as_ref()
        .map(|error| format!("Line {}, column {}: {}", error.place.line, error.place.column, error.message));
    html! {
        <div class={classes!("stack", "second", error.is_some().then_some("stale"))}>
            <textarea
                aria-label="Second schedule"
                aria-invalid={error.is_some().to_string()}
                aria-describedby="second-error"
                rows="2"
                spellcheck="false"
                autocapitalize="off"
                value={page.options.get("other").to_owned()}
                {oninput}
            />
            <p id="second-error" class="danger" aria-live="polite">{ error }</p>
            if let Some((other, picture)) = classify.other.as_ref().zip(picture) {
                <Panel id={PanelId::SecondTimeline} class="timeline" scrolls=false>
                    <SchedulePicture
                        scenario={Shared::new(other.scenario().clone())}
                        picture={Shared::new(picture)}
                        shape={shape_of(other, None)}
                        step={page.step}
                    />
                </Panel>
            }
        </div>
    }
}
