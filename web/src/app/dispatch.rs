//! Hands commands to the reducer, in the order given.
//!
//! Typing is held back until the letter is on the screen, which the scenario box sees to by itself. So a slow run never
//! comes between a key and its letter.

use super::current_view::needs_lazy_part;
use crate::platform::geometry::at_next_frame;
use crate::platform::lazy::{after_lazy_part, is_lazy_part_loaded};
use crate::state::link::View;
use crate::state::page::Command;
use crate::state::presenting::PRESENT;
use crate::ui::store::Store;
use gloo::events::EventListener;
use gloo::timers::callback::Timeout;
use gloo::utils::window;
use std::cell::{Cell, RefCell};
use std::rc::Rc;
use yew::prelude::*;

/// A long text is slow to run, so it waits for a pause in typing: a millisecond for each so many bytes.
const BYTES_TO_A_MS: usize = 150;
const LONGEST_PAUSE_MS: usize = 250;

pub struct Dispatch {
    store: Store,
    /// Each text, and whether it continues the typing before it.
    held: RefCell<Vec<(String, bool)>>,
    timer: Cell<Option<Timeout>>,
}

#[hook]
pub fn use_dispatch(store: &Store) -> Rc<Dispatch> {
    let dispatch =
        use_memo((), |()| Dispatch { store: store.clone(), held: RefCell::default(), timer: Cell::default() });
    use_effect_with((), {
        let dispatch = dispatch.clone();
        move |()| {
            // The last letters must reach the stored drafts.
            let on_leaving = EventListener::new(&window(), "pagehide", move |_| dispatch.catch_up());
            move || drop(on_leaving)
        }
    });
    dispatch
}

impl Dispatch {
    pub fn send(self: &Rc<Self>, command: Command) {
        match command {
            Command::Type { text, continues } => self.hold(text, continues),
            Command::CatchUp => self.catch_up(),
            _ => self.send_then(command, || ()),
        }
    }

    /// A command that leads to a view whose code is still on its way waits for it, and the view before stays meanwhile.
    pub fn send_then(self: &Rc<Self>, command: Command, then: impl FnOnce() + 'static) {
        self.catch_up();
        if !is_lazy_part_loaded() && opens_lazy_view(&command) {
            let dispatch = self.clone();
            return after_lazy_part(move || dispatch.send_then(command, then));
        }
        self.store.apply(command);
        then();
    }

    fn hold(self: &Rc<Self>, text: String, continues: bool) {
        let pause_ms = (text.len() / BYTES_TO_A_MS).min(LONGEST_PAUSE_MS) as u32;
        let mut held = self.held.borrow_mut();
        match held.last_mut() {
            Some(last) if continues => last.0 = text,
            _ => held.push((text, continues)),
        }
        self.timer.take();
        let dispatch = self.clone();
        // A timer that is set in a frame's callback fires after that frame is painted.
        at_next_frame(move || {
            let waiting = dispatch.clone();
            dispatch.timer.set(Some(Timeout::new(pause_ms, move || waiting.catch_up())));
        });
    }

    fn catch_up(&self) {
        for (text, continues) in self.held.take() {
            self.store.apply(Command::Type { text, continues });
        }
    }
}

fn opens_lazy_view(command: &Command) -> bool {
    match command {
        Command::Open(link) => needs_lazy_part(link),
        Command::Show(view) => *view != View::Run,
        Command::SetOption(name, _) => *name == PRESENT,
        // It may hold a lesson.
        Command::OpenFile(..) => true,
        _ => false,
    }
}
