//! The corner of the scenario box: undo, redo, and a menu for files, tidying and earlier drafts.

use super::read_as::read_as;
use crate::editor::files::open_file;
use crate::platform::files::{save_bytes, save_file};
use crate::state::page::{Command, Page, Source};
use crate::ui::widgets::{Icon, Menu, icon_button, lazy, menu_group};
use web_sys::HtmlInputElement;
use yew::prelude::*;

/// Of a draft, in the menu.
const PREVIEW_CHARACTERS: usize = 120;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub page: Page,
    pub send: Callback<Command>,
}

#[component]
pub fn Tools(Props { page, send }: &Props) -> Html {
    let picker = use_node_ref();
    let onchange = {
        let send = send.clone();
        move |event: Event| {
            let picker: HtmlInputElement = event.target_unchecked_into();
            if let Some(file) = picker.files().and_then(|files| files.get(0)) {
                open_file(&file, &send);
            }
            // Or else the same file could not be picked twice.
            picker.set_value("");
        }
    };
    let shown = page.clone();
    let chooser = picker.clone();
    let sender = send.clone();
    html! {
        <div class="tools">
            { icon_button(Icon::Undo, "Undo", !page.history.can_undo(), send.reform(|_| Command::Undo)) }
            { icon_button(Icon::Redo, "Redo", !page.history.can_redo(), send.reform(|_| Command::Redo)) }
            <Menu name="Open, save, tidy" label={Icon::File.html()}>
                { lazy(move || entries(&shown, &chooser, &sender)) }
            </Menu>
            <input ref={picker} type="file" hidden=true {onchange} />
        </div>
    }
}

/// A lesson's file is named after its title.
pub fn save(source: &Source) {
    let title = source.parsed.lesson.as_ref().map_or("", |lesson| &lesson.title).to_ascii_lowercase();
    let words: Vec<_> = title.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).take(8).collect();
    if words.is_empty() {
        save_file(&source.text);
    } else {
        save_bytes(&(words.join("-") + ".txt"), "text/plain", source.text.as_bytes());
    }
}

fn entry(icon: Icon, title: &str, meaning: &str, onclick: Callback<MouseEvent>) -> Html {
    html! {
        <button class="menu-entry deed" {onclick}>
            { icon.html() }
            <strong>{ title }</strong>
            { " " }
            <span>{ meaning }</span>
        </button>
    }
}

fn entries(page: &Page, picker: &NodeRef, send: &Callback<Command>) -> Html {
    let picker = picker.clone();
    let source = page.edited().clone();
    let pick = Callback::from(move |_| picker.cast::<HtmlInputElement>().iter().for_each(|picker| picker.click()));
    let save = Callback::from(move |_| save(&source));
    let reading =
        page.edited().parsed.scenario.as_ref().map(|scenario| html! { <p class="reading">{ read_as(scenario) }</p> });
    let draft = |(index, text): (usize, &std::rc::Rc<str>)| {
        let preview: String = text.chars().take(PREVIEW_CHARACTERS).collect();
        entry(Icon::Restart, "Bring back", &preview, send.reform(move |_| Command::BringBack(index)))
    };
    let drafts = &page.drafts.saved;
    html! {
        <>
            { entry(Icon::File, "Open a file", "Text, CSV or LaTeX. Or drop it on the page.", pick) }
            { entry(Icon::Save, "Save", "As a text file.", save) }
            { entry(Icon::Tidy, "Tidy", "Rewrite it in standard notation. Comments stay.", send.reform(|_| Command::Tidy)) }
            { reading.map(|reading| menu_group("Read as", reading)) }
            { (!drafts.is_empty()).then(|| menu_group("Your earlier drafts", drafts.iter().enumerate().map(draft).collect())) }
        </>
    }
}
