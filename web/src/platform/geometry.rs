//! Measuring, sizing and scrolling.

use crate::platform::host::host;
use gloo::utils::window;
use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::{Element, HtmlElement, ResizeObserver};
use yew::prelude::*;

/// The element's inner width and height in pixels, or zeros until it has been laid out.
#[hook]
pub fn use_size(node: &NodeRef) -> (i32, i32) {
    let size = use_state_eq(|| (0, 0));
    let setter = size.setter();
    use_effect_with(node.clone(), move |node| {
        let element = node.cast::<Element>();
        let watch = element.and_then(|element| {
            let measured = element.clone();
            let measure = move || setter.set((measured.client_width(), measured.client_height()));
            measure();
            let callback = Closure::<dyn Fn()>::new(measure);
            let observer = ResizeObserver::new(callback.as_ref().unchecked_ref()).ok()?;
            observer.observe(&element);
            Some((observer, callback))
        });
        move || watch.iter().for_each(|(observer, _)| observer.disconnect())
    });
    *size
}

/// Hands lengths in pixels to the style sheets. A strict Content-Security-Policy would block a `style` attribute.
#[hook]
pub fn use_css_variables(node: &NodeRef, lengths: Vec<(&'static str, i32)>) {
    use_effect_with((node.clone(), lengths), |(node, lengths)| {
        if let Some(element) = node.cast::<HtmlElement>() {
            for (name, pixels) in lengths {
                set_pixels(&element, name, *pixels);
            }
        }
    });
}

pub fn set_pixels(element: &HtmlElement, name: &str, pixels: i32) {
    element.style().set_property(name, &format!("{pixels}px")).ok();
}

/// Where a point of the window is for an element with `position: fixed`. A figure holds such elements inside itself.
pub fn fixed_place(x: f64, y: f64) -> (i32, i32) {
    let corner = host().is_figure().then(|| host().root().get_bounding_client_rect());
    let (left, top) = corner.map_or((0.0, 0.0), |corner| (corner.left(), corner.top()));
    (((x - left) / zoom()) as i32, ((y - top) / zoom()) as i32)
}

/// A large screen or a narrow figure zooms the app, and a deck of slides scales it. So a length in the style sheets is
/// this many of the window's pixels.
pub fn zoom() -> f64 {
    host().root().query_selector(".app").ok().flatten().map_or(1.0, |app| zoom_of(&app))
}

/// Present zooms some panels further.
fn zoom_of(element: &Element) -> f64 {
    let width = element.dyn_ref::<HtmlElement>().map(HtmlElement::offset_width).filter(|&width| width > 0);
    width.map_or(1.0, |width| element.get_bounding_client_rect().width() / f64::from(width))
}

/// Scrolls `scroller`, and nothing around it, until `target` is in view. `covered` is the height of its fixed heading.
/// It waits for the next frame, so that the browser lays out the page once, with all of a step's changes.
pub fn reveal(scroller: &Element, target: &Element, covered: f64) {
    let (scroller, target) = (scroller.clone(), target.clone());
    at_next_frame(move || {
        let (outer, inner) = (scroller.get_bounding_client_rect(), target.get_bounding_client_rect());
        let shortfall = |before: f64, after: f64| if before < 0.0 { before } else { after.max(0.0).min(before) };
        let across = shortfall(inner.left() - outer.left(), inner.right() - outer.right());
        let down = shortfall(inner.top() - outer.top() - covered, inner.bottom() - outer.bottom());
        if (across, down) != (0.0, 0.0) && target.is_connected() {
            let zoom = zoom_of(&scroller);
            scroller.scroll_by_with_x_and_y(across / zoom, down / zoom);
        }
    });
}

/// Just before the browser next paints.
pub fn at_next_frame(act: impl FnOnce() + 'static) {
    window().request_animation_frame(Closure::once_into_js(act).unchecked_ref()).ok();
}
