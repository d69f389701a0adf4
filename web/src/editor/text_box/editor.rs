//! The scenario box: a real text area over a coloured copy of its text, with errors and notices beneath.

use super::caret::Field;
use super::completion::{CompletionList, LIST_ID, completions, option_id};
use super::highlight::Highlight;
use super::messages;
use super::paste::paste_table;
use super::pending::{PendingText, is_one_key};
use super::tools::Tools;
use super::typing::Typing;
use crate::platform::dom::{find_all, move_flag};
use crate::platform::geometry::reveal;
use crate::state::link::View;
use crate::state::page::{Command, Page};
use crate::state::shared::Shared;
use interleave_engine::model::diagnostic::Place;
use std::ops::Range;
use web_sys::{Element, HtmlTextAreaElement};
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub page: Page,
    /// The operation that the step shown belongs to.
    #[prop_or_default]
    pub current: Option<Place>,
    /// Bytes of the text. Each new one takes the focus.
    #[prop_or_default]
    pub selection: Option<Shared<Range<usize>>>,
    pub send: Callback<Command>,
}

/// A lesson's figure has none, since the text holds the answers. Its author gets a [`TextBox`] beside it.
#[component]
pub fn Editor(Props { page, current, send, .. }: &Props) -> Html {
    html! { if page.view != View::Lessons { <TextBox page={page.clone()} current={*current} {send} /> } }
}

/// Stands where the pictures will, while no text has yet been free of errors.
pub fn nothing_yet() -> Html {
    html! {
        <p class="nothing-yet">
            { "The pictures appear once the text has no error. A schedule looks like this: " }
            <code>{ "r1(X) w2(X) c1 c2" }</code>
        </p>
    }
}

