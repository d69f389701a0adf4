//! One of the two timelines that stand side by side. A row is a beat, so the same moment is level in both.

use crate::platform::dom::find_all;
use crate::state::page::Command;
use crate::state::side_by_side::SideBySideRuns;
use crate::ui::spotlight::{Spot, spots};
use crate::ui::timeline::{Grid, Shape, column_heading, in_column, look, use_sheet};
use crate::ui::widgets::{Icon, hue, rich_text};
use crate::views::run::Layout;
use gloo::events::{EventListener, EventListenerOptions};
use interleave_engine::explain::captions::CaptionStyle;
use interleave_engine::model::ids::StepNo;
use interleave_engine::sim::run::Run;
use std::ops::Range;
use web_sys::Element;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub pair: SideBySideRuns,
    pub side: usize,
    pub beat: usize,
    pub send: Callback<Command>,
}

#[component]
pub fn AlignedTimeline(&Props { ref pair, side, beat: now, ref send }: &Props) -> Html {
    let run = &pair.runs[side];
    let alignment = &pair.alignment;
    let scenario = run.scenario();
    let reached = alignment.beat(now).reached[side];
    let layouts = use_memo(pair.runs.clone(), |runs| [Layout::new(&runs[0]), Layout::new(&runs[1])]);
    let layout = &layouts[side];
    // One shape for both, so that neither gets a scroll bar, and so other row heights, alone.
    let caption_lengths =
        [0, 1].map(|form| layouts[0].shape.caption_lengths[form].max(layouts[1].shape.caption_lengths[form]));
    let shape = Shape {
        first_row: 1,
        last_row: pair.last_step(),
        caption_lengths,
        lock_lanes: 0,
        time_halves: 0,
        ..layout.shape
    };
    let actor = run.step(reached).and_then(|step| step.txn);
    let sheet = use_sheet(shape, pair.last_step() + 1, (now, actor), false);
    let style = layout.style.with_short_verbs(sheet.grid.metrics.is_compact);

    let row = |beat: usize| {
        let cells = match alignment.beat(beat).steps[side] {
            Some(number) => {
                step_cells(run, number, style, layout.undone_at[number].is_some_and(|abort| abort <= reached), beat)
            }
            None => html! { <td colspan={shape.txn_count.to_string()} /> },
        };
        let parts = alignment.first_difference() == Some(beat);
        html! {
            <tr
                key={beat}
                class={classes!((beat > now).then_some("compare-ahead"), parts.then_some("compare-parting"))}
                aria-current={(beat == now).then_some("step")}
            >
                <th scope="row" class="number">
                    <button tabindex="-1" title="Go to this step" onclick={send.reform(move |_| Command::GoTo(beat))}>
                        { beat }
                    </button>
                    if parts { <span class="unseen">{ " first difference" }</span> }
                </th>
                { cells }
            </tr>
        }
    };
    let heading = |txn| {
        let timestamp = run.at(reached).txn(txn).timestamp.filter(|_| layout.shows_timestamps);
        column_heading(scenario, txn, timestamp.map(|timestamp| format!("TS = {timestamp}")).unwrap_or_default().into())
    };
    let behind = behind(pair, side, now, &sheet.grid, &sheet.drawn);
    sheet.draw(behind, scenario.txns().map(heading).collect(), sheet.drawn.clone().map(row).collect(), html!(), false)
}

/// Keeps the two timelines inside `both` level when either is scrolled by hand.
#[hook]
pub fn use_scrolling_together(both: &NodeRef, is_drawn: bool) {
    use_effect_with((both.clone(), is_drawn), |(both, _)| {
        let listener = both.cast::<Element>().map(|both| {
            let options = EventListenerOptions::run_in_capture_phase();
            let mut shared_top = 0;
            EventListener::new_with_options(&both.clone(), "scroll", options, move |event| {
                let (scrolled, timelines): (Element, _) =
                    (event.target_unchecked_into(), find_all(&both, ".timeline-scroller"));
                // The follower's own event is an echo, and answering it would cut a smooth scroll short.
                if timelines.contains(&scrolled) && scrolled.scroll_top() != shared_top {
                    shared_top = scrolled.scroll_top();
                    timelines
                        .iter()
                        .filter(|&other| *other != scrolled)
                        .for_each(|other| other.set_scroll_top(shared_top));
                }
            })
        });
        move || drop(listener)
    });
}

fn step_cells(run: &Run, number: StepNo, style: CaptionStyle, is_undone: bool, beat: usize) -> Html {
    let (scenario, caption, Some(step)) = (run.scenario(), run.caption(number), run.step(number)) else {
        return html!();
    };
    let words = html! {
        <>
            { run.styled_caption(number, style).operation }
            { " " }
            <span class="result">{ rich_text(scenario, &caption.result) }</span>
        </>
    };
    let Some(txn) = step.txn else {
        return html! {
            <td colspan={scenario.txns().len().to_string()}><div class="banner"><span>{ words }</span></div></td>
        };
    };
    let (look, icon, spoken) = look(step);
    let operation = html! {
        <div
            class={classes!("op", look, hue(scenario, txn), is_undone.then_some("undone"))}
            title={format!("{} {}", caption.operation, caption.result.plain(scenario))}
            data-points={spots([Spot::Step(beat)])}
            data-shows={spots([Spot::Step(beat), Spot::Txn(txn)])}
        >
            <span class="words">{ icon.map(Icon::html) }{ words }</span>
            <span class="unseen">{ spoken }{ is_undone.then_some(" rolled back") }</span>
        </div>
    };
    in_column(scenario, txn, operation)
}

/// The band on the present beat, the frame round the first difference, and a dotted line for as long as each wait.
fn behind(pair: &SideBySideRuns, side: usize, now: usize, grid: &Grid, drawn: &Range<usize>) -> Html {
    let run = &pair.runs[side];
    let frame = |class: &'static str, beat: usize| {
        let y = grid.top(beat);
        let width = grid.width - 2;
        let height = grid.row_height;
        html! { <rect {class} x="1" y={y.to_string()} width={width.to_string()} height={height.to_string()} rx="6" /> }
    };
    let waits = run.scenario().txns().filter_map(|txn| {
        let waiting =
            drawn.clone().filter(|&beat| run.at(pair.alignment.beat(beat).reached[side]).txn(txn).wait().is_some());
        let x = grid.operation(txn).0 + 12;
        let line: String = waiting.map(|beat| format!("M{x} {}v{}", grid.top(beat) + 2, grid.row_height - 2)).collect();
        (!line.is_empty())
            .then(|| html! { <path class={classes!("compare-wait", hue(run.scenario(), txn))} d={line} /> })
    });
    html! {
        <svg class="overlay behind" aria-hidden="true">
            { (now > 0).then(|| frame("band", now)) }
            { pair.alignment.first_difference().map(|beat| frame("compare-frame", beat)) }
            { for waits }
        </svg>
    }
}
