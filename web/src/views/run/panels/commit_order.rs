//! Versions in the order in which their writers end, with each snapshot as a line between them. A snapshot holds what
//! is committed above its line, and nothing below. A version has its row from the start, so that no row ever moves.

use super::paging::{Pager, Paging, use_paging};
use crate::state::frame::Frame;
use crate::ui::spotlight::{Spot, spots};
use crate::ui::widgets::{Icon, TxnLabel};
use interleave_engine::model::ids::{StepNo, TxnId, VersionId};
use interleave_engine::sim::run::Run;
use interleave_engine::sim::step::Event;
use interleave_engine::sim::world::Version;
use yew::prelude::*;

const ROWS: Paging = Paging::rows("rows", 24, 8);

/// What a row is for, over the whole run.
#[derive(Clone, PartialEq)]
pub enum Slot {
    /// Of one attempt, or the initial ones.
    Versions(Vec<VersionId>),
    Snapshot {
        txn: TxnId,
        taken_at: StepNo,
    },
}

/// A row at one step. Each panel has its own model for the versions.
#[derive(Clone, PartialEq)]
pub enum CommitRow<V> {
    Versions(V),
    Snapshot { line: SnapshotLine, columns: usize },
    ToCome { is_snapshot: bool, columns: usize },
}

#[derive(Clone, Copy, PartialEq)]
pub struct SnapshotLine {
    txn: TxnLabel,
    taken_at: StepNo,
    is_live: bool,
    is_in_use: bool,
    is_new: bool,
}

/// With `one_each`, every version has a row to itself.
fn slots_of(run: &Run, one_each: bool) -> Vec<Slot> {
    let scenario = run.scenario();
    let end = |version: &Version| version.committed_at.or(version.undone_at).unwrap_or(StepNo::MAX);
    let versions = scenario.data_items().flat_map(|item| run.versions(item));
    let mut places: Vec<_> = versions.map(|&id| (end(run.version(id)), run.version(id).writer, Some(id))).collect();
    for txn in scenario.txns().filter(|_| scenario.behaviour().keeps_one_snapshot()) {
        places.extend(run.changes_of(txn).iter().filter_map(|change| Some((change.1.snapshot?, Some(txn), None))));
    }
    // Of one step and transaction, the snapshot comes first, and then the versions in the order of their making.
    places.sort();
    places.dedup();
    let groups = places.chunk_by(|one, next| !one_each && one.2.is_some() && (one.0, one.1) == (next.0, next.1));
    let slot = |group: &[(StepNo, Option<TxnId>, Option<VersionId>)]| match group[0] {
        (taken_at, Some(txn), None) => Slot::Snapshot { txn, taken_at },
        _ => Slot::Versions(group.iter().filter_map(|place| place.2).collect()),
    };
    groups.map(slot).collect()
}

/// The page that holds the step's own version, and its pager if there are others.
#[hook]
pub fn use_slots(frame: &Frame, one_each: bool) -> (Vec<Slot>, Option<Pager>) {
    let slots = use_memo(frame.run.clone(), move |run| slots_of(run, one_each));
    let touched = (1..=frame.step).rev().take(64).find_map(|step| match frame.run.step(step)?.event {
        Event::Read(id) | Event::Write(id) => Some(id),
        _ => None,
    });
    let focus =
        touched.and_then(|id| slots.iter().position(|slot| matches!(slot, Slot::Versions(ids) if ids.contains(&id))));
    let (page, pager) = use_paging(frame, ROWS, slots.len(), focus);
    (slots[page].to_vec(), pager)
}

impl<V> CommitRow<V> {
    pub fn of(frame: &Frame, slot: &Slot, columns: usize, versions: impl Fn(&[VersionId]) -> V) -> Self {
        match *slot {
            Slot::Snapshot { txn, taken_at } if taken_at <= frame.step => {
                Self::Snapshot { line: SnapshotLine::of(frame, txn, taken_at), columns }
            }
            Slot::Snapshot { .. } => Self::ToCome { is_snapshot: true, columns },
            Slot::Versions(ref ids) if ids.iter().any(|&id| frame.run.version(id).made_at <= frame.step) => {
                Self::Versions(versions(ids))
            }
            Slot::Versions(_) => Self::ToCome { is_snapshot: false, columns },
        }
    }

    pub fn html(&self, versions: impl Fn(&V) -> Html) -> Html {
        match self {
            Self::Versions(model) => versions(model),
            Self::Snapshot { line, columns } => {
                html! { <tr class="snapshot-row"><td colspan={columns.to_string()}>{ line.html() }</td></tr> }
            }
            Self::ToCome { is_snapshot, columns } => html! {
                <tr class={classes!("later", is_snapshot.then_some("snapshot-row"))} aria-hidden="true">
                    <td colspan={columns.to_string()} />
                </tr>
            },
        }
    }
}

impl SnapshotLine {
    fn of(frame: &Frame, txn: TxnId, taken_at: StepNo) -> Self {
        let state = frame.now().txn(txn);
        let is_live = state.is_active() && state.snapshot == Some(taken_at);
        Self {
            txn: TxnLabel::of(frame.scenario(), txn),
            taken_at,
            is_live,
            is_in_use: is_live && frame.actor() == Some(txn),
            is_new: taken_at == frame.step,
        }
    }

    fn html(self) -> Html {
        let class = classes!(
            "snapshot-line",
            self.txn.hue(),
            (!self.is_live).then_some("over"),
            self.is_in_use.then_some("in-use"),
            self.is_new.then_some("arrives")
        );
        html! {
            <div {class} data-shows={spots([Spot::Txn(self.txn.id), Spot::Step(self.taken_at)])}>
                { Icon::Up.html() }
                <span>{ self.txn.html() }{ format!("’s snapshot, step {}", self.taken_at) }</span>
            </div>
        }
    }
}
