//! The root: holds the page's state, ties it to the address and the keys, and lays out the view.

mod address;
mod dispatch;
mod masthead;
mod notice_bars;
mod stored_drafts;

use crate::editor::files::use_file_drop;
use crate::editor::timeline_editing::TimelineEditing;
use crate::platform::host::{Host, host, set_host};
use crate::platform::lazy::{after_lazy_part, in_lazy_part};
use crate::state::link::{Link, Opening, View};
use crate::state::page::{Command, Page, needs_rest};
use crate::state::presenting::is_presenting;
use crate::tools::share::FigureFoot;
use crate::ui::keys::use_keys;
use crate::ui::spotlight::use_spotlight;
use crate::views::classify::ClassifyView;
use crate::views::compare::CompareView;
use crate::views::explore::ExploreView;
use crate::views::lessons::LessonsView;
use crate::views::practice::PracticeView;
use crate::views::run::RunView;
use address::{current_link, use_address};
use dispatch::use_dispatch;
use gloo::timers::callback::Timeout;
use masthead::Masthead;
use notice_bars::NoticeBars;
use std::cell::Cell;
use stored_drafts::{stored_drafts, use_stored_drafts};
use wasm_bindgen::prelude::wasm_bindgen;
use yew::prelude::*;

const PASSING_ERROR_MS: u32 = 300;

thread_local! {
    static RUNNING: Cell<Option<AppHandle<App>>> = const { Cell::new(None) };
}

/// Draws the app in its host. The loader calls it once for each instance.
#[wasm_bindgen]
pub fn start(within: Host) {
    set_host(within);
    yew::set_custom_panic_hook(Box::new(|panic| host().crash(&panic.to_string())));
    let draw = || RUNNING.set(Some(yew::Renderer::<App>::with_root(host().root()).render()));
    if needs_rest(&current_link().link) { after_lazy_part(draw) } else { draw() }
}

/// Drops the listeners and timers of a player that has left its page.
#[wasm_bindgen]
pub fn stop() {
    if let Some(app) = RUNNING.take() {
        app.destroy();
    }
}

fn view(page: Page, send: Callback<Command>) -> Html {
    if page.view == View::Run {
        return html! { <RunView {page} {send} /> };
    }
    let other = in_lazy_part(|| match page.view {
        View::Run => Html::default(),
        View::Classify => html! { <ClassifyView {page} {send} /> },
        View::Compare => html! { <CompareView {page} {send} /> },
        View::Explore => html! { <ExploreView {page} {send} /> },
        View::Practice => html! { <PracticeView {page} {send} /> },
        View::Lessons => html! { <LessonsView {page} {send} /> },
    });
    other.unwrap_or_default()
}

/// Typing passes through many errors, and greying the page for each would flicker and restyle all of it.
#[hook]
fn use_lasting_error(has_error: bool) -> bool {
    let has_lasted = use_state_eq(|| false);
    let setter = has_lasted.setter();
    use_effect_with(has_error, move |&has_error| {
        setter.set(false);
        let timer = has_error.then(|| Timeout::new(PASSING_ERROR_MS, move || setter.set(true)));
        move || drop(timer)
    });
    has_error && *has_lasted
}

#[component]
pub fn App() -> Html {
    let opening = use_state(current_link);
    let page = use_reducer(|| Page::restored(opening.link.clone(), stored_drafts()));
    let is_figure = opening.link.is_embedded;
    let dispatch = use_dispatch(page.dispatcher());
    let send = use_callback(is_figure, {
        let dispatch = dispatch.clone();
        move |command, &is_figure| match command {
            // A figure stays one, whatever a view opens in it.
            Command::Open(link) => dispatch.send(Command::Open(Link { is_embedded: is_figure, ..link })),
            other => dispatch.send(other),
        }
    });
    let open = Callback::from({
        let setter = opening.setter();
        move |opening: Opening| {
            let (dispatch, setter, waits) = (dispatch.clone(), setter.clone(), needs_rest(&opening.link));
            let open = move || {
                dispatch.send_now(Command::Open(opening.link.clone()));
                setter.set(opening);
            };
            if waits { after_lazy_part(open) } else { open() }
        }
    });
    let root = use_node_ref();
    use_address(&page, &opening.framing, open);
    use_keys(&send, &page);
    use_stored_drafts(&page);
    use_file_drop(&send, !is_figure);
    use_spotlight(&root);

    // To a view, a figure that readers may edit is the app itself.
    let mut shown = (*page).clone();
    shown.is_embedded = is_figure && !(opening.framing.may_edit && shown.view.can_be_edited());
    let page = || shown.clone();
    let looks = [
        ("figure", is_figure),
        ("projected", !is_figure && is_presenting(&shown.options)),
        ("embedded", shown.is_embedded),
        ("greyed", use_lasting_error(shown.is_stale())),
    ];
    let class: Classes = looks.into_iter().filter_map(|(class, holds)| holds.then_some(class)).collect();
    html! {
        <div ref={root} class={classes!("app", class)}>
            if !is_figure { <Masthead page={page()} send={&send} /> }
            <NoticeBars />
            { view(page(), send.clone()) }
            if is_figure { <FigureFoot page={page()} send={&send} /> }
            if !shown.is_embedded { <TimelineEditing page={page()} {send} /> }
        </div>
    }
}
