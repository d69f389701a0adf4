//! Results as text for other programs.

pub mod export;
pub mod report;
pub mod sql;
