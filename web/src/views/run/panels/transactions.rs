//! Each transaction's timestamp, workspace and state.

use super::database::value_or_origin;
use super::pages::{TRANSACTIONS, use_page};
use super::{FrameProps, MOST_IN_VIEW, cell, headed_row, toned};
use crate::state::frame::Frame;
use crate::ui::spotlight::Spot;
use crate::ui::widgets::{Panel, hue, item_name, table, txn_name};
use crate::views::run::status::{TxnStatus, standing};
use interleave_engine::model::ids::TxnId;
use std::ptr;
use yew::prelude::*;

/// Of a workspace, and where the table is long. The item of the step's own transaction is shown as well.
const NAMES_SHOWN: [usize; 2] = [8, 2];

#[component]
pub fn Transactions(FrameProps { frame }: &FrameProps) -> Html {
    let (txns, actor) = (frame.scenario().txns(), frame.actor());
    let (page, pager) = use_page(frame, TRANSACTIONS, txns.len(), actor.map(TxnId::index));
    let row = |(place, txn): (usize, TxnId)| {
        // A workspace changes only as its program moves on, and states that are the same stay where they are in the run.
        let state = [txn.index(), ptr::from_ref(frame.now().txn(txn)).addr(), usize::from(frame.now().has_crashed())];
        frame.row(place, state, actor == Some(txn), move |frame| row(frame, txn))
    };
    let rows = txns.take(page.end).skip(page.start).enumerate().map(row).collect();
    let timestamp = has_ages(frame).then(|| html! { <abbr title="Timestamp">{ "TS" }</abbr> });
    let headings = [toned("unseen", "Transaction")].into_iter().chain(timestamp);
    let headings = headings.chain([html!("Workspace"), html!("State")]);
    html! {
        <Panel title="Transactions" class={classes!("transactions", has_ages(frame).then_some("with-ages"))} remark={pager.unwrap_or_default()}>
            { table(headings, rows) }
        </Panel>
    }
}

fn has_ages(frame: &Frame) -> bool {
    !frame.scenario().behaviour().has_private_writes()
}

fn row(frame: &Frame, txn: TxnId) -> Html {
    let (scenario, state) = (frame.scenario(), frame.now().txn(txn));
    let timestamp = state.timestamp.map(|timestamp| timestamp.to_string()).unwrap_or_default();
    let mut cells = Vec::from_iter(has_ages(frame).then(|| cell(Some("value"), timestamp.into())));
    cells.extend([
        cell(Some("workspace"), workspace(frame, txn)),
        cell(None, standing(scenario, &TxnStatus::of(state))),
    ]);
    headed_row(Spot::Txn(txn), frame.actor() == Some(txn), txn_name(scenario, txn), cells)
}

fn workspace(frame: &Frame, txn: TxnId) -> Html {
    let unpublished = frame.now().validation(txn).filter(|_| frame.now().txn(txn).is_active());
    let unpublished = unpublished.map(|sets| sets.write_set).unwrap_or_default();
    let most = NAMES_SHOWN[usize::from(frame.scenario().txns().len() > MOST_IN_VIEW)];
    let own = frame.item_in_focus().filter(|_| frame.actor() == Some(txn));
    let (mut parts, mut more) = (Vec::new(), 0);
    for (place, (name, held)) in frame.now().workspace(txn).enumerate() {
        if place >= most && own != Some(name) {
            more += 1;
            continue;
        }
        let content = match (held.value, held.source) {
            (Some(number), _) => html!({ format!("= {number}") }),
            (None, Some(source)) => value_or_origin(&frame.run, source),
            (None, None) => toned("muted", "unknown"),
        };
        let private = unpublished.contains(&name).then(|| classes!("chip", "queued", hue(frame.scenario(), txn)));
        let note = private.as_ref().map(|_| html! { <small>{ " private" }</small> });
        parts.extend((place > 0).then(|| html!(", ")));
        parts.push(
            html! { <span class={private}>{ item_name(frame.scenario(), name) }{ " " }{ content }{ note }</span> },
        );
    }
    parts.extend((more > 0).then(|| format!(" and {more} more").into()));
    Html::from_iter(parts)
}
