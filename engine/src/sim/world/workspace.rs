//! What a line computes from its transaction's workspace.

use super::World;
use crate::model::ids::{ItemId, StepNo, TxnId};
use crate::model::number::{ArithmeticFault, Value};
use crate::model::scenario::Formula;

impl World {
    /// The value of `formula`, or without one the workspace's copy of `name`.
    pub fn evaluate(
        &self,
        txn: TxnId,
        step: StepNo,
        name: ItemId,
        formula: Option<&Formula>,
    ) -> Result<Value, ArithmeticFault> {
        let value_of = |name| match self.txns[txn.index()].held_at(step, name) {
            Some(held) => held.value,
            None => self.scenario.item(name).initial.filter(|_| !self.scenario.item(name).is_data),
        };
        formula.map_or_else(|| Ok(value_of(name)), |formula| formula.evaluate(value_of))
    }

    /// A name in `formula` that is neither in the workspace nor a constant.
    pub fn lacking_name(&self, txn: TxnId, formula: &Formula) -> Option<ItemId> {
        formula.names().find(|&name| {
            let item = self.scenario.item(name);
            self.txns[txn.index()].held_at(self.now(), name).is_none() && (item.is_data || item.initial.is_none())
        })
    }
}
