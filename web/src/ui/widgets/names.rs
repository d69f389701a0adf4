//! Transactions, items and the engine's sentences. A transaction has one colour everywhere, and always its name too.

use crate::ui::spotlight::{Spot, spots};
use interleave_engine::explain::narration::Tone;
use interleave_engine::explain::text::{Fragment, Text};
use interleave_engine::model::ids::{ItemId, TxnId, TxnSet};
use interleave_engine::model::operation::Operation;
use interleave_engine::model::scenario::Scenario;
use yew::prelude::*;

/// As many as `theme.css` has.
const HUES: u32 = 12;

pub fn hue_of_number(number: u32) -> String {
    format!("hue-{}", number % HUES)
}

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

/// One shape for transactions and items, so that a new sentence can reuse the elements of the last.
fn name(class: String, spot: Spot, words: Html, subscript: Option<u32>) -> Html {
    html! {
        <span {class} data-points={spots([spot])}>{ words }{ subscript.map(|number| html! { <sub>{ number }</sub> }) }</span>
    }
}

pub fn txn_name(scenario: &Scenario, txn: TxnId) -> Html {
    let number = scenario.program(txn).number;
    name(format!("txn {}", hue_of_number(number)), Spot::Txn(txn), html!("T"), Some(number))
}

/// "T1, T2", and a count for any past the fourth.
pub fn txn_names(scenario: &Scenario, txns: TxnSet) -> Html {
    const SHOWN: usize = 4;
    let names = txns
        .iter()
        .take(SHOWN)
        .enumerate()
        .flat_map(|(position, txn)| [html!({ if position > 0 { ", " } else { "" } }), txn_name(scenario, txn)]);
    names.chain((txns.len() > SHOWN).then(|| html!({ format!(" and {} more", txns.len() - SHOWN) }))).collect()
}

pub fn item_name(scenario: &Scenario, item: ItemId) -> Html {
    name("item".into(), Spot::Item(item), html!({ &scenario.item(item).name }), None)
}

pub fn operation_name(scenario: &Scenario, operation: Operation) -> Html {
    html! {
        <code
            class={classes!("operation", hue(scenario, operation.txn))}
            data-points={spots([Spot::Step(operation.position)])}
        >
            { scenario.operation_caption(operation) }
        </code>
    }
}

pub fn rich_text(scenario: &Scenario, text: &Text) -> Html {
    let parts = text.fragments().iter().map(|fragment| match fragment {
        // An order reads badly when a line breaks inside it.
        Fragment::Words(words) if words == " → " => html!("\u{a0}→\u{a0}"),
        Fragment::Words(words) => html!({ words }),
        Fragment::Txn(txn) => txn_name(scenario, *txn),
        Fragment::Item(item) => item_name(scenario, *item),
        Fragment::Operation(operation) => operation_name(scenario, *operation),
    });
    parts.collect()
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
