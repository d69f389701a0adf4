//! The page's state, and the one reducer that changes it. The text and the step are the state; the rest follows from
//! them.

mod asking;
mod command;
mod drafts;
mod history;
mod reading;
mod source;
#[cfg(test)]
mod tests;

pub use command::Command;
pub use drafts::Drafts;
pub use reading::{CONTENTS, LESSON, LessonPosition, WRITE};
pub use source::Source;

use crate::state::classify::ClassifyState;
use crate::state::frame::Frame;
use crate::state::link::{Link, Options, View};
use crate::state::presenting::{is_presenting, lasting_options};
use crate::state::shared::Shared;
use crate::state::side_by_side::SideBySideRuns;
use crate::state::view_logic::{VIEW_LOGIC, ViewLogic};
use crate::state::{course, examples};
use history::{History, UndoPoint};
use interleave_engine::model::ids::{StepNo, TxnId};
use interleave_engine::notation::set_line::with_setting;
use interleave_engine::sim::run::Run;
use interleave_engine::tools::edit::{BranchPoint, Change, Refusal, WhatIf, change};
use std::rc::Rc;

#[derive(Clone, PartialEq)]
pub struct Page {
    pub source: Shared<Source>,
    /// Of the last text that had no error.
    pub run: Option<Shared<Run>>,
    pub view: View,
    pub options: Options,
    /// Of that run's scenario, while Classify is the view.
    pub classify: Option<ClassifyState>,
    /// The two runs that play side by side, while Compare shows them.
    pub side_by_side: Option<SideBySideRuns>,
    /// While the text is a lesson, in any view.
    pub reading: Option<LessonPosition>,
    pub step: StepNo,
    pub is_playing: bool,
    pub is_embedded: bool,
    pub drafts: Drafts,
    pub history: History,
    /// A word on the last command, such as why it was refused.
    pub remark: Option<Rc<str>>,
    /// The operation that the last command moved or edited by hand.
    pub handled: Option<(TxnId, usize)>,
    /// Each moment of a drag starts afresh from here, so the whole drag is one edit.
    before_drag: Option<Shared<Self>>,
}

impl Page {
    pub fn new(link: Link) -> Self {
        Self::with_logic(link, &VIEW_LOGIC)
    }

    fn with_logic(link: Link, logic: &'static ViewLogic) -> Self {
        let link = with_lessons_text(link);
        let (source, run) = Source::read(link.text.unwrap_or_else(|| examples::FIRST.text.into()), logic);
        let source = Shared::new(source);
        let run = run.map(Shared::new);
        let Link { view, options, is_embedded, .. } = link;
        let mut page = Self {
            source,
            run,
            view,
            options,
            classify: None,
            side_by_side: None,
            reading: None,
            step: 0,
            is_playing: false,
            is_embedded,
            drafts: Drafts::default(),
            history: History::default(),
            remark: None,
            handled: None,
            before_drag: None,
        };
        page.follow_lesson_link();
        page.derive_view();
        page.go_to(link.step);
        page
    }

    /// An address with no scenario opens the newest of the `stored` drafts.
    pub fn restored(link: Link, stored: Vec<Rc<str>>, logic: &'static ViewLogic) -> Self {
        let link = with_lessons_text(link);
        let text = link.text.or_else(|| stored.first().map(|draft| draft.to_string()));
        let page = Self::with_logic(Link { text, ..link }, logic);
        let earlier = Drafts { saved: stored, ..Drafts::default() };
        Self { drafts: earlier.after_opening("", &page.source.text, page.drafts.behind.clone()), ..page }
    }

    pub fn link(&self) -> Link {
        let Self { view, step, is_embedded, .. } = *self;
        self.lesson_link(Link {
            text: Some(self.source.text.clone()),
            view,
            step,
            options: self.options.clone(),
            is_embedded,
        })
    }

    /// For what has no use for the step, and so need not be drawn again at each.
    pub fn unstepped(&self) -> Self {
        Self { step: 0, ..self.clone() }
    }

    pub fn frame(&self) -> Option<Frame> {
        self.run.clone().map(|run| Frame { run, step: self.step })
    }

    /// The run shown is of an earlier text.
    pub fn is_stale(&self) -> bool {
        !self.source.errors().is_empty()
    }

