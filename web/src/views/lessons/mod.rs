//! The Lessons view: teach me, from the start. A lesson's words stand beside another view, which is its figure.

mod card;
mod contents;
mod feed;
mod prediction;
mod prose;
mod writer;

use crate::platform::dom::{closest, find_all, focus};
use crate::state::link::{Link, View};
use crate::state::page::Command;
use crate::state::presenting::is_presenting;
use crate::ui::view_props::ViewProps;
use crate::ui::widgets::Icon;
use crate::views::classify::ClassifyView;
use crate::views::compare::CompareView;
use crate::views::run::RunView;
use card::card;
use contents::Contents;
use interleave_engine::notation::lesson::with_scenario;
use web_sys::Element;
use writer::Writer;
use yew::prelude::*;

#[component]
pub fn LessonsView(ViewProps { page, send }: &ViewProps) -> Html {
    // The class map loads an example, and the lesson must not go with the old scenario.
    let send_from_figure =
        use_callback((send.clone(), page.source.clone(), page.figure()), |command, (send, source, figure)| {
            send.emit(match command {
                Command::Open(Link { text: Some(text), view, .. }) if view == *figure => {
                    Command::Edit(with_scenario(&source.text, &text))
                }
                other => other,
            })
        });
    let root = use_node_ref();
    let onclick = use_lasting_focus(&root);
    let (shown, is_writing) = (page.clone(), page.is_writing());
    let figure = match page.figure() {
        View::Run => html! { <RunView page={shown} send={send_from_figure} /> },
        View::Classify => html! { <ClassifyView page={shown} send={send_from_figure} /> },
        View::Compare => html! { <CompareView page={shown} send={send_from_figure} /> },
        _ => return html! { <div ref={root} class="lesson-index" {onclick}><Contents page={shown} {send} /></div> },
    };
    let class = classes!(
        "lesson",
        is_writing.then_some("lesson-writing"),
        page.held_back().map(|_| "lesson-holding"),
        (!page.has_left_lesson()).then_some("lesson-guiding"),
    );
    // A presenter has a menu of panels, which must be able to bring any of them back.
    let panels =
        Some(page.lesson_panels().join(",")).filter(|names| !names.is_empty() && !is_presenting(&page.options));
    html! {
        <div ref={root} {class} {onclick} data-lesson-panels={panels}>
            <div class="lesson-words">
                if is_writing { <Writer page={page.clone()} {send} /> }
                { card(page, send) }
            </div>
            { figure }
        </div>
    }
}

/// Many of a lesson's buttons go once they are pressed. The focus then moves to what has come instead.
#[hook]
fn use_lasting_focus(root: &NodeRef) -> Callback<MouseEvent> {
    let pressed = use_mut_ref(|| None::<Element>);
    let (root, seen) = (root.clone(), pressed.clone());
    use_effect(move || {
        let has_gone = seen.take().is_some_and(|button| !button.is_connected());
        if let Some(root) = root.cast::<Element>().filter(|root| has_gone && root.matches(":focus-within") == Ok(false))
        {
            find_all(&root, ".lesson-feed, .lesson-contents").iter().for_each(focus);
        }
    });
    Callback::from(move |event: MouseEvent| *pressed.borrow_mut() = closest(&event, "button"))
}

fn button(class: &'static str, icon: Icon, words: &str, onclick: Callback<MouseEvent>) -> Html {
    html! { <button {class} {onclick}>{ icon.html() }<span>{ words }</span></button> }
}

/// A word that is not the lesson's own, such as why its notes are hidden.
fn aside(words: &str, action: Html) -> Html {
    html! { <div class="lesson-aside"><p>{ Icon::Info.html() }<span>{ words }</span></p>{ action }</div> }
}

fn sends(send: &Callback<Command>, command: Command) -> Callback<MouseEvent> {
    send.reform(move |_| command.clone())
}
