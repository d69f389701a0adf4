//! Whatever a built-in lesson claims is true.

use super::{lesson, told};
use interleave_engine::notation::parse::parse;
use interleave_engine::tools::edit::tidy;

fn each_lesson(check: impl Fn(&str, &str)) {
    let files: Vec<_> =
        std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/linked/lessons")).unwrap().collect();
    assert!(!files.is_empty());
    for path in files.into_iter().map(|file| file.unwrap().path()) {
        check(&path.file_name().unwrap().to_string_lossy(), &std::fs::read_to_string(&path).unwrap());
    }
}

#[test]
fn every_note_has_its_step_and_every_claim_and_answer_holds() {
    each_lesson(|file, text| {
        let stagings = lesson(text).check();
        let found = stagings.iter().flat_map(|staging| staging.mistakes.iter().chain(&staging.notices));
        assert_eq!(found.map(|found| told(text, found)).collect::<Vec<_>>(), [""; 0], "{file}");
    });
}

#[test]
fn every_lesson_has_a_question_a_checked_prediction_and_a_change_to_try() {
    each_lesson(|file, text| {
        let read = lesson(text);
        let stagings = read.check();
        assert!(read.question.ends_with('?') && read.parts.len() > 1, "{file}");
        assert!(stagings[0].notes.iter().any(|note| !note.choices.is_empty()), "{file}");
        for choice in stagings.iter().flat_map(|staging| &staging.notes).flat_map(|note| &note.choices) {
            assert!(choice.is_checked() && !choice.feedback.is_empty(), "{file}: {}", choice.label);
        }
        for part in &read.parts {
            assert_eq!(parse(&part.applied_to(text)).notices, [], "{file}: {}", part.label);
        }
    });
}

#[test]
fn calling_any_answer_the_opposite_is_caught() {
    each_lesson(|file, text| {
        for (from, to) in [("\nright:", "\nwrong:"), ("\nwrong:", "\nright:")] {
            for (at, _) in text.match_indices(from) {
                let turned = [&text[..at], to, &text[at + from.len()..]].concat();
                let stagings = parse(&turned).lesson.unwrap().check();
                assert!(stagings.iter().any(|staging| !staging.mistakes.is_empty()), "{file} at byte {at}");
            }
        }
    });
}

#[test]
fn the_example_in_the_manual_holds() {
    let manual = include_str!("../../linked/lessons.md");
    let example = &manual[manual.find("    title:").unwrap()..manual.find("| Line |").unwrap()];
    assert_eq!((lesson(example).parts.len(), lesson(example).mistakes()), (2, Vec::new()));
}

#[test]
fn a_tidied_lesson_says_the_same() {
    each_lesson(|file, text| {
        let steps = |text: &str| -> Vec<_> {
            lesson(text)
                .check()
                .into_iter()
                .flat_map(|staging| staging.notes)
                .map(|note| (note.step, note.paragraphs))
                .collect()
        };
        assert_eq!(steps(&tidy(text).unwrap()), steps(text), "{file}");
    });
}
