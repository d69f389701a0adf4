//! Waiting until the page has finished drawing, or a picture would mix two steps.

use crate::platform::drawing::finish_drawing;
use gloo::utils::window;
use web_sys::js_sys::Promise;

async fn next_task() {
    Promise::new(&mut |resolve, _| drop(window().set_timeout_with_callback(&resolve))).await.ok();
    finish_drawing();
}

/// Until the components have drawn, the browser has laid them out, and they have answered to their new sizes.
pub async fn settle() {
    next_task().await;
    Promise::new(&mut |resolve, _| drop(window().request_animation_frame(&resolve))).await.ok();
    next_task().await;
}
