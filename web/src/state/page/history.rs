//! Undo and redo. Whatever changes the text is one entry, be it typing, a menu, an example or a drag.

use super::Page;
use super::drafts::Drafts;
use super::reading::{Bookmark, LessonPosition};
use crate::state::link::View;
use crate::state::shared::Shared;
use interleave_engine::model::ids::StepNo;

const MOST_ENTRIES: usize = 200;

pub struct UndoPoint {
    pub text: String,
    pub drafts: Drafts,
    pub bookmark: Option<Bookmark>,
    /// The view that `step` belongs to.
    pub view: View,
    pub step: StepNo,
}

impl UndoPoint {
    pub fn of(page: &Page) -> Shared<Self> {
        Shared::new(Self {
            text: page.source.text.clone(),
            drafts: page.drafts.clone(),
            bookmark: page.reading.as_ref().map(LessonPosition::bookmark),
            view: page.view,
            step: page.step,
        })
    }

    pub fn has_texts_of(&self, page: &Page) -> bool {
        let written = page.reading.as_ref().map(|reading| &reading.written.text);
        self.text == page.source.text && self.bookmark.as_ref().map(|bookmark| &bookmark.written) == written
    }
}

#[derive(Clone, Default, PartialEq)]
pub struct History {
    past: Vec<Shared<UndoPoint>>,
    future: Vec<Shared<UndoPoint>>,
    /// The latest entry is typing, which more typing may join.
    is_typing: bool,
}

/// How an edit came about.
#[derive(Clone, Copy, PartialEq)]
pub enum EditKind {
    Whole,
    StartsTyping,
    ContinuesTyping,
}

impl History {
    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    pub(super) fn record(&mut self, before: Shared<UndoPoint>, stroke: EditKind) {
        if !(self.is_typing && stroke == EditKind::ContinuesTyping) {
            if self.past.len() == MOST_ENTRIES {
                self.past.remove(0);
            }
            self.past.push(before);
        }
        self.future.clear();
        self.is_typing = stroke != EditKind::Whole;
    }

    /// The moment to go back or on to from `now`.
    pub(super) fn travel(&mut self, now: Shared<UndoPoint>, goes_back: bool) -> Option<Shared<UndoPoint>> {
        let (from, to) =
            if goes_back { (&mut self.past, &mut self.future) } else { (&mut self.future, &mut self.past) };
        let moment = from.pop()?;
        to.push(now);
        self.is_typing = false;
        Some(moment)
    }
}
