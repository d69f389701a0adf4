//! A picture as a flat list of paths and words, in pixels from its top left corner.

use std::rc::Rc;

pub struct Drawing {
    pub width: f64,
    pub height: f64,
    /// It shows only a part of its panel, and says so.
    pub is_cut: bool,
    /// The first is painted first.
    pub(super) marks: Vec<DrawnPart>,
}

pub enum DrawnPart {
    Shape(Shape),
    Word(Word),
}

#[derive(Default)]
pub struct Shape {
    /// As SVG writes it.
    pub path: String,
    pub matrix: Option<[f64; 6]>,
    pub fill: Option<Colour>,
    pub stroke: Option<Stroke>,
    pub clip: Option<Rect>,
}

pub struct Word {
    pub text: String,
    pub x: f64,
    pub baseline: f64,
    pub width: f64,
    pub font: Rc<Font>,
    /// It begins where the word before ends. A space between two words is a word too.
    pub goes_on: bool,
}

#[derive(Clone, PartialEq)]
pub struct Font {
    pub family: String,
    pub size: f64,
    pub weight: f64,
    pub is_italic: bool,
    pub is_struck: bool,
    pub spacing: f64,
    pub colour: Colour,
    /// An outline behind the letters, which keeps a label clear of its edge.
    pub halo: Option<Stroke>,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Colour {
    pub rgb: u32,
    pub alpha: f64,
}

#[derive(Clone, Default, PartialEq)]
pub struct Stroke {
    pub colour: Colour,
    pub width: f64,
    pub dashes: Vec<f64>,
    pub is_round: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Rect {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

/// To three places.
pub fn number(value: f64) -> String {
    // Adding zero turns -0 into 0.
    ((value * 1000.0).round() / 1000.0 + 0.0).to_string()
}

pub fn numbers(values: &[f64]) -> String {
    values.iter().map(|&value| number(value)).collect::<Vec<_>>().join(" ")
}

pub fn line(from: (f64, f64), to: (f64, f64)) -> String {
    format!("M{}", numbers(&[from.0, from.1, to.0, to.1]))
}

impl Colour {
    pub fn hex(self) -> String {
        format!("#{:06x}", self.rgb)
    }
}

impl Rect {
    pub fn sized(left: f64, top: f64, width: f64, height: f64) -> Self {
        Self { left, top, right: left + width, bottom: top + height }
    }

    pub fn width(self) -> f64 {
        self.right - self.left
    }

    pub fn height(self) -> f64 {
        self.bottom - self.top
    }

    pub fn middle(self) -> f64 {
        f64::midpoint(self.top, self.bottom)
    }

    pub fn grown(self, by: f64) -> Self {
        Self { left: self.left - by, top: self.top - by, right: self.right + by, bottom: self.bottom + by }
    }

    /// Its width or height is negative if the two do not meet.
    pub fn within(self, other: Self) -> Self {
        Self {
            left: self.left.max(other.left),
            top: self.top.max(other.top),
            right: self.right.min(other.right),
            bottom: self.bottom.min(other.bottom),
        }
    }

    /// With the radius of each corner, clockwise from the top left.
    pub fn path(self, radii: [f64; 4]) -> String {
        let Self { left, top, right, bottom } = self;
        let corners =
            [(left, top, 0.0, 1.0), (right, top, -1.0, 0.0), (right, bottom, 0.0, -1.0), (left, bottom, 1.0, 0.0)];
        let mut path = String::new();
        for ((x, y, back_x, back_y), radius) in corners.into_iter().zip(radii) {
            let radius = radius.min(self.width().min(self.height()) / 2.0).max(0.0);
            path += if path.is_empty() { "M" } else { "L" };
            path += &numbers(&[x + back_x * radius, y + back_y * radius]);
            if radius > 0.0 {
                path += "A";
                path += &numbers(&[radius, radius, 0.0, 0.0, 1.0, x + back_y * radius, y - back_x * radius]);
            }
        }
        path + "Z"
    }
}
