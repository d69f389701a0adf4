//! The RT, WT and C columns: each item's times after each step.

use super::layout::Layout;
use crate::ui::spotlight::{Spot, spots};
use interleave_engine::model::ids::{ItemId, StepNo};
use interleave_engine::model::item_times::ItemTimeKind;
use interleave_engine::model::scenario::Scenario;
use interleave_engine::sim::run::Run;
use yew::prelude::*;

/// Each with whether it is its item's first.
fn columns(layout: &Layout) -> impl Iterator<Item = (ItemId, ItemTimeKind, bool)> {
    layout.timed_items.iter().flat_map(|&item| {
        layout.time_columns.iter().enumerate().map(move |(position, &column)| (item, column, position == 0))
    })
}

pub fn headings(scenario: &Scenario, layout: &Layout) -> Html {
    let heading = |(item, column, is_first): (ItemId, ItemTimeKind, bool)| {
        let name = &scenario.item(item).name;
        let spot = spots([Spot::Item(item)]);
        html! {
            <th
                scope="col"
                class={classes!("time", is_first.then_some("first"), (column == ItemTimeKind::CommitBit).then_some("bit"))}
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
    let now = run.at(step);
    let before = run.at(step.saturating_sub(1));
    let cell = |(item, column, is_first): (ItemId, ItemTimeKind, bool)| {
        let value = now.item_time(item, column);
        let decided = run.step(step).is_some_and(|step| step.reason.is_stopped_by(item, column));
        let is_new = value != before.item_time(item, column);
        html! {
            <td
                class={classes!("time", is_first.then_some("first"), is_new.then_some("new"), decided.then_some("decided"))}
            >
                <span class={(column == ItemTimeKind::CommitBit).then_some("bit")} title={(value.len() > 3).then(|| value.clone())}>{ &value }</span>
            </td>
        }
    };
    columns(layout).map(cell).collect()
}
