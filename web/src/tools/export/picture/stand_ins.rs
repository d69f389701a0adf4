//! A script cannot measure `::before`, `::after` or a list's numbers, so real elements stand in while the painter works.

use super::style::Style;
use crate::platform::dom::find_all;
use gloo::utils::document;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};

/// `export.css` turns off the part that the attribute names.
const PARTS: [(&str, &str); 3] =
    [("::before", "data-export-before"), ("::after", "data-export-after"), ("::marker", "data-export-marker")];

/// Each with its owner, and the attribute that the owner was given. They leave when this is dropped.
pub struct StandIns(Vec<(HtmlElement, Element, &'static str)>);

fn stand_in(owner: &Element, part: &str) -> Option<HtmlElement> {
    let span = |text: &str| {
        let span: HtmlElement = document().create_element("span").ok()?.unchecked_into();
        span.set_text_content(Some(text));
        Some(span)
    };
    if part == "::marker" {
        let style = (owner.local_name() == "li").then(|| Style::of(owner, ""))??;
        let is_numbered = style.is("display", "list-item") && style.is("list-style-type", "decimal");
        let number = std::iter::successors(Some(owner.clone()), Element::previous_element_sibling).count();
        return span(&format!("{number}. ")).filter(|_| is_numbered);
    }
    let style = Style::of(owner, part)?;
    let content = style.get("content");
    let text = match content.strip_prefix("attr(") {
        Some(name) => owner.get_attribute(name.trim_end_matches(')'))?,
        None => content.strip_prefix('"')?.split('"').next()?.into(),
    };
    let span = span(&text).filter(|_| !style.is("display", "none"))?;
    for property in (0..style.0.length()).map(|index| style.0.item(index)).filter(|property| property != "content") {
        span.style().set_property(&property, &style.get(&property)).ok()?;
    }
    Some(span)
}

impl StandIns {
    /// All are made before any is put in, so that the page is laid out only once more.
    pub fn put_in(root: &Element) -> Self {
        let mut made = Vec::new();
        for owner in find_all(root, ":not(svg, svg *, tbody)") {
            made.extend(PARTS.iter().filter_map(|&(part, flag)| Some((stand_in(&owner, part)?, owner.clone(), flag))));
        }
        for (stand_in, owner, flag) in &made {
            let next = owner.first_child().filter(|_| !flag.ends_with("after"));
            owner.insert_before(stand_in, next.as_ref()).and_then(|_| owner.set_attribute(flag, "")).ok();
        }
        Self(made)
    }
}

impl Drop for StandIns {
    fn drop(&mut self) {
        for (stand_in, owner, flag) in &self.0 {
            stand_in.remove();
            owner.remove_attribute(flag).ok();
        }
    }
}
