//! One scenario under several protocols.

mod alignment;
mod isolation;
mod tally;

use crate::check::scenario;
use interleave_engine::sim::run::Run;
use interleave_engine::tools::compare::Variant;

fn run_under(variant: &str, text: &str) -> Run {
    Run::new(&Variant::named(variant).unwrap().apply(&scenario(text))).unwrap()
}
