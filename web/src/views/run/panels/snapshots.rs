//! The version rows under snapshot isolation: a row for each writer, a column for each item, a line for each snapshot.

use super::FrameProps;
use super::commit_order::{CommitRow, use_slots};
use super::paging::{Pager, Paging, focus_among, remark, use_paging};
use super::version_chip::{VersionChip, WriterFate};
use crate::state::frame::Frame;
use crate::ui::widgets::{ItemLabel, Panel, PanelId, memo, memo_each, table};
use interleave_engine::model::ids::{ItemId, VersionId};
use yew::prelude::*;

const ITEMS: Paging = Paging::item_columns(5);

#[derive(PartialEq)]
struct SnapshotsModel {
    items: Vec<ItemLabel>,
    rows: Vec<CommitRow<WriterRow>>,
    row_pager: Option<Pager>,
    item_pager: Option<Pager>,
}

#[derive(Clone, PartialEq)]
struct WriterRow {
    writer: WriterFate,
    /// For each item, the writer's last version so far, and whether that is the item's latest.
    cells: Vec<Option<(VersionChip, bool)>>,
}

#[component]
pub fn Snapshots(FrameProps { frame }: &FrameProps) -> Html {
    let (slots, row_pager) = use_slots(frame, false);
    let items = use_memo(frame.run.clone(), |run| Vec::from_iter(run.scenario().data_items()));
    let (page, item_pager) = use_paging(frame, ITEMS, items.len(), focus_among(frame, &items));
    let items = &items[page];
    let row = |slot| CommitRow::of(frame, slot, items.len() + 1, |ids| WriterRow::of(frame, ids, items));
    let model = SnapshotsModel {
        items: items.iter().map(|&item| ItemLabel::of(frame.scenario(), item)).collect(),
        rows: slots.iter().map(row).collect(),
        row_pager,
        item_pager,
    };
    memo(0, model, SnapshotsModel::html)
}

impl SnapshotsModel {
    fn html(&self) -> Html {
        let headings = [html!("Written by")].into_iter().chain(self.items.iter().map(ItemLabel::html));
        let remark = remark(&[&self.row_pager, &self.item_pager], Some("in order of commit"));
        html! {
            <Panel id={PanelId::Versions} class="by-commit snapshots" {remark}>
                { table(headings, memo_each(&self.rows, |row| row.html(WriterRow::html))) }
            </Panel>
        }
    }
}

impl WriterRow {
    fn of(frame: &Frame, ids: &[VersionId], items: &[ItemId]) -> Self {
        let cell = |&item: &ItemId| {
            let mut versions = ids.iter().map(|&id| (id, frame.run.version(id)));
            let (id, _) = versions.rfind(|(_, version)| version.item == item && version.made_at <= frame.step)?;
            Some((VersionChip::of(frame, id), id == frame.now().present(item)))
        };
        Self { writer: WriterFate::of(frame, ids[0]), cells: items.iter().map(cell).collect() }
    }

    fn html(&self) -> Html {
        let cell = |cell: &Option<(VersionChip, bool)>| {
            html! {
                <td class={classes!(cell.is_some_and(|(chip, _)| chip.is_touched).then_some("changed"))}>
                    { cell.map(|(chip, _)| chip.html()) }
                    if matches!(cell, Some((_, true))) { <small class="muted">{ " latest" }</small> }
                </td>
            }
        };
        html! { <tr><th scope="row">{ self.writer.html("private") }</th>{ for self.cells.iter().map(cell) }</tr> }
    }
}
