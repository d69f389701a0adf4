//! A handout: markup that is previewed, printed from the page, or saved as a file that needs nothing else.

use interleave_engine::output::export::escape_markup;
use yew::prelude::*;

const STYLES: &str = include_str!("../../../../static/styles/export.css");
/// What follows this in the style sheet is all that a saved handout needs.
const PAPER_STYLES: &str = "/* Paper.";

pub struct Handout {
    title: String,
    /// Its writers have escaped every name and note in it.
    markup: AttrValue,
}

impl Handout {
    fn new(title: &str, class: &str, content: &str) -> Self {
        Self { title: title.into(), markup: format!("<div class=\"export-paper {class}\">\n{content}</div>").into() }
    }

    pub fn slides(title: &str, pictures: &str) -> Self {
        Self::new(title, "paper-slides", pictures)
    }

    pub fn sheet(title: &str, content: &str) -> Self {
        Self::new(title, "paper-sheet", content)
    }

    pub fn html(&self) -> Html {
        Html::from_html_unchecked(self.markup.clone())
    }

    pub fn file(&self) -> String {
        format!(
            "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
             <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
             <title>{}</title>\n<style>\nbody {{ margin: 0; }}\n{}</style>\n<main>\n{}\n</main>\n</html>\n",
            escape_markup(&self.title),
            &STYLES[STYLES.find(PAPER_STYLES).unwrap_or(0)..],
            self.markup
        )
    }
}
