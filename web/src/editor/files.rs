//! Opening a file, by picker or by dropping it anywhere on the page.

use crate::state::page::Command;
use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::{document, document_element};
use interleave_engine::model::limits;
use interleave_engine::notation::decode::decode;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::js_sys::Uint8Array;
use web_sys::{File, FileReader};
use yew::prelude::*;

/// The longest text, in UTF-16 with its mark.
const MOST_BYTES: usize = 2 * limits::TEXT_BYTES + 2;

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

/// Text that is dragged is left to the text area.
#[hook]
pub fn use_file_drop(send: &Callback<Command>, is_wanted: bool) {
    use_effect_with((send.clone(), is_wanted), |(send, is_wanted)| {
        let listen = |name: &'static str| {
            let send = send.clone();
            let options = EventListenerOptions::enable_prevent_default();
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
