//! Lays a lesson over its runs: gives each note its step, and checks each claim.
//!
//! ```
//! use interleave_engine::notation::parse::parse;
//!
//! let text = "title: A first lock\n\
//!             protocol: strict-2pl\n\
//!             w1(A) r2(A) c1 c2\n\
//!             at T2 waits: T1 has not finished with A.";
//! let lesson = parse(text).lesson.unwrap();
//! let notes = &lesson.check()[0].notes;
//! assert_eq!((notes[0].step, &notes[0].paragraphs[0][..]), (3, "T1 has not finished with A."));
//! ```

mod check;
mod claims;
mod figure_steps;
mod writing;

pub use check::{CheckedPart, LessonNote};
pub use figure_steps::{FigureSteps, shown};
pub use writing::{starter, with_note};
