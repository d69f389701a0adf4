//! Checks that the finished module has its constants and table slots where the linker put them.
//!
//! If one had moved, the first part could read a constant that has not arrived, and no error would say so.

use crate::module::Module;
use anyhow::{Result, bail};
use std::collections::BTreeMap;

pub fn ensure_same(linked: &Module, finished: &Module) -> Result<()> {
    if let Some(address) = first_changed_address(linked, finished) {
        bail!("wasm-bindgen or wasm-opt has moved or changed the constant at address {address}");
    }
    if let Some(slot) = first_changed_slot(linked, finished) {
        bail!("wasm-bindgen or wasm-opt has moved or changed the function in table slot {slot}");
    }
    Ok(())
}

fn first_changed_address(linked: &Module, finished: &Module) -> Option<usize> {
    let before = linked.memory_image();
    let after = finished.memory_image();
    // Zeros at the end need not be written.
    let byte = |image: &[u8], address: usize| image.get(address).copied().unwrap_or(0);
    (0..before.len().max(after.len())).find(|&address| byte(&before, address) != byte(&after, address))
}

/// Functions are rewritten and renumbered, and `wasm-bindgen` turns some integers into references. So this compares
/// how many values each takes and gives, which in a table of thousands shows any shift.
fn first_changed_slot(linked: &Module, finished: &Module) -> Option<usize> {
    let before = slot_arities(linked);
    let after = slot_arities(finished);
    before.keys().chain(after.keys()).copied().find(|slot| before.get(slot) != after.get(slot))
}

fn slot_arities(module: &Module) -> BTreeMap<usize, (usize, usize)> {
    let arity = |function| (module.type_of(function).params().len(), module.type_of(function).results().len());
    module.slots.iter().map(|&(slot, function)| (slot, arity(function))).collect()
}
