//! Saving a file.

use gloo::timers::callback::Timeout;
use gloo::utils::document;
use wasm_bindgen::JsCast;
use web_sys::js_sys::{Array, Uint8Array};
use web_sys::{Blob, BlobPropertyBag, HtmlElement, Url};

const SAVED_NAME: &str = "scenario.txt";
/// A browser may fetch a download only once the user has chosen its place.
const DOWNLOAD_LIFE_MS: u32 = 60_000;

/// Saves a scenario's text.
pub fn save_file(text: &str) -> Option<()> {
    save_bytes(SAVED_NAME, "text/plain", text.as_bytes())
}

/// Hands the browser a download of any kind, such as `save_bytes("timeline.png", "image/png", &bytes)`.
pub fn save_bytes(name: &str, media_type: &str, bytes: &[u8]) -> Option<()> {
    let kind = BlobPropertyBag::new();
    kind.set_type(media_type);
    let blob = Blob::new_with_u8_array_sequence_and_options(&Array::of1(&Uint8Array::from(bytes)), &kind).ok()?;
    let address = Url::create_object_url_with_blob(&blob).ok()?;
    let link: HtmlElement = document().create_element("a").ok()?.unchecked_into();
    link.set_attribute("href", &address).and(link.set_attribute("download", name)).ok()?;
    link.click();
    Timeout::new(DOWNLOAD_LIFE_MS, move || drop(Url::revoke_object_url(&address))).forget();
    Some(())
}
