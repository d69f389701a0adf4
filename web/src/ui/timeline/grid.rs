//! Where the timeline's rows and columns lie, in pixels, for the room that it has.

use interleave_engine::model::ids::{StepNo, TxnId};
use std::ops::Range;

pub const HEADING_HEIGHT: i32 = 40;
/// A longer timeline draws only the rows near those in view.
const ROWS_ALWAYS_DRAWN: usize = 80;
const SPARE_ROWS: usize = 4;
/// Beside a row's number, for the name of its transaction where that one's column may be out of view.
const ROOM_FOR_NAME: i32 = 30;
/// Rows shrink as far as this if the whole run then fits.
const ROW_HEIGHTS: Range<i32> = 24..38;
const SCROLLING_ROW_HEIGHT: i32 = 28;

/// Widths of the parts of a row.
#[derive(Clone, Copy, PartialEq)]
pub struct Metrics {
    pub is_compact: bool,
    pub number: i32,
    pub time: i32,
    pub lane: i32,
    /// Kept free at the right of each column, for phases and arrows.
    pub gap: i32,
    character: i32,
    padding: i32,
}

const ROOMY: Metrics = Metrics { is_compact: false, number: 34, time: 36, lane: 8, gap: 22, character: 8, padding: 18 };
const COMPACT: Metrics =
    Metrics { is_compact: true, number: 24, time: 25, lane: 7, gap: 18, character: 7, padding: 11 };
/// Only where it saves a scroll bar.
const TIGHT: Metrics = Metrics { number: 22, time: 22, gap: 13, padding: 8, ..COMPACT };

/// What a timeline has to hold, over all its steps.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Shape {
    pub txn_count: i32,
    /// 0 where there is a row for the state before the first step.
    pub first_row: StepNo,
    pub last_row: StepNo,
    /// In characters, of the longest caption: in full and with short verbs.
    pub caption_lengths: [i32; 2],
    /// Side by side in one column.
    pub lock_lanes: i32,
    pub extra_gap: i32,
    /// The columns after the transactions', in halves of one for a time.
    pub time_halves: i32,
    /// Its rows name their transactions if not all columns fit.
    pub can_name_actors: bool,
}

impl Metrics {
    fn fixed_width(self, shape: Shape) -> i32 {
        self.number + (shape.time_halves * self.time + 1) / 2
    }

    fn gutter(self, shape: Shape) -> i32 {
        shape.lock_lanes * self.lane + 2
    }

    fn least_column_width(self, shape: Shape) -> i32 {
        let characters =
            if self.is_compact { shape.caption_lengths[1].min(16) } else { shape.caption_lengths[0].min(22) };
        self.gutter(shape) + characters * self.character + self.padding + self.gap
    }

    fn least_width(self, shape: Shape) -> i32 {
        self.fixed_width(shape) + shape.txn_count * self.least_column_width(shape)
    }
}

impl Shape {
    fn metrics(self, usual: Metrics, extra_gap: i32) -> Metrics {
        let extra_digits = self.last_row.max(10).ilog10() as i32 - 1;
        Metrics { gap: usual.gap + extra_gap, number: usual.number + 7 * extra_digits, ..usual }
    }

    fn roomy(self) -> Metrics {
        self.metrics(ROOMY, self.extra_gap)
    }

