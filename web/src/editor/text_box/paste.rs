//! Pasting a table from a web page.
//!
//! Chromium's plain text leaves out the empty cells that start a row, which would give T2's operations to T1. Where
//! that has happened, the text is made afresh from the copied HTML, with tabs between the cells.

use crate::platform::dom::find_all;
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, DomParser, Event, HtmlTextAreaElement, SupportedType};

const ROW_END: &str = "\u{1e}";
const CELL_END: &str = "\u{1f}";
const LINE_END: &str = "\u{1d}";

/// The text area's new text, if the paste has been taken over.
pub fn paste_table(event: &Event) -> Option<String> {
    let copied = event.unchecked_ref::<ClipboardEvent>().clipboard_data()?;
    let (plain, html) = (copied.get_data("text/plain").ok()?, copied.get_data("text/html").ok()?);
    if !html.contains("<table") || starts_a_row_empty(&plain) {
        return None;
    }
    let table = Some(tabbed(&marked_text(&html)?)).filter(|table| starts_a_row_empty(table))?;
    let field: HtmlTextAreaElement = event.target()?.unchecked_into();
    let (start, end) = (field.selection_start().ok()??, field.selection_end().ok()??);
    field.set_range_text_with_start_and_end_and_mode(&table, start, end, "end").ok()?;
    event.prevent_default();
    Some(field.value())
}

fn starts_a_row_empty(text: &str) -> bool {
    text.lines().any(|line| {
        line.split_once('\t').is_some_and(|(first, rest)| first.trim().is_empty() && !rest.trim().is_empty())
    })
}

/// The text of `html`, with marks where rows, cells and lines end. A parsed document runs and loads nothing.
fn marked_text(html: &str) -> Option<String> {
    let body = DomParser::new().ok()?.parse_from_string(html, SupportedType::TextHtml).ok()?.body()?;
    find_all(&body, "style, script").iter().for_each(|element| element.remove());
    let ends = [("br, p, div, li, h1, h2, h3, h4, h5, h6", LINE_END), ("td, th", CELL_END), ("tr, caption", ROW_END)];
    for (selector, mark) in ends {
        find_all(&body, selector).iter().try_for_each(|element| element.append_with_str_1(mark)).ok()?;
    }
    find_all(&body, "table").iter().try_for_each(|table| table.prepend_with_str_1(ROW_END)).ok()?;
    body.text_content()
}

/// A row whose cells have several lines becomes several rows.
fn tabbed(marked: &str) -> String {
    let lines_of = |cell: &str| -> Vec<String> {
        let lines = cell.split(LINE_END).map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "));
        lines.filter(|line| !line.is_empty()).collect()
    };
    let mut text = String::new();
    for row in marked.split(ROW_END) {
        let cells: Vec<_> = row.split(CELL_END).map(lines_of).collect();
        for line in 0..cells.iter().map(Vec::len).max().unwrap_or(0) {
            let parts: Vec<_> = cells.iter().map(|cell| cell.get(line).map_or("", String::as_str)).collect();
            text += parts.join("\t").trim_end();
            text.push('\n');
        }
    }
    text.pop();
    text
}
