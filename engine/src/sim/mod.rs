//! Runs a scenario under its protocol. It makes steps and reasons, and no words.

pub mod protocols;
pub mod run;
pub mod runner;
pub mod step;
pub mod world;
