//! The page's state as an address: `#s=<scenario>&view=run&step=3`.

mod damage;
mod opening;

pub use damage::damage;
pub use opening::{Framing, Opening};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, percent_encode_byte, utf8_percent_encode};

/// Brackets are escaped too, since they would end a link in Markdown.
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'_').remove(b'.');
/// Commas are kept after the scenario, where they separate the entries of a list.
const ESCAPED_IN_PARTS: &AsciiSet = &ESCAPED.remove(b',');
const LAST_STEP: &str = "end";
/// The parts that are on or off.
const SWITCHES: [&str; 9] = ["embed", "edit", "present", "hide", "ask", "changed", "contents", "write", "paper"];
/// The link to a text of no more bytes fits any line, and is left as plain as can be.
const SHORT_TEXT: usize = 20;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum View {
    #[default]
    Run,
    Classify,
    Compare,
    Explore,
    Practice,
    Lessons,
}

impl View {
    pub const ALL: [Self; 6] = [Self::Run, Self::Classify, Self::Compare, Self::Explore, Self::Practice, Self::Lessons];

    fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|view| view.title().eq_ignore_ascii_case(name))
    }

    /// A run opens at its start. A proof opens at its end, where it shows all.
    pub fn first_step(self) -> usize {
        if self == Self::Classify { usize::MAX } else { 0 }
    }

    /// The others are about the schedule itself, or about many protocols.
    pub fn shows_one_protocol(self) -> bool {
        matches!(self, Self::Run | Self::Lessons)
    }

    /// In a figure, that is. The whole of Practice would keep progress and print, which a figure must not.
    pub fn can_be_edited(self) -> bool {
        self != Self::Practice
    }

    /// In lower case, it is the view's name in a link.
    pub fn title(self) -> &'static str {
        match self {
            Self::Run => "Run",
            Self::Classify => "Classify",
            Self::Compare => "Compare",
            Self::Explore => "Explore",
            Self::Practice => "Practice",
            Self::Lessons => "Lessons",
        }
    }
}

/// What the views keep in the address beside the step, by name. Each is empty until it is chosen.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Options(Vec<(String, String)>);

impl Options {
    pub fn get(&self, name: &str) -> &str {
        self.0.iter().find(|part| part.0 == name).map_or("", |part| &part.1)
    }

    /// An empty value takes the part out.
    pub fn with(&self, name: &str, value: &str) -> Self {
        let mut parts = self.0.clone();
        match parts.iter_mut().find(|part| part.0 == name) {
            Some(part) => part.1 = value.into(),
            None => parts.push((name.into(), value.into())),
        }
        parts.retain(|part| !part.1.is_empty());
        Self(parts)
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Link {
    pub text: Option<String>,
    pub view: View,
    pub step: usize,
    pub options: Options,
    pub is_embedded: bool,
}

/// A text area holds only LF, and places in the text must agree with it.
fn decoded(value: &str) -> String {
    percent_decode_str(value).decode_utf8_lossy().replace("\r\n", "\n").replace('\r', "\n")
}

fn step_named(name: &str) -> Option<usize> {
    if name == LAST_STEP { Some(usize::MAX) } else { name.parse().ok() }
}

/// The text, percent-encoded, with its first letter escaped too. No other encoder does that, so it marks a link as ours.
/// Ours always go on after the text, and one that does not was cut off.
fn marked(text: &str) -> String {
    let escaped = |text| utf8_percent_encode(text, ESCAPED);
    match text.bytes().position(|byte| byte.is_ascii_alphabetic()).filter(|_| text.len() > SHORT_TEXT) {
        Some(place) => {
            let letter = percent_encode_byte(text.as_bytes()[place]);
            format!("{}{letter}{}", escaped(&text[..place]), escaped(&text[place + 1..]))
        }
        None => escaped(text).to_string(),
    }
}

impl Link {
    /// Parts that no view asks for do no harm, so a link from a later release still opens.
    pub fn from_fragment(fragment: &str) -> Self {
        let mut link = Self::default();
        let mut view = None;
        for (name, value) in fragment.trim_start_matches('#').split('&').filter_map(|part| part.split_once('=')) {
            match name {
                "s" => link.text = Some(decoded(value)),
                // The loader unpacks a compressed text, and leaves only one that it cannot.
                "z" => _ = link.text.get_or_insert_default(),
                "view" => view = View::named(value),
                "step" => link.step = step_named(value).unwrap_or(0),
                _ if SWITCHES.contains(&name) && value != "1" => {}
                "embed" => link.is_embedded = true,
                _ => link.options = link.options.with(&decoded(name), &decoded(value)),
            }
        }
        let is_lesson = link.text.is_none() && !link.options.get("lesson").is_empty();
        Self { view: view.unwrap_or(if is_lesson { View::Lessons } else { View::Run }), ..link }
    }

    /// All but the text, by name.
    pub fn parts(&self) -> Vec<(String, String)> {
        let step = if self.step == usize::MAX { LAST_STEP.into() } else { self.step.to_string() };
        let mut parts = vec![("view".into(), self.view.title().to_ascii_lowercase()), ("step".into(), step)];
        parts.extend(self.options.with("embed", if self.is_embedded { "1" } else { "" }).0);
        // A lesson's name stands where a text would.
        if let Some(place) = parts.iter().position(|part| part.0 == "lesson") {
            parts[..=place].rotate_right(1);
        }
        parts
    }

    pub fn to_fragment(&self) -> String {
        self.fragment_after(self.text.as_ref().map(|text| format!("s={}", marked(text))))
    }

    /// With the text as `platform::host::pack` compressed it.
    pub fn to_packed_fragment(&self, packed: &str) -> String {
        self.fragment_after(Some(format!("z={packed}")))
    }

    fn fragment_after(&self, text: Option<String>) -> String {
        let mut parts = Vec::from_iter(text);
        for (name, value) in self.parts() {
            parts.push(format!(
                "{}={}",
                utf8_percent_encode(&name, ESCAPED),
                utf8_percent_encode(&value, ESCAPED_IN_PARTS)
            ));
        }
        format!("#{}", parts.join("&"))
    }
}

#[cfg(test)]
mod tests {
    use super::{Link, Options, View};

    #[test]
    fn any_text_survives_a_link() {
        let options = Options::default().with("proof", "equivalence").with("other", "r1(X) # &embed=0");
        let link = Link {
            text: Some("# 100% & step=9\nw1(Größe=A+1)".into()),
            view: View::Classify,
            step: 3,
            options,
            is_embedded: true,
        };
        assert_eq!(Link::from_fragment(&link.to_fragment()), link);
    }

    #[test]
    fn a_link_written_by_hand_opens() {
        let link = Link::from_fragment("#view=later&later=1&s=w1(X=1+2)%0D%0Ac1&step=two");
        assert_eq!((link.text.as_deref(), link.view, link.step), (Some("w1(X=1+2)\nc1"), View::Run, 0));
    }
}
