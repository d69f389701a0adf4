//! Copying and saving what has been made. Each says how it went.

use super::format::Format;
use super::picture::{copy_png, png_bytes};
use super::product::{Made, Product};
use super::request::ExportRequest;
use crate::platform::clipboard::copy_text;
use crate::platform::files::save_bytes;
use web_sys::HtmlCanvasElement;
use yew::Callback;
use yew::platform::spawn_local;

/// Without it Excel takes a CSV file for some older encoding.
const BYTE_ORDER_MARK: &str = "\u{feff}";

/// Such as `waits-for-graph-step-7.svg`.
pub fn file_name(order: &ExportRequest) -> String {
    let step = if order.is_of_one_step() { format!(" step {}", order.page.step) } else { String::new() };
    let title = (order.subject.title() + &step).to_ascii_lowercase();
    let words: Vec<_> = title.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty()).collect();
    format!("{}.{}", words.join("-"), order.format.about().extension)
}

fn text(Made { order, product }: &Made) -> String {
    match product {
        Some(Product::Text(text)) => text.clone(),
        Some(Product::Picture(drawing)) => drawing.svg(&order.subject.title()),
        Some(Product::Handout(handout)) => handout.file(),
        None => String::new(),
    }
}

pub fn copy(made: &Made, canvas: Option<HtmlCanvasElement>, tell: &Callback<String>) {
    let done = tell.reform(|is_copied| {
        if is_copied { "Copied." } else { "This browser would not copy it. Save it instead." }.into()
    });
    if made.order.format != Format::Png {
        return copy_text(&text(made), done);
    }
    match canvas.as_ref().and_then(copy_png) {
        Some(copying) => spawn_local(async move { done.emit(copying.await.is_ok()) }),
        None => done.emit(false),
    }
}

pub fn save(made: &Made, canvas: Option<HtmlCanvasElement>, tell: &Callback<String>) {
    let name = file_name(&made.order);
    let format = made.order.format;
    let tell = tell.clone();
    let hand_over = move |bytes: Option<Vec<u8>>| {
        let saved = bytes.and_then(|bytes| save_bytes(&name, format.about().media_type, &bytes));
        tell.emit(saved.map_or("This browser would not save it.".into(), |()| format!("Downloading {name}.")));
    };
    match (format, canvas) {
        (Format::Png, Some(canvas)) => spawn_local(async move { hand_over(png_bytes(&canvas).await) }),
        (Format::Csv, _) => hand_over(Some((String::from(BYTE_ORDER_MARK) + &text(made)).into())),
        _ => hand_over(Some(text(made).into())),
    }
}
