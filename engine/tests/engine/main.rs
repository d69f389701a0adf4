//! The engine's tests, in one binary so that they build quickly.
//!
//! They reach the page's examples and lessons through the links in `tests/linked`, so a package of the crate has them too.

// What the tests are written with.
mod check;
mod oracle;
mod workload;

// Worked examples.
mod golden;
mod isolation;
mod locking;
mod recovery;
mod slides;
mod timestamps;
mod turns;
mod written_locks;

// What holds for every schedule.
mod classes;
mod conflict_graph;
mod dependencies;
mod guarantees;
mod questions;

// Text in, text out.
mod editing;
mod limits;
mod mutations;
mod pasted;
mod reading;
mod report;
mod round_trip;
mod settings;

// What is built on runs and witnesses.
mod compare;
mod explore;
mod export;
mod lesson;
mod practice;
mod sql;