#[component]
pub fn TextBox(Props { page, current, selection, send }: &Props) -> Html {
    let source = page.edited();
    let scroller = use_node_ref();
    let field = Field(use_node_ref());
    use_effect_with(selection.clone(), {
        let (field, source) = (field.clone(), source.clone());
        move |selection| {
            if let Some(bytes) = selection.as_deref().filter(|&bytes| source.text.get(bytes.clone()).is_some()) {
                field.select(&source.text, bytes.clone());
            }
        }
    });
    // Beside a view, a lesson's text opens at its scenario.
    let first_operation = (page.reading.is_some() && !page.is_writing()).then_some(".colours [class*=hue-]");
    use_effect_with((scroller.clone(), source.clone(), *current), move |(scroller, _, current)| {
        let Some(scroller) = scroller.cast::<Element>() else { return };
        let selector = current.map(|place| format!("[data-at='{}']", place.start));
        let is_typing = scroller.matches(":focus-within").unwrap_or(false);
        let mut operations = move_flag(&scroller, "data-current", selector.as_deref());
        operations.extend(first_operation.map(|selector| find_all(&scroller, selector)).unwrap_or_default());
        if let Some(operation) = operations.first().filter(|_| !is_typing) {
            reveal(&scroller, operation, 0.0);
        }
    });
    let typed = use_mut_ref(|| None::<Shared<PendingText>>);
    let redraw = use_force_update();
    typed.borrow_mut().take_if(|pending| pending.of != *source);
    let pending = typed.borrow().clone();
    let text = pending.as_ref().map_or(&source.text, |pending| &pending.text);
    // What the text area held when its caret was last right.
    let held = use_mut_ref(|| source.text.clone());
    // Before the drawing, which would put the caret at the end.
    if *held.borrow() != *text {
        field.follow_change(&held.replace(text.clone()), text);
    }

    let offered = use_state_eq(|| None::<CompletionList>);
    let typing = use_mut_ref(Typing::default);
    let offer = offered.as_ref().filter(|offer| offer.is_for(text)).cloned();
    let oninput = {
        let field = field.clone();
        let offered = offered.setter();
        let held = held.clone();
        let (source, send) = (source.clone(), send.clone());
        move |event: InputEvent| {
            let text = event.target_unchecked_into::<HtmlTextAreaElement>().value();
            let caret = field.caret(&text).unwrap_or(0);
            let kind = input_kind(&event);
            offered.set(CompletionList::at(&text, caret).filter(|_| kind != "insertFromPaste"));
            let is_a_key = is_one_key(&held.replace(text.clone()), &text);
            let continues = typing.borrow_mut().continues(kind, event.time_stamp(), &text, caret);
            send.emit(Command::Type { text: text.clone(), continues });
            if is_a_key {
                typed.replace(Some(Shared::new(PendingText::new(source.clone(), text))));
                redraw.force_update();
            } else {
                send.emit(Command::CatchUp);
            }
        }
    };
    let onpaste = {
        let (held, send) = (held.clone(), send.clone());
        move |event: Event| {
            if let Some(text) = paste_table(&event) {
                held.replace(text.clone());
                send.emit(Command::Edit(text));
            }
        }
    };
    let accept = {
        let offer = offer.clone();
        let offered = offered.setter();
        let field = field.clone();
        let send = send.clone();
        Callback::from(move |option| {
            let Some((text, caret)) = offer.as_ref().map(|offer| offer.accepted(option)) else { return };
            field.0.cast::<HtmlTextAreaElement>().inspect(|element| element.set_value(&text));
            field.select(&text, caret..caret);
            held.replace(text.clone());
            // A key leads on to its values.
            offered.set(CompletionList::at(&text, caret));
            send.emit(Command::Edit(text));
        })
    };
    let onkeydown = {
        let offer = offer.clone();
        let offered = offered.setter();
        let accept = accept.clone();
        move |event: KeyboardEvent| on_key(&event, offer.as_ref(), &offered, &accept)
    };
    let withdraw = Callback::from(move |()| offered.set(None));
    let onblur = {
        let withdraw = withdraw.clone();
        send.reform(move |_| {
            withdraw.emit(());
            Command::CatchUp
        })
    };
    let has_errors = !source.errors().is_empty();

    html! {
        <div
            class={classes!("editor", has_errors.then_some("invalid"), leaves_corner_free(&source.text).then_some("free-corner"))}
        >
            <div class="editor-frame">
                <div ref={&scroller} class="editor-scroller">
                    <Highlight source={source.clone()} pending={pending.clone()} scroller={scroller.clone()} current={*current} is_checked={messages::checks_lesson(page)} />
                    <textarea
                        ref={&field.0}
                        aria-label="Scenario"
                        aria-invalid={has_errors.to_string()}
                        aria-describedby="scenario-errors"
                        aria-autocomplete="list"
                        aria-controls={offer.is_some().then_some(LIST_ID)}
                        aria-activedescendant={offer.as_ref().and_then(|offer| offer.chosen).map(option_id)}
                        placeholder="r1(X) w2(X) c1 c2"
                        spellcheck="false"
                        autocapitalize="off"
                        autocomplete="off"
                        autocorrect="off"
                        value={text.clone()}
                        {oninput}
                        {onpaste}
                        {onkeydown}
                        {onblur}
                        onclick={withdraw.reform(|_| ())}
                    />
                </div>
                <Tools page={page.clone()} {send} />
                if let Some(offer) = offer { { completions(&offer, &accept) } }
                { messages::errors(page, &field, send) }
            </div>
            { messages::notices(page, &field, send) }
        </div>
    }
}

/// Extensions and autofill send plain events, which have no such field.
fn input_kind(event: &InputEvent) -> String {
    web_sys::js_sys::Reflect::get(event, &"inputType".into()).ok().and_then(|kind| kind.as_string()).unwrap_or_default()
}

fn on_key(
    event: &KeyboardEvent,
    offer: Option<&CompletionList>,
    offered: &UseStateSetter<Option<CompletionList>>,
    accept: &Callback<usize>,
) {
    let is_plain = !(event.shift_key() || event.is_composing());
    match (&event.key()[..], offer) {
        (key @ ("ArrowDown" | "ArrowUp"), Some(offer)) if is_plain => {
            event.prevent_default();
            offered.set(Some(offer.with_next_chosen(key == "ArrowDown")));
        }
        ("Enter" | "Tab", Some(&CompletionList { chosen: Some(option), .. })) if is_plain => {
            event.prevent_default();
            accept.emit(option);
        }
        ("Escape" | "ArrowLeft" | "ArrowRight" | "Home" | "End", Some(_)) => offered.set(None),
        // This hands the keys back to the run.
        ("Escape", None) => drop(event.target_unchecked_into::<HtmlTextAreaElement>().blur()),
        _ => {}
    }
}

/// Then the buttons in the corner need no margin of their own: the first line is short, and no other scrolls up to
/// them.
fn leaves_corner_free(text: &str) -> bool {
    text.lines().next().is_none_or(|first| first.len() <= 27) && text.len() <= 200 && text.lines().count() <= 5
}
