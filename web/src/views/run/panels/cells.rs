//! What the panels' tables are made of.

use crate::ui::spotlight::{Spot, spots};
use crate::ui::widgets::TxnLabel;
use interleave_engine::model::ids::VersionId;
use interleave_engine::model::number::Number;
use interleave_engine::sim::run::Run;
use yew::prelude::*;

/// The number, or where it is unknown whose write it is. Never an invented number.
#[derive(Clone, Copy, PartialEq)]
pub enum ShownValue {
    Number(Number),
    From(TxnLabel),
    Initial,
    Unknown,
}

impl ShownValue {
    pub fn of(run: &Run, id: VersionId) -> Self {
        let version = run.version(id);
        match (version.value, version.writer) {
            (Some(number), _) => Self::Number(number),
            (None, Some(writer)) => Self::From(TxnLabel::of(run.scenario(), writer)),
            (None, None) => Self::Initial,
        }
    }

    pub fn html(self) -> Html {
        match self {
            Self::Number(number) => html! { <b class="value">{ number.to_string() }</b> },
            Self::From(writer) => html! { <span>{ "from " }{ writer.html() }</span> },
            Self::Initial => toned("muted", "initial"),
            Self::Unknown => toned("muted", "unknown"),
        }
    }
}

/// A row about one item or transaction, which its heading points at.
pub fn headed_row(about: Spot, is_changed: bool, heading: Html, cells: impl IntoIterator<Item = Html>) -> Html {
    let spot = spots([about]);
    html! {
        <tr class={is_changed.then_some("changed")} data-shows={spot.clone()}>
            <th scope="row" tabindex="0" data-points={spot}>{ heading }</th>
            { Html::from_iter(cells) }
        </tr>
    }
}

pub fn cell(class: Option<&'static str>, content: Html) -> Html {
    html! { <td {class}>{ content }</td> }
}

/// Words in a tone, such as `muted`.
pub fn toned(tone: &'static str, words: &'static str) -> Html {
    html! { <span class={tone}>{ words }</span> }
}

pub fn with_commas(parts: impl IntoIterator<Item = Html>) -> Html {
    parts.into_iter().flat_map(|part| [html!(", "), part]).skip(1).collect()
}
