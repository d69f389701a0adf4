//! The version rows under snapshot isolation: a row for each writer, a column for each item, a line for each snapshot.

use super::FrameProps;
use super::commit_order::{self, chip, fate, is_touched, use_rows};
use super::pages::{Paging, focus_among, remark, use_page};
use crate::ui::widgets::{Panel, item_name, table};
use interleave_engine::model::ids::{ItemId, VersionId};
use yew::prelude::*;

const ITEMS: Paging = Paging::item_columns(5);

#[component]
pub fn Snapshots(FrameProps { frame }: &FrameProps) -> Html {
    let run = &frame.run;
    let (rows, row_pager) = use_rows(frame, false);
    let items = use_memo(run.clone(), |run| run.scenario().data_items().collect::<Vec<_>>());
    let (page, item_pager) = use_page(frame, ITEMS, items.len(), focus_among(frame, &items));
    let items = &items[page];

    let cells = |ids: &[VersionId]| {
        let cell = |&item: &ItemId| {
            let latest =
                ids.iter().copied().rfind(|&id| run.version(id).item == item && run.version(id).made_at <= frame.step);
            html! {
                <td class={classes!(latest.is_some_and(|id| is_touched(frame, id)).then_some("changed"))}>
                    { latest.map(|id| chip(frame, id)) }
                    if latest == Some(frame.now().present(item)) { <small class="muted">{ " latest" }</small> }
                </td>
            }
        };
        html! { <tr><th scope="row">{ fate(frame, run.version(ids[0]), "private") }</th>{ for items.iter().map(cell) }</tr> }
    };
    let rows = commit_order::drawn(frame, &rows, items.len() + 1, &cells);
    let headings = [html!("Written by")].into_iter().chain(items.iter().map(|&item| item_name(frame.scenario(), item)));
    html! {
        <Panel title="Versions" class="by-commit snapshots" remark={remark([row_pager, item_pager], "in order of commit")}>
            { table(headings, rows) }
        </Panel>
    }
}
