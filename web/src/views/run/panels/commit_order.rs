//! Versions in the order in which their writers end, with each snapshot as a line between them. A snapshot holds what
//! is committed above its line, and nothing below. A version has its row from the start, so that no row ever moves.

use super::pages::{Paging, use_page};
use super::toned;
use crate::state::frame::Frame;
use crate::ui::sorting::sorted;
use crate::ui::spotlight::{Spot, spots};
use crate::ui::widgets::{Icon, hue, txn_name};
use interleave_engine::model::ids::{StepNo, TxnId, VersionId};
use interleave_engine::sim::run::Run;
use interleave_engine::sim::step::Event;
use interleave_engine::sim::world::Version;
use yew::prelude::*;

const ROWS: Paging = Paging::rows("rows", 24, 8);

#[derive(Clone, PartialEq)]
pub enum Row {
    /// Of one attempt, or the initial ones.
    Versions(Vec<VersionId>),
    Snapshot {
        txn: TxnId,
        taken_at: StepNo,
    },
}

/// With `one_each`, every version has a row to itself.
fn rows_of(run: &Run, one_each: bool) -> Vec<Row> {
    let scenario = run.scenario();
    let end = |version: &Version| version.committed_at.or(version.undone_at).unwrap_or(StepNo::MAX);
    let versions = scenario.data_items().flat_map(|item| run.versions(item));
    let mut places: Vec<_> = versions.map(|&id| (end(run.version(id)), run.version(id).writer, Some(id))).collect();
    for txn in scenario.txns().filter(|_| scenario.behaviour().keeps_one_snapshot()) {
        places.extend(run.changes_of(txn).iter().filter_map(|change| Some((change.1.snapshot?, Some(txn), None))));
    }
    // Of one step and transaction, the snapshot comes first, and then the versions in the order of their making.
    let mut places = sorted(places, |&(end, txn, id)| {
        let made_at = id.map_or(0, |id| run.version(id).made_at as u64 + 1);
        (end.min(run.last_step() + 1) as u64) << 40 | txn.map_or(0, |txn| txn.index() as u64 + 1) << 32 | made_at
    });
    places.dedup();
    let groups = places.chunk_by(|one, next| !one_each && one.2.is_some() && (one.0, one.1) == (next.0, next.1));
    let row = |group: &[(StepNo, Option<TxnId>, Option<VersionId>)]| match group[0] {
        (taken_at, Some(txn), None) => Row::Snapshot { txn, taken_at },
        _ => Row::Versions(group.iter().filter_map(|place| place.2).collect()),
    };
    groups.map(row).collect()
}

/// The page of rows that holds the step's own version, and its pager if there are others.
#[hook]
pub fn use_rows(frame: &Frame, one_each: bool) -> (Vec<Row>, Option<Html>) {
    let rows = use_memo(frame.run.clone(), move |run| rows_of(run, one_each));
    let touched = (1..=frame.step).rev().take(64).find_map(|step| match frame.run.step(step)?.event {
        Event::Read(id) | Event::Write(id) => Some(id),
        _ => None,
    });
    let focus =
        touched.and_then(|id| rows.iter().position(|row| matches!(row, Row::Versions(ids) if ids.contains(&id))));
    let (page, pager) = use_page(frame, ROWS, rows.len(), focus);
    (rows[page].to_vec(), pager)
}

pub fn drawn(frame: &Frame, rows: &[Row], columns: usize, cells: &dyn Fn(&[VersionId]) -> Html) -> Html {
    let row = |row: &Row| match *row {
        Row::Snapshot { txn, taken_at } if taken_at <= frame.step => line(frame, txn, taken_at, columns),
        Row::Snapshot { .. } => to_come("snapshot-row", columns),
        Row::Versions(ref ids) if ids.iter().any(|&id| frame.run.version(id).made_at <= frame.step) => cells(ids),
        Row::Versions(_) => to_come("", columns),
    };
    rows.iter().map(row).collect()
}

fn to_come(class: &'static str, columns: usize) -> Html {
    html! { <tr class={classes!("later", class)} aria-hidden="true"><td colspan={columns.to_string()} /></tr> }
}

fn line(frame: &Frame, txn: TxnId, taken_at: StepNo, columns: usize) -> Html {
    let state = frame.now().txn(txn);
    let is_live = state.is_active() && state.snapshot == Some(taken_at);
    let class = classes!(
        "snapshot-line",
        hue(frame.scenario(), txn),
        (!is_live).then_some("over"),
        (is_live && frame.actor() == Some(txn)).then_some("in-use"),
        (taken_at == frame.step).then_some("arrives")
    );
    html! {
        <tr class="snapshot-row">
            <td colspan={columns.to_string()}>
                <div {class} data-shows={spots([Spot::Txn(txn), Spot::Step(taken_at)])}>
                    { Icon::Up.html() }
                    <span>{ txn_name(frame.scenario(), txn) }{ format!("’s snapshot, step {taken_at}") }</span>
                </div>
            </td>
        </tr>
    }
}

/// Whether the step reads the version, makes it, settles it or is stopped by it.
pub fn is_touched(frame: &Frame, id: VersionId) -> bool {
    let version = frame.run.version(id);
    frame.current().is_some_and(|step| {
        step.event == Event::Read(id)
            || step.reason.rival() == Some(id)
            || [Some(version.made_at), version.committed_at, version.undone_at].contains(&Some(frame.step))
    })
}

/// Its value, or where that is unknown the step that wrote it.
pub fn chip(frame: &Frame, id: VersionId) -> Html {
    let (version, step) = (frame.run.version(id), frame.step);
    let class = classes!(
        "chip",
        "version",
        version.writer.map(|writer| hue(frame.scenario(), writer)),
        (step > 0 && version.made_at == step).then_some("drops"),
        frame.current().is_some_and(|step| step.event == Event::Read(id)).then_some("picked"),
        if version.is_undone_by(step) { Some("struck") } else { (!version.is_committed_by(step)).then_some("queued") }
    );
    let label = match version.value {
        Some(number) => number.to_string(),
        None if version.writer.is_some() => format!("step {}", version.made_at),
        None => "initial".into(),
    };
    let made = spots(version.writer.map(|_| Spot::Step(version.made_at)));
    let shows = made.clone() + &spots(version.writer.map(Spot::Txn).into_iter().chain([Spot::Item(version.item)]));
    html! { <span key={version.made_at} {class} data-points={made} data-shows={shows}>{ label }</span> }
}

/// What has become of its writer by now. `open` is the word for one that has not ended.
pub fn fate(frame: &Frame, version: &Version, open: &'static str) -> Html {
    let Some(writer) = version.writer else { return toned("muted", "initial") };
    let (tone, words) = match (version.is_committed_by(frame.step), version.is_undone_by(frame.step)) {
        (true, _) => ("muted", "committed"),
        (_, true) => ("danger", "aborted"),
        _ => ("caution", open),
    };
    html! { <span class="fate">{ txn_name(frame.scenario(), writer) }{ " " }<small class={tone}>{ words }</small></span> }
}
