//! Each item's value and whose write it is. With a log, its copy in memory and its copy on disk.

use super::FrameProps;
use super::cells::{ShownValue, cell, headed_row, toned};
use super::paging::{ITEM_ROWS, Pager, focus_among, remark, use_paging};
use crate::state::frame::Frame;
use crate::ui::spotlight::Spot;
use crate::ui::widgets::{Icon, ItemLabel, Panel, PanelId, TxnLabel, memo, memo_each, table};
use interleave_engine::model::ids::{ItemId, StepNo, VersionId};
use interleave_engine::model::number::Value;
use interleave_engine::sim::run::{Run, State};
use interleave_engine::sim::step::Event;
use yew::prelude::*;

#[derive(PartialEq)]
struct DatabaseModel {
    columns: Columns,
    rows: Vec<ItemRow>,
    has_long_names: bool,
    pager: Option<Pager>,
}

#[derive(Clone, Copy, PartialEq)]
enum Columns {
    MemoryAndDisk,
    ValueAndWriter,
    /// The run has no numbers.
    Writer,
}

#[derive(Clone, PartialEq)]
struct ItemRow {
    item: ItemLabel,
    columns: Columns,
    in_memory: ValueChange,
    on_disk: ValueChange,
    writer: Option<TxnLabel>,
    is_committed: bool,
    is_memory_lost: bool,
    is_changed: bool,
}

#[derive(Clone, Copy, PartialEq)]
struct ValueChange {
    old: Value,
    now: ShownValue,
    made_at: StepNo,
    is_new: bool,
}

#[component]
pub fn Database(FrameProps { frame }: &FrameProps) -> Html {
    let whole = use_memo(frame.run.clone(), |run| {
        let items = Vec::from_iter(run.scenario().data_items());
        let has_long_names = items.iter().any(|&item| run.scenario().item(item).name.len() > 3);
        (Columns::of(run, &items), items, has_long_names)
    });
    let (columns, ref items, has_long_names) = *whole;
    let (page, pager) = use_paging(frame, ITEM_ROWS, items.len(), focus_among(frame, items));
    let rows = items[page].iter().map(|&item| ItemRow::of(frame, item, columns)).collect();
    memo(0, DatabaseModel { columns, rows, has_long_names, pager }, DatabaseModel::html)
}

impl Columns {
    fn of(run: &Run, items: &[ItemId]) -> Self {
        let has_numbers = items.iter().flat_map(|&item| run.versions(item)).any(|&id| run.version(id).value.is_some());
        match (run.scenario().is_logged(), has_numbers) {
            (true, _) => Self::MemoryAndDisk,
            (false, true) => Self::ValueAndWriter,
            (false, false) => Self::Writer,
        }
    }
}

impl DatabaseModel {
    fn html(&self) -> Html {
        let headings: &[&str] = match self.columns {
            Columns::MemoryAndDisk => &["Item", "In memory", "On disk"],
            Columns::ValueAndWriter => &["Item", "Value", "Last written by"],
            Columns::Writer => &["Item", "Last written by"],
        };
        let class = classes!("database", self.has_long_names.then_some("long-names"));
        html! {
            <Panel id={PanelId::Database} {class} remark={remark(&[&self.pager], None)}>
                { table(headings.iter().copied().map(Html::from), memo_each(&self.rows, ItemRow::html)) }
            </Panel>
        }
    }
}

impl ItemRow {
    fn of(frame: &Frame, item: ItemId, columns: Columns) -> Self {
        let now = frame.now();
        let present = now.present(item);
        let version = frame.run.version(present);
        let is_committed = version.is_committed_by(frame.step);
        // An uncommitted write keeps the value that it replaced beside it, since an abort may bring that back.
        let keeps_old = !is_committed && columns != Columns::MemoryAndDisk;
        let since = if keeps_old { version.made_at } else { frame.step };
        let in_memory = ValueChange::of(frame, since, |state| state.present(item));
        let on_disk = ValueChange::of(frame, since, |state| state.on_disk(item));
        let is_read = frame.current().is_some_and(|step| step.event == Event::Read(present));
        let commits_now = frame.step > 0 && version.committed_at == Some(frame.step);
        Self {
            item: ItemLabel::of(frame.scenario(), item),
            columns,
            in_memory,
            on_disk,
            writer: version.writer.map(|writer| TxnLabel::of(frame.scenario(), writer)),
            is_committed,
            is_memory_lost: now.has_crashed(),
            is_changed: is_read || commits_now || in_memory.is_new || on_disk.is_new,
        }
    }

    fn html(&self) -> Html {
        let cells = match self.columns {
            Columns::MemoryAndDisk if self.is_memory_lost => vec![toned("danger", "lost"), self.on_disk.html()],
            Columns::MemoryAndDisk => vec![
                html! { <>{ self.in_memory.html() }if !self.is_committed { <small class="caution">{ " uncommitted" }</small> }</> },
                self.on_disk.html(),
            ],
            Columns::ValueAndWriter => vec![self.in_memory.html(), self.writer_html()],
            Columns::Writer => vec![self.writer_html()],
        };
        let cells = cells.into_iter().map(|content| cell(None, content));
        headed_row(Spot::Item(self.item.id), self.is_changed, self.item.html(), cells)
    }

    fn writer_html(&self) -> Html {
        let Some(writer) = self.writer else { return toned("muted", "nobody yet") };
        let fate = if self.is_committed { toned("muted", " committed") } else { toned("caution", " uncommitted") };
        Html::from_iter([writer.html(), fate])
    }
}

impl ValueChange {
    /// The old value is the one that this step replaced, or else the one from before the step `since`.
    fn of(frame: &Frame, since: StepNo, version_in: impl Fn(State) -> VersionId) -> Self {
        let run = &frame.run;
        let id = version_in(frame.now());
        let previous = version_in(frame.before());
        let old = if previous == id { version_in(run.at(since.saturating_sub(1))) } else { previous };
        // With no log, the next column names the writer.
        let is_told = run.scenario().is_logged() || run.version(id).value.is_some();
        Self {
            old: run.version(old).value.filter(|_| old != id),
            now: if is_told { ShownValue::of(run, id) } else { ShownValue::Unknown },
            made_at: run.version(id).made_at,
            is_new: id != previous,
        }
    }

    fn html(self) -> Html {
        html! {
            <span key={self.made_at} class={classes!(self.is_new.then_some("arrives"))}>
                if let Some(old) = self.old {
                    <span class="old">
                        { old.to_string() }
                        { Icon::To.html() }
                        <span class="unseen">{ " becomes " }</span>
                    </span>
                }
                { self.now.html() }
            </span>
        }
    }
}
