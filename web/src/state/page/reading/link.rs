//! What a link says of a lesson: which one, which part, and whether the reader has changed it.

use super::{Bookmark, LESSON, LessonPosition, WRITE};
use crate::state::course;
use crate::state::link::{Link, View};
use crate::state::page::Page;

const TRY: &str = "try";
const CHANGED: &str = "changed";

impl Page {
    /// Takes up what a link says of its lesson. [`Self::lesson_link`] says it again.
    pub(in crate::state::page) fn follow_lesson_link(&mut self) {
        let part = self.options.get(TRY).parse().unwrap_or(0);
        let is_changed = !self.options.get(CHANGED).is_empty();
        let built_in = course::named(self.options.get(LESSON));
        self.options = self.options.with(TRY, "").with(CHANGED, "");
        if self.source.parsed.lesson.is_none() {
            return;
        }
        self.options = self.options.with(LESSON, "");
        let written = built_in.filter(|_| is_changed).map_or(&self.source.text[..], |entry| entry.text).into();
        match LessonPosition::at(&Bookmark { written, part, is_changed }, self.source.logic) {
            Some(reading) if reading.part > 0 && !is_changed => self.stage(reading),
            reading => self.reading = reading,
        }
    }

    /// A link never opens the editor, which would give the answers away.
    pub(in crate::state::page) fn lesson_link(&self, mut link: Link) -> Link {
        link.options = link.options.with(WRITE, "");
        let Some(reading) = &self.reading else { return link };
        let built_in =
            course::with_text(&reading.written.text).filter(|_| self.view == View::Lessons || reading.is_changed);
        if !reading.is_changed {
            link.text = built_in.is_none().then(|| reading.written.text.clone());
        }
        let part = if reading.part > 0 { reading.part.to_string() } else { String::new() };
        link.options = link.options.with(LESSON, built_in.map_or("", |entry| entry.stem)).with(TRY, &part);
        link.options = link.options.with(CHANGED, if reading.is_changed { "1" } else { "" });
        link
    }
}
