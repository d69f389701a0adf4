//! The run's timeline: a row for each step, and in grey the turns still to come.

mod layout;
mod overlay;
mod rows;
mod times;

pub use layout::Layout;

use super::status::TxnStatus;
use crate::editor::timeline_editing::add_button;
use crate::state::frame::Frame;
use crate::state::link::{Link, View};
use crate::state::page::Command;
use crate::state::shared::Shared;
use crate::ui::timeline::{column_heading, use_sheet};
use crate::ui::widgets::{Panel, PanelId, memo};
use interleave_engine::model::ids::TxnId;
use interleave_engine::sim::run::Run;
use rows::Rows;
use yew::prelude::*;

const MOST_UPCOMING: usize = 60;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub frame: Frame,
    pub layout: Shared<Layout>,
    pub is_editable: bool,
    /// An operation has just been edited by hand, and must not scroll away.
    pub is_handled: bool,
    pub send: Callback<Command>,
}

#[component]
pub fn Timeline(&Props { ref frame, ref layout, is_editable, is_handled, ref send }: &Props) -> Html {
    let upcoming = frame.now().upcoming(MOST_UPCOMING);
    // The end is nobody's step, and a jump to it must not land among empty columns.
    let followed = frame.actor().or_else(|| frame.run.step(frame.step.checked_sub(1)?)?.txn);
    let sheet = use_sheet(layout.shape, frame.step + 1 + upcoming.len(), (frame.step, followed), is_handled);
    let grid = &sheet.grid;
    let drawn = &sheet.drawn;
    let arrows = overlay::causes(frame);

    let rows = Rows {
        run: frame.run.clone(),
        layout: layout.clone(),
        send: send.clone(),
        is_compact: grid.metrics.is_compact,
        names_actors: grid.names_actors,
    };
    // The operations are one stop for Tab, and the arrows go from one to the next.
    let is_operation = |&row: &usize| row > frame.step || frame.run.step(row).is_some_and(|step| step.line.is_some());
    let tab_stop = drawn.clone().filter(is_operation).min_by_key(|row| row.abs_diff(frame.step));
    let row = |number: usize| {
        let is_tab_stop = is_editable.then_some(Some(number) == tab_stop);
        match number.checked_sub(frame.step + 1) {
            Some(ahead) => rows.upcoming(upcoming[ahead], is_tab_stop),
            None => rows.past(number, frame.step, &arrows, is_tab_stop),
        }
    };
    let times = memo(usize::MAX, rows.clone(), |rows| times::headings(rows.run.scenario(), &rows.layout));
    let headings = frame.scenario().txns().map(|txn| heading(frame, layout, txn)).chain([times]).collect();
    let behind = overlay::behind(frame, layout, &sheet);
    let over = overlay::arrows(frame, grid, &arrows);
    let table = sheet.draw(behind, headings, drawn.clone().map(row).collect(), over, is_editable);
    let remark = memo(0, (rows, is_editable), |(rows, is_editable)| {
        let parts = [overlay::legend(&rows.run, &rows.layout), classify_button(&rows.run, &rows.send)];
        parts.into_iter().chain(is_editable.then(add_button)).collect()
    });
    html! { <Panel id={PanelId::Timeline} class="timeline" scrolls=false {remark}>{ table }</Panel> }
}

fn classify_button(run: &Run, send: &Callback<Command>) -> Html {
    let Some(text) = run.let_through() else { return Html::default() };
    let link = Link { text: Some(text), view: View::Classify, step: View::Classify.first_step(), ..Link::default() };
    let onclick = send.reform(move |_| Command::Open(link.clone()));
    html! { <button class="link" title="Classify what the protocol let through" {onclick}>{ "Classify this run" }</button> }
}

fn heading(frame: &Frame, layout: &Layout, txn: TxnId) -> Html {
    let state = frame.now().txn(txn);
    let timestamp = state.timestamp.filter(|_| layout.shows_timestamps);
    let model = (frame.run.clone(), txn, timestamp, TxnStatus::of(frame.scenario(), state));
    memo(txn.index(), model, |(run, txn, timestamp, status)| {
        let timestamp = timestamp.map(|timestamp| html! { <b>{ format!("TS = {timestamp} ") }</b> });
        column_heading(run.scenario(), *txn, html! { <>{ timestamp }{ status.html() }</> })
    })
}
