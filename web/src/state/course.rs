//! The built-in course. Each lesson is a file in `static/lessons`, compiled in since a page in one file cannot fetch.

use crate::state::link::{Link, View};
use interleave_engine::notation::parse::parse;

macro_rules! lessons {
    ($($stem:literal),* $(,)?) => {
        &[$(($stem, include_str!(concat!("../../../static/lessons/", $stem, ".txt")).trim_ascii_end())),*]
    };
}

/// Each with its lessons' stems and texts. A stem is a name in links, so it never changes.
pub const CHAPTERS: &[(&str, &[(&str, &str)])] = &[
    ("Interleaving and conflicts", lessons!["interleaving", "conflicts", "conflict-graph"]),
    ("Locks", lessons!["locks", "two-phases", "limits-of-two-phases", "shared-locks", "intention-locks"]),
    ("Deadlock", lessons!["deadlock", "waits-for-graph", "lock-order", "wait-die", "wound-wait"]),
    ("Aborts and crashes", lessons!["recoverable", "cascadeless", "strict", "strict-2pl", "undo-log", "class-map"]),
    ("Timestamps", lessons!["timestamps", "read-and-write-times", "timestamp-cascades", "starvation", "commit-bit"]),
    ("Versions and isolation levels", lessons!["mvcc", "optimistic", "snapshots", "isolation-levels", "postgres"]),
];

#[derive(Clone, Copy, PartialEq)]
pub struct CourseLesson {
    /// From 1, through the whole course.
    pub number: usize,
    pub chapter: &'static str,
    pub stem: &'static str,
    pub text: &'static str,
}

pub fn all() -> impl Iterator<Item = CourseLesson> {
    let files = CHAPTERS.iter().flat_map(|&(chapter, files)| files.iter().map(move |&file| (chapter, file)));
    files.zip(1..).map(|((chapter, (stem, text)), number)| CourseLesson { number, chapter, stem, text })
}

/// The file's whole name will do too.
pub fn named(stem: &str) -> Option<CourseLesson> {
    all().find(|entry| entry.stem.eq_ignore_ascii_case(stem.trim_end_matches(".txt")))
}

pub fn with_text(text: &str) -> Option<CourseLesson> {
    all().find(|entry| entry.text == text)
}

impl CourseLesson {
    pub fn neighbour(self, distance: isize) -> Option<Self> {
        all().find(|other| Some(other.number) == self.number.checked_add_signed(distance))
    }

    /// Its title and its question.
    pub fn heading(self) -> (String, String) {
        parse(self.text).lesson.map(|lesson| (lesson.title, lesson.question)).unwrap_or_default()
    }

    pub fn link(self, is_embedded: bool) -> Link {
        Link { text: Some(self.text.into()), view: View::Lessons, is_embedded, ..Link::default() }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_file_is_in_the_course_once() {
        let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../static/lessons")).unwrap();
        let mut files: Vec<_> = folder.map(|file| file.unwrap().file_name().into_string().unwrap()).collect();
        let mut listed: Vec<_> = super::all().map(|entry| format!("{}.txt", entry.stem)).collect();
        files.sort();
        listed.sort();
        assert_eq!(listed, files);
    }
}
