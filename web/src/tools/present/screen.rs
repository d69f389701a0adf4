//! The full screen, and the keys of a clicker beyond those that step.

use crate::platform::dom::{closest, find_all, is_plain_key};
use gloo::events::{EventListener, EventListenerOptions, EventListenerPhase};
use gloo::utils::{document, document_element, window};
use wasm_bindgen::JsCast;
use yew::prelude::*;

/// A browser may refuse, and Present then fills the window.
pub fn take_full_screen() {
    if document().fullscreen_enabled() {
        document_element().request_fullscreen().ok();
    }
}

pub fn leave_full_screen() {
    if document().fullscreen_element().is_some() {
        document().exit_fullscreen();
    }
}

/// A clicker's other buttons send F5 and Escape in turn, and a full stop or B. Gives whether the screen is blanked.
#[hook]
pub fn use_clicker(leave: &Callback<()>) -> bool {
    let is_blank = use_state_eq(|| false);
    use_effect_with((leave.clone(), *is_blank), {
        let set_blank = is_blank.setter();
        move |&(ref leave, is_blank)| {
            let (leave, wake) = (leave.clone(), set_blank.clone());
            // Ahead of the page's own keys: the press that ends a blank screen must not step as well.
            let first = EventListenerOptions { phase: EventListenerPhase::Capture, passive: false };
            let keys = EventListener::new_with_options(&window(), "keydown", first, move |event| {
                let Some(event) = event.dyn_ref::<KeyboardEvent>().filter(|event| is_plain_key(event)) else { return };
                let has_sheet =
                    || closest(event, "dialog").is_some() || !find_all(&document_element(), ".sheet").is_empty();
                match event.key().as_str() {
                    _ if is_blank => set_blank.set(false),
                    "." | "b" | "B" => set_blank.set(true),
                    "F5" => take_full_screen(),
                    "Escape" if !has_sheet() => leave.emit(()),
                    _ => return,
                }
                event.prevent_default();
                event.stop_propagation();
            });
            let pointer = EventListener::new(&window(), "pointerdown", move |_| wake.set(false));
            move || drop((keys, pointer))
        }
    });
    *is_blank
}
