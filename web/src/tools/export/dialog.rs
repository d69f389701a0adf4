//! The dialog's content: what to export and how, the preview, and the buttons.

use super::controls::{self, action, choice, radio_group};
use super::deliver::{copy, save};
use super::format::Format;
use super::preview::{draw, preview};
use super::product::{Made, Product, use_product};
use super::request::{ExportOptions, ExportRequest};
use super::subject::{ExportSubject, GROUPS};
use crate::state::page::Command;
use crate::ui::store::{Store, use_page};
use crate::ui::widgets::Icon;
use std::rc::Rc;
use web_sys::{Element, HtmlCanvasElement};
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct Props {
    /// The root of the page, in which the panels are.
    pub app: Element,
    pub store: Store,
    pub send: Callback<Command>,
}

fn setting<T: 'static>(state: &UseStateHandle<T>) -> Callback<T> {
    let setter = state.setter();
    Callback::from(move |value| setter.set(value))
}

fn subject_list(all: &[ExportSubject], chosen: &ExportSubject, choose: &Callback<ExportSubject>) -> Html {
    let mut entries = Vec::new();
    for (group, heading) in GROUPS.into_iter().enumerate() {
        for (place, subject) in all.iter().filter(|subject| subject.group() == group).cloned().enumerate() {
            entries.extend((place == 0).then(|| html! { <p>{ heading }</p> }));
            let title = subject.title();
            let checked = subject == *chosen;
            entries.push(choice(Some("export-subject"), title, checked, choose.reform(move |_| subject.clone())));
        }
    }
    radio_group("What to export", "export-subjects", entries.into_iter().collect())
}

#[component]
pub fn Choices(Props { app, store, send }: &Props) -> Html {
    let page = &use_page(store);
    let subjects = use_state_eq(|| ExportSubject::all(app, page));
    // Another step may have other panels, and they are there only once the view has drawn it.
    use_effect_with((app.clone(), page.clone()), {
        let subjects = subjects.setter();
        move |(app, page)| subjects.set(ExportSubject::all(app, page))
    });
    let subject = use_state(|| subjects[0].clone());
    // One for each group, so that a timeline in LaTeX does not make a handout open as LaTeX.
    let last_formats = use_state(|| [Format::Svg; GROUPS.len()]);
    let asks_classes = page.classify.is_some();
    let options = use_state(|| ExportOptions { is_dark: false, explains: false, stops_at_step: false, asks_classes });

    // A choice that no longer fits gives way to the first that does.
    let chosen = if subjects.contains(&subject) { &subject } else { &subjects[0] };
    let (formats, group) = (chosen.formats(page), chosen.group());
    let format = last_formats[group];
    let before = *last_formats;
    let choose_format = setting(&last_formats).reform(move |format| {
        let mut after = before;
        after[group] = format;
        after
    });
    let order = ExportRequest {
        app: app.clone(),
        page: page.clone(),
        subject: chosen.clone(),
        format: if formats.contains(&format) { format } else { formats[0] },
        options: *options,
    };
    let (made, pages_drawn) = use_product(&order);
    let ready = made.clone().filter(|made| made.order == order && made.product.is_some());

    let canvas = use_node_ref();
    let outcome = use_state_eq(String::new);
    use_effect_with(made.as_ref().map(Rc::as_ptr), {
        let made = made.clone();
        let canvas = canvas.clone();
        let outcome = outcome.setter();
        move |_| {
            outcome.set(String::new());
            if let Some(Product::Picture(drawing)) = made.as_ref().and_then(|made| made.product.as_ref()) {
                draw(drawing, &canvas);
            }
        }
    });
    let on_ready = |deliver: fn(&Made, Option<HtmlCanvasElement>, &Callback<String>)| {
        let made = ready.clone()?;
        let canvas = canvas.clone();
        let tell = setting(&outcome);
        Some(Callback::from(move |_| deliver(&made, canvas.cast(), &tell)))
    };
    let warning = ready.as_ref().and_then(|made| order.warning(made.product.as_ref()?));
    let is_busy = made.as_ref().is_none_or(|made| made.order != order);
    let is_paper = order.format == Format::Html;

    html! {
        <div class="export-layout">
            { subject_list(&subjects, chosen, &setting(&subject)) }
            <div class="export-options">
                { controls::formats(&order, &choose_format) }
                { controls::options(&order, &setting(&options), send) }
            </div>
            <div class="export-preview" role="group" aria-label="Preview" aria-busy={is_busy.to_string()} tabindex="0">
                { made.as_ref().map(|made| preview(made, &canvas)) }
            </div>
            <div class="export-actions">
                <p>
                    <span role="status">
                        if !outcome.is_empty() {
                            <b>{ &*outcome }</b>
                        } else if let Some(warning) = &warning {
                            <span class="caution">{ Icon::Warning.html() }{ " " }{ warning }</span>
                        }
                    </span>
                    if is_busy && pages_drawn > 0 {
                        { format!("Drawing page {}…", pages_drawn + 1) }
                    } else if outcome.is_empty() && warning.is_none() {
                        { order.format.about().hint }
                    }
                </p>
                { action(Icon::Copy, "Copy", false, on_ready(copy)) }
                { action(Icon::Save, "Save", !is_paper, on_ready(save)) }
                if is_paper {
                    { action(Icon::Print, "Print", true, on_ready(|_, _, _| drop(gloo::utils::window().print()))) }
                }
            </div>
        </div>
    }
}
