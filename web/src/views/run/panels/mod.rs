//! The panels beside the timeline, and which of them a protocol gets.
//!
//! Each panel makes a view model of the frame: plain data that derives `PartialEq`. It is drawn from that alone, and so
//! only where a step has changed it.

mod cells;
mod commit_order;
mod conflict_graph;
mod database;
mod dependency_graph;
mod graph_panel;
mod lock_table;
mod matrix;
mod paging;
mod row_versions;
mod snapshots;
mod transactions;
mod tree_name;
mod undo_log;
mod validation;
mod version_cell;
mod version_chip;
mod versions;
mod waits_for;

use crate::state::frame::Frame;
use conflict_graph::ConflictGraph;
use database::Database;
use dependency_graph::DependencyGraph;
use interleave_engine::model::protocols::{Behaviour, CommitTest, VersionOrder};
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

#[derive(Properties, PartialEq)]
pub struct FrameProps {
    pub frame: Frame,
}

/// The picture that explains a protocol. The other panels are arranged around it.
#[derive(Clone, Copy, PartialEq)]
enum MainPicture {
    Conflicts,
    Locks,
    Versions,
    Validation,
    Snapshots,
    RowVersions,
}

impl MainPicture {
    fn of(behaviour: Behaviour) -> Self {
        match (behaviour.version_order, behaviour.commit_test) {
            _ if behaviour.requests_locks() => Self::Locks,
            (VersionOrder::Time, _) => Self::Conflicts,
            (VersionOrder::Timestamp, _) => Self::Versions,
            (VersionOrder::Commit, CommitTest::ReadSet) => Self::Validation,
            (VersionOrder::Commit, CommitTest::WriteSet) => Self::Snapshots,
            (VersionOrder::Commit, CommitTest::None | CommitTest::DangerousStructures) => Self::RowVersions,
        }
    }
}

#[component]
pub fn Board(FrameProps { frame }: &FrameProps) -> Html {
    let picture = MainPicture::of(frame.scenario().behaviour());
    let is_logged = frame.scenario().is_logged();
    let anyone_waits =
        use_memo(frame.run.clone(), |run| run.steps().any(|(_, step)| matches!(step.event, Event::Wait { .. })));
    let frame = || frame.clone();
    let waits = html! { if picture == MainPicture::Locks || *anyone_waits { <WaitsFor frame={frame()} /> } };
    let database = html! { <Database frame={frame()} /> };
    let transactions = html! { <Transactions frame={frame()} /> };
    let conflicts = html! { <ConflictGraph frame={frame()} /> };
    // With many versions a read may precede a write that came before it, so the conflict graph would prove nothing.
    let dependencies = html! { <DependencyGraph frame={frame()} /> };
    let sets = html! { <Validation frame={frame()} /> };
    let stacks = match picture {
        MainPicture::Conflicts => shelves(vec![conflicts, waits], vec![database, transactions]),
        MainPicture::Locks => vec![
            group("stack tables", vec![html! { <LockTable frame={frame()} /> }, database, transactions]),
            group("stack graphs", vec![waits, conflicts]),
        ],
        MainPicture::Versions => {
            shelves(vec![html! { <Versions frame={frame()} /> }, waits], vec![database, transactions])
        }
        MainPicture::Validation => shelves(vec![sets, dependencies], vec![database, transactions]),
        MainPicture::Snapshots => shelves(
            vec![html! { <Snapshots frame={frame()} /> }, dependencies],
            vec![sets, if is_logged { database } else { Html::default() }, transactions],
        ),
        MainPicture::RowVersions => {
            shelves(vec![html! { <RowVersions frame={frame()} /> }, dependencies], vec![database, transactions, waits])
        }
    };
    html! {
        <div class="board">{ for stacks }if is_logged { <div class="stack log"><UndoLog frame={frame()} /></div> }</div>
    }
}

/// What the board holds, for the `.run` around it. To ask that with `:has()` would restyle the page at each step.
pub fn board_classes(run: &Run) -> Classes {
    let scenario = run.scenario();
    let has_tree = run.locked_items().any(|item| scenario.item(item).parent.is_some());
    let picture = match MainPicture::of(scenario.behaviour()) {
        MainPicture::Conflicts => Classes::new(),
        MainPicture::Locks => classes!("with-locks", has_tree.then_some("with-tree")),
        MainPicture::Versions => classes!("with-versions"),
        MainPicture::Validation => classes!("with-validation"),
        MainPicture::Snapshots => classes!("with-validation", "with-snapshots"),
        MainPicture::RowVersions => classes!("with-row-versions"),
    };
    let is_long = scenario.txns().len().max(scenario.data_items().count()) > MOST_IN_VIEW;
    classes!(picture, scenario.is_logged().then_some("with-log"), is_long.then_some("with-long-tables"))
}

fn group(class: &'static str, panels: Vec<Html>) -> Html {
    html! { <div {class}>{ for panels }</div> }
}

fn shelves(pictures: Vec<Html>, tables: Vec<Html>) -> Vec<Html> {
    vec![group("stack shelves", vec![group("shelf graphs", pictures), group("shelf tables", tables)])]
}
