//! What the panels draw from, and the one way in which they draw a number.

use super::PICK;
use crate::state::page::{Command, Page};
use interleave_engine::model::classes::Class;
use interleave_engine::tools::explore::{Exploration, Measure, Search, Tally};
use yew::prelude::*;

pub struct Findings<'a> {
    pub exploration: &'a Exploration,
    /// The number whose example is shown.
    pub picked: Measure,
    pub page: &'a Page,
    pub send: &'a Callback<Command>,
}

impl<'a> Findings<'a> {
    pub fn new(exploration: &'a Exploration, search: &Search, page: &'a Page, send: &'a Callback<Command>) -> Self {
        let has_example = |&subject: &Measure| exploration.tally(subject).count > 0;
        let is_searching = !search.conditions.is_empty();
        let picked = Measure::from_name(page.options.get(PICK))
            .filter(has_example)
            .or(is_searching.then_some(Measure::Search))
            .or(Some(Measure::Class(Class::ConflictSerializable, false)).filter(has_example))
            .unwrap_or(Measure::Class(Class::ConflictSerializable, true));
        Self { exploration, picked, page, send }
    }

    /// A button that shows the simplest example, or where there is none, just the words.
    pub fn number(&self, subject: Measure, tally: &Tally, class: &str, content: Html) -> Html {
        let class = classes!("explore-number", class.to_string(), (!tally.is_final).then_some("partial"));
        let title = format!("{}: {}", capitalised(&subject.title()), tally.in_full());
        if tally.count == 0 {
            return html! { <span class={classes!(class, "zero")} {title}>{ content }</span> };
        }
        let onclick = self.send.reform(move |_| Command::SetOption(PICK, subject.name()));
        // A state's own words say which it is.
        let name = (!matches!(subject, Measure::State(_))).then(|| title.clone());
        html! {
            <button {class} aria-label={name} {title} aria-pressed={(subject == self.picked).to_string()} {onclick}>
                { content }
            </button>
        }
    }

    /// The same, with words before the figure.
    pub fn labelled(&self, subject: Measure, class: &str, label: Html) -> Html {
        let tally = self.exploration.tally(subject);
        self.number(subject, &tally, class, html! { <><span>{ label }</span>{ " " }<b>{ tally.figure() }</b></> })
    }
}

pub fn capitalised(words: &str) -> String {
    let mut words = words.to_string();
    words.get_mut(..1).into_iter().for_each(str::make_ascii_uppercase);
    words
}
