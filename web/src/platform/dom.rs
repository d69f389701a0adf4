//! Finding, focusing and flagging elements.

use crate::platform::host::host;
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, HtmlElement};

/// The event's target, or its nearest ancestor, that matches.
pub fn closest(event: &Event, selector: &str) -> Option<Element> {
    event.target()?.dyn_into::<Element>().ok()?.closest(selector).ok()?
}

pub fn find_all(within: &Element, selector: &str) -> Vec<Element> {
    let Ok(found) = within.query_selector_all(selector) else { return Vec::new() };
    (0..found.length()).filter_map(|index| found.item(index)?.dyn_into().ok()).collect()
}

/// A figure takes no focus until its reader has turned to it.
pub fn focus(element: &Element) {
    if let Some(element) = element.dyn_ref::<HtmlElement>().filter(|_| host().may_take_focus()) {
        element.focus().ok();
    }
}

/// The element that has the focus, inside whatever shadow root.
pub fn focused() -> Option<Element> {
    let mut element = gloo::utils::document().active_element()?;
    while let Some(inner) = element.shadow_root().and_then(|root| root.active_element()) {
        element = inner;
    }
    Some(element)
}

/// Gives a flag, an attribute that Yew does not draw, to just the elements that match. It spares a large tree a redraw.
pub fn move_flag(within: &Element, flag: &str, selector: Option<&str>) -> Vec<Element> {
    for element in find_all(within, &format!("[{flag}]")) {
        element.remove_attribute(flag).ok();
    }
    let flagged = selector.map(|selector| find_all(within, selector)).unwrap_or_default();
    for element in &flagged {
        element.set_attribute(flag, "").ok();
    }
    flagged
}

/// Whether the key is the page's to use: not typed into a text field, and no shortcut of the browser.
pub fn is_plain_key(event: &web_sys::KeyboardEvent) -> bool {
    !(event.ctrl_key() || event.meta_key() || event.alt_key())
        && closest(event, "textarea, input:not([type=range]), dialog, [role=dialog]").is_none()
}
