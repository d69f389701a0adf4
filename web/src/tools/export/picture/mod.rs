//! Turns what the browser has laid out into a picture that needs no browser.
//!
//!     panel ──pose──▶ laid out in full ──paint──▶ Drawing ──▶ SVG text, or a canvas and so a PNG
//!
//! The painter knows boxes, words and SVG shapes, and no panel, so a new panel can be exported as it is.

mod boxes;
mod canvas;
mod drawing;
mod enlarge;
mod painter;
mod settle;
mod shapes;
mod stand_ins;
mod style;
mod svg;
mod words;

pub use canvas::{copy_png, png_bytes};
pub use drawing::Drawing;
pub use enlarge::{EnlargedPanel, set_theme};
pub use painter::paint;
pub use settle::settle;
