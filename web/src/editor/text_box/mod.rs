//! The box that holds the scenario's text.

mod caret;
mod completion;
mod editor;
mod highlight;
mod messages;
mod paste;
mod pending;
mod read_as;
mod tools;
mod typing;

pub use editor::{Editor, TextBox, nothing_yet};
pub use tools::save;
