//! One cell of the version rows: an item at a timestamp.

use super::cells::{cell, toned, with_commas};
use crate::state::frame::Frame;
use crate::ui::spotlight::{Spot, spots};
use crate::ui::widgets::{Icon, TxnLabel, TxnList};
use interleave_engine::model::ids::{ItemId, StepNo, Timestamp, VersionId};
use interleave_engine::model::number::Value;
use interleave_engine::sim::run::VersionView;
use interleave_engine::sim::step::Event;
use yew::prelude::*;

/// Pointing at a version lights its reads among so many of the latest steps.
const STEPS_SEARCHED: usize = 200;

#[derive(Clone, PartialEq)]
pub enum VersionCell {
    Empty,
    Version(ShownVersion),
    Refused(Value),
    RolledBack {
        value: Value,
        is_new: bool,
    },
    /// The reader's own row, from which it looks up for a version.
    LooksUp {
        reader: TxnLabel,
        waits: bool,
    },
}

#[derive(Clone, PartialEq)]
pub struct ShownVersion {
    item: ItemId,
    label: String,
    writer: Option<TxnLabel>,
    made_at: StepNo,
    read_at: Vec<StepNo>,
    readers: Option<TxnList>,
    /// Where each version has its own.
    read_time: Option<Timestamp>,
    is_new: bool,
    is_picked: bool,
    is_too_new: bool,
    is_rewrite_refused: bool,
    is_committed: bool,
    is_obsolete: bool,
    is_changed: bool,
}

/// Makes the cells of one item.
pub struct ItemColumn<'a> {
    frame: &'a Frame,
    item: ItemId,
    versions: Vec<VersionView>,
    /// Of the transaction whose step this is.
    own_timestamp: Option<Timestamp>,
    /// The version of this item that the step reads.
    picked: Option<VersionId>,
}

impl<'a> ItemColumn<'a> {
    pub fn new(frame: &'a Frame, item: ItemId) -> Self {
        let picked = match frame.current().map(|step| &step.event) {
            Some(&Event::Read(id)) if frame.run.version(id).item == item => Some(id),
            _ => None,
        };
        let own_timestamp = frame.actor().and_then(|txn| frame.now().txn(txn).timestamp);
        Self { frame, item, versions: frame.now().versions(item), own_timestamp, picked }
    }

    pub fn cell(&self, timestamp: Timestamp) -> VersionCell {
        let frame = self.frame;
        let run = &frame.run;
        let is_own_row = self.own_timestamp == Some(timestamp);
        let refused = frame.now().refused_write().filter(|refused| refused.0 == self.item && is_own_row);
        if let Some(view) = self.versions.iter().find(|view| run.version(view.id).timestamp == timestamp) {
            return VersionCell::Version(self.shown(view, refused.is_some()));
        }
        if let Some((_, value)) = refused {
            return VersionCell::Refused(value);
        }
        let mut all = run.versions(self.item).iter().map(|&id| run.version(id));
        if let Some(undone) = all.rfind(|version| version.timestamp == timestamp && version.is_undone_by(frame.step)) {
            return VersionCell::RolledBack { value: undone.value, is_new: undone.undone_at == Some(frame.step) };
        }
        let awaited = frame.current().and_then(|step| step.reason.stopped_by_uncommitted_write());
        let waits = awaited.is_some_and(|access| access.item == self.item);
        match frame.actor().filter(|_| is_own_row && (waits || self.picked.is_some())) {
            Some(reader) => VersionCell::LooksUp { reader: TxnLabel::of(frame.scenario(), reader), waits },
            None => VersionCell::Empty,
        }
    }

    fn shown(&self, view: &VersionView, is_rewrite_refused: bool) -> ShownVersion {
        let frame = self.frame;
        let scenario = frame.scenario();
        let version = frame.run.version(view.id);
        let reason = frame.current().map(|step| &step.reason);
        let obstacle =
            reason.and_then(|reason| reason.stopped_by_read_time().or(reason.stopped_by_uncommitted_write()));
        let is_in_the_way = obstacle.is_some_and(|access| access.version == view.id);
        let is_picked = self.picked == Some(view.id);
        let is_new = frame.step > 0 && version.made_at == frame.step;
        let commits_now = frame.step > 0 && version.committed_at == Some(frame.step);
        let reads_it = |&step: &StepNo| frame.run.step(step).is_some_and(|step| step.event == Event::Read(view.id));
        ShownVersion {
            item: self.item,
            label: version.value.map_or_else(|| format!("v{}", version.timestamp), |number| number.to_string()),
            writer: version.writer.map(|writer| TxnLabel::of(scenario, writer)),
            made_at: version.made_at,
            read_at: (1..=frame.step).rev().take(STEPS_SEARCHED).filter(reads_it).collect(),
            readers: (!view.readers.is_empty() && !view.is_obsolete).then(|| TxnList::of(scenario, view.readers)),
            read_time: scenario.has_read_time_per_version().then_some(view.read_time),
            is_new,
            is_picked,
            is_too_new: self.picked.is_some() && Some(version.timestamp) > self.own_timestamp,
            is_rewrite_refused,
            is_committed: version.is_committed_by(frame.step),
            is_obsolete: view.is_obsolete,
            is_changed: is_picked || is_new || is_in_the_way || commits_now,
        }
    }
}

impl VersionCell {
    pub fn html(&self) -> Html {
        let (is_changed, content) = match *self {
            Self::Empty => (false, Html::default()),
            Self::Version(ref version) => (version.is_changed, version.html()),
            Self::Refused(value) => (true, struck("refused", value)),
            Self::RolledBack { value, is_new } => (is_new, struck("rolled back", value)),
            Self::LooksUp { reader, waits } => {
                let words = if waits { "looks up, and waits" } else { "looks up from here" };
                (false, html! { <span class={classes!("looks-up", reader.hue())}>{ Icon::Up.html() }{ words }</span> })
            }
        };
        cell(is_changed.then_some("changed"), content)
    }
}

impl ShownVersion {
    fn html(&self) -> Html {
        let notes = [
            self.is_too_new.then(|| toned("danger", "too new")),
            self.is_rewrite_refused.then(|| toned("danger", "rewrite refused")),
            (!self.is_committed).then(|| toned("caution", "uncommitted")),
            self.read_time.map(|read_time| html! { <b>{ format!("RT = {read_time}") }</b> }),
            self.readers.as_ref().map(|readers| html! { <span>{ "read by " }{ readers.html() }</span> }),
            self.is_obsolete.then(|| toned("muted", "nobody can read it any more")),
        ];
        let class = classes!(
            "chip",
            "version",
            self.writer.map(TxnLabel::hue),
            self.is_new.then_some("drops"),
            self.is_picked.then_some("picked"),
            self.is_obsolete.then_some("obsolete")
        );
        let steps = spots(self.read_at.iter().copied().chain(self.writer.map(|_| self.made_at)).map(Spot::Step));
        let about = self.writer.map(|writer| Spot::Txn(writer.id)).into_iter().chain([Spot::Item(self.item)]);
        let shows = steps.clone() + &spots(about);
        html! {
            <div key={self.made_at} class="version-cell">
                <span {class} tabindex="0" data-points={steps} data-shows={shows}>{ &self.label }</span>
                { " " }
                <small>{ with_commas(notes.into_iter().flatten()) }</small>
            </div>
        }
    }
}

fn struck(words: &'static str, value: Value) -> Html {
    let label = value.map_or_else(|| "write".into(), |number| number.to_string());
    html! {
        <div class="version-cell">
            <s class="chip version struck">{ label }</s>
            { " " }
            <small class="danger">{ words }</small>
        </div>
    }
}
