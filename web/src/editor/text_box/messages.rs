//! What stands beneath the text: errors with their fixes, notices, and what it was read as.

use super::caret::Field;
use super::read_as::read_as;
use crate::state::link::View;
use crate::state::page::{Command, Page, Source};
use crate::state::shared::Shared;
use crate::ui::widgets::Icon;
use interleave_engine::model::diagnostic::{Diagnostic, Fix};
use yew::prelude::*;

/// Errors stop at this many of their own accord. Notices do not.
const MOST_MESSAGES: usize = interleave_engine::model::limits::ERRORS + 1;

pub fn errors(page: &Page, field: &Field, send: &Callback<Command>) -> Html {
    let items = diagnostics(page.edited().errors(), Icon::Warning, page.edited(), field, send);
    html! { <ul id="scenario-errors" class="messages errors" aria-live="polite">{ items }</ul> }
}

/// While a change to try is made to the text, the lesson's first part is not about it.
pub fn checks_lesson(page: &Page) -> bool {
    page.is_writing() || page.reading.as_ref().is_some_and(|reading| reading.part == 0)
}

pub fn notices(page: &Page, field: &Field, send: &Callback<Command>) -> Html {
    let source = page.edited();
    let parsed = &page.edited().parsed;
    let stagings = if checks_lesson(page) { source.stagings() } else { &[] };
    let listed = |all: &[Diagnostic], icon| diagnostics(all, icon, source, field, send);
    let mistakes: Html = stagings.iter().map(|staging| listed(&staging.mistakes, Icon::Warning)).collect();
    let notices = stagings.iter().map(|staging| &staging.notices);
    let notices: Html = [&parsed.notices].into_iter().chain(notices).map(|all| listed(all, Icon::Info)).collect();
    let lesson = page.reading.as_ref().filter(|_| page.view != View::Lessons && !page.is_embedded).map(|reading| {
        let words = html! { <>{ "This is the lesson " }<b>{ &reading.lesson().title }</b></> };
        row("", Icon::Book, words, action("Read it", send.reform(|_| Command::Show(View::Lessons))))
    });
    let remark = page.remark.as_ref().map(|remark| row("", Icon::Warning, html!({ &**remark }), Html::default()));
    let reading = parsed.scenario.as_ref().filter(|_| !parsed.is_own_form).map(|scenario| {
        let tidy = action("Tidy", send.reform(|_| Command::Tidy));
        row("reading", Icon::Check, html! { <><b>{ "Read as " }</b>{ read_as(scenario) }</> }, tidy)
    });
    let own_text = (!page.drafts.is_own && !page.drafts.saved.is_empty()).then(|| {
        let bring_back = action("Bring it back", send.reform(|_| Command::BringBack(0)));
        row("", Icon::Restart, html!("Your own text is saved as a draft."), bring_back)
    });
    html! {
        <>
            <ul class="messages notices" aria-live="polite">{ remark }</ul>
            <ul class="messages notices">{ reading }{ lesson }{ own_text }</ul>
            <ul class="messages notices mistakes" aria-live="polite">{ mistakes }</ul>
            <ul class="messages notices">{ notices }</ul>
        </>
    }
}

fn row(class: &'static str, icon: Icon, words: Html, action: Html) -> Html {
    html! { <li {class}><p>{ icon.html() }<span>{ words }</span></p>{ action }</li> }
}

fn action(label: &str, onclick: Callback<MouseEvent>) -> Html {
    html! { <button class="fix" {onclick}>{ label }</button> }
}

/// Choosing one selects its place in the text.
fn diagnostics(
    all: &[Diagnostic],
    icon: Icon,
    source: &Shared<Source>,
    field: &Field,
    send: &Callback<Command>,
) -> Html {
    let fix_button = |fix: &Fix| {
        let source = source.clone();
        let field = field.clone();
        let chosen = fix.clone();
        let onclick = send.reform(move |_| {
            // The button is about to go, and the focus must not go with it.
            field.select(&source.text, chosen.start..chosen.end);
            Command::Edit([&source.text[..chosen.start], &chosen.replacement, &source.text[chosen.end..]].concat())
        });
        action(&fix.label, onclick)
    };
    let item = |Diagnostic { place, message, fixes, .. }: &Diagnostic| {
        let place = *place;
        let source = source.clone();
        let field = field.clone();
        let onclick = move |_| field.select(&source.text, place.start..place.end);
        let at = format!("Line {}, column {}: ", place.line, place.column);
        html! {
            <li>
                <button {onclick}>{ icon.html() }<span><b>{ at }</b>{ message }</span></button>
                { for fixes.iter().map(fix_button) }
            </li>
        }
    };
    all.iter().take(MOST_MESSAGES).map(item).collect()
}
