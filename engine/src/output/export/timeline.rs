//! A run or a schedule as a table with a column for each transaction.

use super::commentary::Commentary;
use super::document::{ColumnKind, Document, DocumentBlock, Table};
use super::{joined, txn_name};
use crate::model::ids::{ItemId, StepNo, TxnId};
use crate::model::item_times::ItemTimeKind;
use crate::model::operation::OperationKind;
use crate::model::scenario::{Action, Scenario};
use crate::notation::lesson::Figure;
use crate::sim::run::{Run, State};
use crate::sim::step::Event;
use crate::theory::classes::Classification;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use alloc::{format, vec};

/// More would not fit across a page, so one column then names the transaction and the next its operation.
const MOST_TXN_COLUMNS: usize = 8;
/// The times of more items share one column, which holds those that have just changed.
const MOST_TIMED_ITEMS: usize = 3;

fn is_crowded(scenario: &Scenario) -> bool {
    scenario.txns().len() > MOST_TXN_COLUMNS
}

/// A table whose first column numbers the rows.
pub(super) fn by_txn(scenario: &Scenario, counted: &str) -> Table {
    let mut table = Table::new(&[(counted, ColumnKind::Short)]);
    if is_crowded(scenario) {
        table.columns.extend([("Transaction".into(), ColumnKind::Short), ("Operation".into(), ColumnKind::Code)]);
    } else {
        table.columns.extend(scenario.txns().map(|txn| (txn_name(scenario, txn), ColumnKind::Code)));
    }
    table
}

/// A row of such a table.
pub(super) fn cells(scenario: &Scenario, number: usize, txn: Option<TxnId>, operation: &str) -> Vec<String> {
    let own = |is_own: bool| String::from(if is_own { operation } else { "" });
    let mut cells = vec![number.to_string()];
    if is_crowded(scenario) {
        cells.extend([txn.map(|txn| txn_name(scenario, txn)).unwrap_or_default(), own(txn.is_some())]);
    } else {
        cells.extend(scenario.txns().map(|column| own(Some(column) == txn)));
    }
    cells
}

/// The page tells a wait or a refusal by its look. Here it takes a word.
fn operation(run: &Run, number: StepNo, event: &Event) -> String {
    let caption = run.caption(number);
    let result = match event {
        Event::Wait { .. } => "waits".into(),
        Event::Refuse => "refused".into(),
        Event::Skip => "skipped".into(),
        _ => caption.result.plain(run.scenario()),
    };
    match result.chars().next() {
        None => caption.operation,
        Some('=' | '<') => format!("{} {result}", caption.operation),
        Some(_) => format!("{} [{result}]", caption.operation),
    }
}

/// The times that the protocol keeps for an item, each with its heading.
fn times(scenario: &Scenario, state: State, item: ItemId) -> Vec<(String, String)> {
    let name = &scenario.item(item).name;
    let time = |kind: ItemTimeKind| (format!("{}({name})", kind.name()), state.item_time(item, kind));
    scenario.item_time_kinds().into_iter().map(time).collect()
}

fn time_cells(run: &Run, items: &[ItemId], step: StepNo) -> Vec<String> {
    let scenario = run.scenario();
    let now = run.at(step);
    let before = run.at(step.saturating_sub(1));
    if items.len() <= MOST_TIMED_ITEMS {
        return items.iter().flat_map(|&item| times(scenario, now, item)).map(|time| time.1).collect();
    }
    let mut changes = Vec::new();
    for &item in items {
        let marks =
            |state: State| (state.times(item).rt.timestamp, state.times(item).wt.timestamp, state.commit_bit(item));
        if marks(now) != marks(before) {
            let old = times(scenario, before, item);
            let new = times(scenario, now, item).into_iter().filter(|time| !old.contains(time));
            changes.extend(new.map(|(heading, value)| format!("{heading} = {value}")));
        }
    }
    vec![changes.join(", ")]
}

