//! Stepping through a lesson: predictions hold the reader back, and each part leads on to the next.

use crate::state::link::View;
use crate::state::page::Page;
use interleave_engine::model::ids::StepNo;

impl Page {
    /// The first step that a prediction still holds back.
    pub fn held_back(&self) -> Option<StepNo> {
        let reached = self.reading.as_ref()?.reached;
        self.notes().iter().find(|note| note.step > reached && !note.choices.is_empty()).map(|note| note.step)
    }

    pub fn is_held(&self) -> bool {
        self.open_lesson().is_some_and(|reading| reading.held_at == Some(self.step))
    }

    /// Goes to a step, or to the prediction before it.
    pub(in crate::state::page) fn walk_to(&mut self, step: StepNo) {
        let held_back = self.held_back().filter(|&held_back| held_back <= step);
        let was_there = held_back == Some(self.step + 1);
        self.go_to(held_back.map_or(step, |held_back| held_back - 1));
        if let Some(reading) = &mut self.reading {
            reading.held_at = was_there.then_some(self.step);
        }
    }

    /// One key leads through a whole lesson: past a prediction at the second press, and on to each change to try.
    pub(in crate::state::page) fn step_on(&mut self) {
        match self.open_lesson() {
            Some(_) if self.is_held() => self.go_to(self.step + 1),
            Some(reading) if self.step == self.last_step() && reading.part + 1 < reading.lesson().parts.len() => {
                self.show_part(reading.part + 1)
            }
            _ => self.walk_to(self.step + 1),
        }
    }

    pub(in crate::state::page) fn step_back(&mut self) {
        match self.open_lesson().and_then(|reading| reading.part.checked_sub(1)).filter(|_| self.step == 0) {
            Some(part) => {
                self.show_part(part);
                self.go_to(StepNo::MAX);
            }
            None => self.go_to(self.step.saturating_sub(1)),
        }
    }

    pub(in crate::state::page) fn note_step(&mut self) {
        let step = if self.has_left_lesson() || self.view != View::Lessons { 0 } else { self.step };
        if let Some(reading) = &mut self.reading {
            reading.reached = reading.reached.max(step);
            reading.held_at = reading.held_at.filter(|&held_at| held_at == step);
        }
    }

    pub(in crate::state::page) fn guess(&mut self, step: StepNo, answer: usize) {
        if let Some(reading) = &mut self.reading {
            reading.guesses.retain(|guess| guess.0 != step);
            reading.guesses.push((step, answer));
        }
        self.go_to(step.max(self.step));
    }
}
