//! The shapes of an inline SVG, each as a path with its paint written out.

use super::drawing::{Rect, Shape, Stroke, line};
use super::painter::{Painter, Surroundings};
use super::style::{Style, numbers_in};
use wasm_bindgen::prelude::*;
use web_sys::Element;
use web_sys::js_sys::{Reflect, parse_float};

/// Between two lines of hatching, measured along a side.
const HATCH_PITCH: f64 = 10.0;

#[wasm_bindgen]
extern "C" {
    type Graphic;

    #[wasm_bindgen(method, catch, js_name = getScreenCTM)]
    fn screen_matrix(this: &Graphic) -> Result<JsValue, JsValue>;
}

pub fn stroke(style: &Style, opacity: f64) -> Option<Stroke> {
    Some(Stroke {
        colour: style.colour("stroke", opacity * style.number("stroke-opacity"))?,
        width: style.number("stroke-width"),
        dashes: numbers_in(&style.get("stroke-dasharray")),
        is_round: style.is("stroke-linejoin", "round"),
    })
}

impl Painter {
    /// From an SVG element's own units to the picture's.
    pub fn matrix(&self, element: &Element) -> Option<[f64; 6]> {
        let on_screen = element.unchecked_ref::<Graphic>().screen_matrix().ok()?;
        let mut matrix = [0.0, 0.0, 0.0, 0.0, self.origin.0, self.origin.1];
        for (entry, name) in matrix.iter_mut().zip(["a", "b", "c", "d", "e", "f"]) {
            *entry = (Reflect::get(&on_screen, &name.into()).ok()?.as_f64()? - *entry) / self.zoom;
        }
        Some(matrix)
    }

    pub fn shape(&mut self, element: &Element, tag: &str, style: &Style, around: Surroundings) -> Option<()> {
        let bounds = self.place(&element.get_bounding_client_rect());
        let length = |name| element.get_attribute(name).map_or(0.0, |value| parse_float(&value));
        // A rectangle's lengths may be shares of its SVG, so it is taken as it has been laid out.
        let (path, is_placed) = match tag {
            "rect" => (bounds.path([style.number("rx").max(length("rx")); 4]), true),
            "circle" => {
                (Rect::sized(length("cx"), length("cy"), 0.0, 0.0).grown(length("r")).path([f64::MAX; 4]), false)
            }
            "line" => (line((length("x1"), length("y1")), (length("x2"), length("y2"))), false),
            "polyline" => (format!("M{}", element.get_attribute("points")?), false),
            "polygon" => (format!("M{}Z", element.get_attribute("points")?), false),
            "path" => (element.get_attribute("d")?, false),
            _ => return None,
        };
        if style.get("fill").starts_with("url") {
            return self.hatching(element, bounds, around);
        }
        let matrix = if is_placed { None } else { Some(self.matrix(element)?) };
        let fill = style.colour("fill", around.opacity * style.number("fill-opacity"));
        self.add_shape(Shape { path, matrix, fill, stroke: stroke(style, around.opacity), clip: None }, bounds, around);
        Some(())
    }

    /// The page's one pattern, as plain lines, which every program can draw.
    fn hatching(&mut self, element: &Element, bounds: Rect, around: Surroundings) -> Option<()> {
        let style = Style::of(&element.closest("svg").ok()??.query_selector("pattern > *").ok()??, "")?;
        let shown = bounds.within(around.clip);
        let mut path = String::new();
        let mut y = shown.top;
        while y < shown.bottom + shown.width() {
            path += &line((shown.left - 1.0, y + 1.0), (shown.right + 1.0, y - shown.width() - 1.0));
            y += HATCH_PITCH;
        }
        let stroke = stroke(&style, around.opacity * style.number("opacity"));
        self.add_shape(Shape { path, stroke, clip: Some(shown), ..Shape::default() }, bounds, around);
        Some(())
    }
}
