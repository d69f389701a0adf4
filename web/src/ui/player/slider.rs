//! The step slider. Its landmarks differ by shape as well as by colour.

use crate::state::page::Command;
use crate::state::shared::Shared;
use crate::ui::widgets::memo;
use interleave_engine::model::ids::StepNo;
use web_sys::HtmlInputElement;
use yew::prelude::*;

/// With more steps, ordinary ones get no dot.
const MOST_DOTS: usize = 48;
/// Landmarks of one kind that fall on one of this many places are drawn once.
const PLACES: usize = 56;

#[derive(Clone, Copy, PartialEq)]
pub enum Landmark {
    Wait,
    Abort,
}

pub type Landmarks = Vec<(StepNo, Landmark)>;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub step: StepNo,
    pub last: StepNo,
    pub landmarks: Shared<Landmarks>,
    pub send: Callback<Command>,
}

fn percent(step: StepNo, last: StepNo) -> String {
    let hundredths = step as u64 * 10_000 / last.max(1) as u64;
    format!("{}.{:02}%", hundredths / 100, hundredths % 100)
}

fn marks(landmarks: &Landmarks, last: StepNo) -> Html {
    let mark = |step: StepNo, class: &'static str, shape: &'static str| {
        html! { <svg x={percent(step, last)} y="50%" {class} data-step={step.to_string()}><path d={shape} /></svg> }
    };
    let dots =
        (1..=if last <= MOST_DOTS { last } else { 0 }).map(|step| mark(step, "dot", "M0-2.5a2.5 2.5 0 1 0 .01 0z"));
    let mut is_taken = [[false; 2]; PLACES + 1];
    let distinct = landmarks
        .iter()
        .filter(|&&(step, kind)| !std::mem::replace(&mut is_taken[step * PLACES / last][kind as usize], true));
    let shapes = distinct.map(|&(step, kind)| match kind {
        Landmark::Wait => mark(step, "wait", "M0-6 6 0 0 6-6 0z"),
        Landmark::Abort => mark(step, "abort", "M-4.5-4.5h9v9h-9z"),
    });
    dots.chain(shapes).collect()
}

#[component]
pub fn Slider(&Props { step, last, ref landmarks, ref send }: &Props) -> Html {
    let marks = memo(0, (landmarks.clone(), last), |(landmarks, last)| marks(landmarks, *last));
    let input = use_node_ref();
    // After the drawing, since a range cuts its value down to the `max` that it had before.
    use_effect_with((input.clone(), step, last), |(input, step, _)| {
        input.cast::<HtmlInputElement>().inspect(|input| input.set_value(&step.to_string()));
    });
    let oninput = send.reform(|event: InputEvent| {
        Command::GoTo(event.target_unchecked_into::<HtmlInputElement>().value().parse().unwrap_or(0))
    });
    html! {
        <>
            <div class="slider">
                <svg aria-hidden="true">
                    <rect class="track" y="50%" width="100%" />
                    <rect class="track done" y="50%" width={percent(step, last)} />
                </svg>
                <svg aria-hidden="true">{ marks }</svg>
                <input
                    ref={input}
                    type="range"
                    aria-label="Step"
                    aria-valuetext={format!("{step} of {last}")}
                    min="0"
                    max={last.to_string()}
                    {oninput}
                />
            </div>
            <span class="count" aria-hidden="true"><b>{ step }</b>{ format!(" / {last}") }</span>
        </>
    }
}
