//! What the user is told of a link or of the browser's storage.
//!
//! These notices are no part of the page's state, since neither undo nor a link should bring one back.

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use yew::prelude::*;

#[derive(Clone)]
pub struct Notice {
    pub subject: &'static str,
    pub words: String,
    pub at_risk: Vec<Rc<str>>,
    is_dismissed: bool,
}

thread_local! {
    static NOTICES: RefCell<Vec<Notice>> = const { RefCell::new(Vec::new()) };
    static REDRAW: Cell<Option<UseForceUpdateHandle>> = const { Cell::new(None) };
}

fn change(edit: impl FnOnce(&mut Vec<Notice>)) {
    NOTICES.with_borrow_mut(edit);
    if let Some(redraw) = REDRAW.take() {
        redraw.force_update();
    }
}

/// A subject has one notice, which once dismissed stays so until it is withdrawn. It offers to save the texts `at_risk`.
pub fn tell(subject: &'static str, words: &str, at_risk: Vec<Rc<str>>) {
    change(|notices| match notices.iter_mut().find(|notice| notice.subject == subject) {
        Some(notice) => notice.at_risk = at_risk,
        None => notices.push(Notice { subject, words: words.into(), at_risk, is_dismissed: false }),
    });
}

pub fn withdraw(subject: &'static str) {
    if NOTICES.with_borrow(|notices| notices.iter().any(|notice| notice.subject == subject)) {
        change(|notices| notices.retain(|notice| notice.subject != subject));
    }
}

pub fn dismiss(subject: &'static str) {
    change(|notices| notices.iter_mut().for_each(|notice| notice.is_dismissed |= notice.subject == subject));
}

/// Those that are not dismissed. Only one component may use it.
#[hook]
pub fn use_notices() -> Vec<Notice> {
    REDRAW.set(Some(use_force_update()));
    NOTICES.with_borrow(|notices| notices.iter().filter(|notice| !notice.is_dismissed).cloned().collect())
}