    pub fn last_step(&self) -> StepNo {
        match self.figure() {
            View::Run => self.run.as_ref().map(|run| run.last_step()),
            View::Classify => self.classify.as_ref().map(ClassifyState::last_step),
            View::Compare => self.side_by_side.as_ref().map(SideBySideRuns::last_step),
            View::Explore | View::Practice | View::Lessons => None,
        }
        .unwrap_or(0)
    }

    /// Only the view shown pays for what it needs.
    fn derive_view(&mut self) {
        self.open_faulty_lesson_in_editor();
        let logic = self.source.logic;
        let run = self.run.as_ref().filter(|_| self.figure() == View::Classify);
        self.classify = run.map(|run| (logic.classify)(run, &self.figure_options(), self.classify.as_ref()));
        let run = self.run.as_ref().filter(|_| self.figure() == View::Compare);
        self.side_by_side = run.and_then(|run| (logic.side_by_side)(run, &self.options));
    }

    fn rewind(&mut self) {
        self.derive_view();
        self.go_to(self.view.first_step());
    }

    fn go_to(&mut self, step: StepNo) {
        (self.step, self.is_playing) = (step.min(self.last_step()), false);
        self.note_step();
    }

    fn edit(&mut self, text: String) {
        self.reading = self.reading_after_edit(&text);
        // Playing with a lesson's figure makes no draft, or a course would bury the user's own work.
        if self.reading.is_some() && self.view == View::Lessons {
            self.drafts.cover(&self.source.text);
        } else {
            self.drafts.take_over();
        }
        self.show(text);
    }

    /// Whoever looks at the result goes on looking at the result.
    fn show(&mut self, text: String) {
        let step = if self.step > 0 && self.step == self.last_step() { StepNo::MAX } else { self.step };
        let (source, run) = Source::read(text, self.source.logic);
        (self.source, self.remark) = (Shared::new(source), None);
        self.reading = self.reading.take().or_else(|| LessonPosition::of(&self.source));
        self.run = run.map(Shared::new).or(self.run.take());
        self.derive_view();
        self.go_to(step);
    }

    fn set(&mut self, key: &str, value: Option<&str>) {
        self.edit(with_setting(&self.source.text, key, value));
    }

    fn open(&mut self, link: Link) {
        let mut opened = Self::with_logic(link, self.source.logic);
        // Present outlasts whatever is opened.
        if !is_presenting(&opened.options) {
            let lasting = Link { options: lasting_options(&self.options), ..Link::default() }.parts();
            for (name, value) in lasting.iter().filter(|part| !self.options.get(&part.0).is_empty()) {
                opened.options = opened.options.with(name, value);
            }
        }
        let drafts = self.drafts.after_opening(&self.source.text, &opened.source.text, opened.drafts.behind.clone());
        *self = Self { drafts, history: std::mem::take(&mut self.history), ..opened };
    }

    fn open_in_this_view(&mut self, text: String) {
        self.open(Link { text: Some(text), view: self.view, is_embedded: self.is_embedded, ..Link::default() });
        self.rewind();
    }

    fn change(&mut self, edit: &Change) -> Result<(), Refusal> {
        let changed = change(&self.source.text, edit)?;
        if changed.text != self.source.text {
            self.edit(changed.text);
        }
        self.handled = changed.operation;
        Ok(())
    }

    fn what_if(&mut self, choice: WhatIf) -> Result<(), Refusal> {
        let run = self.run.as_ref().filter(|_| !self.is_stale()).ok_or(Refusal::HasErrors)?;
        let branched = BranchPoint::new(run, self.step).apply(&self.source.text, choice)?;
        if branched.text != self.source.text {
            self.edit(branched.text);
        }
        self.go_to(branched.step);
        Ok(())
    }

    fn travel(&mut self, goes_back: bool) {
        let Some(moment) = self.history.travel(UndoPoint::of(self), goes_back) else { return };
        self.reading = moment.bookmark.as_ref().and_then(|bookmark| LessonPosition::at(bookmark, self.source.logic));
        self.drafts = moment.drafts.clone();
        self.show(moment.text.clone());
        if moment.view == self.view {
            self.go_to(moment.step);
        }
    }
}

/// `#lesson=<stem>` carries no text.
fn with_lessons_text(link: Link) -> Link {
    let stem = link.options.get(LESSON);
    if link.text.is_some() || stem.is_empty() {
        return link;
    }
    let text = course::named(stem).map(|entry| entry.text.into());
    // Lessons says that there is none of that name.
    Link { view: if text.is_some() { link.view } else { View::Lessons }, text, ..link }
}
