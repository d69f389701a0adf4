//! The app arrives in two parts, so that the first view need not wait for all of it. `split/` puts whatever can be
//! reached only through [`from_rest`] in the second part, the rest.

use crate::browser::host::host;
use std::hint::black_box;
use wasm_bindgen::closure::Closure;

pub fn has_rest() -> bool {
    !cfg!(target_arch = "wasm32") || host().has_rest()
}

/// Goes on at once if the rest is here, or else when it has arrived. If it does not, the host says so.
pub fn await_rest(then: impl FnOnce() + 'static) {
    if has_rest() { then() } else { host().load_rest(Closure::once_into_js(Box::new(then) as Box<dyn FnOnce()>)) }
}

/// Does work whose code is in the rest. `None` until that is here, so whatever leads to it should [`await_rest`].
pub fn from_rest<T>(work: impl FnOnce() -> T) -> Option<T> {
    // A call by address keeps the optimizer from moving the work to this side.
    has_rest().then(|| black_box(gate_to_the_rest as fn(_) -> T)(work))
}

/// `split/` knows it by name. The check makes it unlike any other function, which might else be merged with it.
fn gate_to_the_rest<T>(work: impl FnOnce() -> T) -> T {
    assert!(has_rest());
    work()
}
