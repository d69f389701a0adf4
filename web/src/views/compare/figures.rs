//! The parts of a tally, as the table of protocols and the side-by-side score both show them.

use crate::ui::widgets::{Icon, item_name, rich_text, txn_name};
use interleave_engine::model::scenario::Scenario;
use interleave_engine::tools::compare::{FinalValue, RunSummary};
use yew::prelude::*;

pub struct Cost {
    pub title: &'static str,
    pub meaning: &'static str,
    pub of: fn(&RunSummary) -> usize,
}

pub const COSTS: [Cost; 4] = [
    Cost { title: "Waits", meaning: "Times that a transaction had to wait", of: |tally| tally.waits },
    Cost { title: "Aborts", meaning: "Attempts that were rolled back", of: |tally| tally.aborts },
    Cost { title: "Deadlocks", meaning: "Cycles of waits", of: |tally| tally.deadlocks },
    Cost { title: "Work lost", meaning: "Reads and writes that were thrown away", of: |tally| tally.wasted },
];

impl Cost {
    pub fn cell(&self, tally: &RunSummary) -> Html {
        let count = (self.of)(tally);
        html! { <td class={classes!("compare-cost", (count == 0).then_some("muted"))}>{ count }</td> }
    }
}

/// Each item's number, or where that is unknown whose write it holds.
pub fn endings(scenario: &Scenario, endings: &[FinalValue], most: usize) -> Html {
    let ending = |ending: &FinalValue| {
        let holds = match (ending.value, ending.writer) {
            (Some(number), _) => html!({ format!(" = {number}") }),
            (None, Some(writer)) => html! { <>{ " from " }{ txn_name(scenario, writer) }</> },
            (None, None) => html!(" initial"),
        };
        html! { <><span class="compare-ending">{ item_name(scenario, ending.item) }{ holds }</span>{ " " }</> }
    };
    let more = (endings.len() > most).then(|| html!({ format!("and {} more", endings.len() - most) }));
    endings.iter().take(most).map(ending).chain(more).collect()
}

/// A table's cell that shows at most two lines.
pub fn clamped_cell(class: &'static str, content: Html) -> Html {
    html! { <td {class}><div class="compare-clamped">{ content }</div></td> }
}

/// A tick or a cross, with the word that it stands for.
pub fn judgement(is_good: bool, word: &'static str) -> Html {
    html! {
        <b class={classes!("compare-judgement", if is_good { "good" } else { "danger" })}>
            { if is_good { Icon::Check } else { Icon::Cross }.html() }
            { word }
        </b>
    }
}

pub fn verdict(scenario: &Scenario, tally: &RunSummary) -> Html {
    html! {
        <>
            { judgement(tally.is_serializable, if tally.is_serializable { "yes" } else { "no" }) }
            if !tally.stuck.is_empty() { <b class="danger">{ " (stuck)" }</b> }
            <span class="muted">{ ": " }{ rich_text(scenario, &tally.evidence) }</span>
        </>
    }
}
