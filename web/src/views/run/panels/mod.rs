//! The panels beside the timeline, and which of them a protocol gets.

mod commit_order;
mod conflict_graph;
mod database;
mod dependency_graph;
mod lock_table;
mod matrix;
mod nodes;
mod pages;
mod row_versions;
mod snapshots;
mod transactions;
mod undo_log;
mod validation;
mod versions;
mod waits_for;

use crate::state::frame::Frame;
use crate::ui::spotlight::{Spot, spots};
use crate::ui::widgets::memo;
use conflict_graph::ConflictGraph;
use database::Database;
use dependency_graph::DependencyGraph;
use interleave_engine::sim::run::Run;
use interleave_engine::sim::step::Event;
use lock_table::LockTable;
use row_versions::RowVersions;
use snapshots::Snapshots;
use transactions::Transactions;
use undo_log::UndoLog;
use validation::Validation;
use versions::Versions;
use waits_for::WaitsFor;
use yew::prelude::*;

/// With more transactions or items the tables scroll, and each keeps an equal share of the height.
const MOST_IN_VIEW: usize = 8;

#[component]
pub fn Board(FrameProps { frame }: &FrameProps) -> Html {
    let (protocol, is_logged) = (frame.scenario().protocol(), frame.scenario().is_logged());
    let anyone_waits =
        use_memo(frame.run.clone(), |run| run.steps().any(|(_, step)| matches!(step.event, Event::Wait { .. })));

    let frame = || frame.clone();
    let waits = html! { if protocol.behaviour.requests_locks() || *anyone_waits { <WaitsFor frame={frame()} /> } };
    let (database, transactions) = (html! { <Database frame={frame()} /> }, html! { <Transactions frame={frame()} /> });
    // With many versions a read may precede a write that came before it, so the conflict graph would prove nothing.
    let (conflicts, dependencies) =
        (html! { <ConflictGraph frame={frame()} /> }, html! { <DependencyGraph frame={frame()} /> });
    let sets = html! { <Validation frame={frame()} /> };
    let stacks = match protocol.behaviour {
        b if b.requests_locks() => vec![
            group("stack tables", vec![html! { <LockTable frame={frame()} /> }, database, transactions]),
            group("stack graphs", vec![waits, conflicts]),
        ],
        b if b.has_timestamped_versions() => {
            shelves(vec![html! { <Versions frame={frame()} /> }, waits], vec![database, transactions])
        }
        b if b.validates() && b.keeps_one_snapshot() => shelves(
            vec![html! { <Snapshots frame={frame()} /> }, dependencies],
            vec![sets, if is_logged { database } else { Html::default() }, transactions],
        ),
        b if b.validates() => shelves(vec![sets, dependencies], vec![database, transactions]),
        b if b.locks_as_it_writes() => {
            shelves(vec![html! { <RowVersions frame={frame()} /> }, dependencies], vec![database, transactions, waits])
        }
        _ => shelves(vec![conflicts, waits], vec![database, transactions]),
    };
    html! {
        <div class="board">{ for stacks }if is_logged { <div class="stack log"><UndoLog frame={frame()} /></div> }</div>
    }
}

/// What the board holds, for the `.run` around it. To ask that with `:has()` would restyle the page at each step.
pub fn board_classes(run: &Run) -> Classes {
    let (scenario, behaviour) = (run.scenario(), run.scenario().behaviour());
    let has_snapshots = behaviour.validates() && scenario.behaviour().keeps_one_snapshot();
    let holdings = [
        ("with-locks", behaviour.requests_locks()),
        (
            "with-tree",
            behaviour.requests_locks() && run.locked_items().any(|item| scenario.item(item).parent.is_some()),
        ),
        ("with-versions", behaviour.has_timestamped_versions()),
        ("with-validation", behaviour.validates()),
        ("with-snapshots", has_snapshots),
        ("with-row-versions", behaviour.locks_as_it_writes()),
        ("with-log", scenario.is_logged()),
        ("with-long-tables", scenario.txns().len().max(scenario.data_items().count()) > MOST_IN_VIEW),
    ];
    holdings.into_iter().filter_map(|(class, holds)| holds.then_some(class)).collect()
}

/// A row about one item or transaction, which its heading points at.
fn headed_row(about: Spot, is_marked: bool, heading: Html, cells: Vec<Html>) -> Html {
    let spot = spots([about]);
    html! {
        <tr class={is_marked.then_some("changed")} data-shows={spot.clone()}>
            <th scope="row" tabindex="0" data-points={spot}>{ heading }</th>
            { Html::from_iter(cells) }
        </tr>
    }
}

fn cell(class: Option<&'static str>, content: Html) -> Html {
    html! { <td {class}>{ content }</td> }
}

/// Words in a tone, such as `muted`.
fn toned(tone: &'static str, words: &'static str) -> Html {
    html! { <span class={tone}>{ words }</span> }
}

fn group(class: &'static str, panels: Vec<Html>) -> Html {
    html! { <div {class}>{ for panels }</div> }
}

fn shelves(pictures: Vec<Html>, tables: Vec<Html>) -> Vec<Html> {
    vec![group("stack shelves", vec![group("shelf graphs", pictures), group("shelf tables", tables)])]
}

#[derive(Properties, PartialEq)]
pub struct FrameProps {
    pub frame: Frame,
}

impl Frame {
    /// A table's row at `place`. While no step marks it, it is drawn again only if `state` changes, so that must stand
    /// for all that it then shows.
    pub fn row(
        &self,
        place: usize,
        state: [usize; 3],
        is_marked: bool,
        draw: impl Fn(&Self) -> Html + 'static,
    ) -> Html {
        self.boxed_row(place, state, is_marked, Box::new(draw))
    }

    fn boxed_row(&self, place: usize, state: [usize; 3], is_marked: bool, draw: Box<dyn Fn(&Self) -> Html>) -> Html {
        let frame = self.clone();
        memo(place, (self.run.clone(), state, is_marked.then_some(self.step)), move |_| draw(&frame))
    }
}
