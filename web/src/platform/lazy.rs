//! The app arrives in two parts, so that the first view need not wait for all of it. `split/` puts whatever can be
//! reached only through [`in_lazy_part`] in the second. That is for views and dialogs alone: draw them with
//! `ui::widgets::lazy`.

use crate::platform::host::host;
use std::hint::black_box;
use wasm_bindgen::closure::Closure;

pub fn is_lazy_part_loaded() -> bool {
    host().has_lazy_part()
}

/// Goes on at once if the lazy part is here, or else when it has arrived. If it does not, the host says so.
pub fn after_lazy_part(then: impl FnOnce() + 'static) {
    if is_lazy_part_loaded() { then() } else { host().load_lazy_part(Closure::once_into_js(then)) }
}

/// Does work whose code is in the lazy part. `None` until that is here.
pub fn in_lazy_part<T>(work: impl FnOnce() -> T) -> Option<T> {
    // A call by address keeps the optimizer from moving the work to this side.
    is_lazy_part_loaded().then(|| black_box(gate_to_the_lazy_part as fn(_) -> T)(work))
}

/// `split/` knows it by name. The check makes it unlike any other function, which might else be merged with it.
fn gate_to_the_lazy_part<T>(work: impl FnOnce() -> T) -> T {
    assert!(is_lazy_part_loaded());
    work()
}
