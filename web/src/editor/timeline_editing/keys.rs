//! The keys on an operation that has the focus.

use super::Gestures;
use super::form::Purpose;
use crate::platform::dom::{closest, find_all, focus};
use crate::state::page::Command;
use interleave_engine::tools::edit::Change;
use std::rc::Rc;
use wasm_bindgen::JsCast;
use yew::prelude::*;

impl Gestures {
    pub(super) fn on_key(self: &Rc<Self>, event: &Event) {
        let Some(key) = event.dyn_ref::<KeyboardEvent>().filter(|key| !key.ctrl_key() && !key.meta_key()) else {
            return;
        };
        if key.key() == "Escape" {
            return self.let_go(false);
        }
        let Some(((txn, line), element)) = self.operation_at(event) else { return };
        let edit = |change| {
            self.may_lose_focus.set(true);
            self.send.emit(Command::Change(change));
        };
        let moves = key.alt_key() || key.shift_key();
        match &key.key()[..] {
            "ArrowUp" if moves => edit(Change::Earlier(txn, line)),
            "ArrowDown" if moves => edit(Change::Later(txn, line)),
            "Delete" | "Backspace" => edit(Change::Remove(txn, line)),
            "Enter" => self.open.set(Some((Purpose::Change((txn, line)), element))),
            arrow @ ("ArrowUp" | "ArrowDown") => {
                let area = closest(event, "[data-rearrangeable]");
                let all = area.map(|area| find_all(&area, "[data-op]")).unwrap_or_default();
                let here = all.iter().position(|other| *other == element).unwrap_or(0);
                all.get(if arrow == "ArrowUp" { here.saturating_sub(1) } else { here + 1 }).map(focus);
            }
            _ => return,
        }
        event.prevent_default();
    }
}
