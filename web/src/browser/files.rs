//! Opening a file, by picker or by dropping it anywhere on the page, and saving one.

use crate::page::Command;
use gloo::events::{EventListener, EventListenerOptions};
use gloo::timers::callback::Timeout;
use gloo::utils::{document, document_element};
use interleave_engine::model::limits;
use interleave_engine::notation::decode::decode;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::js_sys::{Array, Uint8Array};
use web_sys::{Blob, BlobPropertyBag, File, FileReader, HtmlElement, Url};
use yew::prelude::*;

/// The longest text, in UTF-16 with its mark.
const MOST_BYTES: usize = 2 * limits::TEXT_BYTES + 2;
const SAVED_NAME: &str = "scenario.txt";
/// A browser may fetch a download only once the user has chosen its place.
const DOWNLOAD_LIFE_MS: u32 = 60_000;

pub fn open_file(file: &File, send: &Callback<Command>) {
    let (name, send) = (file.name(), send.clone());
    let refusal = move |why: &str| Command::Remark(format!("{name} was not opened: {why}."));
    let too_long = format!("it is longer than the limit of {} KiB", limits::TEXT_BYTES / 1024);
    if file.size() > MOST_BYTES as f64 {
        return send.emit(refusal(&too_long));
    }
    let Some(reader) = FileReader::new().ok().filter(|reader| reader.read_as_array_buffer(file).is_ok()) else {
        return send.emit(refusal("it cannot be read"));
    };
    let on_end = EventListener::once(&reader.clone(), "loadend", move |_| {
        let buffer = reader.result().ok().filter(JsValue::is_object);
        send.emit(match buffer.map(|buffer| decode(&Uint8Array::new(&buffer).to_vec())) {
            None => refusal("it cannot be read"),
            Some(file) if file.text.len() > limits::TEXT_BYTES => refusal(&too_long),
            Some(file) if file.text.contains('\0') || file.text.starts_with("%PDF") => {
                refusal("it is not plain text. Copy the schedule out of it, and paste that")
            }
            // A text area holds only LF, and places in the text must agree with it.
            Some(file) => Command::OpenFile(file.text.replace("\r\n", "\n").replace('\r', "\n"), file.notice),
        });
    });
    on_end.forget();
}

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

/// Text that is dragged is left to the text area.
#[hook]
pub fn use_file_drop(send: &Callback<Command>, is_wanted: bool) {
    use_effect_with((send.clone(), is_wanted), |(send, is_wanted)| {
        let listen = |name: &'static str| {
            let (send, options) = (send.clone(), EventListenerOptions::enable_prevent_default());
            EventListener::new_with_options(&document(), name, options, move |event| {
                let carried = event.unchecked_ref::<DragEvent>().data_transfer();
                let Some(carried) = carried.filter(|carried| carried.types().includes(&"Files".into(), 0)) else {
                    return;
                };
                event.prevent_default();
                document_element().toggle_attribute_with_force("data-file-over", name == "dragover").ok();
                if let Some(file) = carried.files().and_then(|files| files.get(0)).filter(|_| name == "drop") {
                    open_file(&file, &send);
                }
            })
        };
        let listeners = is_wanted.then(|| ["dragover", "dragleave", "drop"].map(listen));
        move || drop(listeners)
    });
}
