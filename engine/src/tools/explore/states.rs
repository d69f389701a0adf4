//! The distinct ways in which runs end.

use super::fingerprint::{Fingerprint, joined};
use super::lineage::Lineage;
use super::tally::Tally;
use crate::explain::text::{Text, say, separated};
use crate::model::ids::{ItemId, TxnId, TxnSet};
use crate::model::scenario::{Action, Scenario};
use crate::sim::world::{Status, World};
use alloc::vec::Vec;

/// So that memory does not grow with the number of interleavings.
const MOST_STATES: usize = 1_000;
const MOST_ITEMS: usize = 12;

/// What the items hold in the end, and who has committed.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FinalState {
    /// The same for the same state of the same programs.
    pub id: u64,
    /// Of the items that some program writes: “A = 70, B = T2(B₀)”.
    pub values: Text,
    /// Some value has no number, and is told by how it was made.
    pub has_unknowns: bool,
    /// Those that would commit if left alone, but are aborted for good or wait for ever.
    pub lost: TxnSet,
    pub serial: Serial,
    pub(super) tally: Tally,
    pub(super) fingerprint: Fingerprint,
    pub(super) committed: TxnSet,
}

/// Whether those that commit would leave the same values if they ran one after another.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Serial {
    Pending,
    /// In this order, and perhaps in others.
    Gives(Vec<TxnId>),
    Never,
    /// There are too many orders to try them all.
    Undecided,
}

pub struct States {
    lineage: Lineage,
    would_commit: TxnSet,
    /// By id.
    pub all: Vec<FinalState>,
    pub others: Tally,
}

impl States {
    pub fn new(scenario: &Scenario) -> Self {
        let would_commit =
            |&txn: &TxnId| !scenario.program(txn).lines.iter().any(|line| matches!(line.action, Action::Abort));
        let would_commit = scenario.txns().filter(would_commit).collect();
        Self { lineage: Lineage::new(scenario), would_commit, all: Vec::new(), others: Tally::default() }
    }

    fn position(&self, id: u64) -> Result<usize, usize> {
        self.all.binary_search_by_key(&id, |state| state.id)
    }

    pub fn find(&self, id: u64) -> Option<&FinalState> {
        Some(&self.all[self.position(id).ok()?])
    }

    /// The id of the state in which the run has ended. It is listed if it is new and there is room.
    pub fn identify(&mut self, world: &World) -> u64 {
        let lost: TxnSet =
            self.would_commit.iter().filter(|&txn| !matches!(world.txn(txn).status, Status::Committed)).collect();
        let fingerprint = self.lineage.fingerprint(world);
        let id = joined(fingerprint, lost.0);
        if let (Err(index), true) = (self.position(id), self.all.len() < MOST_STATES) {
            let written = self.lineage.written();
            let is_unknown = |&item: &ItemId| world.database.version(world.database.present(item)).value.is_none();
            let state = FinalState {
                id,
                values: self.describe(world),
                has_unknowns: written.iter().any(is_unknown),
                lost,
                serial: Serial::Pending,
                tally: Tally::default(),
                fingerprint,
                committed: TxnSet(self.would_commit.0 & !lost.0),
            };
            self.all.insert(index, state);
        }
        id
    }

    fn describe(&self, world: &World) -> Text {
        let written = self.lineage.written();
        // No line breaks inside an equation.
        let equation = |&item| say!("{item}\u{a0}=\u{a0}{value}", item, value = self.lineage.describe(world, item));
        let equations = separated(written.iter().take(MOST_ITEMS).map(equation), ", ");
        match written.len() {
            0 => say!("Nothing is written"),
            count if count > MOST_ITEMS => say!("{equations} and {more} more", equations, more = count - MOST_ITEMS),
            _ => equations,
        }
    }

    pub fn add(&mut self, id: u64, turns: &[TxnId]) {
        match self.position(id) {
            Ok(index) => self.all[index].tally.add(turns),
            Err(_) => self.others.add(turns),
        }
    }
}
