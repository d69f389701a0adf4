//! A schedule laid out for the classes: who ends how, and what happens to each item.

use crate::model::ids::{ItemId, TxnId, TxnSet};
use crate::model::operation::{Operation, OperationKind};
use crate::model::scenario::Scenario;
use crate::model::settings::{Aborted, MissingCommits};
use crate::theory::conflicts::ConflictGraph;
use alloc::vec::Vec;
use core::cell::OnceCell;

#[derive(Clone, Debug)]
pub struct Schedule {
    pub scenario: Scenario,
    pub operations: Vec<Operation>,
    pub everyone: TxnSet,
    /// Those that serializability counts, which `aborted` decides.
    pub counted: TxnSet,
    /// Each transaction's commit or abort.
    ends: Vec<Option<Operation>>,
    /// For each item, the positions of the operations that name it.
    naming: Vec<Vec<u16>>,
    /// For each item, the nearest container that an operation names.
    outer: Vec<Option<ItemId>>,
    pub(super) conflict_graph: OnceCell<ConflictGraph>,
}

impl Schedule {
    /// `listed` is the scenario's schedule, or a rearrangement of it.
    pub fn new(scenario: &Scenario, listed: &[Operation]) -> Self {
        let mut operations: Vec<Operation> = Vec::with_capacity(listed.len());
        let mut ends = alloc::vec![None; scenario.programs.len()];
        let mut naming = alloc::vec![Vec::new(); scenario.items.len()];
        for &operation in listed {
            let implied = Operation { kind: OperationKind::Commit, line: None, ..operation };
            for operation in
                [operation].into_iter().chain(is_followed_by_implied_commit(scenario, operation).then_some(implied))
            {
                let operation = Operation { position: operations.len() + 1, ..operation };
                match operation.kind.item() {
                    Some(item) => naming[item.index()].push(operation.position as u16),
                    None => ends[operation.txn.index()] = Some(operation),
                }
                operations.push(operation);
            }
        }
        let mut outer = alloc::vec![None; naming.len()];
        for item in scenario.data_items() {
            outer[item.index()] = scenario.containers(item).find(|outer| !naming[outer.index()].is_empty());
        }
        let everyone: TxnSet = operations.iter().map(|operation| operation.txn).collect();
        let mut schedule = Self {
            scenario: scenario.clone(),
            operations,
            everyone,
            counted: everyone,
            ends,
            naming,
            outer,
            conflict_graph: OnceCell::new(),
        };
        if scenario.settings.aborted == Aborted::Drop {
            schedule.counted = schedule.standing();
        }
        schedule
    }

    pub fn at(&self, position: u16) -> Operation {
        self.operations[usize::from(position) - 1]
    }

    pub fn end(&self, txn: TxnId) -> Option<Operation> {
        self.ends[txn.index()]
    }

    pub fn aborts(&self, txn: TxnId) -> bool {
        self.end(txn).is_some_and(|end| end.kind == OperationKind::Abort)
    }

    pub fn commit(&self, txn: TxnId) -> Option<Operation> {
        self.end(txn).filter(|end| end.kind == OperationKind::Commit)
    }

    pub fn has_ended_before(&self, txn: TxnId, position: usize) -> bool {
        self.end(txn).is_some_and(|end| end.position < position)
    }

    /// Those that do not abort.
    pub fn standing(&self) -> TxnSet {
        self.everyone.iter().filter(|&txn| !self.aborts(txn)).collect()
    }

    /// Those that an operation names. A container comes before what is inside it.
    pub fn items(&self) -> impl Iterator<Item = ItemId> {
        self.scenario.data_items().filter(|&item| !self.naming(item).is_empty())
    }

    pub fn naming(&self, item: ItemId) -> &[u16] {
        &self.naming[item.index()]
    }

    /// The item, and then the containers through which operations act on it.
    pub fn around(&self, item: ItemId) -> impl Iterator<Item = ItemId> {
        core::iter::successors(Some(item), |item| self.outer[item.index()])
    }

    /// The reads and writes by `among`.
    pub fn accesses(&self, among: TxnSet) -> Vec<Operation> {
        let mut accesses = self.operations.clone();
        accesses.retain(|operation| among.contains(operation.txn) && operation.kind.item().is_some());
        accesses
    }

    /// Those of them that act on `item`. It takes a pass over the schedule, so it is not for every item in turn.
    pub fn on(&self, item: ItemId, among: TxnSet) -> Vec<Operation> {
        let mut acts = alloc::vec![false; self.naming.len()];
        self.around(item).for_each(|item| acts[item.index()] = true);
        let mut accesses = self.accesses(among);
        accesses.retain(|operation| operation.kind.item().is_some_and(|item| acts[item.index()]));
        accesses
    }

    /// In the order of their first operations.
    pub fn by_appearance(&self, mut txns: TxnSet) -> Vec<TxnId> {
        let is_first = |&txn: &TxnId| {
            let rest = txns.without(txn);
            core::mem::replace(&mut txns, rest).contains(txn)
        };
        self.operations.iter().map(|operation| operation.txn).filter(is_first).collect()
    }

    /// The operations of those in `order`, one transaction after another.
    pub fn serial(&self, order: &[TxnId]) -> Vec<Operation> {
        order
            .iter()
            .flat_map(|&txn| self.operations.iter().copied().filter(move |operation| operation.txn == txn))
            .collect()
    }
}

fn is_followed_by_implied_commit(scenario: &Scenario, operation: Operation) -> bool {
    let mut later = scenario.program(operation.txn).lines.iter().skip(operation.line.map_or(0, |line| line + 1));
    scenario.settings.missing_commits == MissingCommits::AfterLast
        && operation.kind.item().is_some()
        && !later.any(|line| line.action.is_end() || line.action.accessed_item().is_some())
}
