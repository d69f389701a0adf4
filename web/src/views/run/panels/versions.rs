//! The version rows: a row for each timestamp, oldest first, and a column for each item.
//!
//! A reader has a row too, so the rule can be seen: it looks up from its own row, and takes the first version it meets.

use super::pages::{Paging, focus_among, remark, use_page};
use super::{FrameProps, cell, toned};
use crate::state::frame::Frame;
use crate::ui::sorting::sorted;
use crate::ui::spotlight::{Spot, spots};
use crate::ui::widgets::{Icon, Panel, hue, item_name, table, txn_name, txn_names};
use interleave_engine::model::ids::{ItemId, StepNo, Timestamp, TxnId};
use interleave_engine::model::number::Value;
use interleave_engine::model::settings::MvccReads;
use interleave_engine::sim::run::{Run, VersionView};
use interleave_engine::sim::step::Event;
use interleave_engine::sim::world::Version;
use yew::prelude::*;

const ROWS: Paging = Paging::rows("rows", 16, 6);
const ITEMS: Paging = Paging::item_columns(6);

/// A timestamp that the run hands out, to whom and when. That of the initial values is nobody's.
#[derive(Clone, Copy)]
struct Row {
    timestamp: Timestamp,
    since: StepNo,
    txn: Option<TxnId>,
}

fn rows_of(run: &Run) -> Vec<Row> {
    let handed_out = run.scenario().txns().flat_map(|txn| {
        run.changes_of(txn)
            .iter()
            .filter_map(move |&(since, state)| Some(Row { timestamp: state.timestamp?, since, txn: Some(txn) }))
    });
    let mut rows = sorted([Row { timestamp: 0, since: 0, txn: None }].into_iter().chain(handed_out).collect(), |row| {
        row.timestamp
    });
    rows.dedup_by_key(|row| row.timestamp);
    rows
}

#[component]
pub fn Versions(FrameProps { frame }: &FrameProps) -> Html {
    let scenario = frame.scenario();
    let rows = use_memo(frame.run.clone(), |run| rows_of(run));
    let items = use_memo(frame.run.clone(), |run| run.scenario().data_items().collect::<Vec<_>>());
    let own_timestamp = frame.actor().and_then(|txn| frame.now().txn(txn).timestamp);
    let in_focus = match frame.current().map(|step| &step.event) {
        Some(&Event::Read(id)) => Some(frame.run.version(id).timestamp),
        _ => own_timestamp,
    };
    let row_in_focus = rows.iter().position(|row| Some(row.timestamp) == in_focus);
    let (row_page, row_pager) = use_page(frame, ROWS, rows.len(), row_in_focus);
    let (item_page, item_pager) = use_page(frame, ITEMS, items.len(), focus_among(frame, &items));
    let (rows, items) = (&rows[row_page], &items[item_page]);
    let columns: Vec<_> =
        items.iter().map(|&item| Column { frame, item, views: frame.now().versions(item), own_timestamp }).collect();

    let row = |row: &Row| {
        let spot = spots(row.txn.map(Spot::Txn));
        html! {
            <tr
                class={classes!((row.since > frame.step).then_some("later"))}
                aria-hidden={(row.since > frame.step).then_some("true")}
            >
                <th scope="row" data-shows={spot}>
                    if row.since <= frame.step {
                        <b class="value">{ row.timestamp }</b>
                        { " " }
                        { row.txn.map_or_else(|| toned("muted", "initial"), |txn| txn_name(scenario, txn)) }
                    }
                </th>
                { for columns.iter().map(|column| column.cell(row.timestamp)) }
            </tr>
        }
    };
    let remark = remark([row_pager, item_pager], "oldest first");
    let headings = [html!("Timestamp")].into_iter().chain(items.iter().map(|&item| item_name(scenario, item)));
    html! {
        <Panel title="Versions" class="versions" {remark}>{ table(headings, rows.iter().map(row).collect()) }</Panel>
    }
}

struct Column<'a> {
    frame: &'a Frame,
    item: ItemId,
    views: Vec<VersionView>,
    /// Of the transaction whose step this is.
    own_timestamp: Option<Timestamp>,
}