    /// With the panel's own margins, and room for a phase's name beside a lock.
    pub fn wanted_width(self) -> i32 {
        self.roomy().least_width(self) + self.txn_count * if self.lock_lanes > 0 { 18 } else { 4 } + 24
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Scroll {
    pub left: i32,
    pub top: i32,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Grid {
    pub metrics: Metrics,
    pub row_height: i32,
    pub column_width: i32,
    pub gutter: i32,
    pub width: i32,
    pub first_row: StepNo,
    pub names_actors: bool,
    view_width: i32,
    view_height: i32,
}

impl Grid {
    pub fn new(shape: Shape, (width, height): (i32, i32)) -> Self {
        let is_roomy = width == 0 || shape.roomy().least_width(shape) <= width;
        let narrow = [COMPACT, TIGHT].map(|usual| shape.metrics(usual, shape.extra_gap / 2));
        let fitting = narrow.into_iter().find(|metrics| metrics.least_width(shape) <= width);
        let mut metrics = if is_roomy { shape.roomy() } else { fitting.unwrap_or(narrow[0]) };
        // The names take room themselves, so they come only once half a column is out of view.
        let to_middle_of_last = metrics.number + (2 * shape.txn_count - 1) * metrics.least_column_width(shape) / 2;
        let names_actors = shape.can_name_actors && !is_roomy && to_middle_of_last > width;
        if names_actors {
            metrics.number += ROOM_FOR_NAME;
        }
        let fixed = metrics.fixed_width(shape);
        let column_width = ((width - fixed) / shape.txn_count).max(metrics.least_column_width(shape));

        let first_row = shape.first_row;
        let view_width = width;
        let view_height = height - HEADING_HEIGHT;
        let fitting = view_height / (shape.last_row + 1 - first_row).max(1) as i32;
        let row_height = if fitting < ROW_HEIGHTS.start { SCROLLING_ROW_HEIGHT } else { fitting.min(ROW_HEIGHTS.end) };
        let gutter = metrics.gutter(shape);
        let width = fixed + column_width * shape.txn_count;
        Self { metrics, row_height, column_width, gutter, width, first_row, names_actors, view_width, view_height }
    }

    pub fn is_too_wide(&self) -> bool {
        (1..self.width).contains(&self.view_width)
    }

    /// From the top of the first row.
    pub fn top(&self, row: StepNo) -> i32 {
        (row as i32 - self.first_row as i32) * self.row_height
    }

    pub fn middle(&self, row: StepNo) -> i32 {
        self.top(row) + self.row_height / 2
    }

    pub fn left(&self, txn: TxnId) -> i32 {
        self.metrics.number + txn.index() as i32 * self.column_width
    }

    /// The two ends of an operation in that column.
    pub fn operation(&self, txn: TxnId) -> (i32, i32) {
        (self.left(txn) + self.gutter, self.left(txn) + self.column_width - self.metrics.gap)
    }

    /// The rows and the columns to draw. The rows move on a few at a time, so that most scrolling redraws nothing.
    pub fn in_view(&self, end: StepNo, scroll: Scroll) -> (Range<StepNo>, Range<usize>) {
        let column_at = |x: i32| (x / self.column_width).max(0) as usize;
        let columns = column_at(scroll.left).saturating_sub(1)..column_at(scroll.left + self.view_width) + 2;
        if end <= ROWS_ALWAYS_DRAWN {
            return (self.first_row..end, columns);
        }
        // Which rows are in view is known only once the timeline has been measured.
        if self.view_width == 0 {
            return (self.first_row..self.first_row, 0..0);
        }
        let [above, shown] = [scroll.top, self.view_height].map(|height| (height / self.row_height).max(0) as usize);
        let above = above.min(end.saturating_sub(shown)) / SPARE_ROWS * SPARE_ROWS;
        let start = above.saturating_sub(SPARE_ROWS).max(self.first_row);
        (start..end.min(above + shown + 2 * SPARE_ROWS + 2), columns)
    }

    /// The nearest scroll position that shows the transaction's column, and the row with a little of what comes before
    /// and after. It cuts no row at the top, but at the very end.
    pub fn scroll_to_show(&self, (row, txn): (StepNo, Option<TxnId>), end: StepNo, from: Scroll) -> Scroll {
        let whole_rows = self.view_height / self.row_height * self.row_height;
        let top = from.top.max(self.top(row + 3) - whole_rows).min(self.top(row) - 2 * self.row_height);
        let left = txn.map_or(from.left, |txn| {
            let least = self.left(txn) + self.column_width - self.view_width;
            from.left.max(least).min(self.left(txn) - self.metrics.number)
        });
        Scroll {
            left: left.min(self.width - self.view_width).max(0),
            top: top.min(self.top(end) - self.view_height).max(0),
        }
    }
}
