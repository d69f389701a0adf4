//! The text area's selection. It counts UTF-16 units, and the engine counts bytes.

use super::pending::difference;
use std::ops::Range;
use web_sys::HtmlTextAreaElement;
use yew::NodeRef;

#[derive(Clone, PartialEq)]
pub struct Field(pub NodeRef);

impl Field {
    fn element(&self) -> Option<HtmlTextAreaElement> {
        self.0.cast()
    }

    /// A byte offset into `text`, which the field holds.
    pub fn caret(&self, text: &str) -> Option<usize> {
        let mut units = self.element()?.selection_end().ok()?? as usize;
        let is_reached = |c: char| {
            let is_reached = units == 0;
            units = units.saturating_sub(c.len_utf16());
            is_reached
        };
        Some(text.find(is_reached).unwrap_or(text.len()))
    }

    pub fn select(&self, text: &str, bytes: Range<usize>) {
        let in_units = |offset| text[..offset].encode_utf16().count() as u32;
        if let Some(field) = self.element() {
            field.set_selection_range(in_units(bytes.start), in_units(bytes.end)).and_then(|()| field.focus()).ok();
        }
    }

    /// Setting a text area's value throws its caret to the end. This puts it where the text has changed.
    pub fn follow_change(&self, before: &str, after: &str) {
        if let Some(field) = self.element().filter(|field| field.matches(":focus").unwrap_or(false)) {
            field.set_value(after);
            let end = difference(before, after).1.end;
            self.select(after, end..end);
        }
    }
}
