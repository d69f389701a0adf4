//! Transactions, items and the engine's sentences. A transaction has one colour everywhere, and always its name too.

use super::labels::{ItemLabel, OperationLabel, RichText, TxnLabel, hue_of_number};
use interleave_engine::explain::narration::Tone;
use interleave_engine::explain::text::Text;
use interleave_engine::model::ids::{ItemId, TxnId};
use interleave_engine::model::operation::Operation;
use interleave_engine::model::scenario::Scenario;
use yew::prelude::*;

pub fn hue(scenario: &Scenario, txn: TxnId) -> String {
    hue_of_number(scenario.program(txn).number)
}

pub fn tone_class(tone: Tone) -> &'static str {
    match tone {
        Tone::Good => "good",
        Tone::Caution => "caution",
        Tone::Danger => "danger",
        _ => "plain",
    }
}

pub fn plain_name(scenario: &Scenario, txn: TxnId) -> String {
    format!("T{}", scenario.program(txn).number)
}

/// `R1` for `Tab/P1/R1`.
pub fn last_part(path: &str) -> &str {
    path.rsplit('/').next().unwrap_or(path)
}

/// The first `most` operations, in our own notation.
pub fn schedule_of(scenario: &Scenario, most: usize) -> Html {
    let schedule = scenario.schedule();
    let shown = schedule.iter().take(most).map(|&operation| {
        html! { <code class={hue(scenario, operation.txn)}>{ scenario.operation_caption(operation) + " " }</code> }
    });
    let rest = schedule.len().checked_sub(most).filter(|&more| more > 0);
    shown.chain(rest.map(|more| html!({ format!("and {more} more") }))).collect()
}

pub fn txn_name(scenario: &Scenario, txn: TxnId) -> Html {
    TxnLabel::of(scenario, txn).html()
}

pub fn item_name(scenario: &Scenario, item: ItemId) -> Html {
    ItemLabel::of(scenario, item).html()
}

pub fn operation_name(scenario: &Scenario, operation: Operation) -> Html {
    OperationLabel::of(scenario, operation).html()
}

pub fn rich_text(scenario: &Scenario, text: &Text) -> Html {
    RichText::of(scenario, text).html()
}
