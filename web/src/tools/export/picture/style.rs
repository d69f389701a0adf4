//! An element's computed style, in which the browser has resolved every variable and theme.

use super::drawing::Colour;
use gloo::utils::window;
use web_sys::js_sys::parse_float;
use web_sys::{CssStyleDeclaration, Element};

pub struct Style(pub CssStyleDeclaration);

/// Every number in a value such as `rgb(1, 2, 3)` or `2px 4px`.
pub fn numbers_in(value: &str) -> Vec<f64> {
    value.split([' ', ',', '(', ')']).map(parse_float).filter(|number| number.is_finite()).collect()
}

/// `None` for what would not show. Browsers compute `rgb(…)`, or `color(srgb …)` for a mixed colour.
pub fn colour(value: &str, opacity: f64) -> Option<Colour> {
    let parts = numbers_in(value);
    let scale = if value.starts_with("color(") { 255.0 } else { 1.0 };
    let rgb = parts.get(..3)?.iter().fold(0, |rgb, part| rgb << 8 | u32::from((part * scale).round() as u8));
    let alpha = parts.get(3).unwrap_or(&1.0) * opacity;
    (alpha > 0.0).then_some(Colour { rgb, alpha })
}

impl Style {
    /// `part` is empty, or such as `::before`.
    pub fn of(element: &Element, part: &str) -> Option<Self> {
        window().get_computed_style_with_pseudo_elt(element, part).ok()?.map(Self)
    }

    pub fn get(&self, property: &str) -> String {
        self.0.get_property_value(property).unwrap_or_default()
    }

    pub fn is(&self, property: &str, value: &str) -> bool {
        self.get(property) == value
    }

    /// 0 for a keyword.
    pub fn number(&self, property: &str) -> f64 {
        Some(parse_float(&self.get(property))).filter(|number| number.is_finite()).unwrap_or(0.0)
    }

    pub fn colour(&self, property: &str, opacity: f64) -> Option<Colour> {
        colour(&self.get(property), opacity)
    }
}
