//! The half of the dialog that makes a figure for a course page: the choices, a preview, and the code to paste.

use super::copy::Copyable;
use super::preview::Preview;
use super::{Shareable, local_warning, snippets, switch};
use crate::platform::geometry::use_size;
use crate::platform::host::host;
use crate::state::link::{Framing, Link, Options, View};
use yew::prelude::*;

const THEMES: [(&str, &str); 3] = [("Reader’s", ""), ("Light", "light"), ("Dark", "dark")];

#[derive(Properties, PartialEq)]
pub struct Props {
    pub shared: Shareable,
}

#[derive(Clone, PartialEq)]
struct Choices {
    view: View,
    /// The names of the panels that are not wanted.
    left_out: Vec<String>,
    theme: &'static str,
    may_edit: bool,
    is_iframe: bool,
}

impl Choices {
    /// The figure's link. Another view than that shown starts afresh.
    fn link(&self, shared: &Shareable, panels: &[String]) -> Link {
        let kept = panels.iter().filter(|name| !self.left_out.contains(name));
        let kept: Vec<_> = kept.map(|name| name.to_ascii_lowercase().replace(' ', "-")).collect();
        let panels = if kept.len() < panels.len() { kept.join(",") } else { String::new() };
        let mut link = Link { is_embedded: true, ..shared.link.clone() };
        if self.view != link.view {
            let text = Some(shared.text.clone());
            let step = self.view.first_step();
            link = Link { text, view: self.view, step, options: Options::default(), ..link };
        }
        let may_edit = self.may_edit && self.view.can_be_edited();
        Framing { panels, theme: self.theme.into(), may_edit, ..Framing::default() }.around(link)
    }
}

fn row(name: &'static str, controls: Html) -> Html {
    html! { <div class="share-row" role="group" aria-label={name}><b>{ name }</b><div>{ controls }</div></div> }
}

/// One that `is_needed` cannot be cleared.
fn checkbox(words: &str, checked: bool, is_needed: bool, onclick: Callback<MouseEvent>) -> Html {
    html! { <label><input type="checkbox" {checked} disabled={is_needed} {onclick} />{ words }</label> }
}

#[component]
pub fn Embed(Props { shared }: &Props) -> Html {
    let view = shared.link.view;
    let choices = use_state(|| Choices { view, left_out: Vec::new(), theme: "", may_edit: false, is_iframe: true });
    let panels = use_state_eq(Vec::new);
    let onpanels = use_callback(panels.setter(), |names, setter| setter.set(names));
    let figure = use_node_ref();
    let (_, height) = use_size(&figure);

    let choose = |change: &dyn Fn(&mut Choices)| {
        let setter = choices.setter();
        let mut changed = (*choices).clone();
        change(&mut changed);
        Callback::from(move |_: MouseEvent| setter.set(changed.clone()))
    };
    // A lesson is made in the Lessons view, not from any scenario.
    let views = View::ALL.into_iter().filter(|&other| other != View::Lessons || other == view).map(|other| {
        let show = |choices: &mut Choices| (choices.view, choices.left_out) = (other, Vec::new());
        switch(other.title(), other == choices.view, choose(&show))
    });
    let kept = panels.iter().filter(|name| !choices.left_out.contains(name)).count();
    let boxes = panels.iter().map(|name: &String| {
        let place = choices.left_out.iter().position(|other| other == name);
        let toggle = choose(&|choices| match place {
            Some(place) => drop(choices.left_out.remove(place)),
            None => choices.left_out.push(name.clone()),
        });
        checkbox(name, place.is_none(), place.is_none() && kept == 1, toggle)
    });
    let themes =
        THEMES.map(|(words, theme)| switch(words, theme == choices.theme, choose(&|choices| choices.theme = theme)));
    let kinds = [("iframe", true), ("<interleave-player>", false)].map(|(words, is_iframe)| {
        switch(words, is_iframe == choices.is_iframe, choose(&|choices| choices.is_iframe = is_iframe))
    });
    let edit = checkbox("Readers may edit", choices.may_edit, false, choose(&|choices| choices.may_edit ^= true));

    let link = choices.link(shared, &panels);
    let (label, code) = if choices.is_iframe {
        let code = snippets::iframe(&shared.address_of(&link), link.view.title(), height);
        ("For Canvas, Moodle and any other page.", code)
    } else {
        ("For a site that allows scripts.", snippets::player(&host().app_address(), &link))
    };
    html! {
        <div class="share-embed">
            <div class="share-choices">
                { row("View", views.collect()) }
                if !panels.is_empty() { { row("Panels", boxes.collect()) } }
                { row("Theme", themes.into_iter().collect()) }
                if choices.view.can_be_edited() { { row("Editing", edit) } }
                { row("Code", kinds.into_iter().collect()) }
                <Copyable name="Code" {label} text={code} />
                { local_warning() }
            </div>
            <div class="share-preview" role="group" aria-label="Preview">
                <div ref={figure}><Preview {link} {onpanels} /></div>
            </div>
        </div>
    }
}
