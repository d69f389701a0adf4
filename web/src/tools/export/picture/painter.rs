//! Walks the laid-out tree, and notes what each element draws.

use super::drawing::{Colour, Drawing, DrawnPart, Font, Rect, Shape};
use super::stand_ins::StandIns;
use super::style::Style;
use std::rc::Rc;
use wasm_bindgen::JsCast;
use web_sys::{DomRect, DomRectList, Element, HtmlElement, Node, SvgElement};

/// Below the last mark of a picture that is trimmed.
const MARGIN: f64 = 10.0;
const CUT_NOTICE: &str = "Cut short: the whole is too large for one picture.";

pub struct Painter {
    /// The picture's corner in the window, and the window's pixels to one of the picture's.
    pub origin: (f64, f64),
    pub zoom: f64,
    /// What lies flat, and what a `z-index` raises over it.
    layers: [Vec<DrawnPart>; 2],
    background: Option<Colour>,
    /// Of all that shows against the background.
    bottom: f64,
    /// That of any white space since the last word.
    pub space: Option<Rc<Font>>,
}

/// What an element takes from those around it.
#[derive(Clone, Copy)]
pub struct Surroundings {
    pub clip: Rect,
    pub opacity: f64,
    pub is_raised: bool,
    pub is_struck: bool,
}

/// With `trims`, the empty space at the foot is left off.
pub fn paint(root: &HtmlElement, trims: bool, is_cut: bool) -> Option<Drawing> {
    let _stand_ins = StandIns::put_in(root);
    let style = Style::of(root, "")?;
    let outer = root.get_bounding_client_rect();
    // `offset_width` is rounded, and no zoom is finer than a twentieth.
    let zoom = (outer.width() / f64::from(root.offset_width().max(1)) * 20.0).round().max(1.0) / 20.0;
    let background = style.colour("background-color", 1.0);
    let origin = (outer.left(), outer.top());
    let mut painter = Painter { origin, zoom, layers: Default::default(), background, bottom: 0.0, space: None };
    let clip = painter.place(&outer);
    let around = Surroundings { clip, opacity: 1.0, is_raised: false, is_struck: false };
    painter.children(root, &style, around);

    let mut height = if trims { painter.bottom + MARGIN } else { clip.height() };
    if is_cut {
        painter.footnote(CUT_NOTICE, &style, height + MARGIN);
        height += 2.0 * MARGIN;
    }
    let width = clip.width().round();
    let height = height.round();
    let path = Rect::sized(0.0, 0.0, width, height).path([0.0; 4]);
    let mut marks = vec![DrawnPart::Shape(Shape { path, fill: background, ..Shape::default() })];
    painter.layers.iter_mut().for_each(|layer| marks.append(layer));
    Some(Drawing { width, height, is_cut, marks })
}

impl Painter {
    pub fn place(&self, rect: &DomRect) -> Rect {
        let left = (rect.left() - self.origin.0) / self.zoom;
        let top = (rect.top() - self.origin.1) / self.zoom;
        Rect::sized(left, top, rect.width() / self.zoom, rect.height() / self.zoom)
    }

    /// One for each line that something runs over.
    pub fn places(&self, rects: &DomRectList) -> Vec<Rect> {
        (0..rects.length()).filter_map(|index| Some(self.place(&rects.item(index)?))).collect()
    }

    pub fn last_mark(&mut self, around: Surroundings) -> Option<&mut DrawnPart> {
        self.layers[usize::from(around.is_raised)].last_mut()
    }

    pub fn add(&mut self, mark: DrawnPart, bottom: f64, is_raised: bool) {
        self.bottom = self.bottom.max(bottom);
        self.layers[usize::from(is_raised)].push(mark);
    }

    /// `bounds` is where the shape lies in the picture.
    pub fn add_shape(&mut self, mut shape: Shape, bounds: Rect, around: Surroundings) {
        let shown = bounds.within(around.clip);
        if shown.width() < 0.0 || shown.height() < 0.0 || shape.fill.is_none() && shape.stroke.is_none() {
            return;
        }
        if shown.grown(0.5).within(bounds) != bounds {
            shape.clip = Some(shape.clip.map_or(around.clip, |own| own.within(around.clip)));
        }
        let is_blank = shape.stroke.is_none() && shape.fill == self.background;
        self.add(DrawnPart::Shape(shape), if is_blank { 0.0 } else { shown.bottom }, around.is_raised);
    }

    fn children(&mut self, parent: &Element, style: &Style, around: Surroundings) {
        let mut next = parent.first_child();
        while let Some(child) = next {
            match child.dyn_ref::<Element>() {
                Some(element) => _ = self.element(element, around),
                None if child.node_type() == Node::TEXT_NODE => _ = self.text(&child, parent, style, around),
                None => {}
            }
            next = child.next_sibling();
        }
    }

    fn element(&mut self, element: &Element, mut around: Surroundings) -> Option<()> {
        let style = Style::of(element, "")?;
        let tag = element.local_name();
        let is_hidden = style.is("display", "none") || style.is("clip-path", "inset(50%)");
        if is_hidden || matches!(&tag[..], "defs" | "title" | "desc") {
            return None;
        }
        around.opacity *= style.number("opacity");
        around.is_raised |= style.number("z-index") > 0.0;
        around.is_struck |= style.get("text-decoration-line").contains("line-through");

        let is_shape = element.is_instance_of::<SvgElement>() && tag != "svg";
        if style.is("visibility", "visible") {
            if is_shape {
                self.shape(element, &tag, &style, around);
            } else {
                self.boxes(element, &style, around);
            }
        }
        if !is_shape && !style.is("overflow-x", "visible") && !style.is("display", "inline") {
            around.clip = self.place(&element.get_bounding_client_rect()).within(around.clip);
        }
        self.children(element, &style, around);
        Some(())
    }
}
