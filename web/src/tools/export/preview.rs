//! What has been made, as it will look.

use super::picture::Drawing;
use super::product::{Made, Product};
use crate::platform::geometry::set_pixels;
use web_sys::HtmlCanvasElement;
use yew::prelude::*;

/// The browser takes seconds to lay out a text of some megabytes.
const MOST_PREVIEWED_BYTES: usize = 60_000;
/// A small picture is shown this much larger than on the page.
const MAGNIFICATION: f64 = 1.25;

/// The canvas is the preview of a picture, and the source of its PNG.
pub fn draw(drawing: &Drawing, canvas: &NodeRef) {
    if let Some(canvas) = canvas.cast::<HtmlCanvasElement>() {
        drawing.draw_on(&canvas);
        set_pixels(&canvas, "width", (drawing.width * MAGNIFICATION) as i32);
    }
}

pub fn preview(made: &Made, canvas: &NodeRef) -> Html {
    match &made.product {
        Some(Product::Text(text)) => {
            let end = (0..=MOST_PREVIEWED_BYTES.min(text.len())).rfind(|&end| text.is_char_boundary(end)).unwrap_or(0);
            html! {
                <pre class={format!("export-{}", made.order.format.about().extension)}>
                    { &text[..end] }
                    if end < text.len() { <i>{ "\n… The preview ends here. Copy and Save give all of it." }</i> }
                </pre>
            }
        }
        Some(Product::Picture(_)) => {
            html! { <canvas ref={canvas} role="img" aria-label={made.order.subject.title()} /> }
        }
        // A dialog prints badly, so what is printed is a copy outside it.
        Some(Product::Handout(handout)) => html! {
            <>
                { handout.html() }
                { create_portal(html! { <div class="export-print">{ handout.html() }</div> }, made.order.app.clone()) }
            </>
        },
        None => html! { <p>{ "This browser could not draw it." }</p> },
    }
}
