//! The parts of the link that belong to Practice, as docs/practice.md lists them, and the ways of changing them.

use crate::state::link::{Link, Options};
use crate::state::page::Command;
use interleave_engine::tools::practice::{Level, Progress, Set};
use web_sys::js_sys::Math;
use yew::prelude::*;

/// The topic that stands for the page's own scenario.
pub const OWN: &str = "own";

#[derive(Clone, PartialEq)]
pub struct PracticeLink {
    options: Options,
    progress: Progress,
    send: Callback<Command>,
}

impl PracticeLink {
    pub fn new(options: &Options, progress: &Progress, send: &Callback<Command>) -> Self {
        Self { options: options.clone(), progress: progress.clone(), send: send.clone() }
    }

    pub fn is_own(&self) -> bool {
        self.options.get("topic") == OWN
    }

    pub fn is_on_paper(&self) -> bool {
        self.options.get("paper") == "1"
    }

    pub fn lacks_seed(&self) -> bool {
        !self.is_own() && self.options.get("seed").is_empty()
    }

    /// The set and the number of the exercise, or what is wrong with the link. `None` where there is no set.
    pub fn place(&self) -> Result<Option<(Set, usize)>, String> {
        let part = |name| self.options.get(name);
        if self.is_own() || self.lacks_seed() {
            return Ok(None);
        }
        let set = Set::read(part("topic"), part("level"), part("seed"), part("count"))?;
        match if part("exercise").is_empty() { Ok(1) } else { part("exercise").parse() } {
            Ok(number) if (1..=set.count()).contains(&number) => Ok(Some((set, number))),
            _ => Err(format!("Its exercises go from 1 to {}.", set.count())),
        }
    }

    fn go(&self, options: Options) {
        self.send.emit(Command::SetOptions(options));
    }

    /// `topic` is empty for a mix, in which the weak topics come up more often.
    fn with_new_seed(&self, topic: &str) -> Options {
        let seed = (10_000 + (Math::random() * 90_000.0) as u32).to_string();
        let count = self.options.get("count").parse().unwrap_or(Set::USUAL_COUNT).min(Set::MOST_EXERCISES);
        let topic = if topic.is_empty() { self.progress.mix(&seed, count) } else { topic.into() };
        self.options.with("topic", &topic).with("seed", if topic == OWN { "" } else { &seed }).with("exercise", "")
    }

    /// Completes a link that has no seed, so that the address always names one set.
    pub fn draw_seed(&self) {
        self.go(self.with_new_seed(self.options.get("topic")));
    }

    /// Any other part but the exercise's number starts the set over.
    pub fn set(&self, name: &str, value: &str) {
        self.go(self.options.with(if name == "paper" { name } else { "exercise" }, "").with(name, value));
    }

    pub fn setter(&self, name: &'static str, value: &str) -> Callback<MouseEvent> {
        let (plan, value) = (self.clone(), value.to_owned());
        Callback::from(move |_| plan.set(name, &value))
    }

    pub fn new_set(&self, topic: String) -> Callback<MouseEvent> {
        let plan = self.clone();
        Callback::from(move |_| plan.go(plan.with_new_seed(&topic)))
    }

    pub fn another_set(&self, set: &Set) -> Callback<MouseEvent> {
        self.new_set(set.only_subject().map(|subject| subject.name()).unwrap_or_default())
    }

    pub fn start_afresh(&self) -> Callback<MouseEvent> {
        let options = self.options.with("level", Level::Easy.name()).with("count", "");
        Self { options, ..self.clone() }.new_set(String::new())
    }

    /// The words on the button that goes on, and what it does. A figure ends with its set.
    pub fn next(&self, is_embedded: bool) -> Option<(&'static str, Callback<MouseEvent>)> {
        let (set, number) = self.place().ok()??;
        if number < set.count() {
            return Some(("Next exercise", self.setter("exercise", &(number + 1).to_string())));
        }
        (!is_embedded).then(|| ("Next set", self.another_set(&set)))
    }

    /// Opens a link in the page itself. It keeps these parts, so the Practice tab leads back to the exercise.
    pub fn opener(&self) -> Callback<Link> {
        let options = self.options.clone();
        self.send.reform(move |link: Link| {
            Command::Open(Link {
                options: options.with("proof", link.options.get("proof")),
                is_embedded: false,
                ..link
            })
        })
    }
}
