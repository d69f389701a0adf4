//! Splits a page of a few functions, and breaks each assumption in turn.

mod program;

use crate::linked::GATE;
use crate::module::Module;
use crate::parts::Parts;
use crate::split;
use program::Program;
use program::Use::{Calls, PointsTo};
use wasmparser::Operator;

/// A first view that reaches a handler through a vtable, and a lazy view that shares a helper and a constant with it.
fn page() -> Program {
    Program {
        functions: vec![
            ("start", vec![Calls("helper"), PointsTo("vtable"), PointsTo(GATE)]),
            (GATE, vec![Calls("lazy view")]),
            ("helper", vec![PointsTo("shared words")]),
            (
                "lazy view",
                vec![Calls("helper"), PointsTo("lazy words"), PointsTo("shared words"), PointsTo("lazy handler")],
            ),
            ("handler", vec![PointsTo("handler words")]),
            ("lazy handler", vec![]),
        ],
        constants: vec![
            ("vtable", vec![PointsTo("handler")]),
            ("lazy words", vec![]),
            ("shared words", vec![]),
            ("handler words", vec![]),
        ],
        first_slot: 1,
        first_address: 1024,
        has_relocations: true,
    }
}

fn parts() -> Parts {
    let module = page().link();
    split(&module, &module).unwrap().0
}

fn refusal(linked: &Program, finished: &Program) -> String {
    split(&linked.link(), &finished.link()).err().expect("a refusal").to_string()
}

/// By the number with which its code begins.
fn name_of(module: &Module, function: u32) -> &'static str {
    let first = module.body(function).unwrap().get_operators_reader().unwrap().read().unwrap();
    let Operator::I32Const { value } = first else { panic!("a function begins with {first:?}") };
    page().functions[value as usize - page().first_slot].0
}

fn defined_functions(module: &Module) -> Vec<&'static str> {
    (module.imports.len()..module.signatures.len()).map(|function| name_of(module, function as u32)).collect()
}

fn constants(module: &Module) -> Vec<&'static str> {
    let image = module.memory_image();
    let is_there =
        |name: &&str| image.get(page().pointer(name)..).is_some_and(|from| from.starts_with(name.as_bytes()));
    page().constants.iter().map(|constant| constant.0).filter(is_there).collect()
}

#[test]
fn the_first_part_has_all_that_the_start_reaches_and_nothing_behind_the_gate() {
    let parts = parts();
    let first = Module::read(&parts.first).unwrap();
    assert_eq!(defined_functions(&first), ["start", "helper", "handler"]);
    assert_eq!(constants(&first), ["vtable", "shared words", "handler words"]);
}

#[test]
fn the_lazy_part_has_what_is_behind_the_gate_and_writes_over_nothing_of_the_first_part() {
    let parts = parts();
    let lazy = Module::read(&parts.lazy).unwrap();
    assert_eq!(defined_functions(&lazy), [GATE, "lazy view", "lazy handler"]);
    assert_eq!(constants(&lazy), ["lazy words"]);
    let written: Vec<_> =
        lazy.segments.iter().map(|segment| (segment.address, segment.address + segment.bytes.len())).collect();
    assert_eq!(written, [(page().pointer("lazy words"), page().pointer("shared words"))]);
}

#[test]
fn every_function_keeps_its_slot_in_one_part() {
    let parts = parts();
    let mut slots = Vec::new();
    for part in [&parts.first, &parts.lazy] {
        let module = Module::read(part).unwrap();
        slots.extend(module.slots.iter().map(|&(slot, function)| (slot, name_of(&module, function))));
    }
    slots.sort_unstable();
    assert_eq!(slots, page().functions.iter().map(|&(name, _)| (page().pointer(name), name)).collect::<Vec<_>>());
}

#[test]
fn the_first_part_exports_all_that_the_lazy_part_imports() {
    let parts = parts();
    let first = Module::read(&parts.first).unwrap();
    let lazy = Module::read(&parts.lazy).unwrap();
    let lent = |name| first.exports.iter().find(|export| export.name == name).expect("an export").index;
    let borrowed: Vec<_> = lazy.imports.iter().map(|import| name_of(&first, lent(import.name))).collect();
    assert_eq!(borrowed, ["helper"]);
    let shared: Vec<_> = lazy.other_imports.iter().map(|import| (import.name, lent(import.name))).collect();
    assert_eq!(shared, [("table0", 0), ("memory0", 0)]);
}

#[test]
fn the_listing_says_what_keeps_each_thing_in_the_first_part() {
    let module = page().link();
    let (_, listing) = split(&module, &module).unwrap();
    assert!(listing.contains("\thandler\tvtable\n"), "{listing}");
    assert!(!listing.contains("lazy"), "{listing}");
}

#[test]
fn a_module_without_relocations_is_refused() {
    let bare = Program { has_relocations: false, ..page() };
    assert!(refusal(&bare, &bare).contains("--emit-relocs"));
}

#[test]
fn a_gate_that_was_inlined_is_refused() {
    let mut inlined = page();
    inlined.functions[0].1 = vec![Calls("lazy view")];
    inlined.functions.remove(1);
    assert!(refusal(&inlined, &inlined).contains("renamed, or inlined"));
}

#[test]
fn a_gate_that_is_called_directly_is_refused() {
    let mut direct = page();
    direct.functions[0].1.push(Calls(GATE));
    assert!(refusal(&direct, &direct).contains("called directly"));
}

#[test]
fn a_constant_that_has_moved_since_linking_is_refused() {
    let mut moved = page();
    moved.constants.swap(1, 2);
    assert!(refusal(&page(), &moved).contains("constant at address 1056"));
}

#[test]
fn a_slot_that_has_moved_since_linking_is_refused() {
    // With no vtable, since a slot's number in a constant would give it away first.
    let mut linked = page();
    linked.constants[0].1.clear();
    let moved = Program { first_slot: 2, ..linked.clone() };
    assert!(refusal(&linked, &moved).contains("table slot 1"));
}
