//! An arrow runs along its cause's row and then down beside its effect's column, where no operation stands.

use super::grid::Grid;
use interleave_engine::model::ids::TxnId;
use yew::prelude::*;

const BEND: i32 = 7;
/// Between two arrows that run down the same gap.
const SPACING: i32 = 6;

#[derive(Clone, Copy, PartialEq)]
pub struct Arrow {
    /// A row and its column. `to` is the lower.
    pub from: (usize, TxnId),
    pub to: (usize, TxnId),
    pub tone: &'static str,
}

impl Arrow {
    /// The gap that it runs down, by the column on its left.
    fn gap(&self) -> usize {
        self.to.1.index() - usize::from(self.from.1 < self.to.1)
    }

    fn crowds(&self, other: &Self) -> bool {
        self.gap() == other.gap() && self.from.0 <= other.to.0 && other.from.0 <= self.to.0
    }
}

/// They are drawn anew whenever `step` changes.
pub fn arrows(grid: &Grid, arrows: &[Arrow], step: usize) -> Html {
    let room = ((grid.metrics.gap - 16) / SPACING).max(1);
    let draw = |(index, arrow): (usize, &Arrow)| {
        let Arrow { from: (from, source), to: (to, target), tone } = *arrow;
        let (source_left, source_right) = grid.operation(source);
        let (target_left, target_right) = grid.operation(target);
        let inset = arrows[..index].iter().filter(|other| arrow.crowds(other)).count() as i32 % room * SPACING;
        let start = if source <= target { source_right } else { source_left };
        let tip = if source < target { target_left - 1 } else { target_right + 1 };
        // As far right in the gap as leaves room for a head that points into the next column.
        let next_column = grid.left(target) + if source < target { 0 } else { grid.column_width };
        let turn = next_column - 4 - (7 - grid.gutter).max(0) - inset;
        // Where one arrow ends and another begins, the second leaves a little lower.
        let top = grid.middle(from) + if arrows.iter().any(|other| other.to.0 == from) { 8 } else { 0 };
        let bottom = grid.middle(to);
        let out = (turn - start).signum();
        let back = (tip - turn).signum();
        let down = format!(
            "H{}Q{turn} {top} {turn} {}V{}",
            turn - (turn - start).abs().min(BEND) * out,
            top + BEND,
            bottom - BEND
        );
        let line = format!("M{start} {top}{down}Q{turn} {bottom} {} {bottom}H{}", turn + 5 * back, tip - 5 * back);
        html! {
            <g
                key={format!("{step} {index}")}
                class={classes!("arrow", tone)}
                data-from={from.to_string()}
                data-to={to.to_string()}
            >
                <circle cx={start.to_string()} cy={top.to_string()} r="3" />
                <path class="line" d={line} pathLength="1" />
                <path class="head" d={format!("M{tip} {bottom}l{} -5v10z", -8 * back)} />
            </g>
        }
    };
    html! { <svg class="overlay" aria-hidden="true">{ for arrows.iter().enumerate().map(draw) }</svg> }
}
