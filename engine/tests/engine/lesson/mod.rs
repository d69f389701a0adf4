//! Lessons: their format, what edits do to them, and the built-in course.

mod claims;
mod course;
mod editing;
mod format;

use interleave_engine::model::diagnostic::Diagnostic;
use interleave_engine::notation::lesson::Lesson;
use interleave_engine::notation::parse::parse;
use interleave_engine::tools::lesson::CheckedPart;

#[track_caller]
fn lesson(text: &str) -> Lesson {
    let parsed = parse(text);
    assert_eq!((&parsed.errors[..], &parsed.notices[..]), (&[][..], &[][..]), "{text}");
    parsed.lesson.unwrap()
}

/// Of the first part.
#[track_caller]
fn staged(text: &str) -> CheckedPart {
    lesson(text).check().swap_remove(0)
}

/// Its line, the text that it points at, and its message.
fn told(text: &str, found: &Diagnostic) -> String {
    let line = text.lines().nth(found.place.line - 1).unwrap();
    let from_column: String = line.chars().skip(found.place.column - 1).collect();
    let quoted = &text[found.place.start..found.place.end];
    assert!(from_column.starts_with(quoted), "{found:?}");
    format!("{} [{quoted}] {}", found.place.line, found.message)
}
