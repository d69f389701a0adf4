//! The user's own texts. Opening something else saves the one shown as a draft, and never destroys it.

use crate::state::{course, examples};
use std::rc::Rc;

#[derive(Clone, Default, PartialEq)]
pub struct Drafts {
    /// The user has edited the text shown.
    pub is_own: bool,
    /// The text that all this is about, while a variation of it is shown, such as a lesson's change to try.
    pub(super) behind: Option<Rc<str>>,
    /// The newest first.
    pub saved: Vec<Rc<str>>,
}

fn is_worth_keeping(text: &str) -> bool {
    !examples::is_example(text) && course::with_text(text).is_none() && !text.trim().is_empty()
}

impl Drafts {
    /// All that should outlive the page, the newest first.
    pub fn all(&self, shown: &str) -> Vec<Rc<str>> {
        let shown = self.behind.as_deref().unwrap_or(shown);
        let own = (self.is_own && is_worth_keeping(shown)).then(|| shown.into());
        own.into_iter().chain(self.saved.iter().cloned()).collect()
    }

    /// The drafts once `opened` stands in the place of `shown`. It may be a variation of the text `behind` it.
    ///
    /// A link's text that was never edited is kept only where there is nothing else, so that following links
    /// cannot bury the user's work.
    pub(super) fn after_opening(&self, shown: &str, opened: &str, behind: Option<Rc<str>>) -> Self {
        let mut saved = self.all(shown);
        let shown = self.behind.as_deref().unwrap_or(shown);
        let opened = behind.as_deref().unwrap_or(opened);
        if saved.is_empty() && shown != opened && is_worth_keeping(shown) {
            saved.push(shown.into());
        }
        let count = saved.len();
        saved.retain(|draft| **draft != *opened);
        Self { is_own: saved.len() < count, behind, saved }
    }

    /// A variation is about to be shown in place of `shown`.
    pub(super) fn cover(&mut self, shown: &str) {
        self.behind.get_or_insert_with(|| shown.into());
    }

    /// The variation gives way to the text that it came from.
    pub(super) fn come_back_to(&mut self, shown: &str, original: &str) {
        if self.behind.as_deref().unwrap_or(shown) != original {
            *self = self.after_opening(shown, original, None);
        }
        self.behind = None;
    }

    /// The user edits what is shown. If that is a variation, it becomes a text of its own.
    pub(super) fn take_over(&mut self) {
        if self.behind.is_some() {
            self.saved = self.all("");
        }
        self.replace();
    }

    /// The user edits the text itself.
    pub(super) fn replace(&mut self) {
        (self.is_own, self.behind) = (true, None);
    }
}
