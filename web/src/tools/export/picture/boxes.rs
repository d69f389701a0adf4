//! An HTML element's background, borders and sharp shadows.

use super::drawing::{Colour, Rect, Shape, Stroke, line};
use super::painter::{Painter, Surroundings};
use super::style::{Style, colour, numbers_in};
use web_sys::Element;

const SIDES: [&str; 4] = ["top", "right", "bottom", "left"];
const CORNERS: [&str; 4] = ["top-left", "top-right", "bottom-right", "bottom-left"];

fn border(style: &Style, side: &str, opacity: f64) -> Option<Stroke> {
    let width = Some(style.number(&format!("border-{side}-width"))).filter(|&width| width > 0.0)?;
    let dashes = match &style.get(&format!("border-{side}-style"))[..] {
        "dashed" => vec![3.0 * width, 2.0 * width],
        "dotted" => vec![width, width],
        _ => Vec::new(),
    };
    Some(Stroke { colour: style.colour(&format!("border-{side}-color"), opacity)?, width, dashes, is_round: false })
}

fn radius(style: &Style, corner: &str, rect: Rect) -> f64 {
    let property = format!("border-{corner}-radius");
    style.number(&property) * if style.get(&property).ends_with('%') { rect.width() / 100.0 } else { 1.0 }
}

/// Along the inside of one side.
fn side_line(rect: Rect, side: usize, width: f64) -> String {
    let Rect { left, top, right, bottom } = rect;
    let inner = rect.grown(-width / 2.0);
    match side {
        0 => line((left, inner.top), (right, inner.top)),
        1 => line((inner.right, top), (inner.right, bottom)),
        2 => line((left, inner.bottom), (right, inner.bottom)),
        _ => line((inner.left, top), (inner.left, bottom)),
    }
}

/// Inside the edge, or outside for a negative width.
fn ring(rect: Rect, radii: [f64; 4], width: f64) -> String {
    rect.grown(-width / 2.0).path(radii.map(|radius| if radius > 0.0 { radius - width / 2.0 } else { 0.0 }))
}

/// A shadow with no blur serves as a ring or as a line down one side. It is computed as `colour x y blur spread`.
fn shadow(value: &str, rect: Rect, radii: [f64; 4], opacity: f64) -> Option<(String, Stroke)> {
    let (paint, lengths) = value.split_once(')')?;
    let (colour, is_inset): (Colour, _) = (colour(paint, opacity)?, lengths.contains("inset"));
    let (path, width) = match numbers_in(lengths)[..] {
        [0.0, 0.0, 0.0, spread] => (ring(rect, radii, if is_inset { spread } else { -spread }), spread),
        [x, 0.0, 0.0, 0.0] if is_inset => (side_line(rect, if x > 0.0 { 3 } else { 1 }, x.abs()), x.abs()),
        [0.0, y, 0.0, 0.0] if is_inset => (side_line(rect, if y > 0.0 { 0 } else { 2 }, y.abs()), y.abs()),
        _ => return None,
    };
    Some((path, Stroke { colour, width, ..Stroke::default() }))
}

fn outline(path: String, stroke: Stroke) -> Shape {
    Shape { path, stroke: Some(stroke), ..Shape::default() }
}

impl Painter {
    pub fn boxes(&mut self, element: &Element, style: &Style, around: Surroundings) {
        let fill = style.colour("background-color", around.opacity);
        let is_bare = style.is("border-width", "0px");
        let borders = SIDES.map(|side| if is_bare { None } else { border(style, side, around.opacity) });
        let shadows = style.get("box-shadow");
        if fill.is_none() && borders.iter().all(Option::is_none) && shadows == "none" {
            return;
        }
        for rect in self.places(&element.get_client_rects()) {
            let radii = CORNERS.map(|corner| radius(style, corner, rect));
            self.add_shape(Shape { path: rect.path(radii), fill, ..Shape::default() }, rect, around);

            // The first shadow lies on top.
            for value in shadows.replace("px, ", "px;").replace("inset, ", "inset;").rsplit(';') {
                let Some((path, stroke)) = shadow(value, rect, radii, around.opacity) else { continue };
                self.add_shape(outline(path, stroke), rect, around);
            }
            let is_even = borders.iter().all(|border| *border == borders[0]);
            for (side, border) in borders.iter().enumerate().take(if is_even { 1 } else { 4 }) {
                let Some(stroke) = border.clone() else { continue };
                let path = if is_even { ring(rect, radii, stroke.width) } else { side_line(rect, side, stroke.width) };
                let bottom = if is_even || side > 0 { rect.bottom } else { rect.top + stroke.width };
                self.add_shape(outline(path, stroke), Rect { bottom, ..rect }, around);
            }
        }
    }
}
