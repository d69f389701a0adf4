//! An exploration against plain enumeration: every order is written out, read, classified and run by itself.

mod counts;
mod examples;
mod large;
mod states;

use crate::check::scenario;
use crate::workload::{Op, Workload};
use fastrand::Rng;
use interleave_engine::tools::explore::{Exploration, Search};

fn explored(text: &str, search: &str) -> Exploration {
    let mut exploration = Exploration::new(&scenario(text), None);
    exploration.search(&Search::from_name(search).unwrap());
    while exploration.work() {}
    assert!(exploration.is_done());
    exploration
}

/// Without the other protocols.
fn first_results(text: &str, sample: Option<usize>) -> Exploration {
    let mut exploration = Exploration::new(&scenario(text), sample);
    while !exploration.has_first_results() {
        assert!(exploration.work());
    }
    exploration
}

fn multinomial(programs: &[Vec<Op>]) -> u128 {
    let factorial = |number: usize| (1..=number as u128).product::<u128>();
    let all = factorial(programs.iter().map(Vec::len).sum());
    programs.iter().fold(all, |ways, program| ways / factorial(program.len()))
}

/// With so few interleavings that they can be written out.
fn small_workload(rng: &mut Rng) -> Workload {
    loop {
        let workload = Workload::random(rng);
        let workload = if rng.u8(..4) == 0 { workload.with_careless_locks(rng) } else { workload };
        let lines: usize = workload.programs.iter().map(Vec::len).sum();
        if lines < 12 && (20..300).contains(&multinomial(&workload.programs)) {
            return workload;
        }
    }
}
