//! Editing by hand, for any view. It listens on the whole app, so a view needs only attributes:
//!
//! - `data-op="<transaction index> <line index>"`, inside an element with `data-rearrangeable`, can be dragged, moved
//!   by keys if it has a `tabindex`, and edited;
//! - a button with `data-add-op` opens the form for a new operation.

mod drag;
mod form;
mod keys;
mod operation;

pub use operation::op_attribute;

use crate::platform::dom::{closest, find_all, focus, focused, move_flag};
use crate::platform::host::host;
use crate::state::link::View;
use crate::state::page::{Command, Source};
use crate::state::shared::Shared;
use crate::ui::store::{Store, StoreProps, use_selected};
use crate::ui::widgets::{Icon, lazy, plain_name};
use drag::Drag;
use form::{Form, Purpose};
use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::body;
use interleave_engine::sim::run::Run;
use operation::{OPERATION, Op};
use std::cell::{Cell, RefCell};
use std::rc::Rc;
use web_sys::Element;
use yew::prelude::*;

/// What it follows of the page. The step is no part of that.
#[derive(Clone, PartialEq)]
struct Edited {
    source: Shared<Source>,
    run: Option<Shared<Run>>,
    view: View,
    handled: Option<Op>,
}

/// The form, and the element that it was opened from.
type Opened = Option<(Purpose, Element)>;

/// What the listeners share. They outlive any one drawing of the page.
struct Gestures {
    store: Store,
    send: Callback<Command>,
    open: UseStateSetter<Opened>,
    ghost: NodeRef,
    drag: RefCell<Option<Drag>>,
    /// The text whose handled operation has been found again.
    followed: RefCell<Shared<Source>>,
    /// The last edit may have removed what had the focus.
    may_lose_focus: Cell<bool>,
}

impl Gestures {
    /// None while the text has errors, since what is shown is then of another text.
    fn operation_at(&self, event: &Event) -> Option<(Op, Element)> {
        let element = closest(event, OPERATION)?;
        let page = self.store.page();
        let run = page.run.as_ref().filter(|_| !page.is_stale())?;
        Some((operation::read(&element, run.scenario())?, element))
    }

    fn on_click(self: &Rc<Self>, event: &Event) {
        if let Some((op, element)) = self.operation_at(event) {
            self.open.set(Some((Purpose::Change(op), element)));
        } else if let Some(button) = closest(event, "[data-add-op]").filter(|_| !self.store.page().is_stale()) {
            self.open.set(Some((Purpose::Add(None), button)));
        }
    }

    fn shut_form_if_left(self: &Rc<Self>, event: &Event) {
        if closest(event, ".op-form").is_none() {
            self.open.set(None);
        }
    }

    fn listen(self: &Rc<Self>) -> Vec<EventListener> {
        type Handler = fn(&Rc<Gestures>, &Event);
        let handlers: [(_, Handler); 10] = [
            ("click", Self::on_click),
            ("keydown", Self::on_key),
            ("focusin", Self::shut_form_if_left),
            ("pointerdown", Self::shut_form_if_left),
            ("pointerdown", Self::press),
            ("pointermove", Self::on_pointer_move),
            ("pointerup", |gestures, _| gestures.let_go(true)),
            ("pointercancel", |gestures, _| gestures.let_go(false)),
            ("touchmove", Self::hold_still),
            ("contextmenu", Self::hold_still),
        ];
        let listen = |(name, handler): (&'static str, Handler)| {
            let gestures = self.clone();
            let options = EventListenerOptions::enable_prevent_default();
            EventListener::new_with_options(&host().events(), name, options, move |event| handler(&gestures, event))
        };
        handlers.into_iter().map(listen).collect()
    }

    /// Rows are reused for other operations, so the mark and the focus are put back after each edit.
    fn find_again(&self, handled: Option<Op>) {
        let found = mark(handled);
        self.followed.replace(self.store.page().source.clone());
        let active = focused();
        // A click on nothing gives the focus to a player's root, as it does to a page's body.
        let is_lost = self.may_lose_focus.take() && [Some(body().into()), Some(host().root())].contains(&active);
        let is_on_operation = active
            .is_some_and(|active| active.matches(OPERATION).unwrap_or(false) && host().root().contains(Some(&active)));
        if self.drag.borrow().is_none() && (is_lost || is_on_operation) {
            let any = if is_lost { find_all(&host().root(), OPERATION) } else { Vec::new() };
            found.first().or(any.first()).map(focus);
        }
    }
}

