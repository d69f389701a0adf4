//! Golden files: all that the engine says about each example, each lesson and each file of `tests/golden/scenarios`.
//!
//! `scripts/golden` rewrites them. The diff then shows what a change does to the steps and the sentences.

mod transcript;

use expect_test::expect_file;
use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

fn in_tests(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests").join(path)
}

/// The names of a folder's files with that extension, without it.
fn stems(folder: &Path, extension: &str) -> BTreeSet<String> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let matching = paths.filter(|path| path.extension().is_some_and(|found| found == extension));
    matching.map(|path| path.file_stem().unwrap().to_string_lossy().into()).collect()
}

fn check_folder(inputs: &str, outputs: &str, transcribe: fn(&str) -> String) {
    let (inputs, outputs) = (in_tests(inputs), in_tests(outputs));
    let names = stems(&inputs, "txt");
    assert!(!names.is_empty());
    for name in &names {
        let text = fs::read_to_string(inputs.join(format!("{name}.txt"))).unwrap();
        expect_file![outputs.join(format!("{name}.golden"))].assert_eq(&transcribe(&text));
    }
    assert_eq!(stems(&outputs, "golden"), names, "remove the golden files whose text is gone");
}

#[test]
fn examples() {
    check_folder("linked/examples", "golden/examples", transcript::of_scenario);
}

#[test]
fn lessons() {
    check_folder("linked/lessons", "golden/lessons", transcript::of_lesson);
}

#[test]
fn scenarios() {
    check_folder("golden/scenarios", "golden/scenarios", transcript::of_scenario);
}
