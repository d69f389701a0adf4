//! Keeps an exploration going in slices, between which the page draws and takes keys.
//!
//! A worker would need a second copy of the module, which a page from a file or in a sandbox cannot always load.

use crate::state::shared::Shared;
use gloo::events::EventListener;
use interleave_engine::sim::run::Run;
use interleave_engine::tools::explore::{Exploration, Search};
use std::cell::{Cell, Ref, RefCell};
use std::rc::Rc;
use wasm_bindgen::JsValue;
use web_sys::{MessageChannel, Performance};
use yew::prelude::*;

const SLICE_MS: f64 = 10.0;
const MS_BETWEEN_DRAWINGS: f64 = 150.0;

pub struct Work {
    /// Of the scenario that is explored.
    pub run: Shared<Run>,
    exploration: RefCell<Exploration>,
    is_stopped: Rc<Cell<bool>>,
    redraw: UseForceUpdateHandle,
}

impl Work {
    pub fn exploration(&self) -> Ref<'_, Exploration> {
        self.exploration.borrow()
    }

    pub fn is_stopped(&self) -> bool {
        self.is_stopped.get()
    }

    /// Stops it, or lets it go on from where it was.
    pub fn toggle(&self) -> Callback<MouseEvent> {
        let (is_stopped, redraw) = (self.is_stopped.clone(), self.redraw.clone());
        Callback::from(move |_| {
            is_stopped.set(!is_stopped.get());
            redraw.force_update();
        })
    }

    /// `false` once nothing is left.
    fn slice(&self) -> bool {
        let mut exploration = self.exploration.borrow_mut();
        let end = now() + SLICE_MS;
        while exploration.work() {
            if now() >= end {
                return true;
            }
        }
        false
    }
}

fn now() -> f64 {
    thread_local!(static CLOCK: Option<Performance> = gloo::utils::window().performance());
    CLOCK.with(|clock| clock.as_ref().map_or(0.0, Performance::now))
}

#[hook]
pub fn use_work(run: Option<&Shared<Run>>, sample: Option<usize>, search: &Search) -> Rc<Option<Work>> {
    let redraw = use_force_update();
    let explored = (run.cloned(), sample);
    let work = use_memo(explored.clone(), |(run, sample)| {
        let run = run.clone()?;
        let exploration = RefCell::new(Exploration::new(run.scenario(), *sample));
        Some(Work { run, exploration, is_stopped: Rc::default(), redraw })
    });
    // The first slice comes before the drawing, so that small programs show their numbers without a flicker.
    use_memo((explored.clone(), search.clone()), |(_, search)| {
        if let Some(work) = &*work {
            work.exploration.borrow_mut().search(search);
            work.is_stopped.set(false);
            work.slice();
        }
    });
    let is_going = work.iter().any(|work| !work.is_stopped() && !work.exploration().is_done());
    use_effect_with((explored, is_going), {
        let work = work.clone();
        move |_| {
            let slices = is_going.then(|| keep_going(work)).flatten();
            move || slices.iter().for_each(|(channel, _)| channel.port1().close())
        }
    });
    work
}

/// Each slice asks for the next by a message, since a timer would idle for 4 ms, or for a second in a hidden tab.
fn keep_going(work: Rc<Option<Work>>) -> Option<(MessageChannel, EventListener)> {
    let channel = MessageChannel::new().ok()?;
    let sender = channel.port2();
    let mut drawn_at = now();
    let ask = move || _ = sender.post_message(&JsValue::NULL);
    ask();
    let listener = EventListener::new(&channel.port1(), "message", move |_| {
        // Once it is stopped, the drawing that ends these messages may still be on its way.
        let Some(work) = work.as_ref().as_ref().filter(|work| !work.is_stopped()) else { return ask() };
        let had_first_results = work.exploration().has_first_results();
        let goes_on = work.slice();
        if goes_on {
            ask();
        }
        let has_news = !goes_on || work.exploration().has_first_results() != had_first_results;
        if has_news || now() - drawn_at >= MS_BETWEEN_DRAWINGS {
            drawn_at = now();
            work.redraw.force_update();
        }
    });
    channel.port1().start();
    Some((channel, listener))
}
