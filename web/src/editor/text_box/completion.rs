//! The list that completes a setting. Enter and Tab stay the text's until an option has been chosen with the arrows.

use interleave_engine::tools::edit::complete;
use yew::prelude::*;

pub const LIST_ID: &str = "completions";

#[derive(Clone, PartialEq)]
pub struct CompletionList {
    /// The list is shown only while this is the text.
    pub text: String,
    start: usize,
    end: usize,
    options: Vec<(String, String)>,
    pub chosen: Option<usize>,
}

impl CompletionList {
    pub fn at(text: &str, caret: usize) -> Option<Self> {
        let found = complete(text, caret)?;
        Some(Self { text: text.into(), start: found.start, end: found.end, options: found.options, chosen: None })
    }

    pub fn is_for(&self, text: &str) -> bool {
        self.text == text
    }

    pub fn with_next_chosen(&self, goes_down: bool) -> Self {
        let count = self.options.len();
        let chosen = match self.chosen {
            Some(chosen) => (chosen + if goes_down { 1 } else { count - 1 }) % count,
            None if goes_down => 0,
            None => count - 1,
        };
        Self { chosen: Some(chosen), ..self.clone() }
    }

    /// The text with that option put in, and the caret after it.
    pub fn accepted(&self, option: usize) -> (String, usize) {
        let word = &self.options[option].0;
        ([&self.text[..self.start], word, &self.text[self.end..]].concat(), self.start + word.len())
    }
}

pub fn option_id(option: usize) -> String {
    format!("{LIST_ID}-{option}")
}

pub fn completions(offer: &CompletionList, accept: &Callback<usize>) -> Html {
    let option = |(index, (word, meaning)): (usize, &(String, String))| {
        let is_chosen = (offer.chosen == Some(index)).to_string();
        html! {
            <li id={option_id(index)} role="option" aria-selected={is_chosen} onclick={accept.reform(move |_| index)}>
                <code>{ word.trim() }</code>
                { " " }
                <span>{ meaning }</span>
            </li>
        }
    };
    html! {
        // The focus stays in the text.
        <div class="completions" onmousedown={|event: MouseEvent| event.prevent_default()}>
            <ul id={LIST_ID} role="listbox" aria-label="Completions">
                { for offer.options.iter().enumerate().map(option) }
            </ul>
            <p><kbd>{ "Down" }</kbd>{ "chooses, then " }<kbd>{ "Enter" }</kbd>{ "completes" }</p>
        </div>
    }
}
