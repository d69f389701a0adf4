//! Light or dark: the system's choice, until the link or the user makes one.

use crate::platform::host::host;
use crate::platform::storage::Stored;
use gloo::events::EventListener;
use gloo::utils::window;
use web_sys::{EventTarget, MediaQueryList};
use yew::prelude::*;

const THEME: Stored = Stored { key: "interleave.theme", is_sound: is_theme, on_damage: None };
/// On the host's frame, where the loader puts a link's theme.
const ATTRIBUTE: &str = "data-theme";

fn is_theme(name: &str) -> bool {
    name == "light" || name == "dark"
}

fn dark_query() -> Option<MediaQueryList> {
    window().match_media("(prefers-color-scheme: dark)").ok().flatten()
}

/// Whether the theme is dark, and a callback that switches it.
#[hook]
pub fn use_theme() -> (bool, Callback<MouseEvent>) {
    let redraw = use_force_update();
    let chosen = host().frame().get_attribute(ATTRIBUTE).or_else(|| Some(THEME.read()).filter(|name| is_theme(name)));
    let prefers_dark = || dark_query().is_some_and(|query| query.matches());
    let is_dark = chosen.as_ref().map_or_else(prefers_dark, |theme| theme == "dark");
    use_effect(move || _ = chosen.map(|theme| host().frame().set_attribute(ATTRIBUTE, &theme)));
    use_effect_with((), {
        let redraw = redraw.clone();
        move |()| {
            let follow = |target: &EventTarget, name: &'static str| {
                let redraw = redraw.clone();
                EventListener::new(target, name, move |_| redraw.force_update())
            };
            let listeners =
                (follow(&host().root(), "interleave-open"), dark_query().map(|query| follow(&query, "change")));
            move || drop(listeners)
        }
    });
    let toggle = Callback::from(move |_| {
        let theme = if is_dark { "light" } else { "dark" };
        THEME.update(&|_| theme.into());
        host().frame().set_attribute(ATTRIBUTE, theme).ok();
        redraw.force_update();
    });
    (is_dark, toggle)
}
