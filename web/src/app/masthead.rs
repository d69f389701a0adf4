//! The bar at the top: the name, the views, the examples, the keys and the theme.

use crate::platform::theme::use_theme;
use crate::state::examples::{Example, GROUPS};
use crate::state::link::{Link, Options, View};
use crate::state::page::{Command, Source};
use crate::state::presenting::is_presenting;
use crate::state::shared::Shared;
use crate::tools::export::Export;
use crate::tools::present::{self, PresenterTools};
use crate::tools::share::Share;
use crate::ui::keys::KEYS;
use crate::ui::store::{StoreProps, use_selected};
use crate::ui::widgets::{Icon, Menu, lazy, memo, menu_entry, menu_group};
use yew::prelude::*;

#[component]
pub fn Masthead(StoreProps { store, send }: &StoreProps) -> Html {
    let view = use_selected(store, |page| page.view);
    let source = use_selected(store, |page| page.source.clone());
    let is_presenting = use_selected(store, |page| is_presenting(&page.options));
    let present_classes = use_selected(store, |page| present::classes(&page.options));
    let presenter_tools = {
        let (store, send) = (store.clone(), send.clone());
        move || html! { <PresenterTools store={&store} send={&send} /> }
    };
    html! {
        <header class={classes!("masthead", present_classes)}>
            { memo(0, (view, send.clone()), name_and_views) }
            { memo(1, (view, source, send.clone()), examples_menu) }
            if !is_presenting {
                { present::start_button(send) }
                <Share {store} />
                <Export {store} {send} />
            }
            <KeysAndTheme />
            if is_presenting { { lazy(presenter_tools) } }
        </header>
    }
}

fn name_and_views((shown, send): &(View, Callback<Command>)) -> Html {
    html! {
        <>
            <svg class="logo" viewBox="0 0 32 32" aria-hidden="true">
                <rect class="hue-1" x="2" y="3" width="17" height="7" rx="3" />
                <rect class="hue-2" x="13" y="12.5" width="17" height="7" rx="3" />
                <rect class="hue-1" x="2" y="22" width="17" height="7" rx="3" />
            </svg>
            <h1>{ "Interleave" }</h1>
            <nav aria-label="Views">
                for view in View::ALL {
                    <button
                        aria-current={(view == *shown).then_some("page")}
                        onclick={send.reform(move |_| Command::Show(view))}
                    >
                        { view.title() }
                    </button>
                }
            </nav>
        </>
    }
}

type Shown = (View, Shared<Source>, Callback<Command>);

fn examples_menu(shown: &Shown) -> Html {
    html! { <Menu label={html!("Examples")} class="examples columns">{ memo(0, shown.clone(), examples) }</Menu> }
}

fn examples((view, source, send): &Shown) -> Html {
    // An example is no lesson. In Practice, it is the reader's own scenario.
    let view = if *view == View::Lessons { View::Run } else { *view };
    let topic = if view == View::Practice { "own" } else { "" };
    let entry = |example: &'static Example| {
        let text = Some(example.text.into());
        let options = Options::default().with("topic", topic);
        let link = Link { text, view, step: view.first_step(), options, ..Link::default() };
        let open = send.reform(move |_| Command::Open(link.clone()));
        menu_entry(html!({ example.title }), example.hint, example.text == source.text, open)
    };
    GROUPS.iter().map(|(title, examples)| menu_group(title, examples.iter().map(entry).collect())).collect()
}

#[component]
fn KeysAndTheme() -> Html {
    let (is_dark, toggle_theme) = use_theme();
    html! {
        <>
            <Menu label={Icon::Keyboard.html()} name="Keys" shortcut="?" class="keys">
                <dl>
                    for (keys, meaning) in KEYS { <dt>for key in *keys { <kbd>{ *key }</kbd> }</dt><dd>{ *meaning }</dd> }
                </dl>
            </Menu>
            <button
                class="icon-only"
                aria-label="Dark theme"
                title="Dark theme"
                aria-pressed={is_dark.to_string()}
                onclick={toggle_theme}
            >
                { if is_dark { Icon::Sun } else { Icon::Moon }.html() }
            </button>
        </>
    }
}
