//! The RT, WT and C columns: each item's times after each step.

use super::layout::{Layout, TimeColumn};
use crate::ui::spotlight::{Spot, spots};
use interleave_engine::model::ids::{ItemId, StepNo};
use interleave_engine::model::scenario::Scenario;
use interleave_engine::sim::run::{Run, State};
use interleave_engine::sim::step::Reason;
use yew::prelude::*;

impl TimeColumn {
    fn name(self) -> &'static str {
        match self {
            Self::Read => "RT",
            Self::Write => "WT",
            Self::CommitBit => "C",
        }
    }

    fn value(self, state: State, item: ItemId) -> String {
        match self {
            Self::Read => state.times(item).rt.timestamp.to_string(),
            Self::Write => state.times(item).wt.timestamp.to_string(),
            Self::CommitBit => state.commit_bit(item).to_string(),
        }
    }

    fn decided(self, reason: &Reason, item: ItemId) -> bool {
        let stopped = match self {
            Self::Read => reason.stopped_by_read_time(),
            Self::Write => reason.stopped_by_write_time(),
            Self::CommitBit => reason.stopped_by_uncommitted_write(),
        };
        stopped.is_some_and(|access| access.item == item)
    }
}

/// Each with whether it is its item's first.
fn columns(layout: &Layout) -> impl Iterator<Item = (ItemId, TimeColumn, bool)> {
    layout.timed_items.iter().flat_map(|&item| {
        layout.time_columns.iter().enumerate().map(move |(position, &column)| (item, column, position == 0))
    })
}

pub fn headings(scenario: &Scenario, layout: &Layout) -> Html {
    let heading = |(item, column, is_first): (ItemId, TimeColumn, bool)| {
        let (name, spot) = (&scenario.item(item).name, spots([Spot::Item(item)]));
        html! {
            <th
                scope="col"
                class={classes!("time", is_first.then_some("first"), (column == TimeColumn::CommitBit).then_some("bit"))}
                aria-label={format!("{}({name})", column.name())}
            >
                if is_first {
                    <b
                        class={format!("over-{}", layout.time_columns.len())}
                        title={name.clone()}
                        data-points={spot.clone()}
                        data-shows={spot}
                    >
                        { name }
                    </b>
                }
                { column.name() }
            </th>
        }
    };
    columns(layout).map(heading).collect()
}

pub fn cells(run: &Run, layout: &Layout, step: StepNo) -> Html {
    let (now, before) = (run.at(step), run.at(step.saturating_sub(1)));
    let cell = |(item, column, is_first): (ItemId, TimeColumn, bool)| {
        let value = column.value(now, item);
        let decided = run.step(step).is_some_and(|step| column.decided(&step.reason, item));
        let is_new = value != column.value(before, item);
        html! {
            <td
                class={classes!("time", is_first.then_some("first"), is_new.then_some("new"), decided.then_some("decided"))}
            >
                <span class={(column == TimeColumn::CommitBit).then_some("bit")} title={(value.len() > 3).then(|| value.clone())}>{ &value }</span>
            </td>
        }
    };
    columns(layout).map(cell).collect()
}
