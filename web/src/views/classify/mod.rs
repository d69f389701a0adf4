//! The Classify view: which classes is the schedule in, and what proves it?

mod comparison;
mod map;
mod order_graph;
mod picture;
mod proof;
mod verdicts;

pub use map::draw_map;
pub use picture::{caption, styled_caption};

use crate::editor::text_box::{Editor, nothing_yet};
use crate::editor::timeline_editing::add_button;
use crate::platform::geometry::use_css_variables;
use crate::state::classify::{ClassifyState, ProofTopic};
use crate::state::link::Options;
use crate::state::page::{Command, Page};
use crate::state::shared::Shared;
use crate::ui::player::{Landmarks, Player, control, narration};
use crate::ui::widgets::{Icon, Panel, PanelId, landmark, memo};
use interleave_engine::explain::proofs::Slide;
use interleave_engine::model::operation::Operation;
use map::class_map;
use order_graph::order_graph;
use picture::{SchedulePicture, shape_of};
use proof::WrittenProof;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub page: Page,
    pub send: Callback<Command>,
}

/// For a button that turns to a topic.
fn turn_to(topic: ProofTopic, options: &Options, send: &Callback<Command>) -> Callback<MouseEvent> {
    let options = options.with("proof", &topic.name());
    send.reform(move |_| Command::SetOptions(options.clone()))
}

/// The schedule as the student has swapped it so far, and what came of the last try.
struct Swapping {
    of: ClassifyState,
    arranged: Vec<Operation>,
    slide: Slide,
}

impl Swapping {
    fn after(of: &ClassifyState, mut arranged: Vec<Operation>, index: Option<usize>) -> Self {
        Self { slide: of.classification().try_swap(&mut arranged, index), of: of.clone(), arranged }
    }
}

#[component]
pub fn ClassifyView(Props { page, send }: &Props) -> Html {
    let main = use_node_ref();
    let swapping = use_state(|| None::<Swapping>);
    let landmarks = use_memo((), |()| Shared::new(Landmarks::new()));
    let shape = use_memo(page.classify.clone(), |classify| {
        classify.as_ref().map(|classify| shape_of(classify.classification(), classify.proof.as_deref()))
    });
    let drawn_scenario = use_memo(page.classify.clone(), |classify| {
        classify.as_ref().map(|classify| Shared::new(classify.classification().scenario().clone()))
    });
    use_css_variables(&main, shape.iter().map(|shape| ("--timeline-width", shape.wanted_width())).collect());
    let editor = html! { if !page.is_embedded || page.is_stale() { <Editor page={page.unstepped()} {send} /> } };
    let class = classes!("run", "classify", page.is_stale().then_some("stale"));
    let Some(((classify, shape), drawn_scenario)) = page.classify.as_ref().zip(*shape).zip((*drawn_scenario).clone())
    else {
        return html! { <@{landmark("main")} ref={main} {class}><div class="side">{ editor }</div>{ nothing_yet() }</@> };
    };

    let scenario = classify.classification().scenario();
    let untouched = || Swapping::after(classify, classify.classification().swappable(), None);
    let so_far = swapping.as_ref().filter(|swapping| swapping.of == *classify);
    let slide = match (&classify.proof, so_far) {
        (Some(proof), _) => proof.slide(page.step),
        (None, Some(swapping)) => swapping.slide.clone(),
        (None, None) => untouched().slide,
    };
    let swap = (classify.topic == ProofTopic::Swaps).then(|| {
        let classify = classify.clone();
        let setter = swapping.setter();
        let arranged = so_far.map_or_else(|| untouched().arranged, |so_far| so_far.arranged.clone());
        Callback::from(move |index| setter.set(Some(Swapping::after(&classify, arranged.clone(), Some(index)))))
    });
    let narration = narration(scenario, &slide.narration, None, None);
    let is_editable = swap.is_none() && !page.is_embedded && !page.is_stale();
    let has_moved = slide.has_swapped;
    // These panels are the same at every step.
    let stepless = || (classify.clone(), page.options.clone(), send.clone());

    html! {
        <@{landmark("main")} ref={main} {class}>
            <div class="side">
                { editor }
                <Panel
                    id={PanelId::Timeline}
                    class="timeline"
                    scrolls=false
                    remark={is_editable.then(add_button).unwrap_or_default()}
                >
                    <SchedulePicture
                        scenario={drawn_scenario}
                        picture={Shared::new(slide.picture.clone())}
                        {shape}
                        step={page.step}
                        {has_moved}
                        {is_editable}
                        is_handled={page.handled.is_some()}
                        {swap}
                    />
                </Panel>
            </div>
            <div class="side">
                { memo(0, stepless(), |(classify, options, send)| verdicts::verdicts(classify, options, send)) }
                <div class="board">
                    if classify.topic == ProofTopic::Equivalence {
                        { comparison::second_schedule(classify, page, slide.other.clone(), send) }
                    }
                    <div class="stack proofs">
                        <WrittenProof classify={classify.clone()} step={page.step} options={page.options.clone()} {send} />
                    </div>
                    if classify.topic != ProofTopic::Equivalence {
                        <div class="stack graphs">
                            { order_graph(classify, &slide) }
                            { memo(0, stepless(), |(classify, options, send)| class_map(classify, options, send)) }
                        </div>
                    }
                </div>
            </div>
            if classify.topic == ProofTopic::Swaps {
                <div class="player">
                    { narration }
                    <div class="controls">
                        { control("start-over", Icon::Restart, "Start over", so_far.is_none(), Callback::from(move |_| swapping.set(None))) }
                    </div>
                </div>
            } else if classify.proof.is_some() {
                <Player page={page.clone()} landmarks={(*landmarks).clone()} {narration} {send} />
            }
        </@>
    }
}
