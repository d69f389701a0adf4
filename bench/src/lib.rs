//! What the page calls on a keystroke, one call at a time, so that `measure.js` can time each.

mod every_order;
mod explore;

use interleave_engine::model::classes::Class;
use interleave_engine::model::scenario::Scenario;
use interleave_engine::notation::parse::parse;
use interleave_engine::theory::classes::{Classification, SmallestFix};
use std::hint::black_box;
use wasm_bindgen::prelude::*;

/// A class is given by its place in this list.
#[wasm_bindgen]
pub fn class_names() -> Vec<String> {
    Class::ALL.iter().map(|class| class.name().into()).collect()
}

#[wasm_bindgen]
pub struct Parsed(Scenario);

#[wasm_bindgen]
impl Parsed {
    #[wasm_bindgen(constructor)]
    pub fn new(text: &str) -> Result<Self, String> {
        let parsed = parse(text);
        parsed.scenario.map(Self).ok_or_else(|| parsed.errors[0].message.clone())
    }

    pub fn classify(&self) -> Classified {
        Classified(Classification::new(&self.0))
    }

    pub fn try_every_order(&self) -> bool {
        every_order::is_view_serializable(&self.0)
    }
}

#[wasm_bindgen]
pub struct Classified(Classification);

#[wasm_bindgen]
impl Classified {
    pub fn holds(&self, class: usize) -> Option<bool> {
        self.0.holds(Class::ALL[class])
    }

    pub fn anomalies(&self) {
        black_box(self.0.anomalies());
    }

    pub fn alternatives(&self) {
        black_box(self.0.alternatives());
    }

    /// The proof, and the slide in its middle.
    pub fn proof(&self, class: usize) {
        let proof = self.0.proof(Class::ALL[class]);
        black_box(proof.slide(proof.last_step() / 2));
    }

    pub fn smallest_fix(&self, class: usize) -> bool {
        self.0.smallest_fix(Class::ALL[class]) != SmallestFix::Undecided
    }

    /// Whether the proof against view-serializability has to try cases, or leaves them to the search.
    pub fn needs_cases(&self) -> bool {
        let proof = self.0.proof(Class::ViewSerializable);
        let mut sentences =
            (0..=proof.last_step()).map(|step| proof.slide(step).narration.sentence.plain(self.0.scenario()));
        sentences.any(|sentence| sentence.starts_with("Suppose") || sentence.contains("a search through"))
    }
}
