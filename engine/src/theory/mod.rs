//! What can be said of a schedule or a program without running it.

pub mod classes;
pub mod conflicts;
pub mod digraph;
pub mod explicit_locks;
