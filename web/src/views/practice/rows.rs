//! An exercise's schedule on the timeline, where its rows can be pointed at, picked and moved.

use super::attempt::{Attempt, Move};
use super::sometimes;
use crate::platform::dom::{find_all, focus};
use crate::state::shared::Shared;
use crate::ui::spotlight::{Spot, spots};
use crate::ui::timeline::{Arrow, Shape, arrows, column_heading, in_column, use_sheet};
use crate::ui::widgets::{Icon, Panel, PanelId, hue, plain_name, tone_class};
use crate::views::classify::{caption, styled_caption};
use interleave_engine::explain::captions::CaptionStyle;
use interleave_engine::explain::proofs::{PictureRow, RowLink};
use interleave_engine::theory::classes::Placed;
use interleave_engine::tools::practice::{AnswerForm, Exercise};
use web_sys::Element;
use yew::prelude::*;

/// Rows keep their height while this many lines are put in.
const ROOM_FOR_LOCKS: usize = 8;

#[derive(Clone, Copy, PartialEq)]
enum Use {
    Looking,
    Picking,
    Inserting,
    Moving,
}

#[derive(Properties, PartialEq)]
pub struct Props {
    exercise: Shared<Exercise>,
    /// Each with whether it can be moved.
    rows: Vec<(Placed, bool)>,
    purpose: Use,
    last_row: usize,
    pointed: usize,
    picked: Vec<usize>,
    marked: Vec<usize>,
    links: Vec<RowLink>,
    make: Callback<Move>,
}

pub fn timeline(attempt: &Attempt, make: &Callback<Move>) -> Html {
    let purpose = match attempt.form() {
        Some(AnswerForm::Operations) => Use::Picking,
        Some(AnswerForm::Locks(_)) => Use::Inserting,
        Some(AnswerForm::Turns) => Use::Moving,
        _ => Use::Looking,
    };
    let room = if matches!(attempt.question.form, AnswerForm::Locks(_)) { ROOM_FOR_LOCKS } else { 0 };
    let (marked, links) =
        attempt.feedback.as_ref().map(|feedback| (feedback.marked.clone(), feedback.links.clone())).unwrap_or_default();
    let props = Props {
        exercise: attempt.exercise.clone(),
        rows: attempt.rows.iter().enumerate().map(|(index, &row)| (row, attempt.is_movable(index))).collect(),
        purpose,
        last_row: attempt.rows.len().max(attempt.exercise.rows().len() + room),
        pointed: attempt.pointed,
        picked: attempt.picked.clone(),
        marked,
        links,
        make: make.clone(),
    };
    html! { <Panel id={PanelId::Timeline} class="timeline" scrolls=false><Rows ..props /></Panel> }
}

fn key_move(event: &KeyboardEvent, pointed: usize) -> Option<Move> {
    let towards = if event.alt_key() || event.shift_key() { Move::Carry } else { Move::Point };
    let action = match &event.key()[..] {
        "ArrowUp" => towards(pointed.saturating_sub(1)),
        "ArrowDown" => towards(pointed + 1),
        "Delete" | "Backspace" => Move::Remove,
        _ => return None,
    };
    event.prevent_default();
    Some(action)
}

/// Rows stay where they are and change their contents, so the pointer's height alone says which it is over.
fn row_under(event: &PointerEvent, within: &NodeRef) -> Option<usize> {
    let rows = find_all(&within.cast()?, "tbody tr");
    let is_above = |row: &&Element| row.get_bounding_client_rect().bottom() < f64::from(event.client_y());
    Some(rows.iter().filter(is_above).count())
}

