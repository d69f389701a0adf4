//! Transactions, items and sentences as a view model holds them: with their names, so that they draw without a
//! scenario.

use crate::ui::spotlight::{Spot, spots};
use interleave_engine::explain::text::{Fragment, Text};
use interleave_engine::model::ids::{ItemId, TxnId, TxnSet};
use interleave_engine::model::operation::Operation;
use interleave_engine::model::scenario::Scenario;
use std::fmt;
use yew::prelude::*;

/// As many as `theme.css` has.
const HUES: u32 = 12;

pub fn hue_of_number(number: u32) -> String {
    format!("hue-{}", number % HUES)
}

#[derive(Clone, Copy, PartialEq)]
pub struct TxnLabel {
    pub id: TxnId,
    number: u32,
}

#[derive(Clone, PartialEq)]
pub struct ItemLabel {
    pub id: ItemId,
    name: String,
}

#[derive(Clone, PartialEq)]
pub struct OperationLabel {
    pub txn: TxnLabel,
    pub caption: String,
    position: usize,
}

/// "T1, T2", and a count for any past the fourth.
#[derive(Clone, PartialEq)]
pub struct TxnList {
    shown: Vec<TxnLabel>,
    more: usize,
}

/// One of the engine's sentences.
#[derive(Clone, PartialEq)]
pub struct RichText(Vec<Piece>);

#[derive(Clone, PartialEq)]
enum Piece {
    Words(String),
    Txn(TxnLabel),
    Item(ItemLabel),
    Operation(OperationLabel),
}

/// One shape for transactions and items, so that a new sentence can reuse the elements of the last.
fn name(class: String, spot: Spot, words: Html, subscript: Option<u32>) -> Html {
    html! {
        <span {class} data-points={spots([spot])}>{ words }{ subscript.map(|number| html! { <sub>{ number }</sub> }) }</span>
    }
}

impl TxnLabel {
    pub fn of(scenario: &Scenario, id: TxnId) -> Self {
        Self { id, number: scenario.program(id).number }
    }

    pub fn hue(self) -> String {
        hue_of_number(self.number)
    }

    pub fn html(self) -> Html {
        name(format!("txn {}", self.hue()), Spot::Txn(self.id), html!("T"), Some(self.number))
    }
}

impl fmt::Display for TxnLabel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "T{}", self.number)
    }
}

impl ItemLabel {
    pub fn of(scenario: &Scenario, id: ItemId) -> Self {
        Self { id, name: scenario.item(id).name.clone() }
    }

    pub fn html(&self) -> Html {
        name("item".into(), Spot::Item(self.id), html!({ &self.name }), None)
    }
}

impl OperationLabel {
    pub fn of(scenario: &Scenario, operation: Operation) -> Self {
        let txn = TxnLabel::of(scenario, operation.txn);
        Self { txn, caption: scenario.operation_caption(operation), position: operation.position }
    }

    pub fn html(&self) -> Html {
        html! {
            <code class={classes!("operation", self.txn.hue())} data-points={spots([Spot::Step(self.position)])}>
                { &self.caption }
            </code>
        }
    }
}

impl TxnList {
    const SHOWN: usize = 4;

    pub fn of(scenario: &Scenario, txns: TxnSet) -> Self {
        let shown = txns.iter().take(Self::SHOWN).map(|txn| TxnLabel::of(scenario, txn)).collect();
        Self { shown, more: txns.len().saturating_sub(Self::SHOWN) }
    }

    pub fn html(&self) -> Html {
        let names = self.shown.iter().flat_map(|txn| [html!(", "), txn.html()]).skip(1);
        names.chain((self.more > 0).then(|| format!(" and {} more", self.more).into())).collect()
    }
}

impl RichText {
    pub fn of(scenario: &Scenario, text: &Text) -> Self {
        let piece = |fragment: &Fragment| match *fragment {
            // An order reads badly when a line breaks inside it.
            Fragment::Words(ref words) if words == " → " => Piece::Words("\u{a0}→\u{a0}".into()),
            Fragment::Words(ref words) => Piece::Words(words.clone()),
            Fragment::Txn(txn) => Piece::Txn(TxnLabel::of(scenario, txn)),
            Fragment::Item(item) => Piece::Item(ItemLabel::of(scenario, item)),
            Fragment::Operation(operation) => Piece::Operation(OperationLabel::of(scenario, operation)),
        };
        Self(text.fragments().iter().map(piece).collect())
    }

    pub fn html(&self) -> Html {
        let piece = |piece: &Piece| match piece {
            Piece::Words(words) => html!({ words }),
            Piece::Txn(txn) => txn.html(),
            Piece::Item(item) => item.html(),
            Piece::Operation(operation) => operation.html(),
        };
        self.0.iter().map(piece).collect()
    }
}
