//! The classifier, against oracles that follow the definitions word for word.

// What the tests are written with.
mod definitions;
mod lock_search;
mod samples;

// Each verdict, and the witness that comes with it.
mod conflict;
mod locks;
mod recovery;
mod verdicts;
mod view;

// What else is said of a schedule.
mod anomalies;
mod comparison;
mod map;
mod slides;
mod smallest_fix;
