//! PostgreSQL's row versions: who created and who deleted each, and whether the step's transaction can see it.

use super::FrameProps;
use super::commit_order::{self, chip, fate, is_touched, use_rows};
use super::pages::remark;
use crate::state::frame::Frame;
use crate::ui::spotlight::{Spot, spots};
use crate::ui::widgets::{Icon, Panel, item_name, rich_text, table, txn_name};
use interleave_engine::model::ids::{TxnId, VersionId};
use yew::prelude::*;

#[component]
pub fn RowVersions(FrameProps { frame }: &FrameProps) -> Html {
    let (rows, pager) = use_rows(frame, true);
    let viewer =
        frame.actor().filter(|&txn| frame.now().txn(txn).is_active() && frame.now().txn(txn).snapshot.is_some());
    let column = |words: &'static str, name: &'static str| html! { <>{ words }<code>{ name }</code></> };
    let headings = [
        html!("Row"),
        column("Created by ", "xmin"),
        column("Deleted by ", "xmax"),
        viewer.map_or_else(
            || html!("State"),
            |txn| html! { <>{ "Visible to " }{ txn_name(frame.scenario(), txn) }{ "?" }</> },
        ),
    ];
    let rows = commit_order::drawn(frame, &rows, headings.len(), &|ids| row(frame, ids[0], viewer));
    html! {
        <Panel title="Versions" class="by-commit row-versions" remark={remark([pager, None], "in order of commit")}>
            { table(headings, rows) }
        </Panel>
    }
}

fn row(frame: &Frame, id: VersionId, viewer: Option<TxnId>) -> Html {
    let (scenario, now, version) = (frame.scenario(), frame.now(), frame.run.version(id));
    let deletion = now.replacement(id).map(|next| frame.run.version(next));
    let verdict = match viewer.and_then(|viewer| now.visibility(viewer, id)) {
        Some(visibility) => {
            let (tone, icon, word) =
                if visibility.is_visible() { ("good", Icon::Check, "yes, ") } else { ("muted", Icon::Cross, "no, ") };
            html! {
                <div class={classes!("visibility", tone)}>
                    { icon.html() }
                    <span><span class="unseen">{ word }</span>{ rich_text(scenario, &visibility.explained()) }</span>
                </div>
            }
        }
        None if id == now.present(version.item) => html!("latest committed"),
        None if version.is_undone_by(frame.step) => html!("dead"),
        None if version.is_committed_by(frame.step) => html!("old"),
        None => html!("not committed"),
    };
    let is_marked = is_touched(frame, id) || deletion.is_some_and(|next| next.made_at == frame.step);
    html! {
        <tr class={classes!(is_marked.then_some("changed"))} data-shows={spots([Spot::Item(version.item)])}>
            <th scope="row">{ item_name(scenario, version.item) }{ " " }{ chip(frame, id) }</th>
            <td>{ fate(frame, version, "running") }</td>
            <td>{ deletion.map(|next| fate(frame, next, "running")) }</td>
            <td>{ verdict }</td>
        </tr>
    }
}
