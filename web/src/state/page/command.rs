//! All that can be asked of the page, and what each command does.

use super::Page;
use super::history::{EditKind, UndoPoint};
use super::reading::{CONTENTS, LESSON, WRITE};
use super::source::Source;
use crate::state::link::{Link, Options, View};
use crate::state::shared::Shared;
use interleave_engine::model::ids::{StepNo, TxnId};
use interleave_engine::notation::set_line::with_setting;
use interleave_engine::tools::edit::{Change, Position, Refusal, WhatIf, tidy};
use std::rc::Rc;

#[derive(Clone, PartialEq)]
pub enum Command {
    Edit(String),
    /// With `continues`, undo takes it back together with the typing before it.
    Type {
        text: String,
        continues: bool,
    },
    /// Typing that `dispatch.rs` holds back is to take effect now.
    CatchUp,
    Set(&'static str, &'static str),
    Change(Change),
    /// The operation is held over that position, or over where it started.
    Drag {
        txn: TxnId,
        line: usize,
        to: Option<Position>,
    },
    Drop,
    /// From the step shown.
    WhatIf(WhatIf),
    Tidy,
    Undo,
    Redo,
    Open(Link),
    /// Its text, and a notice on its encoding.
    OpenFile(String, Option<String>),
    Remark(String),
    Show(View),
    /// The view starts over with them.
    SetOptions(Options),
    /// One option, at the same step. An empty value takes it out.
    SetOption(&'static str, String),
    /// That one of the saved drafts.
    BringBack(usize),
    GoTo(StepNo),
    /// As `GoTo`, but no prediction of a lesson holds it back.
    SkipTo(StepNo),
    Next,
    Back,
    TogglePlaying,
    /// The next step, while playing.
    Tick,
    CrashHere,
    RemoveCrash,
    /// That part of the lesson, with its own scenario.
    ShowPart(usize),
    /// An answer to the prediction of that step.
    Guess(StepNo, usize),
}

impl Page {
    /// The reducer. The next state follows from this one and the command, and from nothing else.
    pub fn apply(&mut self, command: Command) {
        let before_drag = self.before_drag.take();
        if command == Command::Drop || self.is_spent_on_question(&command) {
            return;
        }
        if matches!(command, Command::Drag { .. }) {
            let start = before_drag.unwrap_or_else(|| Shared::new(self.clone()));
            *self = Self { before_drag: Some(start.clone()), ..(*start).clone() };
        }
        self.handled = None;
        let stroke = match command {
            Command::Type { continues: true, .. } => Some(EditKind::ContinuesTyping),
            Command::Type { .. } => Some(EditKind::StartsTyping),
            Command::Undo | Command::Redo => None,
            _ => Some(EditKind::Whole),
        };
        let before = UndoPoint::of(self);
        if let Err(refusal) = self.obey(command) {
            self.remark = Some(refusal.to_string().into());
        }
        if let Some(stroke) = stroke.filter(|_| !before.has_texts_of(self)) {
            self.history.record(before, stroke);
        }
    }

    /// The text that the editor has, which for a lesson's author is the lesson as it is written.
    pub fn edited(&self) -> &Shared<Source> {
        self.reading.as_ref().filter(|_| self.is_writing()).map_or(&self.source, |reading| &reading.written)
    }

    fn turn_to(&mut self, view: View) {
        self.view = view;
        self.options = self.options.with(LESSON, "").with(CONTENTS, "").with(WRITE, "");
        if view == View::Lessons {
            self.options = self.options.with("proof", "");
        }
        self.rewind();
    }

    fn type_in(&mut self, text: String) {
        if self.is_writing() { self.rewrite(text) } else { self.edit(text) }
    }

    fn obey(&mut self, command: Command) -> Result<(), Refusal> {
        match command {
            Command::Edit(text) | Command::Type { text, .. } => self.type_in(text),
            Command::Set(key, value) => self.set(key, Some(value)),
            Command::Drag { txn, line, to: Some(to) } => self.change(&Change::Move(txn, line, to))?,
            Command::Drag { txn, line, to: None } => self.handled = Some((txn, line)),
            Command::Drop | Command::CatchUp => {}
            Command::Change(edit) => match (self.change(&edit), edit) {
                // A key that is held down runs into the end, which needs no telling.
                (Err(Refusal::NothingToPass), Change::Earlier(txn, line) | Change::Later(txn, line)) => {
                    self.handled = Some((txn, line))
                }
                (outcome, _) => outcome?,
            },
            Command::WhatIf(choice) => self.what_if(choice)?,
            Command::Tidy => self.type_in(tidy(&self.edited().text)?),
            Command::Undo => self.travel(true),
            Command::Redo => self.travel(false),
            Command::Open(link) => self.open(link),
            Command::OpenFile(text, notice) => {
                self.open_in_this_view(text);
                if self.reading.is_some() {
                    self.turn_to(View::Lessons);
                } else if self.view == View::Lessons {
                    self.turn_to(View::Run);
                }
                self.remark = notice.map(Rc::from);
            }
            Command::Remark(remark) => self.remark = Some(remark.into()),
            Command::Show(view) => self.turn_to(view),
            Command::SetOptions(options) => {
                self.options = options;
                self.rewind();
            }
            Command::SetOption(name, value) => {
                self.options = self.options.with(name, &value);
                self.derive_view();
                self.go_to(self.step);
            }
            Command::BringBack(draft) => {
                if let Some(own) = self.drafts.saved.get(draft) {
                    self.open_in_this_view(own.to_string());
                }
            }
            Command::GoTo(step) => self.walk_to(step),
            Command::SkipTo(step) => self.go_to(step),
            Command::Next => self.step_on(),
            Command::Back => self.step_back(),
            Command::ShowPart(part) => self.show_part(part),
            Command::Guess(step, answer) => self.guess(step, answer),
            Command::TogglePlaying if self.is_playing => self.is_playing = false,
            Command::TogglePlaying | Command::Tick => {
                self.walk_to(if self.step == self.last_step() { 0 } else { self.step + 1 });
                self.is_playing = self.step < self.last_step() && self.held_back() != Some(self.step + 1);
            }
            Command::CrashHere => {
                // The summary is no moment of the run, so a crash there follows the step before.
                let after = self.step.min(self.last_step().saturating_sub(1));
                self.set("crash-after", Some(&after.to_string()));
                self.go_to(after + 1);
            }
            Command::RemoveCrash => {
                let crash_after = self.run.as_ref().and_then(|run| run.scenario().crash_after());
                let step = crash_after.map_or(self.step, |after| after.min(self.step));
                // The crash may be all that had turned the log on, and without a log the steps have other numbers.
                self.edit(with_setting(&with_setting(&self.source.text, "crash-after", None), "log", Some("undo")));
                self.go_to(step);
            }
        }
        Ok(())
    }
}
