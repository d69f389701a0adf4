//! The undo log: which records are on disk and which only in memory, a commit's three steps, and recovery's way back.

use super::FrameProps;
use super::pages::{Paging, use_page};
use crate::state::frame::Frame;
use crate::ui::spotlight::{Spot, spots};
use crate::ui::widgets::{Icon, Panel, rich_text};
use interleave_engine::sim::step::{Event, Reason};
use interleave_engine::sim::world::{LogEntry, LogRecord};
use yew::prelude::*;

const RECORDS: Paging = Paging::rows("records", 32, 16);
const COMMIT_STEPS: [&str; 3] = ["log to disk", "items to disk", "commit record"];

#[component]
pub fn UndoLog(FrameProps { frame }: &FrameProps) -> Html {
    let log = frame.now().log();
    let event = frame.current().map(|step| &step.event);
    let reading = if let Some(&Event::Recover(position)) = event { Some(position) } else { None };
    let (page, pager) = use_page(frame, RECORDS, log.len(), reading.or(Some(log.len())));
    let page: Vec<_> = page.map(|position| (position, &log[position])).collect();
    let commit_step = match event {
        Some(Event::FlushLog) => Some(0),
        Some(Event::FlushItems(_)) => Some(1),
        Some(Event::Commit(_)) => Some(2),
        _ => None,
    };
    let is_on_disk = |record: &LogRecord| record.on_disk_at.is_some_and(|flush| flush <= frame.step);
    let stretch = |stretch: &[(usize, &LogRecord)]| {
        let (class, title) = match is_on_disk(stretch[0].1) {
            true => ("on-disk", "On disk"),
            false if frame.now().has_crashed() => ("lost", "Lost with memory"),
            false => ("in-memory", "In memory"),
        };
        html! {
            <div {class}>
                <h3>{ title }</h3>
                <ol aria-label={title}>
                    { for stretch.iter().map(|&(position, record)| entry(frame, position, record)) }
                </ol>
            </div>
        }
    };
    html! {
        <Panel title="Undo log" class="undo-log" remark={pager.unwrap_or_default()}>
            <div class="records">
                if page.is_empty() { <p class="muted">{ "Empty so far." }</p> }
                { for page.chunk_by(|one, next| is_on_disk(one.1) == is_on_disk(next.1)).map(stretch) }
            </div>
            <div class="commit-steps">
                <h3>{ "A commit" }</h3>
                <ol aria-label="The steps of a commit">
                    for (position, words) in COMMIT_STEPS.into_iter().enumerate() {
                        <li aria-current={(commit_step == Some(position)).then_some("step")}>{ words }</li>
                    }
                </ol>
            </div>
        </Panel>
    }
}

fn entry(frame: &Frame, position: usize, record: &LogRecord) -> Html {
    // Recovery reads a record a step, from the last on disk at the crash back to the first.
    let read_at = frame.run.crashed_at().and_then(|crash| match frame.run.step(crash + 1)?.event {
        Event::Recover(last) => Some(crash + 1 + last.checked_sub(position)?),
        _ => None,
    });
    let reading = read_at.filter(|&step| step <= frame.step).and_then(|step| frame.run.step(step));
    let is_undone = matches!(record.entry, LogEntry::Update { .. })
        && reading.is_some_and(|step| step.reason == Reason::NoCommitOnDisk);
    let is_marked = [Some(record.made_at), record.on_disk_at, read_at].contains(&Some(frame.step));
    frame.row(position, [usize::from(is_undone), 0, 0], is_marked, move |frame| {
        let record = &frame.run.log()[position];
        let steps = || [record.made_at].into_iter().chain(read_at).map(Spot::Step);
        html! {
            <li
                class={classes!(is_marked.then_some("changed"), (record.made_at == frame.step).then_some("arrives"))}
                aria-current={(read_at == Some(frame.step)).then_some("step")}
                data-points={spots(steps())}
                data-shows={spots(steps().chain([Spot::Txn(record.txn)]))}
            >
                <code>{ rich_text(frame.scenario(), &frame.run.record_text(record)) }</code>
                if is_undone { <small class="caution">{ " undone" }</small> }
                if read_at == Some(frame.step) { { Icon::Up.html() } }
            </li>
        }
    })
}