/// Marks the rows of the operation in hand, and gives them.
fn mark(handled: Option<Op>) -> Vec<Element> {
    move_flag(&host().root(), "data-handled", handled.map(operation::selector).as_deref())
}

#[component]
pub fn TimelineEditing(StoreProps { store, send }: &StoreProps) -> Html {
    let page = use_selected(store, |page| Edited {
        source: page.source.clone(),
        run: page.run.clone(),
        view: page.view,
        handled: page.handled,
    });
    let opened = use_state_eq(|| None);
    let ghost = use_node_ref();
    let gestures = use_memo((), |()| Gestures {
        store: store.clone(),
        send: send.clone(),
        open: opened.setter(),
        ghost: ghost.clone(),
        drag: RefCell::default(),
        followed: page.source.clone().into(),
        may_lose_focus: Cell::default(),
    });
    use_effect_with((), {
        let gestures = gestures.clone();
        move |()| {
            let listeners = gestures.listen();
            move || drop(listeners)
        }
    });
    use_effect_with((page.source.clone(), page.view, page.handled), {
        let gestures = gestures.clone();
        move |&(_, _, handled)| {
            gestures.find_again(handled);
            // The form names its operation by position, which any other edit may have changed.
            if handled.is_none() {
                gestures.open.set(None);
            }
        }
    });

    use_effect_with((*opened).clone(), |opened| {
        if let Some((purpose, _)) = opened {
            mark(if let Purpose::Change(op) = *purpose { Some(op) } else { None });
        }
    });

    // The effect that shuts the form comes after this drawing, by when its transaction may be gone.
    let is_of_this_text = page.handled.is_some() || *gestures.followed.borrow() == page.source;
    let run = page.run.clone().filter(|_| is_of_this_text && page.source.errors().is_empty());
    let form = (*opened).clone().zip(run).map(|((purpose, anchor), run)| {
        let (gestures, opener) = (gestures.clone(), anchor.clone());
        let close = Callback::from(move |edit: Option<Command>| {
            gestures.open.set(None);
            gestures.may_lose_focus.set(edit.is_some());
            match edit {
                Some(edit) => gestures.send.emit(edit),
                None => {
                    // After a move, the row that was clicked shows another operation.
                    let rows = find_all(&host().root(), "[data-handled]");
                    focus(rows.first().filter(|_| !rows.contains(&opener)).unwrap_or(&opener));
                }
            }
        });
        let props = yew::props!(form::Props { source: page.source.clone(), run, purpose, anchor, close, send });
        lazy(move || html! { <Form ..props.clone() /> })
    });
    html! {
        <aside class="timeline-editing" aria-label="Editing by hand">
            <div ref={ghost} class="ghost" aria-hidden="true" />
            <p class="unseen" aria-live="polite">{ whereabouts(&page) }</p>
            { form.unwrap_or_default() }
        </aside>
    }
}

/// Tells a screen reader where the operation has landed.
fn whereabouts(page: &Edited) -> Option<String> {
    let (txn, line) = page.handled?;
    let scenario = page.run.as_ref()?.scenario();
    let schedule = scenario.schedule();
    let action = &scenario.program(txn).lines.get(line)?.action;
    let position = schedule.iter().find(|op| (op.txn, op.line) == (txn, Some(line)))?.position;
    let name = plain_name(scenario, txn);
    let caption = scenario.line_caption(action);
    Some(format!("{caption} of {name} is operation {position} of {}.", schedule.len()))
}

/// It opens the form for a new operation.
pub fn add_button() -> Html {
    html! {
        <button class="link add" data-add-op="" aria-haspopup="dialog" title="Add an operation or a transaction">
            { Icon::Plus.html() }
            { "Add" }
        </button>
    }
}
