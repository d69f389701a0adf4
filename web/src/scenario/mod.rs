//! The scenario's text, and the menus that edit it. Every view shares these.

mod ahead;
mod card;
mod caret;
mod completion;
mod editor;
mod highlight;
mod mattering;
mod menus;
mod messages;
mod paste;
mod reading;
mod tools;
mod typing;
mod verdicts;

pub use editor::{Editor, TextBox, nothing_yet};
pub use menus::{Menus, choices};
pub use tools::save;
pub use verdicts::LockVerdicts;
