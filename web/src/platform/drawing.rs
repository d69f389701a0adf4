//! Keeps a drawing whole.
//!
//! Yew hands the thread back after 16 ms, with some components drawn and others not. A key that came then would meet the
//! text and the listeners of before, and the browser might paint half a step.

use std::pin::pin;
use std::task::{Context, Waker};

/// Draws all that is due, however long it takes.
pub fn finish_drawing() {
    // The first poll does the drawing. Two flushes that went on to wait would wake each other for ever.
    let _ = pin!(yew::scheduler::flush()).poll(&mut Context::from_waker(Waker::noop()));
}

/// The same, before the browser paints or handles another event.
pub fn finish_drawing_soon() {
    yew::platform::spawn_local(async { finish_drawing() });
}
