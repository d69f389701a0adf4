//! A version, and what has become of its writer, where writes are private until the commit.

use super::cells::toned;
use crate::state::frame::Frame;
use crate::ui::spotlight::{Spot, spots};
use crate::ui::widgets::TxnLabel;
use interleave_engine::model::ids::{ItemId, StepNo, VersionId};
use interleave_engine::model::number::Value;
use interleave_engine::sim::step::Event;
use yew::prelude::*;

#[derive(Clone, Copy, PartialEq)]
pub struct VersionChip {
    item: ItemId,
    value: Value,
    made_at: StepNo,
    pub writer: WriterFate,
    is_new: bool,
    is_picked: bool,
    /// The step reads it, makes it, settles it or is stopped by it.
    pub is_touched: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub struct WriterFate {
    /// `None` for an initial value.
    txn: Option<TxnLabel>,
    pub fate: Fate,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Fate {
    Open,
    Committed,
    Aborted,
}

impl VersionChip {
    pub fn of(frame: &Frame, id: VersionId) -> Self {
        let version = frame.run.version(id);
        let is_picked = frame.current().is_some_and(|step| step.event == Event::Read(id));
        let is_in_the_way = frame.current().is_some_and(|step| step.reason.rival() == Some(id));
        let happens_now = |step: Option<StepNo>| frame.step > 0 && step == Some(frame.step);
        let is_new = happens_now(Some(version.made_at));
        let ends_now = happens_now(version.committed_at) || happens_now(version.undone_at);
        Self {
            item: version.item,
            value: version.value,
            made_at: version.made_at,
            writer: WriterFate::of(frame, id),
            is_new,
            is_picked,
            is_touched: is_picked || is_in_the_way || is_new || ends_now,
        }
    }

    /// Its value, or where that is unknown the step that wrote it.
    pub fn html(self) -> Html {
        let writer = self.writer.txn;
        let look = match self.writer.fate {
            Fate::Open => Some("queued"),
            Fate::Committed => None,
            Fate::Aborted => Some("struck"),
        };
        let class = classes!(
            "chip",
            "version",
            writer.map(TxnLabel::hue),
            self.is_new.then_some("drops"),
            self.is_picked.then_some("picked"),
            look
        );
        let label = match self.value {
            Some(number) => number.to_string(),
            None if writer.is_some() => format!("step {}", self.made_at),
            None => "initial".into(),
        };
        let made = spots(writer.map(|_| Spot::Step(self.made_at)));
        let about = writer.map(|writer| Spot::Txn(writer.id)).into_iter().chain([Spot::Item(self.item)]);
        let shows = made.clone() + &spots(about);
        html! { <span key={self.made_at} {class} data-points={made} data-shows={shows}>{ label }</span> }
    }
}

impl WriterFate {
    pub fn of(frame: &Frame, id: VersionId) -> Self {
        let version = frame.run.version(id);
        let fate = match (version.is_committed_by(frame.step), version.is_undone_by(frame.step)) {
            (true, _) => Fate::Committed,
            (false, true) => Fate::Aborted,
            (false, false) => Fate::Open,
        };
        Self { txn: version.writer.map(|writer| TxnLabel::of(frame.scenario(), writer)), fate }
    }

    /// `open` is the word for a writer that has not ended.
    pub fn html(self, open: &'static str) -> Html {
        let Some(txn) = self.txn else { return toned("muted", "initial") };
        let (tone, words) = match self.fate {
            Fate::Open => ("caution", open),
            Fate::Committed => ("muted", "committed"),
            Fate::Aborted => ("danger", "aborted"),
        };
        html! { <span class="fate">{ txn.html() }{ " " }<small class={tone}>{ words }</small></span> }
    }
}
