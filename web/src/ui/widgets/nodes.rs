//! The transactions that a graph shows.

use super::graph::GraphNode;
use super::names::{hue, last_part};
use crate::ui::spotlight::{Spot, spots};
use interleave_engine::model::ids::TxnId;
use interleave_engine::model::scenario::Scenario;
use yew::prelude::*;

pub struct Nodes<'a> {
    scenario: &'a Scenario,
    /// By number.
    shown: Vec<TxnId>,
}

impl<'a> Nodes<'a> {
    /// A ring of more is unreadable.
    pub const MOST: usize = 12;

    /// As many as fit.
    pub fn all(scenario: &'a Scenario) -> Self {
        Self::none(scenario).filled(Self::MOST, scenario.txns())
    }

    pub fn none(scenario: &'a Scenario) -> Self {
        Self { scenario, shown: Vec::new() }
    }

    /// With those of `wanted` added, until there are `most`.
    pub fn filled(mut self, most: usize, wanted: impl Iterator<Item = TxnId>) -> Self {
        for txn in wanted {
            match self.shown.binary_search(&txn) {
                _ if self.shown.len() >= most => break,
                Err(place) => self.shown.insert(place, txn),
                Ok(_) => {}
            }
        }
        self
    }

    pub fn count(&self) -> usize {
        self.shown.len()
    }

    /// The positions of an edge's two ends, if both are shown.
    pub fn ends(&self, from: TxnId, to: TxnId) -> Option<(usize, usize)> {
        self.shown.binary_search(&from).ok().zip(self.shown.binary_search(&to).ok())
    }

    pub fn drawn(&self, is_absent: &dyn Fn(TxnId) -> bool) -> Vec<GraphNode> {
        let node = |&txn: &TxnId| {
            let class = classes!(hue(self.scenario, txn), is_absent(txn).then_some("absent"));
            GraphNode { number: self.scenario.program(txn).number, class, spots: spots([Spot::Txn(txn)]) }
        };
        self.shown.iter().map(node).collect()
    }
}

/// The last part of a path, cut to what fits on an edge.
pub fn short_name(name: &str) -> String {
    let last = last_part(name);
    if last.chars().count() > 7 { last.chars().take(6).chain(['…']).collect() } else { last.into() }
}
