//! The undo log: which records are on disk and which only in memory, a commit's three steps, and recovery's way back.

use super::FrameProps;
use super::paging::{Pager, Paging, remark, use_paging};
use crate::state::frame::Frame;
use crate::ui::spotlight::{Spot, spots};
use crate::ui::widgets::{Icon, Panel, PanelId, RichText, memo};
use interleave_engine::model::ids::{StepNo, TxnId};
use interleave_engine::sim::run::{CommitStage, RecordPlace};
use interleave_engine::sim::step::Event;
use interleave_engine::sim::world::LogRecord;
use yew::prelude::*;

const RECORDS: Paging = Paging::rows("records", 32, 16);

#[derive(PartialEq)]
struct UndoLogModel {
    records: Vec<RecordRow>,
    commit_stage: Option<CommitStage>,
    pager: Option<Pager>,
}

#[derive(Clone, PartialEq)]
struct RecordRow {
    position: usize,
    text: RichText,
    place: RecordPlace,
    txn: TxnId,
    /// Those that make it and read it.
    steps: Vec<StepNo>,
    is_new: bool,
    is_being_read: bool,
    is_undone: bool,
    is_changed: bool,
}

#[component]
pub fn UndoLog(FrameProps { frame }: &FrameProps) -> Html {
    let log = frame.now().log();
    let focus = match frame.current().map(|step| &step.event) {
        Some(&Event::Recover(position)) => position,
        _ => log.len(),
    };
    let (page, pager) = use_paging(frame, RECORDS, log.len(), Some(focus));
    let records = page.map(|position| RecordRow::of(frame, position, &log[position])).collect();
    memo(0, UndoLogModel { records, commit_stage: frame.now().commit_stage(), pager }, UndoLogModel::html)
}

impl UndoLogModel {
    fn html(&self) -> Html {
        html! {
            <Panel id={PanelId::UndoLog} class="undo-log" remark={remark(&[&self.pager], None)}>
                <div class="records">
                    if self.records.is_empty() { <p class="muted">{ "Empty so far." }</p> }
                    { for self.records.chunk_by(|one, next| one.place == next.place).map(in_one_place) }
                </div>
                <div class="commit-steps">
                    <h3>{ "A commit" }</h3>
                    <ol aria-label="The steps of a commit">
                        for stage in CommitStage::ALL {
                            <li aria-current={(self.commit_stage == Some(stage)).then_some("step")}>{ stage.caption() }</li>
                        }
                    </ol>
                </div>
            </Panel>
        }
    }
}

fn in_one_place(records: &[RecordRow]) -> Html {
    let (class, title) = match records[0].place {
        RecordPlace::OnDisk => ("on-disk", "On disk"),
        RecordPlace::InMemory => ("in-memory", "In memory"),
        RecordPlace::Lost => ("lost", "Lost with memory"),
    };
    html! {
        <div {class}>
            <h3>{ title }</h3>
            <ol aria-label={title}>
                { for records.iter().map(|record| memo(record.position, record.clone(), RecordRow::html)) }
            </ol>
        </div>
    }
}

impl RecordRow {
    fn of(frame: &Frame, position: usize, record: &LogRecord) -> Self {
        Self {
            position,
            text: RichText::of(frame.scenario(), &frame.run.record_text(record)),
            place: frame.now().place_of(record),
            txn: record.txn,
            steps: [record.made_at].into_iter().chain(record.read_at).collect(),
            is_new: record.made_at == frame.step,
            is_being_read: record.read_at == Some(frame.step),
            is_undone: frame.now().has_undone(record),
            is_changed: [Some(record.made_at), record.on_disk_at, record.read_at].contains(&Some(frame.step)),
        }
    }

    fn html(&self) -> Html {
        let steps = || self.steps.iter().copied().map(Spot::Step);
        html! {
            <li
                class={classes!(self.is_changed.then_some("changed"), self.is_new.then_some("arrives"))}
                aria-current={self.is_being_read.then_some("step")}
                data-points={spots(steps())}
                data-shows={spots(steps().chain([Spot::Txn(self.txn)]))}
            >
                <code>{ self.text.html() }</code>
                if self.is_undone { <small class="caution">{ " undone" }</small> }
                if self.is_being_read { { Icon::Up.html() } }
            </li>
        }
    }
}
