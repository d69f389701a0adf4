//! Dragging an operation. A mouse lifts it by moving; a finger by resting on it, so that a swipe still scrolls.
//!
//! The page follows the drag, so rows move under the pointer. Where it lands is therefore judged by where the rows
//! were when first seen, and the same place always gives the same schedule.

use super::Gestures;
use super::operation::{self, Op};
use crate::platform::dom::find_all;
use crate::platform::geometry::{fixed_place, set_pixels, zoom};
use crate::platform::host::host;
use crate::state::page::Command;
use crate::ui::widgets::hue;
use gloo::events::{EventListener, EventListenerOptions};
use gloo::timers::callback::{Interval, Timeout};
use interleave_engine::tools::edit::Position;
use std::rc::Rc;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

/// A pointer that strays less than this is held still.
const SLOP: f64 = 6.0;
const HOLD_MS: u32 = 300;
/// Within this of the timeline's top or bottom, it scrolls.
const EDGES: (f64, f64) = (48.0, 16.0);
const SCROLL_STEP: f64 = 8.0;
const SCROLL_TICK_MS: u32 = 30;

pub struct Drag {
    op: Op,
    element: Element,
    scroller: Element,
    pointer: i32,
    pressed_at: (f64, f64),
    y: f64,
    /// A finger's timer, and a listener on the element, which gets that finger's events even once it is off the page.
    touch: Option<(Timeout, EventListener)>,
    lifted: Option<Lifted>,
}

struct Lifted {
    /// Heights count from the top of what scrolls.
    start: f64,
    /// The middle of the first row of each operation of another transaction.
    stops: Vec<(Op, f64)>,
    to: Option<Position>,
    _scrolling: Interval,
}

fn middle(element: &Element) -> f64 {
    let rect = element.get_bounding_client_rect();
    rect.top() + rect.height() / 2.0
}

fn content_top(scroller: &Element) -> f64 {
    scroller.first_element_child().map_or(0.0, |content| content.get_bounding_client_rect().top())
}

impl Lifted {
    /// Next to the farthest stop that the pointer has reached.
    fn landing(&self, y: f64) -> Option<Position> {
        let way = if y < self.start { -1.0 } else { 1.0 };
        let mut farthest = (None, 0.0);
        for &(op, at) in &self.stops {
            let distance = (at - self.start) * way;
            if distance > farthest.1 && distance <= (y - self.start) * way + SLOP {
                farthest = (Some(op), distance);
            }
        }
        farthest
            .0
            .map(|(txn, line)| if y < self.start { Position::Before(txn, line) } else { Position::After(txn, line) })
    }
}

impl Gestures {
    pub(super) fn press(self: &Rc<Self>, event: &Event) {
        self.let_go(false);
        let pointer: &PointerEvent = event.unchecked_ref();
        let Some((op, element)) = self.operation_at(event).filter(|_| pointer.is_primary() && pointer.button() == 0)
        else {
            return;
        };
        let around = |selector| element.closest(selector).ok().flatten();
        let Some(scroller) = around(".timeline-scroller, .panel-body").or(around("[data-rearrangeable]")) else {
            return;
        };
        let touch = (pointer.pointer_type() != "mouse").then(|| {
            let holder = self.clone();
            let stiller = self.clone();
            let options = EventListenerOptions::enable_prevent_default();
            let listener =
                EventListener::new_with_options(&element, "touchmove", options, move |event| stiller.hold_still(event));
            (Timeout::new(HOLD_MS, move || holder.lift()), listener)
        });
        let (x, y) = (pointer.client_x().into(), pointer.client_y().into());
        let pointer = pointer.pointer_id();
        self.drag.replace(Some(Drag { op, element, scroller, pointer, pressed_at: (x, y), y, touch, lifted: None }));
    }

    /// Keeps the browser from scrolling, or opening its menu, under a finger that drags.
    pub(super) fn hold_still(self: &Rc<Self>, event: &Event) {
        if event.cancelable() && self.drag.borrow().as_ref().is_some_and(|drag| drag.lifted.is_some()) {
            event.prevent_default();
        }
    }

