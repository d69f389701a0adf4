//! Runs the scenario under every protocol without holding up the page.

use crate::state::shared::Shared;
use gloo::timers::callback::Timeout;
use interleave_engine::model::diagnostic::Diagnostic;
use interleave_engine::model::protocols::{PROTOCOLS, Protocol};
use interleave_engine::sim::run::Run;
use interleave_engine::tools::compare::{RunSummary, Variant};
use yew::prelude::*;

/// A run of no more steps is tallied under all protocols at once, so that no row flickers.
const MOST_STEPS_AT_ONCE: usize = 150;
/// A longer one waits for a pause in typing, and then goes a protocol at a time.
const TYPING_PAUSE_MS: u32 = 150;

/// A run can pass a limit under one protocol and not under another.
pub type Tallied = Shared<Result<RunSummary, Diagnostic>>;

fn tally(run: &Run, protocol: &'static Protocol) -> Tallied {
    Shared::new(Run::new(&Variant::of(protocol).apply(run.scenario())).map(|run| RunSummary::new(&run)))
}

/// Those that are known so far, in the order of `PROTOCOLS`.
#[hook]
pub fn use_tallies(run: &Option<Shared<Run>>) -> Vec<Tallied> {
    let known = use_memo(run.clone(), |run| {
        let short = run.iter().filter(|run| run.last_step() <= MOST_STEPS_AT_ONCE);
        let tallies = short.flat_map(|run| PROTOCOLS.iter().map(|protocol| tally(run, protocol)));
        std::cell::RefCell::new(tallies.collect::<Vec<_>>())
    });
    let redraw = use_force_update();
    let so_far = known.borrow().clone();
    use_effect_with((run.clone(), so_far.len()), move |(run, done)| {
        let timer = run.clone().zip(PROTOCOLS.get(*done)).map(|(run, protocol)| {
            Timeout::new(if *done == 0 { TYPING_PAUSE_MS } else { 0 }, move || {
                known.borrow_mut().push(tally(&run, protocol));
                redraw.force_update();
            })
        });
        move || drop(timer)
    });
    so_far
}
