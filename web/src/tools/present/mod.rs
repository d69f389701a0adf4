//! Present: any view, made for a projector and a clicker.

mod panel_menu;
mod screen;

use crate::state::link::{Options, View};
use crate::state::page::Command;
use crate::state::presenting::{ASK_FIRST, HIDE_AHEAD, PRESENT, is_presenting};
use crate::ui::store::{StoreProps, use_page};
use crate::ui::widgets::{Icon, icon_button};
use panel_menu::PanelMenu;
use screen::{leave_full_screen, take_full_screen, use_clicker};
use yew::prelude::*;

/// For the masthead. The style sheet restyles all that follows it.
pub fn classes(options: &Options) -> Classes {
    let hides = (!options.get(HIDE_AHEAD).is_empty()).then_some("hides-ahead");
    if is_presenting(options) { classes!("presenting", hides) } else { Classes::new() }
}

pub fn start_button(send: &Callback<Command>) -> Html {
    let onclick = send.reform(|_| {
        take_full_screen();
        Command::SetOption(PRESENT, "1".into())
    });
    html! { <button class="present-button" title="Present" {onclick}>{ Icon::Screen.html() }<span>{ "Present" }</span></button> }
}

#[component]
pub fn PresenterTools(StoreProps { store, send }: &StoreProps) -> Html {
    let page = use_page(store);
    let leave = use_callback(send.clone(), |(), send| {
        leave_full_screen();
        send.emit(Command::SetOption(PRESENT, String::new()));
    });
    let is_blank = use_clicker(&leave);
    let switch = |name: &'static str, icon: Icon, words: &'static str, meaning: &'static str| {
        let is_on = !page.options.get(name).is_empty();
        let onclick = send.reform(move |_| Command::SetOption(name, if is_on { "" } else { "1" }.into()));
        html! {
            <button class="present-switch" title={meaning} aria-pressed={is_on.to_string()} {onclick}>
                { icon.html() }
                <span>{ words }</span>
            </button>
        }
    };
    html! {
        <>
            <PanelMenu page={page.clone()} {send} />
            if page.figure() == View::Run {
                { switch(HIDE_AHEAD, Icon::Eye, "Hide ahead", "Hide the turns to come, and the marks on the slider") }
                { switch(ASK_FIRST, Icon::Bulb, "Ask first", "Hold back each decision until the room has guessed") }
            }
            { icon_button(Icon::Expand, "Full screen", false, Callback::from(|_| take_full_screen())) }
            { icon_button(Icon::Cross, "Stop presenting", false, leave.reform(|_| ())) }
            if is_blank { <div class="present-blank" /> }
        </>
    }
}
