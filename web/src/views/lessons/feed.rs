//! What a lesson has said so far. Each step may add to it, and the newest stays in view.

use super::prediction::prediction;
use super::prose::{paragraphs, prose};
use super::{aside, button, sends};
use crate::platform::dom::find_all;
use crate::state::course;
use crate::state::page::{Command, LessonPosition, Page, WRITE};
use crate::ui::view_props::ViewProps;
use crate::ui::widgets::Icon;
use interleave_engine::notation::lesson::Part;
use interleave_engine::tools::lesson::LessonNote;
use web_sys::Element;
use yew::prelude::*;

#[component]
pub fn Feed(ViewProps { page, send }: &ViewProps) -> Html {
    let scroller = use_node_ref();
    let moment = (page.step, page.source.clone(), page.reading.clone(), page.options.clone());
    use_effect_with(moment, {
        let scroller = scroller.clone();
        move |_| scroller.cast().iter().for_each(show_newest)
    });
    let Some(reading) = page.open_lesson() else { return Html::default() };
    let part = reading.shown_part();

    // A prediction comes one step early.
    let arrives = |note: &LessonNote| note.step - usize::from(!note.choices.is_empty());
    let said: Vec<_> = page.notes().iter().filter(|note| arrives(note) <= page.step).collect();
    let newest = said.last().map_or(0, |note| note.step.min(page.step));
    let is_all_said = page.notes().last().map_or(page.last_step(), |note| note.step) <= page.step;
    let note = |note: &&LessonNote| match note.choices.is_empty() {
        true if note.step == 0 => item("", newest == 0, None, paragraphs(&note.paragraphs)),
        true => {
            let heading = (Icon::Dot, format!("Step {}", note.step));
            item("lesson-note", note.step == newest, Some(heading), paragraphs(&note.paragraphs))
        }
        false => {
            let heading = (Icon::Bulb, "Predict".into());
            item("lesson-prediction", note.step >= newest, Some(heading), prediction(page, reading, note, send))
        }
    };
    let opening = html! { <>if reading.part > 0 { { tried(part, send) } }{ paragraphs(&part.paragraphs) }</> };
    html! {
        <div ref={scroller} class="lesson-feed" tabindex="0" role="group" aria-label="Notes" aria-live="polite">
            { item("", newest == 0, None, opening) }
            <>{ for said.iter().map(note) }</>
            { silence(page, reading, send) }
            if is_all_said { { what_next(page, reading, send) } }
        </div>
    }
}

/// Scrolls to the end, but never so far that the start of what is new goes out of sight.
fn show_newest(scroller: &Element) {
    scroller.set_scroll_top(scroller.scroll_height());
    if let Some(first) = find_all(scroller, ".lesson-new")
        .first()
        .filter(|_| find_all(scroller, ".lesson-aside, .lesson-nudge").is_empty())
    {
        let hidden = scroller.get_bounding_client_rect().top() - first.get_bounding_client_rect().top();
        scroller.scroll_by_with_x_and_y(0.0, -hidden.max(0.0));
    }
}

fn item(class: &'static str, is_new: bool, heading: Option<(Icon, String)>, content: Html) -> Html {
    html! {
        <div class={classes!("lesson-item", class, is_new.then_some("lesson-new"))}>
            if let Some((icon, words)) = heading { <h3>{ icon.html() }{ words }</h3> }
            { content }
        </div>
    }
}

fn change(part: &Part) -> Html {
    let lines = part.change().collect::<Vec<_>>().join("\n");
    html! { <><p class="lesson-label">{ prose(&part.label) }</p>if !lines.is_empty() { <pre>{ lines }</pre> }</> }
}

fn tried(part: &Part, send: &Callback<Command>) -> Html {
    html! {
        <div class="lesson-tried">
            { change(part) }
            { button("link", Icon::Undo, "Back to the first scenario", sends(send, Command::ShowPart(0))) }
        </div>
    }
}

/// Why there are no notes, and the way back to them.
fn silence(page: &Page, reading: &LessonPosition, send: &Callback<Command>) -> Html {
    let back = |words| button("", Icon::Undo, words, sends(send, Command::ShowPart(reading.part)));
    if reading.is_changed && reading.part == 0 && reading.written.text == page.source.text {
        aside("This scenario was changed after the notes were written, so they are hidden.", back("Show them anyway"))
    } else if reading.is_changed {
        aside(
            "You have changed the scenario. The notes may no longer be true, so they are hidden.",
            back("Back to the lesson"),
        )
    } else if page.has_left_lesson() {
        aside("The notes are about another proof, so they are hidden.", back("Back to the lesson"))
    } else if reading.has_mistakes() && !page.is_writing() {
        let show_mistakes =
            button("", Icon::Pencil, "Show the mistakes", sends(send, Command::SetOption(WRITE, "1".into())));
        aside("The notes do not fit this scenario, so they are hidden.", show_mistakes)
    } else {
        page.remark
            .as_deref()
            .filter(|_| !page.is_writing())
            .map(|remark| aside(remark, Html::default()))
            .unwrap_or_default()
    }
}

fn what_next(page: &Page, reading: &LessonPosition, send: &Callback<Command>) -> Html {
    if let Some(next) = reading.lesson().parts.get(reading.part + 1) {
        let try_it = button("lesson-go", Icon::Next, "Try it", sends(send, Command::ShowPart(reading.part + 1)));
        return item(
            "lesson-next",
            false,
            Some((Icon::Fork, "Try a change".into())),
            html! { <>{ change(next) }{ try_it }</> },
        );
    }
    let following = course::with_text(&reading.written.text).and_then(|entry| entry.neighbour(1));
    let content = following.filter(|_| !page.is_embedded).map(|entry| {
        let open = button("lesson-go", Icon::Next, "Go on", sends(send, Command::Open(entry.link(page.is_embedded))));
        html! { <><p class="lesson-label">{ entry.heading().0 }</p>{ open }</> }
    });
    match content {
        Some(content) => item("lesson-next lesson-course", false, Some((Icon::Book, "Next lesson".into())), content),
        None => item("lesson-end", false, Some((Icon::Check, "End of the lesson".into())), Html::default()),
    }
}
