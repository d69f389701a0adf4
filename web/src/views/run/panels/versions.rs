//! The version rows: a row for each timestamp, oldest first, and a column for each item.
//!
//! A reader has a row too, so the rule can be seen: it looks up from its own row, and takes the first version it meets.

use super::FrameProps;
use super::cells::toned;
use super::paging::{Pager, Paging, focus_among, remark, use_paging};
use super::version_cell::{ItemColumn, VersionCell};
use crate::ui::spotlight::{Spot, spots};
use crate::ui::widgets::{ItemLabel, Panel, PanelId, TxnLabel, memo, memo_each, table};
use interleave_engine::model::ids::{StepNo, Timestamp, TxnId};
use interleave_engine::sim::run::Run;
use interleave_engine::sim::step::Event;
use yew::prelude::*;

const ROWS: Paging = Paging::rows("rows", 16, 6);
const ITEMS: Paging = Paging::item_columns(6);

#[derive(PartialEq)]
struct VersionsModel {
    items: Vec<ItemLabel>,
    rows: Vec<TimestampRow>,
    row_pager: Option<Pager>,
    item_pager: Option<Pager>,
}

#[derive(Clone, PartialEq)]
struct TimestampRow {
    timestamp: Timestamp,
    txn: Option<TxnLabel>,
    is_to_come: bool,
    cells: Vec<VersionCell>,
}

/// A timestamp that the run hands out, to whom and when. That of the initial values is nobody's.
#[derive(Clone, Copy)]
struct Issued {
    timestamp: Timestamp,
    since: StepNo,
    txn: Option<TxnId>,
}

fn issued_timestamps(run: &Run) -> Vec<Issued> {
    let mut all = vec![Issued { timestamp: 0, since: 0, txn: None }];
    for txn in run.scenario().txns() {
        let changes = run.changes_of(txn).iter();
        all.extend(
            changes.filter_map(|&(since, state)| Some(Issued { timestamp: state.timestamp?, since, txn: Some(txn) })),
        );
    }
    all.sort_by_key(|issued| issued.timestamp);
    all.dedup_by_key(|issued| issued.timestamp);
    all
}

#[component]
pub fn Versions(FrameProps { frame }: &FrameProps) -> Html {
    let scenario = frame.scenario();
    let issued = use_memo(frame.run.clone(), |run| issued_timestamps(run));
    let items = use_memo(frame.run.clone(), |run| Vec::from_iter(run.scenario().data_items()));
    let in_focus = match frame.current().map(|step| &step.event) {
        Some(&Event::Read(id)) => Some(frame.run.version(id).timestamp),
        _ => frame.actor().and_then(|txn| frame.now().txn(txn).timestamp),
    };
    let row_in_focus = issued.iter().position(|issued| Some(issued.timestamp) == in_focus);
    let (row_page, row_pager) = use_paging(frame, ROWS, issued.len(), row_in_focus);
    let (item_page, item_pager) = use_paging(frame, ITEMS, items.len(), focus_among(frame, &items));
    let items = &items[item_page];
    let columns: Vec<_> = items.iter().map(|&item| ItemColumn::new(frame, item)).collect();
    let row = |&Issued { timestamp, since, txn }: &Issued| TimestampRow {
        timestamp,
        txn: txn.map(|txn| TxnLabel::of(scenario, txn)),
        is_to_come: since > frame.step,
        cells: columns.iter().map(|column| column.cell(timestamp)).collect(),
    };
    let model = VersionsModel {
        items: items.iter().map(|&item| ItemLabel::of(scenario, item)).collect(),
        rows: issued[row_page].iter().map(row).collect(),
        row_pager,
        item_pager,
    };
    memo(0, model, VersionsModel::html)
}

impl VersionsModel {
    fn html(&self) -> Html {
        let remark = remark(&[&self.row_pager, &self.item_pager], Some("oldest first"));
        let headings = [html!("Timestamp")].into_iter().chain(self.items.iter().map(ItemLabel::html));
        html! {
            <Panel id={PanelId::Versions} class="versions" {remark}>
                { table(headings, memo_each(&self.rows, TimestampRow::html)) }
            </Panel>
        }
    }
}

impl TimestampRow {
    fn html(&self) -> Html {
        html! {
            <tr class={classes!(self.is_to_come.then_some("later"))} aria-hidden={self.is_to_come.then_some("true")}>
                <th scope="row" data-shows={spots(self.txn.map(|txn| Spot::Txn(txn.id)))}>
                    if !self.is_to_come {
                        <b class="value">{ self.timestamp }</b>
                        { " " }
                        { self.txn.map_or_else(|| toned("muted", "initial"), TxnLabel::html) }
                    }
                </th>
                { for self.cells.iter().map(VersionCell::html) }
            </tr>
        }
    }
}
