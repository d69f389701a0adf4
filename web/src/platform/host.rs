//! Whatever holds this copy of the app: a page of its own, or an `<interleave-player>` in someone else's.
//! `web/loader/` makes it, and gives each copy a WebAssembly instance to itself.

use std::cell::OnceCell;
use wasm_bindgen::prelude::*;
use web_sys::{Element, EventTarget};
use yew::Callback;

#[wasm_bindgen]
extern "C" {
    /// Each member is described in `web/loader/host.js`.
    #[derive(Clone)]
    pub type Host;

    #[wasm_bindgen(method, getter)]
    pub fn frame(this: &Host) -> Element;
    #[wasm_bindgen(method, getter)]
    pub fn root(this: &Host) -> Element;
    #[wasm_bindgen(method, getter)]
    pub fn events(this: &Host) -> EventTarget;
    #[wasm_bindgen(method, getter)]
    pub fn link(this: &Host) -> String;
    #[wasm_bindgen(method, getter, js_name = appAddress)]
    pub fn app_address(this: &Host) -> String;
    #[wasm_bindgen(method, getter, js_name = isPlayer)]
    pub fn is_player(this: &Host) -> bool;
    #[wasm_bindgen(method, getter, js_name = isFigure)]
    pub fn is_figure(this: &Host) -> bool;
    #[wasm_bindgen(method, getter, js_name = mayTakeFocus)]
    pub fn may_take_focus(this: &Host) -> bool;
    #[wasm_bindgen(method, getter, js_name = hasLazyPart)]
    pub fn has_lazy_part(this: &Host) -> bool;
    #[wasm_bindgen(method)]
    pub fn remember(this: &Host, link: &str);
    #[wasm_bindgen(method)]
    pub fn crash(this: &Host, message: &str);

    #[wasm_bindgen(method, js_name = loadLazyPart)]
    pub(super) fn load_lazy_part(this: &Host, done: JsValue);
    #[wasm_bindgen(method)]
    fn pack(this: &Host, text: &str, done: JsValue);
    #[wasm_bindgen(method, js_name = oneFile)]
    fn one_file(this: &Host, link: &str, done: JsValue);
}

thread_local! {
    static HOST: OnceCell<Host> = const { OnceCell::new() };
}

pub fn set_host(host: Host) {
    HOST.with(|cell| _ = cell.set(host));
}

pub fn host() -> Host {
    HOST.with(|cell| cell.get().cloned()).expect("the app starts by setting its host")
}

fn answering(done: Callback<Option<String>>) -> JsValue {
    Closure::once_into_js(move |answer: JsValue| done.emit(answer.as_string()))
}

/// Compresses a text for the `z` part of a link.
pub fn pack(text: &str, done: Callback<Option<String>>) {
    host().pack(text, answering(done));
}

/// The whole app as one HTML file that opens on that link. None if a part of it cannot be downloaded.
pub fn one_file(fragment: &str, done: Callback<Option<String>>) {
    host().one_file(fragment, answering(done));
}
