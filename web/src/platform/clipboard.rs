//! Copying text, also where the clipboard refuses: in a sandboxed frame, or on a page that is not served securely.

use crate::platform::dom::{focus, focused};
use crate::platform::host::host;
use gloo::utils::{document, window};
use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::js_sys::Reflect;
use web_sys::{HtmlDocument, HtmlTextAreaElement};
use yew::Callback;

/// Call it while handling a click or a key. `done` hears whether the text is on the clipboard; if not, show the text.
pub fn copy_text(text: &str, done: Callback<bool>) {
    // The old way comes first because it answers at once, and a frame needs no permission for it.
    if copy_by_selecting(text) == Some(true) {
        return done.emit(true);
    }
    let navigator = window().navigator();
    if !Reflect::has(&navigator, &"clipboard".into()).unwrap_or(false) {
        return done.emit(false);
    }
    let [copied, refused] = [true, false].map(|is_copied| {
        let done = done.clone();
        Closure::new(move |_| done.emit(is_copied))
    });
    drop(navigator.clipboard().write_text(text).then2(&copied, &refused));
    copied.forget();
    refused.forget();
}

fn copy_by_selecting(text: &str) -> Option<bool> {
    let had_focus = focused();
    // Nothing outside an open dialog can be selected, and a menu shuts once the focus leaves it.
    let around = had_focus.as_ref().and_then(|element| element.closest("dialog, .menu, .app").ok()?);
    let field: HtmlTextAreaElement = document().create_element("textarea").ok()?.unchecked_into();
    field.set_class_name("unseen copying");
    field.set_read_only(true);
    field.set_value(text);
    around.unwrap_or_else(|| host().root()).append_child(&field).ok()?;
    focus(&field);
    field.select();
    let has_selection = focused().as_ref() == Some(&field);
    let is_copied = has_selection && document().unchecked_into::<HtmlDocument>().exec_command("copy") == Ok(true);
    field.remove();
    had_focus.inspect(focus);
    Some(is_copied)
}
