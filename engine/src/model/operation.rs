//! The schedule that a scenario asks for, with no scheduler in the way.

use crate::model::ids::{ItemId, TxnId};
use crate::model::scenario::{Action, Scenario};
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Operation {
    pub txn: TxnId,
    pub kind: OperationKind,
    /// From 1: its place in the schedule, or its step in a run's history.
    pub position: usize,
    /// The line of its program. A commit that is implied, or an abort that is forced, has none.
    pub line: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum OperationKind {
    Read(ItemId),
    Write(ItemId),
    Commit,
    Abort,
}

impl Operation {
    pub fn is_write(self) -> bool {
        matches!(self.kind, OperationKind::Write(_))
    }
}

impl OperationKind {
    pub fn item(self) -> Option<ItemId> {
        match self {
            Self::Read(item) | Self::Write(item) => Some(item),
            Self::Commit | Self::Abort => None,
        }
    }
}

impl Scenario {
    /// The reads, writes, commits and aborts in the order asked for. Lines that the order leaves out follow it: first
    /// of those that have started, in that order, and then of the others, by number.
    pub fn schedule(&self) -> Vec<Operation> {
        let unlisted =
            self.turns.iter().copied().chain(self.txns()).filter(|_| !self.ends_in_crash).map(|txn| (txn, usize::MAX));
        let mut programs: Vec<_> = self.programs.iter().map(|program| program.lines.iter().enumerate()).collect();
        let mut schedule = Vec::new();
        for (txn, turns) in self.turns.iter().map(|&txn| (txn, 1)).chain(unlisted) {
            for (index, line) in programs[txn.index()].by_ref().take(turns) {
                let kind = match line.action {
                    Action::Read(item) => OperationKind::Read(item),
                    Action::Write(item, _) => OperationKind::Write(item),
                    Action::Commit => OperationKind::Commit,
                    Action::Abort => OperationKind::Abort,
                    _ => continue,
                };
                schedule.push(Operation { txn, kind, position: schedule.len() + 1, line: Some(index) });
            }
        }
        schedule
    }

    /// An operation as a schedule would write it: `r1(X)`.
    pub fn operation_caption(&self, operation: Operation) -> String {
        self.caption_with_number(self.program(operation.txn).number, operation.kind)
    }

    /// `r1(X) w2(X) c1`.
    pub(crate) fn schedule_caption(&self, operations: &[Operation]) -> String {
        operations.iter().map(|&operation| self.operation_caption(operation)).collect::<Vec<_>>().join(" ")
    }

    pub(crate) fn caption_with_number(&self, number: u32, kind: OperationKind) -> String {
        match kind {
            OperationKind::Read(item) => format!("r{number}({})", self.item(item).name),
            OperationKind::Write(item) => format!("w{number}({})", self.item(item).name),
            OperationKind::Commit => format!("c{number}"),
            OperationKind::Abort => format!("a{number}"),
        }
    }
}
