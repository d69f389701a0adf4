//! All that edits the scenario. Each edit is a new text.

pub mod files;
pub mod lock_verdicts;
pub mod menus;
pub mod text_box;
pub mod timeline_editing;
