//! What spans the timeline's rows: the band on the present step, phases, lock spans, waits and arrows.
//! The table and the narration say all of it in words.

use super::layout::{Bar, BarKind, Layout};
use crate::state::frame::Frame;
use crate::ui::spotlight::{Spot, spots};
use crate::ui::timeline::{self, Arrow, Grid, Sheet};
use crate::ui::widgets::{hue, memo, plain_name, tone_class};
use crate::views::run::status::phase_name;
use interleave_engine::model::ids::StepNo;
use interleave_engine::model::locks::Mode;
use interleave_engine::sim::run::Run;
use interleave_engine::sim::step::Note;
use interleave_engine::sim::world::Phase;
use yew::prelude::*;

/// More arrows than this into one operation would hide it.
const MOST_CONFLICT_ARROWS: usize = 3;

fn mode_class(mode: Mode) -> &'static str {
    match mode {
        Mode::X => "exclusive",
        _ if mode.is_intention() => "intention",
        _ => "shared",
    }
}

/// A key to the lock spans, or word of the items whose times have no column.
pub fn legend(run: &Run, layout: &Layout) -> Html {
    let items = run.scenario().data_items().count();
    if (1..items).contains(&layout.timed_items.len()) {
        return html!({ format!("times of the first {} of {items} items", layout.timed_items.len()) });
    }
    let is_used = |class: &&str| run.lock_spans().iter().take(200).any(|span| mode_class(span.lock.mode) == *class);
    ["intention", "shared", "exclusive"]
        .into_iter()
        .filter(is_used)
        .map(|class| html! { <span class={classes!("key", class)}>{ class }{ " lock" }</span> })
        .collect()
}

pub fn behind(frame: &Frame, layout: &Layout, Sheet { grid, drawn, columns, .. }: &Sheet) -> Html {
    let is_in_view = |bar: &Bar| bar.from <= frame.step && bar.from < drawn.end && bar.to >= drawn.start;
    let mut bars = Vec::new();
    for (column, own) in layout.bars.iter().enumerate().take(columns.end).skip(columns.start) {
        for (index, &bar) in own.iter().enumerate().filter(|(_, bar)| is_in_view(bar)) {
            let model = (Frame { run: frame.run.clone(), step: frame.step.min(bar.to) }, *grid, bar);
            bars.push(memo(index * layout.bars.len() + column, model, |(frame, grid, bar)| draw_bar(frame, grid, bar)));
        }
    }
    html! {
        <svg class="overlay behind" aria-hidden="true">
            <defs>
                <pattern id="hatch" width="7" height="7" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
                    <path d="M1 0v7" />
                </pattern>
            </defs>
            if frame.step >= grid.first_row {
                <rect
                    class="band"
                    y={grid.top(frame.step).to_string()}
                    width={grid.width.to_string()}
                    height={grid.row_height.to_string()}
                    rx="6"
                />
            }
            <g>{ Html::from_iter(bars) }</g>
        </svg>
    }
}

fn draw_bar(frame: &Frame, grid: &Grid, bar: &Bar) -> Html {
    let scenario = frame.scenario();
    let (left, right) = grid.operation(bar.txn);
    let has_ended = bar.to <= frame.step;
    let until = |end: i32| if has_ended { end } else { grid.top(frame.step + 1) - 3 };
    let span = |class, lane: usize, item, held: String| {
        let x = grid.left(bar.txn) + lane as i32 * grid.metrics.lane + 1;
        let title = plain_name(scenario, bar.txn) + &held;
        (class, x, 5, grid.middle(bar.from) - 4, until(grid.middle(bar.to.min(frame.step)) + 4), item, title)
    };
    let (class, x, width, top, bottom, item, title) = match bar.kind {
        BarKind::Lock { lock, lane } => {
            let held = format!(" holds {} on {}", lock.mode.name(), scenario.item(lock.item).name);
            span(mode_class(lock.mode), lane, Some(lock.item), held)
        }
        BarKind::MoreLocks { lane } => span("more", lane, None, " holds more locks than fit here".into()),
        BarKind::Wait => {
            ("wait", left + 8, 12, grid.top(bar.from + 1) - 2, until(grid.top(bar.to) + 2), None, "waiting".into())
        }
        BarKind::Phase(phase) => {
            let (top, end) = match phase {
                Phase::Growing => (grid.top(bar.from) + 3, grid.middle(bar.to)),
                Phase::Shrinking => (grid.middle(bar.from), grid.top(bar.to.min(frame.step) + 1) - 3),
            };
            return phase_wedge(frame, bar, phase, right + 3, top, if has_ended { end } else { until(end) });
        }
    };
    let about = item.map(Spot::Item);
    html! {
        <rect
            class={classes!("bar", class, hue(scenario, bar.txn))}
            x={x.to_string()}
            y={top.to_string()}
            rx="2.5"
            width={width.to_string()}
            height={(bottom - top).max(0).to_string()}
            data-points={spots(about)}
            data-shows={spots(about.into_iter().chain([Spot::Txn(bar.txn)]))}
        >
            <title>{ title }</title>
        </rect>
    }
}

/// It widens through the growing phase and narrows through the shrinking one, so the lock point is where it is widest.
fn phase_wedge(frame: &Frame, bar: &Bar, phase: Phase, x: i32, top: i32, bottom: i32) -> Html {
    let (narrow, wide) = if phase == Phase::Growing { (top, bottom) } else { (bottom, top) };
    html! {
        <g class={hue(frame.scenario(), bar.txn)}>
            <path class={classes!("phase", phase_name(phase))} d={format!("M{x} {narrow}V{wide}h9z")}>
                <title>{ phase_name(phase) }{ " phase" }</title>
            </path>
            if frame.run.step(bar.from).is_some_and(|step| step.notes.contains(&Note::LockPoint)) {
                <path class="lock-point" d={format!("M{x} {top}l4-4 4 4-4 4z")}><title>{ "lock point" }</title></path>
            }
        </g>
    }
}

/// The steps that the arrows join: from cause to effect, or else from the operations that this one conflicts with.
pub fn causes(frame: &Frame) -> Vec<(StepNo, StepNo)> {
    let mut arrows = frame.run.arrows(frame.step);
    if arrows.is_empty() {
        arrows = frame.run.conflict_arrows(frame.step);
        arrows.truncate(MOST_CONFLICT_ARROWS);
    }
    arrows.iter().map(|arrow| (arrow.from, arrow.to)).collect()
}

pub fn arrows(frame: &Frame, grid: &Grid, steps: &[(StepNo, StepNo)]) -> Html {
    let dooms = frame.current().is_some_and(|step| step.notes.iter().any(|note| matches!(note, Note::Dooms(_))));
    let tone = match steps {
        [] => "",
        _ if dooms => "danger",
        _ => tone_class(frame.run.narrate(frame.step).tone),
    };
    let end = |step| Some((step, frame.run.step(step)?.txn?));
    let mut arrows = Vec::new();
    for arrow in steps.iter().filter_map(|&(from, to)| Some(Arrow { from: end(from)?, to: end(to)?, tone })) {
        arrows.extend((!arrows.contains(&arrow)).then_some(arrow));
    }
    timeline::arrows(grid, &arrows, frame.step)
}
