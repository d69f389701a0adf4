//! Each item's value and whose write it is. With a log, its copy in memory and its copy on disk.

use super::pages::{ITEM_ROWS, focus_among, use_page};
use super::{FrameProps, cell, headed_row, toned};
use crate::state::frame::Frame;
use crate::ui::spotlight::Spot;
use crate::ui::widgets::{Icon, Panel, item_name, table, txn_name};
use interleave_engine::model::ids::{ItemId, VersionId};
use interleave_engine::sim::run::{Run, State};
use interleave_engine::sim::step::Event;
use yew::prelude::*;

#[component]
pub fn Database(FrameProps { frame }: &FrameProps) -> Html {
    let whole = use_memo(frame.run.clone(), |run| {
        let items = Vec::from_iter(run.scenario().data_items());
        let has_numbers = items.iter().flat_map(|&item| run.versions(item)).any(|&id| run.version(id).value.is_some());
        let has_long_names = items.iter().any(|&item| run.scenario().item(item).name.len() > 3);
        (items, has_numbers, has_long_names)
    });
    let (ref items, has_numbers, has_long_names) = *whole;
    let (page, pager) = use_page(frame, ITEM_ROWS, items.len(), focus_among(frame, items));
    let row = |(place, &item): (usize, &ItemId)| {
        let (now, before) = (frame.now(), frame.before());
        let (present, on_disk) = (now.present(item), now.on_disk(item));
        let version = frame.run.version(present);
        let is_marked = frame.current().is_some_and(|step| step.event == Event::Read(present))
            || (present, on_disk) != (before.present(item), before.on_disk(item))
            || (frame.step > 0 && version.committed_at == Some(frame.step));
        let kind = 4 * item.index() + 2 * usize::from(now.has_crashed()) + usize::from(now.commit_bit(item));
        let state = [kind, version.made_at, frame.run.version(on_disk).made_at];
        frame.row(place, state, is_marked, move |frame| row(frame, item, has_numbers, is_marked))
    };
    let rows = items[page].iter().enumerate().map(row).collect();
    let headings: &[&str] = match (frame.scenario().is_logged(), has_numbers) {
        (true, _) => &["Item", "In memory", "On disk"],
        (false, true) => &["Item", "Value", "Last written by"],
        (false, false) => &["Item", "Last written by"],
    };
    html! {
        <Panel
            title="Database"
            class={classes!("database", has_long_names.then_some("long-names"))}
            remark={pager.unwrap_or_default()}
        >
            { table(headings.iter().copied().map(Html::from), rows) }
        </Panel>
    }
}

/// The number, or where it is unknown whose write it is. Never an invented number.
pub fn value_or_origin(run: &Run, id: VersionId) -> Html {
    let version = run.version(id);
    match (version.value, version.writer) {
        (Some(number), _) => html! { <b class="value">{ number.to_string() }</b> },
        (None, Some(writer)) => html! { <span>{ "from " }{ txn_name(run.scenario(), writer) }</span> },
        (None, None) => toned("muted", "initial"),
    }
}

fn row(frame: &Frame, item: ItemId, has_numbers: bool, is_marked: bool) -> Html {
    let (run, scenario, now) = (&frame.run, frame.scenario(), frame.now());
    let (present, is_logged) = (now.present(item), scenario.is_logged());
    let version = run.version(present);
    let is_committed = version.is_committed_by(frame.step);

    // An uncommitted write keeps the value that it replaced beside it, since an abort may bring that back.
    let replaced_at = if is_committed || is_logged { frame.step } else { version.made_at };
    let value = |of: &dyn Fn(State) -> VersionId| {
        let (id, previous) = (of(now), of(frame.before()));
        let old = Some(if previous == id { of(run.at(replaced_at.saturating_sub(1))) } else { previous })
            .filter(|&old| old != id);
        html! {
            <span key={run.version(id).made_at} class={classes!((id != previous).then_some("arrives"))}>
                if let Some(old) = old.and_then(|old| run.version(old).value) {
                    <span class="old">
                        { old.to_string() }
                        { Icon::To.html() }
                        <span class="unseen">{ " becomes " }</span>
                    </span>
                }
                if is_logged || run.version(id).value.is_some() {
                    { value_or_origin(run, id) }
                } else {
                    { toned("muted", "unknown") }
                }
            </span>
        }
    };
    let writer = version.writer.map_or_else(
        || toned("muted", "nobody yet"),
        |writer| {
            let fate = if is_committed { toned("muted", " committed") } else { toned("caution", " uncommitted") };
            Html::from_iter([txn_name(scenario, writer), fate])
        },
    );
    let in_memory = value(&|state| state.present(item));
    let cells = match (is_logged, has_numbers) {
        (true, _) if now.has_crashed() => {
            vec![toned("danger", "lost"), value(&|state| state.on_disk(item))]
        }
        (true, _) => vec![
            html! { <>{ in_memory }if !is_committed { <small class="caution">{ " uncommitted" }</small> }</> },
            value(&|state| state.on_disk(item)),
        ],
        (false, true) => vec![in_memory, writer],
        (false, false) => vec![writer],
    };
    let cells = cells.into_iter().map(|content| cell(None, content)).collect();
    headed_row(Spot::Item(item), is_marked, item_name(scenario, item), cells)
}