    pub(super) fn on_pointer_move(self: &Rc<Self>, event: &Event) {
        let pointer: &PointerEvent = event.unchecked_ref();
        let mut slot = self.drag.borrow_mut();
        let Some(drag) = slot.as_mut().filter(|drag| drag.pointer == pointer.pointer_id()) else { return };
        drag.y = pointer.client_y().into();
        let strayed = (f64::from(pointer.client_x()) - drag.pressed_at.0).abs().max((drag.y - drag.pressed_at.1).abs());
        let (is_lifted, is_touch) = (drag.lifted.is_some(), drag.touch.is_some());
        drop(slot);
        match (is_lifted, strayed > SLOP, is_touch) {
            (true, ..) => self.carry(),
            (false, true, true) => self.let_go(false),
            (false, true, false) => self.lift(),
            (false, false, _) => {}
        }
    }

    fn lift(self: &Rc<Self>) {
        if let Some(drag) = self.drag.borrow_mut().as_mut() {
            let gestures = self.clone();
            let start = middle(&drag.element) - content_top(&drag.scroller);
            let _scrolling = Interval::new(SCROLL_TICK_MS, move || gestures.scroll_at_edge());
            drag.lifted = Some(Lifted { start, stops: Vec::new(), to: None, _scrolling });
            drag.scroller.set_pointer_capture(drag.pointer).ok();
            self.show_ghost(drag);
        }
        host().frame().set_attribute("data-dragging", "").ok();
        self.carry();
    }

    fn show_ghost(&self, drag: &Drag) -> Option<()> {
        let page = self.store.page();
        let ghost = self.ghost.cast::<HtmlElement>()?;
        let (txn, line) = drag.op;
        let scenario = page.run.as_ref()?.scenario();
        let rect = drag.element.get_bounding_client_rect();
        ghost.set_text_content(Some(&scenario.line_caption(&scenario.program(txn).lines.get(line)?.action)));
        ghost.set_class_name(&format!("ghost {}", hue(scenario, txn)));
        set_pixels(&ghost, "--x", fixed_place(rect.left(), 0.0).0);
        set_pixels(&ghost, "--width", (rect.width() / zoom()) as i32);
        Some(())
    }

    fn scroll_at_edge(&self) {
        let Some((scroller, y, pressed_y)) =
            self.drag.borrow().as_ref().map(|drag| (drag.scroller.clone(), drag.y, drag.pressed_at.1))
        else {
            return;
        };
        let rect = scroller.get_bounding_client_rect();
        let goes_up = y < (rect.top() + EDGES.0).min(pressed_y - SLOP);
        if goes_up || y > (rect.bottom() - EDGES.1).max(pressed_y + SLOP) {
            scroller.scroll_by_with_x_and_y(0.0, if goes_up { -SCROLL_STEP } else { SCROLL_STEP });
            self.carry();
        }
    }

    fn carry(&self) {
        if let Some(command) = self.next_landing() {
            self.send.emit(command);
        }
    }

    fn next_landing(&self) -> Option<Command> {
        let (mut slot, page) = (self.drag.borrow_mut(), self.store.page());
        let drag = slot.as_mut()?;
        let scenario = page.run.as_ref()?.scenario();
        let lifted = drag.lifted.as_mut()?;
        let top = content_top(&drag.scroller);
        let (txn, line) = drag.op;
        set_pixels(&self.ghost.cast()?, "--y", fixed_place(0.0, drag.y).1);
        // A long timeline draws more rows as it scrolls.
        for element in find_all(&drag.scroller, "[data-op]") {
            let op = operation::read(&element, scenario);
            if let Some(op) = op.filter(|op| op.0 != txn && lifted.stops.iter().all(|stop| stop.0 != *op)) {
                lifted.stops.push((op, middle(&element) - top));
            }
        }
        let to = lifted.landing(drag.y - top);
        (std::mem::replace(&mut lifted.to, to) != to).then_some(Command::Drag { txn, line, to })
    }

    pub(super) fn let_go(&self, is_meant: bool) {
        let Some(Drag { op: (txn, line), lifted: Some(_), .. }) = self.drag.take() else { return };
        host().frame().remove_attribute("data-dragging").ok();
        if !is_meant {
            self.send.emit(Command::Drag { txn, line, to: None });
        }
        self.send.emit(Command::Drop);
        if is_meant {
            self.may_lose_focus.set(true);
            self.find_again(Some((txn, line)));
        }
    }
}
