//! PostgreSQL's row versions: who created and who deleted each, and whether the step's transaction can see it.

use super::FrameProps;
use super::commit_order::{CommitRow, use_slots};
use super::paging::{Pager, remark};
use super::version_chip::{Fate, VersionChip, WriterFate};
use crate::state::frame::Frame;
use crate::ui::spotlight::{Spot, spots};
use crate::ui::widgets::{Icon, ItemLabel, Panel, PanelId, RichText, TxnLabel, memo, memo_each, table};
use interleave_engine::model::ids::{TxnId, VersionId};
use yew::prelude::*;

const COLUMNS: usize = 4;

#[derive(PartialEq)]
struct RowVersionsModel {
    /// The step's transaction, if it has a snapshot to look with.
    viewer: Option<TxnLabel>,
    rows: Vec<CommitRow<RowVersion>>,
    pager: Option<Pager>,
}

#[derive(Clone, PartialEq)]
struct RowVersion {
    item: ItemLabel,
    chip: VersionChip,
    deleter: Option<WriterFate>,
    /// Whether the viewer sees it, and why.
    visibility: Option<(bool, RichText)>,
    is_latest: bool,
    is_changed: bool,
}

#[component]
pub fn RowVersions(FrameProps { frame }: &FrameProps) -> Html {
    let (slots, pager) = use_slots(frame, true);
    let can_look = |&txn: &TxnId| frame.now().txn(txn).is_active() && frame.now().txn(txn).snapshot.is_some();
    let viewer = frame.actor().filter(can_look);
    let row = |slot| CommitRow::of(frame, slot, COLUMNS, |ids| RowVersion::of(frame, ids[0], viewer));
    let rows = slots.iter().map(row).collect();
    let viewer = viewer.map(|txn| TxnLabel::of(frame.scenario(), txn));
    memo(0, RowVersionsModel { viewer, rows, pager }, RowVersionsModel::html)
}

impl RowVersionsModel {
    fn html(&self) -> Html {
        let column = |words: &'static str, name: &'static str| html! { <>{ words }<code>{ name }</code></> };
        let headings: [Html; COLUMNS] = [
            html!("Row"),
            column("Created by ", "xmin"),
            column("Deleted by ", "xmax"),
            self.viewer.map_or_else(|| html!("State"), |txn| html! { <>{ "Visible to " }{ txn.html() }{ "?" }</> }),
        ];
        let remark = remark(&[&self.pager], Some("in order of commit"));
        html! {
            <Panel id={PanelId::Versions} class="by-commit row-versions" {remark}>
                { table(headings, memo_each(&self.rows, |row| row.html(RowVersion::html))) }
            </Panel>
        }
    }
}

impl RowVersion {
    fn of(frame: &Frame, id: VersionId, viewer: Option<TxnId>) -> Self {
        let scenario = frame.scenario();
        let now = frame.now();
        let item = frame.run.version(id).item;
        let chip = VersionChip::of(frame, id);
        let replacement = now.replacement(id);
        let visibility = viewer.and_then(|viewer| now.visibility(viewer, id));
        Self {
            item: ItemLabel::of(scenario, item),
            chip,
            deleter: replacement.map(|next| WriterFate::of(frame, next)),
            visibility: visibility.map(|seen| (seen.is_visible(), RichText::of(scenario, &seen.explained()))),
            is_latest: id == now.present(item),
            is_changed: chip.is_touched
                || replacement.is_some_and(|next| frame.run.version(next).made_at == frame.step),
        }
    }

    fn html(&self) -> Html {
        let state = match (&self.visibility, self.chip.writer.fate) {
            (Some((is_visible, why)), _) => visibility(*is_visible, why),
            (None, _) if self.is_latest => html!("latest committed"),
            (None, Fate::Aborted) => html!("dead"),
            (None, Fate::Committed) => html!("old"),
            (None, Fate::Open) => html!("not committed"),
        };
        html! {
            <tr class={classes!(self.is_changed.then_some("changed"))} data-shows={spots([Spot::Item(self.item.id)])}>
                <th scope="row">{ self.item.html() }{ " " }{ self.chip.html() }</th>
                <td>{ self.chip.writer.html("running") }</td>
                <td>{ self.deleter.map(|deleter| deleter.html("running")) }</td>
                <td>{ state }</td>
            </tr>
        }
    }
}

fn visibility(is_visible: bool, why: &RichText) -> Html {
    let (tone, icon, word) = if is_visible { ("good", Icon::Check, "yes, ") } else { ("muted", Icon::Cross, "no, ") };
    html! {
        <div class={classes!("visibility", tone)}>
            { icon.html() }
            <span><span class="unseen">{ word }</span>{ why.html() }</span>
        </div>
    }
}
