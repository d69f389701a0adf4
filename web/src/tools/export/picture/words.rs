//! Text, word by word, where the browser has put it.

use super::drawing::{DrawnPart, Font, Rect, Word};
use super::painter::{Painter, Surroundings};
use super::shapes::stroke;
use super::style::Style;
use gloo::utils::document;
use std::rc::Rc;
use wasm_bindgen::JsCast;
use web_sys::{Element, Node, SvgElement};

/// From the middle of a line to its baseline, in ems. The usual fonts lie within a twentieth of it.
const BASELINE: f64 = 0.36;
/// In ems. Words further apart are placed each for itself.
const WIDEST_SPACE: f64 = 0.65;
/// In pixels.
const TOUCHING: f64 = 1.0;

fn font(style: &Style, ink: &str, around_opacity: f64) -> Option<Font> {
    Some(Font {
        family: style.get("font-family"),
        size: style.number("font-size"),
        weight: style.number("font-weight"),
        is_italic: style.is("font-style", "italic"),
        is_struck: false,
        spacing: style.number("letter-spacing"),
        colour: style.colour(ink, around_opacity)?,
        halo: None,
    })
}

/// As the browser counts places in a text.
fn units(text: &str) -> u32 {
    text.encode_utf16().count() as u32
}

/// The text in the letter case that the style sheets give it.
fn cased(text: &str, style: &Style, is_capital: bool) -> String {
    let is_upper = style.is("text-transform", "uppercase");
    let mut cased = String::new();
    for (index, letter) in text.char_indices() {
        if is_upper || is_capital && index == 0 { cased.extend(letter.to_uppercase()) } else { cased.push(letter) }
    }
    cased
}

impl Painter {
    pub fn text(&mut self, node: &Node, parent: &Element, style: &Style, around: Surroundings) -> Option<()> {
        let text = node.text_content().filter(|text| !text.is_empty() && style.is("visibility", "visible"))?;
        let is_svg = parent.is_instance_of::<SvgElement>();
        let mut font = font(style, if is_svg { "fill" } else { "color" }, around.opacity)?;
        font.is_struck = around.is_struck;
        if is_svg {
            font.size *= self.matrix(parent)?[0].abs();
            font.halo = stroke(style, around.opacity);
        }
        let font = Rc::new(font);
        let starts_with_capital = node.previous_sibling().is_none()
            && Style::of(parent, "::first-letter").is_some_and(|letter| letter.is("text-transform", "uppercase"));

        let range = document().create_range().ok()?;
        let measure = |painter: &Self, start: u32, part: &str| {
            range.set_start(node, start).and(range.set_end(node, start + units(part))).ok()?;
            Some(painter.places(&range.get_client_rects()?))
        };
        let fits = |rect: Rect| rect.left > around.clip.left - 1.0 && rect.right < around.clip.right + 1.0;
        let mut start = 0;
        for word in text.split([' ', '\n', '\t']) {
            if start > 0 {
                self.space.get_or_insert_with(|| font.clone());
            }
            let shown = |at: u32, part: &str| cased(part, style, starts_with_capital && at == 0);
            match measure(self, start, word)?[..] {
                _ if word.is_empty() => {}
                [rect] if fits(rect) => self.word(shown(start, word), rect, &font, around),
                // It is broken over lines, or cut off.
                _ => {
                    let mut at = start;
                    for letter in word.split_inclusive(|_| true) {
                        match measure(self, at, letter)?.last() {
                            Some(&rect) if fits(rect) => self.word(shown(at, letter), rect, &font, around),
                            Some(&rect) if rect.right > around.clip.right => self.end_in_ellipsis(rect, around),
                            _ => {}
                        }
                        at += units(letter);
                    }
                }
            }
            start += units(word) + 1;
        }
        Some(())
    }

    fn word(&mut self, text: String, rect: Rect, font: &Rc<Font>, around: Surroundings) {
        if !(around.clip.top..around.clip.bottom).contains(&rect.middle()) {
            return;
        }
        let baseline = rect.middle() + BASELINE * font.size;
        let word = |text, x, width, font, goes_on| DrawnPart::Word(Word { text, x, baseline, width, font, goes_on });
        let gap = match self.last_mark(around) {
            Some(DrawnPart::Word(last)) if (last.baseline - baseline).abs() < font.size / 2.0 => {
                rect.left - last.x - last.width
            }
            _ => f64::MAX,
        };
        let space = self.space.take().filter(|space| (TOUCHING..WIDEST_SPACE * space.size).contains(&gap));
        let goes_on = gap.abs() < TOUCHING || space.is_some();
        if let Some(space) = space {
            self.add(word(" ".into(), rect.left - gap, gap, space, true), 0.0, around.is_raised);
        }
        self.add(word(text, rect.left, rect.width(), font.clone(), goes_on), rect.bottom, around.is_raised);
    }

    /// `lost` is a letter past the right edge. The last one on its line gives way to the sign that there is more.
    fn end_in_ellipsis(&mut self, lost: Rect, around: Surroundings) {
        if let Some(DrawnPart::Word(last)) = self.last_mark(around)
            && (lost.top..lost.bottom).contains(&last.baseline)
            && (last.x + last.width - around.clip.right).abs() < last.font.size
        {
            last.text.pop();
            last.text.push('…');
        }
    }

    /// A line of the painter's own, below all else.
    pub fn footnote(&mut self, text: &str, style: &Style, baseline: f64) -> Option<()> {
        let font = Rc::new(Font { size: 12.0, is_italic: true, ..font(style, "color", 1.0)? });
        self.add(
            DrawnPart::Word(Word { text: text.into(), x: 12.0, baseline, width: 0.0, font, goes_on: false }),
            0.0,
            true,
        );
        Some(())
    }
}
