//! The lesson's side of the page: where it stands in the course, its title and its parts, above what it says.

use super::feed::Feed;
use super::prose::prose;
use super::{aside, button, sends};
use crate::state::course;
use crate::state::page::{CONTENTS, Command, LessonPosition, Page, WRITE};
use crate::ui::widgets::{Icon, PanelId, icon_button};
use yew::prelude::*;

pub fn card(page: &Page, send: &Callback<Command>) -> Html {
    let content = match page.open_lesson() {
        None => aside("This is no lesson yet. Begin it with a line such as title: The lost update.", Html::default()),
        Some(reading) => html! {
            <>
                <div class="lesson-head">
                    if !page.is_embedded && !page.is_writing() { { course_bar(page, reading, send) } }
                    <h2>{ prose(&reading.lesson().title) }</h2>
                    <p class="lesson-question">{ prose(&reading.lesson().question) }</p>
                    if reading.lesson().parts.len() > 1 { { parts(reading, send) } }
                </div>
                <Feed page={page.clone()} {send} />
            </>
        },
    };
    html! { <section class="panel lesson-card" data-panel={PanelId::Lesson.name()} aria-label={PanelId::Lesson.title()}>{ content }</section> }
}

fn course_bar(page: &Page, reading: &LessonPosition, send: &Callback<Command>) -> Html {
    let entry = course::with_text(&reading.written.text);
    let turn = |distance, icon, name| {
        let other = entry.and_then(|entry| entry.neighbour(distance));
        icon_button(
            icon,
            name,
            other.is_none(),
            other.map(|other| sends(send, Command::Open(other.link(page.is_embedded)))).unwrap_or_default(),
        )
    };
    html! {
        <div class="lesson-bar">
            { button("lesson-course", Icon::Book, "Contents", sends(send, Command::SetOption(CONTENTS, "1".into()))) }
            if let Some(entry) = entry {
                <div class="lesson-course lesson-pager">
                    { turn(-1, Icon::Back, "Previous lesson") }
                    <span>{ format!("{} of {}", entry.number, course::all().count()) }</span>
                    { turn(1, Icon::Next, "Next lesson") }
                </div>
            }
            { icon_button(Icon::Pencil, "Edit the lesson", false, sends(send, Command::SetOption(WRITE, "1".into()))) }
        </div>
    }
}

fn parts(reading: &LessonPosition, send: &Callback<Command>) -> Html {
    html! {
        <div class="lesson-parts" role="group" aria-label="Parts">
            for (index, part) in reading.lesson().parts.iter().enumerate() {
                <button
                    aria-label={format!("Part {}: {}", index + 1, if index == 0 { "the first scenario" } else { &part.label })}
                    title={(index > 0).then(|| part.label.clone())}
                    aria-current={(index == reading.part).then_some("step")}
                    onclick={sends(send, Command::ShowPart(index))}
                >
                    { if index == reading.part { "Part " } else { "" } }
                    { index + 1 }
                </button>
            }
        </div>
    }
}
