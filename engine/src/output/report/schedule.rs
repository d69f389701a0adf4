//! The report's fields on the schedule itself: its conflicts, its classes and its explicit locks.

use super::{ByName, ReportWriter};
use crate::model::classes::{Class, Property};
use crate::model::ids::TxnId;
use crate::model::operation::Operation;
use crate::theory::classes::{Classification, Witness};
use crate::theory::conflicts::{ConflictGraph, Serializability};
use crate::theory::explicit_locks::LockVerdict;
use alloc::string::String;
use alloc::vec::Vec;
use serde::Serialize;

const SERIAL_ORDERS: usize = 100;
/// A long schedule has millions of conflicts, and one is enough to justify an edge.
const CONFLICTS_PER_EDGE: usize = 10;

#[derive(Debug, Serialize)]
pub struct Analysis {
    protocol: &'static str,
    schedule: String,
    edges: Vec<[String; 2]>,
    conflicts: Vec<EdgeReport>,
    serial_orders: Vec<Vec<String>>,
    view_order: Option<Vec<String>>,
    classes: ByName<ClassReport>,
    anomalies: ByName<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    written_locks: Option<ByName<ExplicitLocksReport>>,
}

#[derive(Debug, Serialize)]
struct EdgeReport {
    from: String,
    to: String,
    /// How many there are, of which `operations` has the first.
    count: usize,
    operations: Vec<[String; 2]>,
}

#[derive(Debug, Serialize)]
struct ClassReport {
    holds: Option<bool>,
    witness: Evidence,
}

#[derive(Debug, Default, Serialize)]
struct Evidence {
    proof: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    order: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    cycle: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    fault: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    locks: Option<String>,
}

#[derive(Debug, Serialize)]
struct ExplicitLocksReport {
    well_formed: bool,
    two_phase: bool,
    strict: bool,
    rigorous: bool,
}

impl ReportWriter<'_> {
    pub(super) fn analysis(&self) -> Analysis {
        let (scenario, end) = (self.0, usize::MAX);
        let graph = ConflictGraph::of_schedule(scenario);
        let mut edges: Vec<_> = graph.edges_at(end).collect();
        edges.sort_by_key(|edge| (edge.from, edge.to));
        let conflicts = edges.iter().map(|edge| {
            let count = graph.conflicts(edge, end).len();
            let pairs = graph.conflicts(edge, end).take(CONFLICTS_PER_EDGE).map(|conflict| {
                [conflict.earlier, conflict.later].map(|operation| scenario.operation_caption(operation))
            });
            EdgeReport { from: self.txn(edge.from), to: self.txn(edge.to), count, operations: pairs.collect() }
        });
        let serial_orders = match graph.serializability(end, SERIAL_ORDERS) {
            Serializability::Orders(orders) => orders.iter().map(|order| self.txns(order)).collect(),
            Serializability::Cycle(_) => Vec::new(),
        };
        let classification = Classification::new(scenario);
        let classes: ByName<_> =
            Class::ALL.iter().map(|&class| (class.name().into(), self.verdict(&classification, class))).collect();
        Analysis {
            protocol: scenario.protocol.name,
            schedule: scenario.schedule_caption(&scenario.schedule()),
            edges: edges.iter().map(|edge| [self.txn(edge.from), self.txn(edge.to)]).collect(),
            conflicts: conflicts.collect(),
            view_order: classes[Class::ViewSerializable.name()].witness.order.clone(),
            classes,
            anomalies: classification
                .anomalies()
                .iter()
                .map(|found| (found.kind.name(), self.captions(&found.operations)))
                .collect(),
            serial_orders,
            written_locks: scenario
                .has_lock_lines()
                .then(|| scenario.txns().map(|txn| (self.txn(txn), self.written_locks(txn))).collect()),
        }
    }

    fn written_locks(&self, txn: TxnId) -> ExplicitLocksReport {
        let verdict = LockVerdict::of(self.0, txn);
        let is = |property| verdict.first_fault(property).is_none();
        ExplicitLocksReport {
            well_formed: is(Property::WellFormed),
            two_phase: is(Property::TwoPhase),
            strict: is(Property::Strict),
            rigorous: is(Property::Rigorous),
        }
    }

    fn captions(&self, operations: &[Operation]) -> Vec<String> {
        operations.iter().map(|&operation| self.0.operation_caption(operation)).collect()
    }

    fn verdict(&self, classification: &Classification, class: Class) -> ClassReport {
        let witness = classification.witness(class);
        let proof = classification.proof_from(class, &witness).sentences(self.0);
        let mut evidence = Evidence { proof, ..Evidence::default() };
        match witness {
            Witness::Order(order) => evidence.order = Some(self.txns(&order)),
            Witness::Cycle(cycle) => {
                evidence.cycle = Some(cycle.iter().map(|conflict| self.txn(conflict.earlier.txn)).collect())
            }
            Witness::Interruption(operations) => evidence.fault = Some(self.captions(&operations)),
            Witness::Faults(faults) => evidence.fault = Some(self.captions(&[faults[0].earlier, faults[0].later])),
            Witness::Locks(placed) => evidence.locks = Some(classification.locked_schedule(&placed)),
            _ => {}
        }
        ClassReport { holds: classification.holds(class), witness: evidence }
    }
}
