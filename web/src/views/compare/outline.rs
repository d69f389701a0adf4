//! A run in outline: a lane for each transaction, and time from left to right.

use crate::ui::widgets::{TxnList, hue, plain_name};
use interleave_engine::model::ids::TxnId;
use interleave_engine::model::scenario::Scenario;
use interleave_engine::tools::compare::{OutlineMark, OutlineMarkKind, RunSummary};
use yew::prelude::*;

/// More would blur into each other, so a large run shows how its first transactions begin.
const MOST_LANES: usize = 4;
const MOST_MARKS: usize = 32;
const HEIGHT: usize = 26;
const WIDEST_PLACE: usize = 22;

const KINDS: [(OutlineMarkKind, &str, &str); 5] = [
    (OutlineMarkKind::Read, "read", "m-3.5-2.5h7v5h-7z"),
    (OutlineMarkKind::Write, "write", "m-3.5-2.5h7v5h-7z"),
    (OutlineMarkKind::Wait, "wait", "m0-4.5 4.5 4.5-4.5 4.5-4.5-4.5z"),
    (OutlineMarkKind::Commit, "commit", "m-3.5 0 2.5 3 4.5-6.5"),
    (OutlineMarkKind::Abort, "abort", "m-3-3 6 6m0-6-6 6"),
];

pub fn shown_marks(tally: &RunSummary) -> Vec<OutlineMark> {
    tally.marks.iter().copied().filter(|mark| mark.txn.index() < MOST_LANES).take(MOST_MARKS).collect()
}

fn path(class: Classes, shape: String) -> Html {
    html! { if !shape.is_empty() { <path {class} d={shape} /> } }
}

/// `places` is the most marks in any row, so that all rows have one scale.
pub fn outline(scenario: &Scenario, tally: &RunSummary, places: usize, width: usize) -> Html {
    let marks = shown_marks(tally);
    let lanes = scenario.txns().len().min(MOST_LANES);
    let span = width.min(places * WIDEST_PLACE).saturating_sub(12);
    let x = |place: usize| 6 + place * span / places.saturating_sub(1).max(1);
    let lane = |txn: TxnId| {
        let y = HEIGHT * (2 * txn.index() + 1) / (2 * lanes);
        let own: Vec<_> = marks.iter().enumerate().filter(|(_, mark)| mark.txn == txn).collect();
        // From each mark to the next of its attempt. A wait that never ends runs to the edge.
        let line = |is_wait: bool| {
            let starts = own.iter().enumerate().filter(|(_, (_, mark))| match mark.kind {
                OutlineMarkKind::Commit | OutlineMarkKind::Abort => false,
                kind => (kind == OutlineMarkKind::Wait) == is_wait,
            });
            let end = |index: usize| own.get(index + 1).map_or(x(marks.len() - 1) + 6, |next| x(next.0));
            starts.map(|(index, (place, _))| format!("M{} {y}H{}", x(*place), end(index))).collect()
        };
        let shapes = KINDS.into_iter().flat_map(|(kind, class, shape)| {
            [false, true].map(|is_undone| {
                let alike = own.iter().filter(|(_, mark)| mark.kind == kind && mark.is_undone == is_undone);
                let shapes = alike.map(|(place, _)| format!("M{} {y}{shape}", x(*place))).collect();
                path(classes!(class, is_undone.then_some("undone")), shapes)
            })
        });
        html! {
            <g class={hue(scenario, txn)}>
                { path(classes!("runs"), line(false)) }
                { path(classes!("waiting"), line(true)) }
                { for shapes }
            </g>
        }
    };
    let spoken = marks.iter().map(|mark| format!("{} {}", plain_name(scenario, mark.txn), KINDS[mark.kind as usize].1));
    html! {
        <svg
            class="compare-outline"
            role="img"
            aria-label={spoken.chain(["end".into()]).collect::<Vec<_>>().join(", ")}
            height={HEIGHT.to_string()}
        >
            { for scenario.txns().take(lanes).map(lane) }
        </svg>
    }
}

/// Whose lanes they are, from the top.
pub fn lane_names(scenario: &Scenario) -> Html {
    html! { <>{ " of " }{ TxnList::of(scenario, scenario.txns().take(MOST_LANES).collect()).html() }</> }
}

/// What the shapes mean, and whether the outlines leave anything out.
pub fn key(tallies: &[&RunSummary]) -> Html {
    let is_cut = tallies.iter().any(|tally| shown_marks(tally).len() < tally.marks.len());
    let entry = |(_, class, shape): (OutlineMarkKind, &'static str, &str)| {
        html! {
            <span>
                <svg class="compare-outline" width="12" height="12" aria-hidden="true">
                    { path(classes!(class), format!("M6 6{shape}")) }
                </svg>
                { class }
            </span>
        }
    };
    html! {
        <span class="compare-key">
            if is_cut { { format!("timelines are cut at {MOST_LANES} transactions and {MOST_MARKS} moves") } }
            { for KINDS.map(entry) }
        </span>
    }
}
