//! Proofs about view-serializability. An exercise is small enough to try every serial order.

use super::Classifying;
use super::picks::needless;
use crate::explain::text::{Text, chain, list, say};
use crate::model::ids::TxnId;
use crate::model::operation::Operation;
use crate::tools::practice::conflicts::{graph, incomplete};
use crate::tools::practice::exercise::{Feedback, right, wrong};
use alloc::vec::Vec;

/// For a read, the write that it sees in `operations`. For a write, the last write of its item.
fn counterpart(operations: &[Operation], of: Operation) -> Option<Operation> {
    let reach = operations.iter().take_while(|&&other| of.is_write() || other != of);
    reach.filter(|other| other.is_write() && other.kind.item() == of.kind.item()).last().copied()
}

fn seen(write: Option<Operation>) -> Text {
    write.map_or_else(|| say!("the initial value"), Text::of)
}

impl Classifying {
    /// A read, or the last write of its item: what a serial order has to keep.
    fn is_in_view(&self, operation: Operation) -> bool {
        !operation.is_write() || counterpart(self.operations(), operation) == Some(operation)
    }

    /// "r1(A) see w2(A)", or "w1(A) be the last write".
    fn demand(&self, operation: Operation) -> Option<Text> {
        self.is_in_view(operation).then(|| match operation.is_write() {
            true => say!("{operation} be the last write", operation),
            false => say!("{operation} see {seen}", operation, seen = seen(counterpart(self.operations(), operation))),
        })
    }

    /// The first of `among` that `order` does not keep, with its counterpart there.
    fn first_changed(&self, order: &[TxnId], among: &[Operation]) -> Option<(Operation, Option<Operation>)> {
        let serial = self.classification.schedule.serial(order);
        let kept = among.iter().filter(|&&operation| self.is_in_view(operation));
        kept.map(|&operation| (operation, counterpart(&serial, operation)))
            .find(|&(operation, there)| there != counterpart(self.operations(), operation))
    }

    pub(super) fn order_that_keeps(&self, picked: &[Operation]) -> Option<Vec<TxnId>> {
        let scenario = self.classification.scenario();
        let every_order = graph(scenario, &[]).orders(scenario.txns().collect(), usize::MAX);
        every_order.into_iter().find(|order| self.first_changed(order, picked).is_none())
    }

    pub(super) fn mark_view_order(&self, order: &[TxnId]) -> Feedback {
        let named = chain(order.iter().copied());
        let feedback = incomplete(self.classification.scenario(), order).unwrap_or_else(|| {
            let Some((changed, there)) = self.first_changed(order, self.operations()) else {
                return right(say!(
                    "In {named}, every read sees the same write, and every item has the same last write.",
                    named
                ));
            };
            let what = match changed.is_write() {
                true => say!("the last write of {item} would be {there}", there, item = changed.kind.item()),
                false => say!("{changed} would see {seen}", changed, seen = seen(there)),
            };
            let here = seen(counterpart(self.operations(), changed));
            wrong(say!("In {named}, {what}. In the schedule that is {here}.", named, what, here)).at(changed.position)
        });
        feedback.by_rule(Text::of(self.class.definition()))
    }

    /// An operation plays a part if its item does. An item does if, beside some others, it rules out the last order.
    pub(super) fn mark_view_picks(&self, picked: &[Operation]) -> Feedback {
        if let Some(order) = self.order_that_keeps(picked) {
            let idle = picked.iter().find(|&&operation| !self.is_in_view(operation));
            let sentence = say!("The order {order} keeps all that you chose.", order = chain(order));
            let remark = idle.map(|&write| say!("{write} is no last write, so it demands nothing by itself.", write));
            return wrong(sentence.followed_by(remark));
        }
        let is_needed = |item| {
            (0..1_u32 << picked.len()).any(|subset| {
                let mut some: Vec<_> =
                    (0..picked.len()).filter(|at| subset >> at & 1 == 1).map(|at| picked[at]).collect();
                let refutes = self.order_that_keeps(&some).is_none();
                some.retain(|operation| operation.kind.item() != item);
                refutes && self.order_that_keeps(&some).is_some()
            })
        };
        match picked.iter().find(|operation| !is_needed(operation.kind.item())) {
            Some(&stray) => needless(stray, "its item rules out no order that matters"),
            None => picked.iter().fold(
                right(say!(
                    "No serial order lets {demands}.",
                    demands = list(picked.iter().filter_map(|&one| self.demand(one)))
                )),
                |feedback, operation| feedback.at(operation.position),
            ),
        }
    }
}
