//! A transaction's state in a few words, for the timeline's heading and the table of transactions.

use crate::ui::widgets::TxnList;
use interleave_engine::model::scenario::Scenario;
use interleave_engine::sim::world::{Phase, Status, TxnState};
use yew::prelude::*;

pub fn phase_name(phase: Phase) -> &'static str {
    match phase {
        Phase::Growing => "growing",
        Phase::Shrinking => "shrinking",
    }
}

#[derive(Clone, PartialEq)]
pub struct TxnStatus {
    tone: &'static str,
    words: &'static str,
    blockers: TxnList,
}

impl TxnStatus {
    pub fn of(scenario: &Scenario, state: &TxnState) -> Self {
        let blockers = state.wait().map(|wait| wait.blockers()).unwrap_or_default();
        let (tone, words) = match state.status {
            Status::Running => ("plain", state.phase.map_or("running", phase_name)),
            Status::Waiting(_) if blockers.is_empty() => ("caution", "can wake"),
            Status::Waiting(_) => ("caution", "waits for "),
            Status::Aborting => ("danger", "aborts"),
            Status::AwaitingRestart => ("danger", "will restart"),
            Status::Aborted => ("danger", "aborted"),
            Status::Committed => ("good", "committed"),
            _ => ("muted", "not started"),
        };
        Self { tone, words, blockers: TxnList::of(scenario, blockers) }
    }

    pub fn html(&self) -> Html {
        html! { <span class={classes!("standing", self.tone)}>{ self.words }{ self.blockers.html() }</span> }
    }
}
