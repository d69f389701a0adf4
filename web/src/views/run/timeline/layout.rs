//! What the timeline draws over the whole run, worked out once, so that nothing moves between steps.

use crate::ui::timeline::Shape;
use interleave_engine::explain::captions::CaptionStyle;
use interleave_engine::model::ids::{ItemId, StepNo, TxnId};
use interleave_engine::model::item_times::ItemTimeKind;
use interleave_engine::model::locks::Lock;
use interleave_engine::sim::run::{Run, SpanKind, StateSpan};
use interleave_engine::sim::step::{Event, Step};
use interleave_engine::sim::world::Phase;

/// Further locks share one bar in the last lane.
const MOST_LANES: usize = 5;
/// The RT and WT of further items would leave no room for the operations.
const MOST_TIMED_ITEMS: usize = 8;
/// Room for a lock with its phase, or in a narrow column for a short read with its value.
const SHORTEST_CAPTIONS: [i32; 2] = [13, 9];

pub struct Layout {
    pub shape: Shape,
    /// For each transaction.
    pub bars: Vec<Vec<Bar>>,
    /// For each step, the abort that takes it back.
    pub undone_at: Vec<Option<StepNo>>,
    /// The items whose times have columns, and the columns of each.
    pub timed_items: Vec<ItemId>,
    pub time_columns: Vec<ItemTimeKind>,
    pub shows_timestamps: bool,
    pub style: CaptionStyle,
}

/// Something that lasts for several steps in one transaction's column.
#[derive(Clone, Copy, PartialEq)]
pub struct Bar {
    pub txn: TxnId,
    pub kind: BarKind,
    pub from: StepNo,
    /// `StepNo::MAX` if it never ends.
    pub to: StepNo,
}

#[derive(Clone, Copy, PartialEq)]
pub enum BarKind {
    Phase(Phase),
    Wait,
    Lock { lock: Lock, lane: usize },
    MoreLocks { lane: usize },
}

impl Layout {
    pub fn new(run: &Run) -> Self {
        let scenario = run.scenario();
        let mut bars: Vec<_> = scenario.txns().map(|txn| state_bars(run, txn)).collect();
        let lanes = add_lock_bars(run, &mut bars);

        let time_columns = scenario.item_time_kinds();
        let timed_items: Vec<_> =
            scenario.data_items().filter(|_| !time_columns.is_empty()).take(MOST_TIMED_ITEMS).collect();
        // "false" takes one and a half columns.
        let halves: i32 =
            time_columns.iter().map(|&column| if column == ItemTimeKind::CommitBit { 3 } else { 2 }).sum();
        let style = CaptionStyle::for_columns(scenario);
        let longest = |is_compact| {
            caption_length(run, style.with_short_verbs(is_compact)).max(SHORTEST_CAPTIONS[usize::from(is_compact)])
        };
        let shape = Shape {
            txn_count: scenario.txns().len() as i32,
            first_row: usize::from(timed_items.is_empty()),
            last_row: run.last_step(),
            caption_lengths: [false, true].map(longest),
            lock_lanes: lanes as i32,
            extra_gap: 0,
            time_halves: timed_items.len() as i32 * halves,
            can_name_actors: true,
        };
        Self {
            shape,
            bars,
            undone_at: run.rolled_back_at(),
            timed_items,
            time_columns,
            shows_timestamps: scenario.decides_by_age(),
            style,
        }
    }
}

pub fn shows_number(run: &Run, step: &Step) -> bool {
    matches!(step.event, Event::Read(id) | Event::Write(id) if run.version(id).value.is_some())
}

/// Judged from the first steps, which is as many as anyone reads one by one. Only what a read or write gives must fit.
fn caption_length(run: &Run, style: CaptionStyle) -> i32 {
    let lengths = run.steps().take(200).filter(|(_, step)| step.txn.is_some()).map(|(number, step)| {
        let caption = run.styled_caption(number, style);
        let result = match step.event {
            _ if shows_number(run, step) => caption.result.plain(run.scenario()).chars().count() + 1,
            // "from T2", in smaller type.
            Event::Read(_) => 6,
            _ => 0,
        };
        caption.operation.chars().count() + result
    });
    lengths.max().unwrap_or(0) as i32
}

fn state_bars(run: &Run, txn: TxnId) -> Vec<Bar> {
    let bar = |span: StateSpan| {
        let kind = match span.kind {
            SpanKind::Phase(phase) => BarKind::Phase(phase),
            SpanKind::Wait => BarKind::Wait,
        };
        Bar { txn, kind, from: span.from, to: span.to.unwrap_or(StepNo::MAX) }
    };
    run.state_spans(txn).into_iter().map(bar).collect()
}

/// Each lock takes the first free lane, and an upgrade stays in its own. Says how many lanes are used.
fn add_lock_bars(run: &Run, bars: &mut [Vec<Bar>]) -> usize {
    let mut lanes_by_txn = vec![Vec::<(ItemId, StepNo)>::new(); bars.len()];
    for span in run.lock_spans() {
        let (lanes, bars) = (&mut lanes_by_txn[span.txn.index()], &mut bars[span.txn.index()]);
        let from = span.from;
        let to = span.to.unwrap_or(StepNo::MAX);
        let upgraded = lanes.iter().position(|&lane| lane == (span.lock.item, from));
        let lane = upgraded.or_else(|| lanes.iter().position(|lane| lane.1 < from)).unwrap_or(lanes.len());
        let kind = if lane < MOST_LANES {
            lanes.resize(lanes.len().max(lane + 1), (span.lock.item, to));
            lanes[lane] = (span.lock.item, to);
            BarKind::Lock { lock: span.lock, lane }
        } else {
            BarKind::MoreLocks { lane: MOST_LANES - 1 }
        };
        match bars.last_mut().filter(|last| lane == MOST_LANES && last.kind == kind && last.to >= from) {
            Some(shared) => shared.to = shared.to.max(to),
            None => bars.push(Bar { txn: span.txn, kind, from, to }),
        }
    }
    lanes_by_txn.iter().map(Vec::len).max().unwrap_or(0)
}
