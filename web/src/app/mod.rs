//! The root: it starts the app, and lays out its parts. A step does not draw it again.

mod address;
mod bindings;
mod current_view;
mod dispatch;
mod masthead;
mod notice_bars;
mod stored_drafts;

use crate::editor::files::use_file_drop;
use crate::editor::timeline_editing::TimelineEditing;
use crate::platform::drawing::finish_drawing_soon;
use crate::platform::host::{Host, host, set_host};
use crate::platform::lazy::after_lazy_part;
use crate::state::link::{Link, Opening};
use crate::state::page::{Command, Page};
use crate::state::presenting::is_presenting;
use crate::tools::share::FigureFoot;
use crate::ui::store::{Store, use_selected};
use address::current_link;
use bindings::Bindings;
use current_view::{CurrentView, LAZY_VIEW_LOGIC, needs_lazy_part};
use dispatch::use_dispatch;
use gloo::timers::callback::Timeout;
use masthead::Masthead;
use notice_bars::NoticeBars;
use std::cell::Cell;
use stored_drafts::stored_drafts;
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
    let draw = || {
        RUNNING.set(Some(yew::Renderer::<App>::with_root(host().root()).render()));
        finish_drawing_soon();
    };
    if needs_lazy_part(&current_link().link) { after_lazy_part(draw) } else { draw() }
}

/// Drops the listeners and timers of a player that has left its page.
#[wasm_bindgen]
pub fn stop() {
    if let Some(app) = RUNNING.take() {
        app.destroy();
    }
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
    let store = use_memo((), |()| Store::new(Page::restored(opening.link.clone(), stored_drafts(), &LAZY_VIEW_LOGIC)));
    let store = &*store;
    let is_figure = opening.link.is_embedded;
    let dispatch = use_dispatch(store);
    let send = use_callback(is_figure, {
        let dispatch = dispatch.clone();
        move |command, &is_figure| match command {
            // A figure stays one, whatever a view opens in it.
            Command::Open(link) => dispatch.send(Command::Open(Link { is_embedded: is_figure, ..link })),
            other => dispatch.send(other),
        }
    });
    let open = use_callback(opening.setter(), move |opening: Opening, setter| {
        let setter = setter.clone();
        dispatch.send_then(Command::Open(opening.link.clone()), move || setter.set(opening));
    });
    use_file_drop(&send, !is_figure);

    let can_be_edited = use_selected(store, |page| page.view.can_be_edited());
    let is_presenting = use_selected(store, |page| is_presenting(&page.options));
    let is_stale = use_selected(store, Page::is_stale);
    let is_greyed = use_lasting_error(is_stale);
    // To a view, a figure that readers may edit is the app itself.
    let is_embedded = is_figure && !(opening.framing.may_edit && can_be_edited);
    let class = classes!(
        "app",
        is_figure.then_some("figure"),
        (is_presenting && !is_figure).then_some("projected"),
        is_embedded.then_some("embedded"),
        is_greyed.then_some("greyed"),
    );
    let root = use_node_ref();
    html! {
        <div ref={&root} {class}>
            <Bindings {store} send={&send} framing={opening.framing.clone()} {open} root={&root} />
            if !is_figure { <Masthead {store} send={&send} /> }
            <NoticeBars />
            <CurrentView {store} {is_embedded} send={&send} />
            if is_figure { <FigureFoot {store} {is_embedded} /> }
            if !is_embedded { <TimelineEditing {store} {send} /> }
        </div>
    }
}
