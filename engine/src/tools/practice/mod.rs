//! Exercises that are made from a seed and marked by the engine, so that no answer is ever written by hand.
//!
//! A [`Set`] names its exercises for ever. An [`Exercise`] asks its [`Question`]s one after another, and marks any
//! [`Answer`] by the definitions, not by comparing it with its own.
//!
//! ```
//! use interleave_engine::tools::practice::Set;
//!
//! let set = Set::read("graph", "easy", "week 3", "").unwrap();
//! let exercise = set.exercise(1);
//! assert!(exercise.mark(0, &exercise.question(0).answer).is_right);
//! ```

mod classify;
mod conflicts;
mod exercise;
mod graph;
mod locks;
mod progress;
mod random;
mod reorder;
mod scheduler;
mod set;
mod sketch;
mod topic;

pub use exercise::{Answer, AnswerForm, Exercise, Feedback, GraphKind, Question, QuestionFigure, Solution};
pub use locks::{Hold, holds};
pub use progress::{Progress, TopicRecord};
pub use set::Set;
pub use topic::{Level, Subject, Topic};
