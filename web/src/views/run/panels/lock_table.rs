//! The lock table: each item's holders and its queue. Paths are drawn as a tree.

use super::FrameProps;
use super::cells::{cell, headed_row};
use super::matrix::{matrix, modes_of};
use super::paging::{ITEM_ROWS, Pager, focus_among, remark, use_paging};
use super::tree_name::TreeName;
use crate::state::frame::{Frame, items_of};
use crate::ui::spotlight::{Spot, spots};
use crate::ui::widgets::{Panel, PanelId, TxnLabel, memo, memo_each, short_name, table};
use interleave_engine::model::ids::{ItemId, StepNo};
use interleave_engine::model::locks::{LockEntry, Mode};
use interleave_engine::sim::run::Run;
use yew::prelude::*;

/// In one cell. Any that come or go at this step are shown as well.
const LOCKS_SHOWN: usize = 6;

#[derive(PartialEq)]
struct LockTableModel {
    rows: Vec<LockRow>,
    modes: Vec<Mode>,
    /// The mode that is held, and the one that this step asks for in vain.
    clash: Option<(Mode, Mode)>,
    /// The row to keep in view when none has changed.
    follows: Option<ItemId>,
    column_widths: Vec<(&'static str, i32)>,
    pager: Option<Pager>,
}

#[derive(Clone, PartialEq)]
struct LockRow {
    item: ItemId,
    name: TreeName,
    holders: Chips,
    released: Vec<Chip>,
    queue: Chips,
    is_changed: bool,
}

#[derive(Clone, PartialEq)]
struct Chips {
    shown: Vec<Chip>,
    more: usize,
}

#[derive(Clone, Copy, PartialEq)]
struct Chip {
    txn: TxnLabel,
    mode: Mode,
    since: StepNo,
    state: ChipState,
}

#[derive(Clone, Copy, PartialEq)]
enum ChipState {
    Held,
    Granted,
    GrantedFromQueue,
    Queued,
    JoinsQueue,
    /// Locks go one after another, up the tree.
    Released {
        place_in_order: Option<usize>,
    },
}

#[component]
pub fn LockTable(FrameProps { frame }: &FrameProps) -> Html {
    let whole =
        use_memo(frame.run.clone(), |run| (Vec::from_iter(run.locked_items()), modes_of(run), column_widths(run)));
    let (items, modes, column_widths) = &*whole;
    let (page, pager) = use_paging(frame, ITEM_ROWS, items.len(), focus_among(frame, items));
    let blocked = frame.current().and_then(|step| step.reason.block());
    let model = LockTableModel {
        rows: items[page].iter().map(|&item| LockRow::of(frame, items, item)).collect(),
        modes: modes.clone(),
        clash: blocked.map(|blocked| (blocked.other.mode, blocked.wanted.mode)),
        // A read or a write changes no lock, yet its sentence is about one.
        follows: pager.as_ref().and(frame.item_in_focus()),
        column_widths: column_widths.clone(),
        pager,
    };
    memo(0, model, LockTableModel::html)
}

/// Wide enough for the fullest that each column gets, up to three locks, so that rows keep their height.
fn column_widths(run: &Run) -> Vec<(&'static str, i32)> {
    let scenario = run.scenario();
    let states = || {
        run.steps()
            .take(200)
            .flat_map(|(number, step)| items_of(run, step).into_iter().map(move |item| run.at(number).locks(item)))
    };
    let for_locks = |count: Option<usize>| count.unwrap_or(0).clamp(1, 3) as i32 * 55 + 8;
    let name_width =
        |item| 14 + 12 * scenario.containers(item).count() + 10 * short_name(&scenario.item(item).name).chars().count();
    vec![
        ("--names", run.locked_items().map(name_width).max().unwrap_or(0).clamp(42, 120) as i32),
        ("--holders", for_locks(states().map(|locks| locks.holders.len()).max())),
        ("--queue", for_locks(states().map(|locks| locks.queue.len()).max())),
    ]
}

impl LockTableModel {
    fn html(&self) -> Html {
        let follows = self.follows.map(|item| format!("tr[data-shows~={}]", spots([Spot::Item(item)])));
        let remark = remark(&[&self.pager], None);
        html! {
            <Panel id={PanelId::LockTable} class="locks" {follows} lengths={self.column_widths.clone()} {remark}>
                { table(["Item", "Held by", "Queue"].map(Html::from), memo_each(&self.rows, LockRow::html)) }
                { memo(0, (self.modes.clone(), self.clash), |(modes, clash)| matrix(modes, *clash)) }
            </Panel>
        }
    }
}

impl LockRow {
    fn of(frame: &Frame, items: &[ItemId], item: ItemId) -> Self {
        let now = frame.now().locks(item);
        let before = frame.before().locks(item);
        let has = |entries: &[LockEntry], entry: &LockEntry| entries.iter().any(|other| other.txn == entry.txn);
        let chip = |entry: &LockEntry, state| Chip {
            txn: TxnLabel::of(frame.scenario(), entry.txn),
            mode: entry.mode,
            since: entry.since,
            state,
        };
        let holder = |entry: &LockEntry| match (entry.since == frame.step, has(&before.queue, entry)) {
            (false, _) => chip(entry, ChipState::Held),
            (true, false) => chip(entry, ChipState::Granted),
            (true, true) => chip(entry, ChipState::GrantedFromQueue),
        };
        let waiter = |entry: &LockEntry| {
            chip(entry, if entry.since == frame.step { ChipState::JoinsQueue } else { ChipState::Queued })
        };
        let place_in_order = frame.current().and_then(|step| step.released().iter().position(|lock| lock.item == item));
        let gone = before.holders.iter().filter(|entry| !has(&now.holders, entry)).take(LOCKS_SHOWN);
        let blocked = frame.current().and_then(|step| step.reason.block());
        Self {
            item,
            name: TreeName::of(frame.scenario(), items, item),
            holders: Chips::of(now.holders.iter().map(holder), frame.step),
            released: gone.map(|entry| chip(entry, ChipState::Released { place_in_order })).collect(),
            queue: Chips::of(now.queue.iter().map(waiter), frame.step),
            is_changed: now != before || blocked.is_some_and(|blocked| blocked.wanted.item == item),
        }
    }

