use crate::{Source, faults, read_crate};
use std::path::Path;

const ENGINE: &[&str] = &["model", "notation", "theory", "sim", "explain", "tools", "output", "api"];
const WEB: &[&str] = &["platform", "state", "ui", "editor", "views", "tools", "app"];
const NONE: [&str; 0] = [];

fn read(name: &str) -> Vec<Source> {
    read_crate(&Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(name).join("src"))
}

/// The modules under `prefix` that use any of the words.
fn users(sources: &[Source], prefix: &str, words: &[&str]) -> Vec<String> {
    let users = sources.iter().filter(|source| words.iter().any(|&word| source.words.contains(word)));
    users.map(|source| source.module.join("::")).filter(|module| module.starts_with(prefix)).collect()
}

#[test]
fn the_engine_imports_in_one_direction() {
    assert_eq!(faults(ENGINE, &read("engine")), NONE);
}

#[test]
fn the_page_imports_in_one_direction() {
    assert_eq!(faults(WEB, &read("web")), NONE);
}

#[test]
fn the_state_knows_neither_the_browser_nor_yew() {
    assert_eq!(users(&read("web"), "state", &["platform", "yew", "gloo", "web_sys", "wasm_bindgen"]), NONE);
}

#[test]
fn the_engine_never_asks_for_a_protocols_family() {
    let mut users = users(&read("engine"), "", &["family", "Family"]);
    users.retain(|module| !module.starts_with("model::protocols"));
    assert_eq!(users, NONE);
}

#[track_caller]
fn check(files: &[(&str, &str)], expected: &[&str]) {
    let sources: Vec<_> = files.iter().map(|(module, code)| Source::new(module, code)).collect();
    assert_eq!(faults(&["low", "high"], &sources), expected);
}

#[test]
fn an_import_from_above_is_found_however_it_is_written() {
    check(&[("high/a", "use crate::low::b::B; pub(crate) fn f() {}")], &[]);
    check(&[("low/a", "use crate::{low::b::B, high::c::{self}};")], &["low::a imports high::c"]);
    check(&[("low/a", "use super::super::high::c::C;")], &["low::a imports high::c::C"]);
    check(&[("low/a", "fn f() { html! { { crate::high::c::g() } } }")], &["low::a imports high::c::g"]);
    check(&[("low/a", "mod tests { use super::super::b::B; }")], &[]);
}

#[test]
fn a_name_that_goes_through_the_root_is_found() {
    check(
        &[("", "pub use high::c::C;"), ("low/a", "use crate::C;")],
        &["crate:: re-exports names", "low::a imports C"],
    );
    check(&[("stray", "")], &["stray is in no layer"]);
}

#[test]
fn a_cycle_inside_a_layer_is_found() {
    let files =
        [("low/a/inner", "use crate::low::b::B;"), ("low/b", "use super::a::A;"), ("low/c", "use super::a::A;")];
    check(&files, &["low::a is in a cycle of imports", "low::b is in a cycle of imports"]);
}

#[test]
fn a_call_of_a_method_from_above_is_found() {
    let files =
        [("low/a", "struct Run; fn f(run: Run) { run.narrate(); }"), ("high/b", "impl Run { fn narrate() {} }")];
    check(&files, &["low::a calls Run::narrate of high::b"]);
}
