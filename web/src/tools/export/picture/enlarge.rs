//! Enlarges a panel, unseen and where it stands, until nothing in it scrolls. A long timeline then draws all its rows.

use super::style::Style;
use crate::platform::dom::find_all;
use crate::platform::geometry::set_pixels;

use wasm_bindgen::JsCast;

use web_sys::{Element, HtmlElement};

/// `export.css` does the rest.
const FLAG: &str = "data-export-pose";
/// Holds `light` or `dark`, whatever the page's own theme is.
const THEME: &str = "data-export-theme";
/// In pixels. It is about as much as a canvas can hold, and some 570 rows of a timeline.
const LONGEST_SIDE: i32 = 16_000;
/// A panel is widened no further than this for the sake of a long caption.
const WIDEST_FOR_CAPTIONS: i32 = 1600;
const LENGTHS: [&str; 4] = ["--pose-width", "--pose-height", "--own-width", "--own-height"];

/// The panel is itself again once this is dropped.
pub struct EnlargedPanel {
    panel: HtmlElement,
    /// Each with how far it was scrolled, across and down.
    scrollers: Vec<(HtmlElement, i32, i32)>,
    /// The buttons that unfolded its long tables, and fold them again.
    unfolders: Vec<HtmlElement>,
}

pub fn set_theme(element: &Element, is_dark: bool) {
    element.set_attribute(THEME, if is_dark { "dark" } else { "light" }).ok();
}

/// How much is out of view, across and down.
fn shortfall(scroller: &Element) -> (i32, i32) {
    let hidden = |whole: i32, shown: i32| if whole > shown + 1 { whole - shown } else { 0 };
    (
        hidden(scroller.scroll_width(), scroller.client_width()),
        hidden(scroller.scroll_height(), scroller.client_height()),
    )
}

impl EnlargedPanel {
    pub fn new(panel: &HtmlElement, is_dark: bool) -> Self {
        let scrolls = |element: &Element| Style::of(element, "").is_some_and(|style| style.is("overflow-y", "auto"));
        let scrollers = find_all(panel, "div, ul, ol, pre").into_iter().filter(scrolls).map(|scroller| {
            let (across, down) = (scroller.scroll_left(), scroller.scroll_top());
            (scroller.unchecked_into(), across, down)
        });
        let scrollers = scrollers.collect();
        for (name, pixels) in LENGTHS.into_iter().zip([panel.offset_width(), panel.offset_height()].repeat(2)) {
            set_pixels(panel, name, pixels);
        }
        panel.set_attribute(FLAG, "").ok();
        set_theme(panel, is_dark);
        let unfolders = find_all(panel, ".unfold[aria-expanded=false]").into_iter().map(JsCast::unchecked_into);
        let unfolders: Vec<_> = unfolders.inspect(HtmlElement::click).collect();
        Self { panel: panel.clone(), scrollers, unfolders }
    }

    /// Then the page has to be drawn before it is measured.
    pub fn has_unfolded(&self) -> bool {
        !self.unfolders.is_empty()
    }

    pub fn is_cut(&self) -> bool {
        self.scrollers.iter().any(|(scroller, ..)| shortfall(scroller) != (0, 0))
    }

    /// Makes room for what is out of view. `false` if there is no more to do.
    pub fn grow(&self) -> bool {
        let before = (self.panel.offset_width(), self.panel.offset_height());
        let (mut width, mut height) = before;
        for (scroller, ..) in &self.scrollers {
            let (across, down) = shortfall(scroller);
            let down = down.min(LONGEST_SIDE - height);
            if down > 0 {
                set_pixels(scroller, "min-height", scroller.offset_height() + down + 1);
                height += down + 1;
            }
            width = width.max((before.0 + across).min(LONGEST_SIDE));
        }
        for caption in find_all(&self.panel, ".op .words, .remark").iter().filter(|caption| shortfall(caption).0 > 0) {
            let wanted = before.0 * (caption.scroll_width() + 4) / caption.client_width().max(1);
            width = width.max(wanted.min(WIDEST_FOR_CAPTIONS));
        }
        set_pixels(&self.panel, LENGTHS[0], width);
        set_pixels(&self.panel, LENGTHS[1], height);
        (width, height) != before
    }
}

impl Drop for EnlargedPanel {
    fn drop(&mut self) {
        self.unfolders.iter().for_each(HtmlElement::click);
        self.panel.remove_attribute(FLAG).and(self.panel.remove_attribute(THEME)).ok();
        for name in LENGTHS {
            self.panel.style().remove_property(name).ok();
        }
        for (scroller, across, down) in &self.scrollers {
            scroller.style().remove_property("min-height").ok();
            scroller.scroll_to_with_x_and_y(f64::from(*across), f64::from(*down));
        }
    }
}
