//! An exploration, a stage at a time.

use crate::Parsed;
use interleave_engine::model::protocols::PROTOCOLS;
use interleave_engine::tools::explore::Exploration;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub fn protocol_names() -> Vec<String> {
    PROTOCOLS.iter().map(|protocol| protocol.name.into()).collect()
}

#[wasm_bindgen]
pub struct Exploring(Exploration);

#[wasm_bindgen]
impl Exploring {
    #[wasm_bindgen(constructor)]
    pub fn new(parsed: &Parsed, sample: Option<usize>) -> Self {
        Self(Exploration::new(&parsed.0, sample))
    }

    /// Classifies every interleaving and runs it under the scenario's protocol, with the final states. Says how many.
    pub fn first_results(&mut self) -> usize {
        while !self.0.has_first_results() {
            self.0.work();
        }
        self.0.scope().planned
    }

    /// One piece, which the page cannot interrupt.
    pub fn work(&mut self) -> bool {
        self.0.work()
    }
}
