//! What the timeline draws over the whole run, worked out once, so that nothing moves between steps.

use crate::ui::timeline::{Shape, Wording};
use interleave_engine::model::ids::{ItemId, StepNo, TxnId};
use interleave_engine::model::locks::Lock;
use interleave_engine::model::settings::MvccReads;
use interleave_engine::sim::run::Run;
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
    pub time_columns: Vec<TimeColumn>,
    pub shows_timestamps: bool,
    pub wording: Wording,
}

#[derive(Clone, Copy, PartialEq)]
pub enum TimeColumn {
    Read,
    Write,
    CommitBit,
}

/// Something that lasts for several steps in one transaction's column.
#[derive(Clone, Copy)]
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
        let (protocol, settings) = (scenario.protocol(), scenario.settings());
        let mut bars: Vec<_> = scenario.txns().map(|txn| state_bars(run, txn)).collect();
        let lanes = add_lock_bars(run, &mut bars);

        let has_times = protocol.behaviour.has_item_times();
        let is_rt_on_versions =
            protocol.behaviour.has_timestamped_versions() && settings.mvcc_reads == MvccReads::PerVersion;
        let columns = [
            (TimeColumn::Read, !is_rt_on_versions),
            (TimeColumn::Write, true),
            (TimeColumn::CommitBit, protocol.behaviour.has_commit_bit()),
        ];
        let time_columns: Vec<_> =
            columns.into_iter().filter_map(|(column, is_shown)| is_shown.then_some(column)).collect();
        let timed_items: Vec<_> = scenario.data_items().filter(|_| has_times).take(MOST_TIMED_ITEMS).collect();
        // "false" takes one and a half columns.
        let halves: i32 = time_columns.iter().map(|&column| if column == TimeColumn::CommitBit { 3 } else { 2 }).sum();
        let wording = Wording::of(scenario);
        let longest = |is_compact| {
            caption_length(run, wording.compact(is_compact)).max(SHORTEST_CAPTIONS[usize::from(is_compact)])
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
            undone_at: undone_at(run),
            timed_items,
            time_columns,
            shows_timestamps: scenario.decides_by_age(),
            wording,
        }
    }
}

pub fn shows_number(run: &Run, step: &Step) -> bool {
    matches!(step.event, Event::Read(id) | Event::Write(id) if run.version(id).value.is_some())
}

/// Judged from the first steps, which is as many as anyone reads one by one. Only what a read or write gives must fit.
fn caption_length(run: &Run, wording: Wording) -> i32 {
    let lengths = run.steps().take(200).filter(|(_, step)| step.txn.is_some()).map(|(number, step)| {
        let caption = run.caption(number);
        let result = match step.event {
            _ if shows_number(run, step) => caption.result.plain(run.scenario()).chars().count() + 1,
            // "from T2", in smaller type.
            Event::Read(_) => 6,
            _ => 0,
        };
        wording.apply(&caption.operation, run.action(step)).chars().count() + result
    });
    lengths.max().unwrap_or(0) as i32
}

fn undone_at(run: &Run) -> Vec<Option<StepNo>> {
    let mut undone_at = vec![None; run.last_step() + 1];
    let mut next_abort = vec![None; run.scenario().txns().len()];
    for number in (1..=run.last_step()).rev() {
        match run.step(number).and_then(|step| Some((step.txn?, &step.event))) {
            Some((txn, Event::Abort(_))) => next_abort[txn.index()] = Some(number),
            Some((txn, _)) => undone_at[number] = next_abort[txn.index()],
            None => {}
        }
    }
    undone_at
}

/// The phases and the waits of one transaction.
fn state_bars(run: &Run, txn: TxnId) -> Vec<Bar> {
    let mut bars: Vec<Bar> = Vec::new();
    let mut open: [Option<usize>; 2] = [None; 2];
    for &(step, state) in run.changes_of(txn) {
        for (open, kind) in open.iter_mut().zip([state.phase.map(BarKind::Phase), state.wait().map(|_| BarKind::Wait)])
        {
            if open.map(|bar| bars[bar].kind) != kind {
                if let Some(ended) = *open {
                    bars[ended].to = step;
                }
                *open = kind.map(|_| bars.len());
                bars.extend(kind.map(|kind| Bar { txn, kind, from: step, to: StepNo::MAX }));
            }
        }
    }
    bars
}

/// Each lock takes the first free lane, and an upgrade stays in its own. Says how many lanes are used.
fn add_lock_bars(run: &Run, bars: &mut [Vec<Bar>]) -> usize {
    let mut lanes_by_txn = vec![Vec::<(ItemId, StepNo)>::new(); bars.len()];
    for span in run.lock_spans() {
        let (lanes, bars) = (&mut lanes_by_txn[span.txn.index()], &mut bars[span.txn.index()]);
        let (from, to) = (span.from, span.to.unwrap_or(StepNo::MAX));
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