impl Column<'_> {
    /// The version of this item that the step reads.
    fn picked(&self) -> Option<&Version> {
        let Event::Read(id) = self.frame.current()?.event else { return None };
        Some(self.frame.run.version(id)).filter(|version| version.item == self.item)
    }

    fn cell(&self, timestamp: Timestamp) -> Html {
        let (frame, run) = (self.frame, &self.frame.run);
        let is_own_row = self.own_timestamp == Some(timestamp);
        let refused = frame.now().refused_write().filter(|refused| refused.0 == self.item && is_own_row);
        let undone = || {
            run.versions(self.item)
                .iter()
                .map(|&id| run.version(id))
                .rfind(|version| version.timestamp == timestamp && version.is_undone_by(frame.step))
        };
        let is_waiting = frame
            .current()
            .and_then(|step| step.reason.stopped_by_uncommitted_write())
            .is_some_and(|access| access.item == self.item);

        let (is_marked, content) = if let Some(view) =
            self.views.iter().find(|view| run.version(view.id).timestamp == timestamp)
        {
            self.standing_version(view, refused.is_some())
        } else if let Some((_, value)) = refused {
            (true, struck("refused", value))
        } else if let Some(version) = undone() {
            (version.undone_at == Some(frame.step), struck("rolled back", version.value))
        } else if let Some(txn) = frame.actor().filter(|_| is_own_row && (is_waiting || self.picked().is_some())) {
            let words = if is_waiting { "looks up, and waits" } else { "looks up from here" };
            (
                false,
                html! {
                    <span class={classes!("looks-up", hue(frame.scenario(), txn))}>{ Icon::Up.html() }{ words }</span>
                },
            )
        } else {
            (false, Html::default())
        };
        cell(is_marked.then_some("changed"), content)
    }

    /// Whether the step is about it, and its picture.
    fn standing_version(&self, view: &VersionView, is_rewrite_refused: bool) -> (bool, Html) {
        let (frame, scenario, version) = (self.frame, self.frame.scenario(), self.frame.run.version(view.id));
        let is_picked = self.picked().is_some_and(|picked| picked.made_at == version.made_at);
        let is_too_new = self.picked().is_some() && Some(version.timestamp) > self.own_timestamp;
        let reason = frame.current().map(|step| &step.reason);
        let obstacle =
            reason.and_then(|reason| reason.stopped_by_read_time().or(reason.stopped_by_uncommitted_write()));
        let is_new = frame.step > 0 && version.made_at == frame.step;
        let is_marked = is_picked
            || is_new
            || obstacle.is_some_and(|access| access.version == view.id)
            || (frame.step > 0 && version.committed_at == Some(frame.step));

        let notes = [
            is_too_new.then(|| toned("danger", "too new")),
            is_rewrite_refused.then(|| toned("danger", "rewrite refused")),
            (!version.is_committed_by(frame.step)).then(|| toned("caution", "uncommitted")),
            (scenario.settings().mvcc_reads == MvccReads::PerVersion)
                .then(|| html! { <b>{ format!("RT = {}", view.read_time) }</b> }),
            (!view.readers.is_empty() && !view.is_obsolete)
                .then(|| html! { <span>{ "read by " }{ txn_names(scenario, view.readers) }</span> }),
            view.is_obsolete.then(|| toned("muted", "nobody can read it any more")),
        ];
        let class = classes!(
            "chip",
            "version",
            version.writer.map(|writer| hue(scenario, writer)),
            is_new.then_some("drops"),
            is_picked.then_some("picked"),
            view.is_obsolete.then_some("obsolete")
        );
        let reads = (1..=frame.step)
            .rev()
            .take(200)
            .filter(|&step| frame.run.step(step).is_some_and(|step| step.event == Event::Read(view.id)));
        let steps = spots(reads.chain(version.writer.map(|_| version.made_at)).map(Spot::Step));
        let shows = steps.clone() + &spots(version.writer.map(Spot::Txn).into_iter().chain([Spot::Item(self.item)]));
        let label = version.value.map_or_else(|| format!("v{}", version.timestamp), |number| number.to_string());
        let picture = html! {
            <div key={version.made_at} class="version-cell">
                <span {class} tabindex="0" data-points={steps} data-shows={shows}>{ label }</span>
                { " " }
                <small>{ for notes.into_iter().flatten().flat_map(|note| [html!(", "), note]).skip(1) }</small>
            </div>
        };
        (is_marked, picture)
    }
}

fn struck(words: &'static str, value: Value) -> Html {
    let label = value.map_or_else(|| "write".into(), |number| number.to_string());
    html! {
        <div class="version-cell">
            <s class="chip version struck">{ label }</s>
            { " " }
            <small class="danger">{ words }</small>
        </div>
    }
}
