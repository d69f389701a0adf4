//! Each transaction's timestamp, workspace and state.

use super::cells::{ShownValue, cell, headed_row, toned, with_commas};
use super::paging::{Pager, TRANSACTIONS, remark, use_paging};
use super::{FrameProps, MOST_IN_VIEW};
use crate::state::frame::Frame;
use crate::ui::spotlight::Spot;
use crate::ui::widgets::{ItemLabel, Panel, PanelId, TxnLabel, memo, memo_each, table};
use crate::views::run::status::TxnStatus;
use interleave_engine::model::ids::{ItemId, TxnId};
use interleave_engine::sim::world::WorkspaceEntry;
use yew::prelude::*;

/// Of a workspace. The item of the step's own transaction is shown as well.
const NAMES_SHOWN: usize = 8;
const NAMES_SHOWN_IN_A_LONG_TABLE: usize = 2;

#[derive(PartialEq)]
struct TransactionsModel {
    rows: Vec<TxnRow>,
    has_timestamps: bool,
    pager: Option<Pager>,
}

#[derive(Clone, PartialEq)]
struct TxnRow {
    txn: TxnLabel,
    /// `None` where the table has no such column.
    timestamp: Option<String>,
    workspace: Vec<WorkspaceValue>,
    more_values: usize,
    status: TxnStatus,
    is_acting: bool,
}

#[derive(Clone, PartialEq)]
struct WorkspaceValue {
    name: ItemLabel,
    value: ShownValue,
    is_private: bool,
}

#[component]
pub fn Transactions(FrameProps { frame }: &FrameProps) -> Html {
    let txns = frame.scenario().txns();
    let (page, pager) = use_paging(frame, TRANSACTIONS, txns.len(), frame.actor().map(TxnId::index));
    let has_timestamps = !frame.scenario().behaviour().has_private_writes();
    let rows = txns.take(page.end).skip(page.start).map(|txn| TxnRow::of(frame, txn, has_timestamps)).collect();
    memo(0, TransactionsModel { rows, has_timestamps, pager }, TransactionsModel::html)
}

impl TransactionsModel {
    fn html(&self) -> Html {
        let timestamp = self.has_timestamps.then(|| html! { <abbr title="Timestamp">{ "TS" }</abbr> });
        let headings = [toned("unseen", "Transaction")].into_iter().chain(timestamp);
        let headings = headings.chain([html!("Workspace"), html!("State")]);
        let class = classes!("transactions", self.has_timestamps.then_some("with-ages"));
        html! {
            <Panel id={PanelId::Transactions} {class} remark={remark(&[&self.pager], None)}>
                { table(headings, memo_each(&self.rows, TxnRow::html)) }
            </Panel>
        }
    }
}

impl TxnRow {
    fn of(frame: &Frame, txn: TxnId, has_timestamps: bool) -> Self {
        let scenario = frame.scenario();
        let now = frame.now();
        let state = now.txn(txn);
        let is_acting = frame.actor() == Some(txn);
        let most = if scenario.txns().len() > MOST_IN_VIEW { NAMES_SHOWN_IN_A_LONG_TABLE } else { NAMES_SHOWN };
        let in_focus = is_acting.then(|| frame.item_in_focus()).flatten();
        let private = state.is_active().then(|| now.read_and_write_sets(txn)).flatten().unwrap_or_default().writes;
        let value = |(_, (name, entry)): (usize, (ItemId, WorkspaceEntry))| WorkspaceValue {
            name: ItemLabel::of(scenario, name),
            value: match (entry.value, entry.source) {
                (Some(number), _) => ShownValue::Number(number),
                (None, Some(source)) => ShownValue::of(&frame.run, source),
                (None, None) => ShownValue::Unknown,
            },
            is_private: private.contains(&name),
        };
        let shown = now.workspace(txn).enumerate().filter(|&(place, (name, _))| place < most || in_focus == Some(name));
        let workspace: Vec<_> = shown.map(value).collect();
        Self {
            txn: TxnLabel::of(scenario, txn),
            timestamp: has_timestamps
                .then(|| state.timestamp.map(|timestamp| timestamp.to_string()).unwrap_or_default()),
            more_values: now.workspace(txn).count() - workspace.len(),
            workspace,
            status: TxnStatus::of(scenario, state),
            is_acting,
        }
    }

    fn html(&self) -> Html {
        let timestamp = self.timestamp.as_ref().map(|timestamp| cell(Some("value"), timestamp.into()));
        let values = with_commas(self.workspace.iter().map(|value| value.html(self.txn)));
        let more = (self.more_values > 0).then(|| format!(" and {} more", self.more_values));
        let cells = [cell(Some("workspace"), html! { <>{ values }{ more }</> }), cell(None, self.status.html())];
        headed_row(Spot::Txn(self.txn.id), self.is_acting, self.txn.html(), timestamp.into_iter().chain(cells))
    }
}

impl WorkspaceValue {
    fn html(&self, owner: TxnLabel) -> Html {
        let value = match self.value {
            ShownValue::Number(number) => format!("= {number}").into(),
            other => other.html(),
        };
        html! {
            <span class={self.is_private.then(|| classes!("chip", "queued", owner.hue()))}>
                { self.name.html() }
                { " " }
                { value }
                if self.is_private { <small>{ " private" }</small> }
            </span>
        }
    }
}
