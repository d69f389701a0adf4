//! Finds the values of the settings that would change the outcome. Each takes a run, so keys get a turn between any two.

use crate::state::shared::Shared;
use gloo::timers::callback::Timeout;
use interleave_engine::model::settings::Choice;
use interleave_engine::sim::run::Run;
use std::cell::Cell;
use std::rc::Rc;
use yew::prelude::*;

const TYPING_PAUSE_MS: u32 = 60;

/// Each with its setting's key.
type DecisiveChoices = Vec<(&'static str, &'static Choice)>;

/// The marks of the run before stay until all the new ones are known, so that none flickers.
#[hook]
pub fn use_decisive_choices(run: &Shared<Run>) -> DecisiveChoices {
    let shown = use_state_eq(DecisiveChoices::new);
    let show = shown.setter();
    use_effect_with(run.clone(), move |run| {
        let timer = Rc::new(Cell::new(None));
        let search = Search { run: run.clone(), tried: 0, found: DecisiveChoices::new(), show, timer: timer.clone() };
        search.go_on_after(TYPING_PAUSE_MS);
        move || drop(timer.take())
    });
    (*shown).clone()
}

struct Search {
    run: Shared<Run>,
    tried: usize,
    found: DecisiveChoices,
    show: UseStateSetter<DecisiveChoices>,
    timer: Rc<Cell<Option<Timeout>>>,
}

impl Search {
    fn go_on_after(self, pause_ms: u32) {
        self.timer.clone().set(Some(Timeout::new(pause_ms, move || self.try_next())));
    }

    fn try_next(mut self) {
        let offers = self.run.scenario().offers();
        let all = offers.iter().flat_map(|offer| (0..offer.choices.len()).map(move |index| (offer, index)));
        let mut others = all.filter(|&(offer, index)| Some(&offer.choices[index]) != offer.chosen);
        let Some((offer, index)) = others.nth(self.tried) else { return self.show.set(self.found) };
        if self.run.choice_matters(offer, index) {
            self.found.push((offer.setting.key, &offer.choices[index]));
        }
        self.tried += 1;
        self.go_on_after(0);
    }
}
