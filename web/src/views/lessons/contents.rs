//! The course at a glance, and the way to a lesson of one's own.

use super::prose::prose;
use super::{aside, button, sends};
use crate::state::course::{self, CHAPTERS, CourseLesson};
use crate::state::link::{Link, Options, View};
use crate::state::page::{CONTENTS, Command, LESSON, Page, WRITE};
use crate::ui::view_props::ViewProps;
use crate::ui::widgets::{Icon, landmark};
use interleave_engine::notation::lesson::scenario_of;
use interleave_engine::tools::lesson::starter;
use yew::prelude::*;

#[component]
pub fn Contents(ViewProps { page, send }: &ViewProps) -> Html {
    let headings = use_memo((), |()| course::all().map(CourseLesson::heading).collect::<Vec<_>>());
    let current = page.reading.as_ref().and_then(|reading| course::with_text(&reading.written.text));
    let resume = Command::SetOption(CONTENTS, String::new());
    let row = |entry: CourseLesson| {
        let is_current = current == Some(entry);
        let (title, question) = &headings[entry.number - 1];
        let onclick =
            sends(send, if is_current { resume.clone() } else { Command::Open(entry.link(page.is_embedded)) });
        html! {
            <li>
                <button aria-current={is_current.then_some("page")} {onclick}>
                    <b>{ entry.number }</b>
                    { " " }
                    <strong>{ title }</strong>
                    { " " }
                    <span>{ prose(question) }</span>
                </button>
            </li>
        }
    };
    let first = match (&page.reading, course::all().next()) {
        (Some(reading), _) => Some((format!("Back to “{}”", reading.lesson().title), resume.clone())),
        (None, first) => first.map(|first| ("Start the course".into(), Command::Open(first.link(page.is_embedded)))),
    };
    let unknown: String = page.options.get(LESSON).chars().take(60).collect();
    html! {
        <@{landmark("main")} class="lesson-contents" tabindex="-1">
            <div class="lesson-welcome">
                <div>
                    <h2>{ "How databases keep transactions apart" }</h2>
                    <p>
                        { "Each lesson takes a few minutes: step through a live example, predict what happens, then change it." }
                    </p>
                </div>
                { first.map(|(words, command)| button("lesson-go", Icon::Next, &words, sends(send, command))) }
                if !page.is_embedded { { write_your_own(page, send) } }
            </div>
            if !unknown.is_empty() {
                <div role="alert">
                    { aside(&format!("There is no lesson called “{unknown}”. Choose one from the course below."), Html::default()) }
                </div>
            }
            if let Some(remark) = &page.remark {
                <div role="alert">{ aside(remark, Html::default()) }</div>
            }
            <div class="lesson-chapters">
                for (chapter, _) in CHAPTERS {
                    <div class="panel">
                        <h3>{ *chapter }</h3>
                        <ol>{ for course::all().filter(|entry| entry.chapter == *chapter).map(row) }</ol>
                    </div>
                }
            </div>
        </@>
    }
}

/// It starts from the scenario shown, which stays among the drafts if it is the user's own.
fn write_your_own(page: &Page, send: &Callback<Command>) -> Html {
    let page = page.clone();
    let onclick = send.reform(move |_| {
        let scenario = scenario_of(&page.source.text);
        let text = match page.run.as_ref().filter(|_| !page.is_stale()) {
            Some(run) => starter(&scenario, run),
            None => format!("title: My lesson\n\n{scenario}"),
        };
        let options = Options::default().with(WRITE, "1");
        Command::Open(Link { text: Some(text), view: View::Lessons, options, ..Link::default() })
    });
    button("", Icon::Pencil, "Write your own", onclick)
}