pub(super) fn of_run(run: &Run, until: StepNo, explains: bool, lesson: Option<&Commentary>) -> Table {
    let scenario = run.scenario();
    let timed: Vec<_> = scenario.data_items().filter(|_| scenario.behaviour().has_item_times()).collect();
    let mut table = by_txn(scenario, "Step");
    table.columns.extend(run.crashed_at().map(|_| ("System".into(), ColumnKind::Code)));
    if timed.len() <= MOST_TIMED_ITEMS {
        let all = timed.iter().flat_map(|&item| times(scenario, run.at(0), item));
        table.columns.extend(all.map(|time| (time.0, ColumnKind::Short)));
    } else {
        table.columns.push(("New times".into(), ColumnKind::Code));
    }
    table.columns.extend(explains.then(|| ("Explanation".into(), ColumnKind::Prose)));

    for number in 0..=until.min(run.last_step()) {
        let notes = lesson.map(|lesson| lesson.notes_at(number)).unwrap_or_default();
        let step = run.step(number).filter(|step| step.event != Event::Summary);
        // Nothing happens before the first step or in the last, which sums up.
        let has_content = if number == 0 { (1..=MOST_TIMED_ITEMS).contains(&timed.len()) } else { explains };
        if step.is_none() && notes.is_empty() && !has_content {
            continue;
        }
        let txn = step.and_then(|step| step.txn);
        let words = step.map(|step| operation(run, number, &step.event)).unwrap_or_default();
        let mut row = cells(scenario, number, txn, &words);
        row.extend(run.crashed_at().map(|_| if txn.is_none() { words } else { String::new() }));
        row.extend(time_cells(run, &timed, number));
        row.extend((explains && number > 0).then(|| explanation(run, number)));
        table.add(row);
        table.rows.last_mut().expect("a row has just been added").notes = notes;
    }
    table
}

fn explanation(run: &Run, step: StepNo) -> String {
    let told = run.narrate(step);
    let verdict = (step == run.last_step()).then_some(&told.rule);
    let sentences = [&told.sentence].into_iter().chain(verdict).chain(told.callouts.iter().map(|callout| &callout.1));
    joined(sentences.map(|sentence| sentence.plain(run.scenario())), " ")
}

pub(super) fn of_schedule(classification: &Classification) -> Table {
    let scenario = classification.scenario();
    let mut table = by_txn(scenario, "Step");
    for operation in classification.operations() {
        let action = match operation.kind {
            OperationKind::Read(item) => Action::Read(item),
            OperationKind::Write(item) => Action::Write(item, None),
            OperationKind::Commit => Action::Commit,
            OperationKind::Abort => Action::Abort,
        };
        let words = scenario.line_caption(&action) + if operation.line.is_none() { " [implied]" } else { "" };
        table.add(cells(scenario, operation.position, Some(operation.txn), &words));
    }
    table
}

impl Document {
    /// What the protocol did, up to step `until`. With `explains`, each step has its sentence.
    pub fn timeline(run: &Run, until: StepNo, explains: bool, lesson: Option<&Commentary>) -> Self {
        let part =
            if until < run.last_step() { format!(", up to step {until} of {}", run.last_step()) } else { "".into() };
        let caption = format!("Timeline: {}{part}", run.scenario().protocol.title);
        Self::new(caption, lesson, vec![DocumentBlock::Table(of_run(run, until, explains, lesson))])
    }

    /// The operations in the order asked for, with no scheduler in the way.
    pub fn schedule(classification: &Classification, lesson: Option<&Commentary>) -> Self {
        let mut document =
            Self::new("Schedule".into(), lesson, vec![DocumentBlock::Table(of_schedule(classification))]);
        // The steps of a proof are not rows of the schedule, so its notes join the prose.
        let notes = lesson.iter().filter(|lesson| lesson.figure != Figure::Run).flat_map(|lesson| &lesson.notes);
        document.prose.extend(notes.map(|note| note.1.clone()));
        document
    }
}
