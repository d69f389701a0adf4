//! What a link says besides the page's state: how a figure is framed.

use super::Link;

/// The parts of a link that say how a figure looks, whatever it goes on to show. The loader applies the first three.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Framing {
    pub panels: String,
    pub theme: String,
    pub label: String,
    pub may_edit: bool,
}

impl Framing {
    /// Only a figure's link keeps them.
    pub fn around(&self, link: Link) -> Link {
        let edit = if self.may_edit { "1" } else { "" };
        let options = link.options.with("panels", &self.panels).with("theme", &self.theme);
        let options = options.with("label", &self.label).with("edit", edit);
        if link.is_embedded { Link { options, ..link } } else { link }
    }
}

/// A link as it arrives from outside.
pub struct Opening {
    /// Without the framing, which no view should see or lose.
    pub link: Link,
    pub framing: Framing,
}

impl Opening {
    pub fn from_fragment(fragment: &str) -> Self {
        let mut link = Link::from_fragment(fragment);
        let mut take = |name| {
            let value = link.options.get(name).to_owned();
            link.options = link.options.with(name, "");
            value
        };
        let framing = Framing {
            panels: take("panels"),
            theme: take("theme"),
            label: take("label"),
            may_edit: take("edit") == "1",
        };
        Self { link, framing }
    }
}