#[component]
fn Rows(
    &Props { ref exercise, ref rows, purpose, last_row, pointed, ref picked, ref marked, ref links, ref make }: &Props,
) -> Html {
    let scenario = exercise.scenario();
    let txn_count = scenario.txns().len() as i32;
    let shape =
        Shape { txn_count, first_row: 1, last_row, caption_lengths: [10, 6], extra_gap: 14, ..Shape::default() };
    let in_view = marked.iter().max().copied().unwrap_or(pointed + 1);
    // What is being dragged must not scroll away.
    let is_dragging = use_state_eq(|| false);
    let sheet = use_sheet(shape, rows.len() + 1, (in_view, None), *is_dragging);
    let style = CaptionStyle::for_columns(scenario).with_short_verbs(sheet.grid.metrics.is_compact);

    let frame = use_node_ref();
    let keeps_focus = use_mut_ref(|| false);
    use_effect({
        let (frame, keeps_focus) = (frame.clone(), keeps_focus.clone());
        move || {
            if let Some(frame) = frame.cast().filter(|_| keeps_focus.take()) {
                find_all(&frame, "button[tabindex='0']").first().map(focus);
            }
        }
    });
    let make = make.reform(move |action| {
        keeps_focus.replace(true);
        action
    });
    let onkeydown = (purpose != Use::Looking).then(|| sometimes(&make, move |event| key_move(&event, pointed)));
    let onpointermove = is_dragging.then(|| {
        let (frame, set_dragging) = (frame.clone(), is_dragging.setter());
        sometimes(&make, move |event: PointerEvent| {
            set_dragging.set(event.buttons() != 0);
            row_under(&event, &frame).filter(|&row| event.buttons() != 0 && row != pointed).map(Move::Carry)
        })
    });

    let row = |(index, &(line, is_movable)): (usize, &(Placed, bool))| {
        let (words, look) = caption(scenario, PictureRow::Line(line));
        let txn = line.txn();
        let number = index + 1;
        let is_picked = picked.contains(&number);
        let is_on = if purpose == Use::Picking { is_picked } else { purpose != Use::Looking && index == pointed };
        let item = if let Placed::Operation(operation) = line { operation.kind.item() } else { None };
        let is_looking = purpose == Use::Looking;
        let onpointerdown = is_movable.then(|| {
            let set_dragging = is_dragging.setter();
            make.reform(move |_| {
                set_dragging.set(true);
                Move::Point(index)
            })
        });
        // A click that ends a drag must not point back at where the drag began.
        let onclick = sometimes(&make, move |event: MouseEvent| match purpose {
            Use::Picking => Some(Move::Pick(index)),
            _ => (!is_looking && (!is_movable || event.detail() == 0)).then_some(Move::Point(index)),
        });
        let mark = marked.contains(&number).then_some("marked");
        let grip = is_movable.then_some("practice-movable");
        let content = html! {
            <@{if is_looking { "div" } else { "button" }}
                class={classes!("op", look, hue(scenario, txn), mark, grip)}
                aria-label={(!is_looking).then(|| format!("{words} by {}, row {number}", plain_name(scenario, txn)))}
                aria-pressed={(!is_looking).then(|| is_on.to_string())}
                tabindex={(!is_looking).then_some(if index == pointed { "0" } else { "-1" })}
                data-shows={spots(item.map(Spot::Item).into_iter().chain([Spot::Step(number), Spot::Txn(txn)]))}
                {onclick}
                {onpointerdown}
            >
                <span class="words">{ is_picked.then(|| Icon::Check.html()) }{ styled_caption(scenario, PictureRow::Line(line), style).0 }</span>
            </@>
        };
        html! {
            <tr class={classes!((purpose == Use::Inserting && is_on).then_some("practice-caret"))}>
                <th scope="row" class="number"><span>{ number }</span></th>
                { in_column(scenario, txn, content) }
            </tr>
        }
    };
    let end = |number: usize| Some((number, rows.get(number.checked_sub(1)?)?.0.txn()));
    let links: Vec<_> = links
        .iter()
        .filter_map(|link| Some(Arrow { from: end(link.from)?, to: end(link.to)?, tone: tone_class(link.tone) }))
        .collect();
    let headings = scenario.txns().map(|txn| column_heading(scenario, txn, Html::default())).collect();
    let table = sheet.draw(
        Html::default(),
        headings,
        rows.iter().enumerate().map(row).collect(),
        arrows(&sheet.grid, &links, 0),
        false,
    );
    let set_dragging = is_dragging.setter();
    let let_go = Callback::from(move |_| set_dragging.set(false));
    html! {
        <div
            ref={frame}
            class="schedule practice-rows"
            {onkeydown}
            {onpointermove}
            onpointerup={&let_go}
            onpointercancel={let_go}
        >
            { table }
        </div>
    }
}
