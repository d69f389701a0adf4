//! The dialog's radio buttons, check boxes and slider.

use super::format::Format;
use super::request::{ExportOptions, ExportRequest};
use super::subject::ExportSubject;
use crate::state::page::Command;
use crate::ui::widgets::Icon;
use web_sys::HtmlInputElement;
use yew::prelude::*;

/// A radio button of the group `name`, or with no name a check box.
pub fn choice(name: Option<&'static str>, words: String, checked: bool, onchange: Callback<Event>) -> Html {
    html! {
        <label class="export-choice">
            <input type={if name.is_some() { "radio" } else { "checkbox" }} {name} {checked} {onchange} />
            <span>{ words }</span>
        </label>
    }
}

pub fn radio_group(label: &'static str, class: &'static str, choices: Html) -> Html {
    html! { <div {class} role="radiogroup" aria-label={label}>{ choices }</div> }
}

pub fn action(icon: Icon, words: &'static str, is_main: bool, onclick: Option<Callback<MouseEvent>>) -> Html {
    html! {
        <button class={is_main.then_some("export-main")} aria-disabled={onclick.is_none().then_some("true")} {onclick}>
            { icon.html() }
            { words }
        </button>
    }
}

/// Only those that make a difference to the order.
pub fn options(order: &ExportRequest, set: &Callback<ExportOptions>, send: &Callback<Command>) -> Html {
    let ExportRequest { page, subject, format, options, .. } = order;
    let option = |name, words: &str, checked, changed: ExportOptions| {
        choice(name, words.into(), checked, set.reform(move |_| changed))
    };
    let mut shown = Vec::new();
    if format.is_picture() || *subject == ExportSubject::Slides {
        shown.push(option(None, "Dark", options.is_dark, ExportOptions { is_dark: !options.is_dark, ..*options }));
    } else if subject.timeline(page).is_some() {
        let ExportOptions { explains, stops_at_step, .. } = *options;
        shown.push(option(None, "Explain each step", explains, ExportOptions { explains: !explains, ..*options }));
        shown.push(option(
            None,
            "Stop at a step",
            stops_at_step,
            ExportOptions { stops_at_step: !stops_at_step, ..*options },
        ));
    } else if matches!(subject, ExportSubject::Sheet | ExportSubject::Key) {
        let topics = [("Ask about the run", false), ("Ask about the classes", true)].map(|(words, asks_classes)| {
            option(
                Some("export-topic"),
                words,
                options.asks_classes == asks_classes,
                ExportOptions { asks_classes, ..*options },
            )
        });
        shown.push(radio_group("Questions", "export-topics", topics.into_iter().collect()));
    }
    shown.extend(order.is_of_one_step().then(|| step_slider(page.step, page.last_step(), send)));
    shown.into_iter().collect()
}

fn step_slider(step: usize, last: usize, send: &Callback<Command>) -> Html {
    let oninput = send.reform(|event: InputEvent| {
        Command::SkipTo(event.target_unchecked_into::<HtmlInputElement>().value_as_number() as usize)
    });
    html! {
        <div class="export-step">
            <input type="range" aria-label="At step" max={last.to_string()} value={step.to_string()} {oninput} />
            <span aria-hidden="true">{ format!("Step {step} of {last}") }</span>
        </div>
    }
}

pub fn formats(order: &ExportRequest, set: &Callback<Format>) -> Html {
    let one = |&format: &Format| {
        choice(Some("export-format"), format.about().name.into(), format == order.format, set.reform(move |_| format))
    };
    radio_group("Format", "export-formats", order.subject.formats(&order.page).iter().map(one).collect())
}
