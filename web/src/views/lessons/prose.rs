//! A lesson's words. They are text and nothing else, but transactions get their colours, as everywhere.

use crate::ui::widgets::hue_of_number;
use yew::prelude::*;

/// The length and the transaction of the `T2`, `c2` or `r2(X)` that `text` starts with.
fn name_at(text: &str) -> Option<(usize, u32)> {
    let digits = text.strip_prefix(['T', 'r', 'w', 'c', 'a'])?;
    let mut rest = digits.trim_start_matches(|c: char| c.is_ascii_digit());
    let number = digits[..digits.len() - rest.len()].parse().ok()?;
    if text.starts_with(['r', 'w']) {
        rest =
            rest.strip_prefix('(')?.trim_start_matches(|c: char| c.is_alphanumeric() || c == '/').strip_prefix(')')?;
    }
    (!rest.starts_with(char::is_alphanumeric)).then_some((text.len() - rest.len(), number))
}

pub fn prose(text: &str) -> Html {
    let (mut parts, mut done) = (Vec::new(), 0);
    for (at, _) in text.char_indices() {
        let starts_word = at >= done && !text[..at].ends_with(char::is_alphanumeric);
        let Some((length, number)) = name_at(&text[at..]).filter(|_| starts_word) else { continue };
        let name = &text[at..at + length];
        let hue = hue_of_number(number);
        parts.push(html!({ &text[done..at] }));
        parts.push(match name.strip_prefix('T') {
            Some(digits) => html! { <span class={classes!("txn", hue)}>{ "T" }<sub>{ digits }</sub></span> },
            None => html! { <code class={classes!("operation", hue)}>{ name }</code> },
        });
        done = at + length;
    }
    parts.into_iter().chain([html!({ &text[done..] })]).collect()
}

pub fn paragraphs(all: &[String]) -> Html {
    all.iter().map(|paragraph| html! { <p>{ prose(paragraph) }</p> }).collect()
}
