//! The keys that step through a run, undo and redo. A presenter's clicker sends PageDown and PageUp.

use crate::platform::dom::{closest, is_plain_key};
use crate::platform::host::host;
use crate::state::page::{Command, Page};
use gloo::events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use yew::prelude::*;

pub const KEYS: &[(&[&str], &str)] = &[
    (&["Right", "PageDown"], "Next step"),
    (&["Left", "PageUp"], "Back"),
    (&["Home"], "Start"),
    (&["End"], "Result"),
    (&["Space"], "Play or pause"),
    (&["Ctrl+Z"], "Undo"),
    (&["Ctrl+Y"], "Redo"),
    (&["Up", "Down"], "Choose a timeline operation"),
    (&["Alt+Up"], "Move it earlier"),
    (&["Alt+Down"], "Move it later"),
    (&["Enter"], "Edit it"),
    (&["Delete"], "Remove it"),
    (&["?"], "This list"),
];

fn command_for(event: &KeyboardEvent) -> Option<Command> {
    match event.key().as_str() {
        "ArrowRight" | "PageDown" => Some(Command::Next),
        "ArrowLeft" | "PageUp" => Some(Command::Back),
        "Home" => Some(Command::GoTo(0)),
        "End" => Some(Command::GoTo(usize::MAX)),
        " " if closest(event, "button, select").is_none() => Some(Command::TogglePlaying),
        _ => None,
    }
}

/// The browser's own undo would know only of typing, so the scenario's text gives it up. Other fields keep theirs.
fn undo_or_redo(event: &Event) -> Option<Command> {
    let is_in_scenario = closest(event, "textarea[aria-label=Scenario]").is_some();
    if !is_in_scenario && closest(event, "textarea, input:not([type=range]), dialog").is_some() {
        return None;
    }
    if let Some(input) = event.dyn_ref::<InputEvent>() {
        return match &input.input_type()[..] {
            "historyUndo" => Some(Command::Undo),
            "historyRedo" => Some(Command::Redo),
            _ => None,
        };
    }
    let key = event.dyn_ref::<KeyboardEvent>().filter(|key| (key.ctrl_key() || key.meta_key()) && !key.alt_key())?;
    match &key.key()[..] {
        "z" | "Z" => Some(if key.shift_key() { Command::Redo } else { Command::Undo }),
        "y" | "Y" if key.ctrl_key() => Some(Command::Redo),
        _ => None,
    }
}

#[hook]
pub fn use_keys(send: &Callback<Command>, page: &Page) {
    // A key that has nothing to do is left to the browser, or to the page that holds a figure.
    let has_steps = page.last_step() > 0 || page.open_lesson().is_some();
    let can_edit = !page.is_embedded || page.is_stale() || page.history.can_undo() || page.history.can_redo();
    use_effect_with((send.clone(), has_steps, can_edit), |&(ref send, has_steps, can_edit)| {
        let listeners = ["keydown", "beforeinput"].map(|name| {
            let send = send.clone();
            let options = EventListenerOptions::enable_prevent_default();
            EventListener::new_with_options(&host().events(), name, options, move |event| {
                let step = event.dyn_ref().filter(|event| has_steps && is_plain_key(event)).and_then(command_for);
                if let Some(command) = step.or_else(|| undo_or_redo(event).filter(|_| can_edit)) {
                    event.prevent_default();
                    send.emit(command);
                }
            })
        });
        move || drop(listeners)
    });
}
