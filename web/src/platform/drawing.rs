//! Keeps a drawing whole.
//!
//! Yew hands the thread back after 16 ms, with some components drawn and others not. A key that came then would meet the
//! text and the listeners of before, and the browser might paint half a step.

/// Draws all that is due, however long it takes.
pub async fn finish_drawing() {
    yew::scheduler::flush().await;
}

/// The same, before the browser paints or handles another event.
pub fn finish_drawing_soon() {
    yew::platform::spawn_local(finish_drawing());
}
