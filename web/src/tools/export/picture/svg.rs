//! A drawing as SVG that any program can open: paths and text, with every colour written out.

use super::drawing::{Colour, Drawing, DrawnPart, Font, Shape, Stroke, Word, number, numbers};
use interleave_engine::output::export::escape_markup;

fn attribute(name: &str, value: &str) -> String {
    format!(" {name}=\"{}\"", escape_markup(value))
}

fn paint(name: &str, colour: Colour) -> String {
    let opacity =
        if colour.alpha < 1.0 { attribute(&format!("{name}-opacity"), &number(colour.alpha)) } else { "".into() };
    attribute(name, &colour.hex()) + &opacity
}

fn stroke(stroke: &Stroke) -> String {
    let mut attributes = paint("stroke", stroke.colour) + &attribute("stroke-width", &number(stroke.width));
    if !stroke.dashes.is_empty() {
        attributes += &attribute("stroke-dasharray", &numbers(&stroke.dashes));
    }
    attributes + if stroke.is_round { r#" stroke-linecap="round" stroke-linejoin="round""# } else { "" }
}

fn font(font: &Font) -> String {
    // Older programs know only the hundreds.
    let weight = (font.weight / 100.0).round() * 100.0;
    let mut attributes =
        attribute("font-family", &font.family.replace('"', "'")) + &attribute("font-size", &number(font.size));
    let others = [
        (weight != 400.0, "font-weight", &number(weight)[..]),
        (font.is_italic, "font-style", "italic"),
        (font.is_struck, "text-decoration", "line-through"),
        (font.spacing != 0.0, "letter-spacing", &number(font.spacing)),
    ];
    for (_, name, value) in others.iter().filter(|other| other.0) {
        attributes += &attribute(name, value);
    }
    attributes + &paint("fill", font.colour)
}

fn shape(shape: &Shape) -> String {
    let mut attributes = attribute("d", &shape.path);
    attributes += &shape
        .matrix
        .map(|matrix| attribute("transform", &format!("matrix({})", numbers(&matrix))))
        .unwrap_or_default();
    attributes += &shape.fill.map_or_else(|| attribute("fill", "none"), |fill| paint("fill", fill));
    attributes += &shape.stroke.as_ref().map(stroke).unwrap_or_default();
    // An inner `svg` clips what it holds, and unlike a clip path needs no id that could clash.
    match shape.clip.map(|clip| [clip.left, clip.top, clip.width(), clip.height()]) {
        Some(clip) => {
            let place =
                ["x", "y", "width", "height"].into_iter().zip(clip).map(|(name, at)| attribute(name, &number(at)));
            format!(
                "<svg{} viewBox=\"{}\" role=\"none\"><path{attributes}/></svg>\n",
                place.collect::<String>(),
                numbers(&clip)
            )
        }
        None => format!("<path{attributes}/>\n"),
    }
}

/// The words flow on from the first, so that they keep their spacing in another font, and can be edited as one.
fn line(words: &[&Word]) -> String {
    let first = words[0];
    let mut spans = String::new();
    let mut baseline = first.baseline;
    for span in words.chunk_by(|one, next| one.font == next.font && (one.baseline - next.baseline).abs() < 0.1) {
        let text: String = span.iter().map(|word| &word.text[..]).collect();
        let drop = span[0].baseline - std::mem::replace(&mut baseline, span[0].baseline);
        let drop = if drop == 0.0 { String::new() } else { attribute("dy", &number(drop)) };
        spans += &format!("<tspan{drop}{}>{}</tspan>", font(&span[0].font), escape_markup(&text));
    }
    let place = attribute("x", &number(first.x)) + &attribute("y", &number(first.baseline));
    let text = |attributes: &str| format!("<text xml:space=\"preserve\"{place}{attributes}>{spans}</text>\n");
    first.font.halo.as_ref().map(|halo| text(&stroke(halo))).unwrap_or_default() + &text("")
}

impl Drawing {
    pub fn svg(&self, title: &str) -> String {
        let (width, height) = (number(self.width), number(self.height));
        let mut svg = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
             role=\"img\">\n<title>{}</title>\n",
            escape_markup(title)
        );
        let goes_on = |_: &DrawnPart, next: &DrawnPart| matches!(next, DrawnPart::Word(Word { goes_on: true, .. }));
        for marks in self.marks.chunk_by(goes_on) {
            let mut words = Vec::new();
            for mark in marks {
                match mark {
                    DrawnPart::Shape(one) => svg += &shape(one),
                    DrawnPart::Word(word) => words.push(word),
                }
            }
            if !words.is_empty() {
                svg += &line(&words);
            }
        }
        svg + "</svg>\n"
    }
}
