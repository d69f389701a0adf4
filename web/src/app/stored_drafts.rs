//! The drafts as a JSON array of texts, which all tabs share.

use crate::platform::host::host;
use crate::platform::notices::{tell, withdraw};
use crate::platform::storage::Stored;
use crate::state::page::Page;
use gloo::events::EventListener;
use gloo::utils::window;
use std::rc::Rc;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::js_sys::{Array, JSON};
use yew::prelude::*;

const MOST_DRAFTS: usize = 20;
const DRAFTS: Stored = Stored {
    key: "interleave.drafts.v1",
    is_sound: |json| array_in(json).is_some_and(|array| array.iter().all(|entry| entry.is_string())),
    on_damage: Some(
        "Your stored drafts are damaged, or come from a later release. What could be read is back, and the rest is \
         kept aside.",
    ),
};
const UNSAVED: &str = "This browser’s storage is full or turned off, so your text will not be here at your next visit. \
                       Save it, or keep its link.";
const FORKED: &str = "Another tab has changed this text. Both versions are kept among your drafts.";

fn array_in(json: &str) -> Option<Array> {
    JSON::parse(json).ok()?.dyn_into().ok()
}

/// Of an array that is cut off or broken, every text that can still be read.
fn texts_in(json: &str) -> Vec<Rc<str>> {
    let array = array_in(json).unwrap_or_else(|| {
        let array = Array::new();
        // After a lost quotation mark, the commas seem to be the texts.
        for content in quoted_in(json).into_iter().filter(|&content| json.starts_with('[') && content != ",") {
            JSON::parse(&format!("\"{content}\"")).map(|text| array.push(&text)).ok();
        }
        array
    });
    array.iter().filter_map(|text| Some(text.as_string()?.into())).collect()
}

/// What stands between each pair of quotation marks, or between the last one and the end.
fn quoted_in(json: &str) -> Vec<&str> {
    let mut found = Vec::new();
    let mut start = None;
    let mut is_escaped = false;
    for (place, byte) in json.bytes().enumerate() {
        if byte == b'"' && !is_escaped {
            match start.take() {
                Some(start) => found.push(&json[start..place]),
                None => start = Some(place + 1),
            }
        }
        is_escaped = byte == b'\\' && !is_escaped;
    }
    found.extend(start.map(|start| &json[start..json.len() - usize::from(is_escaped)]));
    found
}

fn to_json(texts: &[Rc<str>]) -> String {
    let array = Array::new();
    for text in texts.iter().take(MOST_DRAFTS) {
        array.push(&JsValue::from_str(text));
    }
    JSON::stringify(&array).map(String::from).unwrap_or_default()
}

/// The newest first.
pub fn stored_drafts() -> Vec<Rc<str>> {
    texts_in(&DRAFTS.read())
}

/// What this tab last stored, or found there.
struct Known {
    drafts: Vec<Rc<str>>,
    /// The first of them is shown.
    shows_first: bool,
}

impl Known {
    fn of(page: &Page) -> Self {
        let drafts = page.drafts.all(&page.source.text);
        Self { shows_first: drafts.len() > page.drafts.saved.len(), drafts }
    }

    /// Drafts that are stored but not known are another tab's, and stay.
    fn store(&mut self, now: Self) {
        // They are newer than all but the one being worked on.
        let (newest, older) = now.drafts.split_at(now.drafts.len().min(1));
        let merge = |stored: &str| {
            let mut foreign = texts_in(stored);
            foreign.retain(|text| !self.drafts.contains(text) && !now.drafts.contains(text));
            to_json(&[newest, &foreign, older].concat())
        };
        if now.drafts == self.drafts || DRAFTS.update(&merge).is_some() {
            *self = now;
            withdraw(UNSAVED);
        } else if !host().is_figure() {
            let mut unsaved = now.drafts;
            unsaved.retain(|text| !self.drafts.contains(text));
            tell(UNSAVED, UNSAVED, unsaved);
        }
    }

    /// A tab that edits a draft replaces it, and cannot know that this one still shows it.
    fn keep_shown(&self) {
        let (Some(shown), mut stored) = (self.drafts.first().filter(|_| self.shows_first), stored_drafts()) else {
            return;
        };
        // With none at all, the user has cleared the storage.
        if !stored.is_empty() && !stored.contains(shown) {
            stored.insert(1, shown.clone());
            match DRAFTS.update(&|_| to_json(&stored)) {
                Some(()) => tell(FORKED, FORKED, Vec::new()),
                None => tell(UNSAVED, UNSAVED, vec![shown.clone()]),
            }
        }
    }
}

#[hook]
pub fn use_stored_drafts(page: &Page) {
    let known = use_mut_ref(|| Known::of(page));
    use_effect_with((), {
        let known = known.clone();
        move |()| {
            let on_other_tab = EventListener::new(&window(), "storage", move |_| known.borrow().keep_shown());
            move || drop(on_other_tab)
        }
    });
    let page = page.clone();
    use_effect_with((page.source.clone(), page.drafts.clone()), move |_| known.borrow_mut().store(Known::of(&page)));
}

#[cfg(test)]
mod tests {
    use super::quoted_in;

    #[test]
    fn texts_are_found_in_a_broken_array() {
        assert_eq!(quoted_in(r#"["a \"b\" \\" ?? "ö","cut\"#), [r#"a \"b\" \\"#, "ö", "cut"]);
    }
}
