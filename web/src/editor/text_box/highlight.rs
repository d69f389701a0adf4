//! The coloured copy of the text that shows through the text area. It also gives the box its height.

use super::pending::PendingText;
use crate::editor::lock_verdicts::faulty_lines;
use crate::platform::dom::find_all;
use crate::state::page::Source;
use crate::state::shared::Shared;
use crate::ui::widgets::{hue_of_number, memo};
use gloo::events::EventListener;
use interleave_engine::model::diagnostic::Place;
use interleave_engine::notation::reader::TokenKind;
use std::mem::{replace, take};
use std::ops::Range;
use web_sys::Element;
use yew::prelude::*;

/// The text is cut into stretches of this many tokens. Thousands of spans are slow, so only those near the view have any.
const STRETCH: usize = 100;
/// The stretches that fill the box before it has scrolled.
const AT_THE_TOP: Range<usize> = 0..4;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub source: Shared<Source>,
    /// It is shown in the colours of the source, until that has caught up.
    pub pending: Option<Shared<PendingText>>,
    pub scroller: NodeRef,
    /// Its stretch has spans wherever it is, so that the box can scroll to it.
    pub current: Option<Place>,
    /// Whether to underline what in its lesson does not fit the run.
    pub is_checked: bool,
}

/// A place, and its class.
type ColouredSpan = (Place, String);

#[component]
pub fn Highlight(Props { source, pending, scroller, current, is_checked }: &Props) -> Html {
    let colours = use_memo(source.clone(), |source| colours(source));
    let count = colours.len().div_ceil(STRETCH).max(1);
    let near = use_stretches_near_view(scroller, count > AT_THE_TOP.len());
    let start_of = |stretch: usize| colours.get(stretch * STRETCH).map_or(source.text.len(), |mark| mark.0.start);
    let stretch = |index: usize| {
        let bytes = if index == 0 { 0 } else { start_of(index) }..start_of(index + 1);
        let is_coloured = near.contains(&index) || current.is_some_and(|place| bytes.contains(&place.start));
        let pending = pending.clone().filter(|pending| pending.touches(&bytes));
        let spans = colours.chunks(STRETCH).nth(index).filter(|_| is_coloured).unwrap_or_default().to_vec();
        memo(index, (source.clone(), pending, bytes, spans), |(source, pending, bytes, spans)| {
            html! { <span>{ marked(&source.text, pending.as_deref(), bytes.clone(), spans) }</span> }
        })
    };
    let underlined = memo(0, (source.clone(), *is_checked), |(source, is_checked)| {
        let marks = underlines(source, *is_checked);
        if marks.is_empty() { Html::default() } else { marked(&source.text, None, 0..source.text.len(), &marks) }
    });
    // Without the line break, a last line that is empty would have no height.
    html! {
        <>
            <pre class="colours" aria-hidden="true">{ Html::from_iter((0..count).map(stretch)) }{ "\n" }</pre>
            <pre class="underlines" aria-hidden="true">{ underlined }{ "\n" }</pre>
        </>
    }
}

#[hook]
fn use_stretches_near_view(scroller: &NodeRef, is_long: bool) -> Range<usize> {
    let near = use_state_eq(|| AT_THE_TOP);
    let setter = near.setter();
    use_effect_with((scroller.clone(), is_long), move |(scroller, is_long)| {
        let listener = scroller.cast::<Element>().filter(|_| *is_long).map(|scroller| {
            let target = scroller.clone();
            let look = move || {
                let view = scroller.get_bounding_client_rect();
                let all = find_all(&scroller, ".colours > span");
                let first = all.partition_point(|stretch| stretch.get_bounding_client_rect().bottom() < view.top());
                let first = first.saturating_sub(1);
                setter.set(first..first + AT_THE_TOP.len());
            };
            look();
            EventListener::new(&target, "scroll", move |_| look())
        });
        move || drop(listener)
    });
    if is_long { (*near).clone() } else { AT_THE_TOP }
}

fn colours(source: &Source) -> Vec<ColouredSpan> {
    let mark = |&(place, kind): &(Place, TokenKind)| match kind {
        TokenKind::OfTransaction(number) => (place, hue_of_number(number)),
        TokenKind::Comment => (place, "comment".into()),
        TokenKind::LessonKey => (place, "lesson-key".into()),
        _ => (place, "key".into()),
    };
    in_order(source.parsed.tokens.iter().map(mark).collect())
}

fn underlines(source: &Source, is_checked: bool) -> Vec<ColouredSpan> {
    let stagings = if is_checked { source.stagings() } else { &[] };
    let errors = source.errors().iter().chain(stagings.iter().flat_map(|staging| &staging.mistakes));
    let errors = errors.map(|error| (error.place, "error".into()));
    let faults = source.parsed.scenario.iter().flat_map(faulty_lines).map(|place| (place, "fault".into()));
    in_order(errors.chain(faults).collect())
}

/// Of two that overlap, the later is left out.
fn in_order(mut marks: Vec<ColouredSpan>) -> Vec<ColouredSpan> {
    marks.sort_by_key(|mark| mark.0.start);
    let mut done = 0;
    marks.retain(|(place, _)| {
        let is_clear = place.start >= done;
        if is_clear {
            done = place.end;
        }
        is_clear
    });
    marks
}

/// Those bytes of the text, with a span around each mark.
fn marked(text: &str, pending: Option<&PendingText>, bytes: Range<usize>, marks: &[ColouredSpan]) -> Html {
    let mut parts = Vec::new();
    let mut done = bytes.start;
    let mut is_first = bytes.start == 0;
    let mut up_to = |end: usize| {
        let piece = replace(&mut done, end)..end;
        html!({ pending.map_or(&text[piece.clone()], |pending| pending.piece(piece, take(&mut is_first))) })
    };
    for (place, class) in marks {
        parts.push(up_to(place.start));
        parts.push(html! { <span {class} data-at={place.start.to_string()}>{ up_to(place.end) }</span> });
    }
    parts.push(up_to(bytes.end));
    parts.into_iter().collect()
}