    fn html(&self) -> Html {
        let holders = self.holders.html().chain(self.released.iter().map(Chip::html)).collect();
        let cells = [cell(None, holders), cell(None, self.queue.html().collect())];
        headed_row(Spot::Item(self.item), self.is_changed, self.name.html(), cells)
    }
}

impl Chips {
    fn of(all: impl ExactSizeIterator<Item = Chip>, step: StepNo) -> Self {
        let count = all.len();
        let wanted = all.enumerate().filter(|(place, chip)| *place < LOCKS_SHOWN || chip.since == step);
        let shown: Vec<_> = wanted.map(|(_, chip)| chip).collect();
        Self { more: count - shown.len(), shown }
    }

    fn html(&self) -> impl Iterator<Item = Html> {
        let more = (self.more > 0).then(
            || html! { <small key="more" class="muted more-locks">{ format!("and {} more", self.more) }</small> },
        );
        self.shown.iter().map(Chip::html).chain(more)
    }
}

impl Chip {
    fn html(&self) -> Html {
        let Self { txn, mode, since, state } = *self;
        let (class, lag) = match state {
            ChipState::Held => ("", None),
            ChipState::Granted => ("arrives", None),
            ChipState::GrantedFromQueue => ("from-queue", None),
            ChipState::Queued => ("queued", None),
            ChipState::JoinsQueue => ("queued arrives", None),
            ChipState::Released { place_in_order } => ("released", place_in_order.map(|place| (2 * place).min(6))),
        };
        let is_released = matches!(state, ChipState::Released { .. });
        html! {
            <span
                key={format!("{txn} {since} {is_released}")}
                class={classes!("chip", txn.hue(), class)}
                data-lag={lag.map(|lag| lag.to_string())}
                aria-hidden={is_released.then_some("true")}
                data-points={spots([Spot::Step(since)])}
                data-shows={spots([Spot::Txn(txn.id), Spot::Step(since)])}
            >
                if is_released {
                    // Drawn by the style sheet, since it is no longer part of what the table says.
                    <span data-was={format!("{txn} {}", mode.name())} />
                } else {
                    { txn.html() }
                    { " " }
                    { mode.name() }
                    { " " }
                }
            </span>
        }
    }
}
