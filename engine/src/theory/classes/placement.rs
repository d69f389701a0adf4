//! Writes the locks into a schedule that is possible under 2PL.

use super::Classification;
use super::holds::Holds;
use super::lockable::{Obstruction, lock_points, mode_for, on_each_item};
use super::schedule::Schedule;
use crate::model::ids::{ItemId, TxnId};
use crate::model::limits;
use crate::model::locks::{Lock, Mode};
use crate::model::operation::Operation;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

/// One line of a schedule with its locks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Placed {
    Operation(Operation),
    Lock(TxnId, Lock),
    Unlock(TxnId, ItemId),
    /// It follows the transaction's last lock.
    LockPoint(TxnId),
}

impl Placed {
    pub fn txn(self) -> TxnId {
        match self {
            Self::Operation(Operation { txn, .. })
            | Self::Lock(txn, _)
            | Self::Unlock(txn, _)
            | Self::LockPoint(txn) => txn,
        }
    }
}

/// As a well-formed program locks: the item itself, under an intention lock on each container.
fn with_intentions(schedule: &Schedule) -> Vec<Holds> {
    let mut holds = alloc::vec![Holds::default(); schedule.scenario.items.len()];
    for &operation in &schedule.operations {
        let (Some(item), mode) = (operation.kind.item(), mode_for(schedule, operation)) else { continue };
        holds[item.index()].add(operation, mode);
        for container in schedule.scenario.containers(item) {
            holds[container.index()].add(operation, mode.intention());
        }
    }
    holds
}

/// A lock on a container cannot be given up in part. So a few schedules that are lockable item by item are not with
/// intention locks, and those get a lock on each item.
pub fn place_locks(schedule: &Schedule) -> Result<Vec<Placed>, Obstruction> {
    let attempt =
        |holds: Vec<Holds>| lock_points(schedule, &holds).map(|lock_points| write_out(schedule, &holds, &lock_points));
    attempt(with_intentions(schedule)).or_else(|_| attempt(on_each_item(schedule)))
}

/// What stands between two operations.
#[derive(Clone, Default)]
struct Gap {
    /// By the operation before.
    unlocks: Vec<Placed>,
    /// For the operation after.
    locks: Vec<Placed>,
}

fn write_out(schedule: &Schedule, holds: &[Holds], lock_points: &[(TxnId, usize)]) -> Vec<Placed> {
    let count = schedule.scenario.programs.len();
    let mut gaps = alloc::vec![Gap::default(); schedule.operations.len() + 1];
    let mut at_lock_point = alloc::vec![Gap::default(); count];
    let mut gap_of = alloc::vec![0; count];
    lock_points.iter().for_each(|&(txn, gap)| gap_of[txn.index()] = gap);
    for (item, holds) in (0..).map(ItemId).zip(holds) {
        for hold in &holds.all {
            let txn = hold.txn;
            let last_use = usize::from(hold.last_use);
            let rises = hold.rises();
            let lock_point = gap_of[txn.index()];
            let own = &mut at_lock_point[txn.index()];
            let (on_demand, early) = rises.split_at(rises.partition_point(|rise| rise.0 <= lock_point));
            let lock = |mode: Mode| Placed::Lock(txn, Lock { item, mode });
            on_demand.iter().for_each(|&(position, mode)| gaps[position - 1].locks.push(lock(mode)));
            own.locks.extend(early.last().map(|rise| lock(rise.1)));
            if last_use <= lock_point { own } else { &mut gaps[last_use] }.unlocks.push(Placed::Unlock(txn, item));
        }
    }
    // Items came in the order of the alphabet, so locks go down a path, and unlocks reversed go up it.
    let mut placed = Vec::new();
    for (position, gap) in gaps.iter().enumerate() {
        placed.extend(gap.unlocks.iter().rev());
        for &(txn, _) in lock_points.iter().filter(|lock_point| lock_point.1 == position) {
            let own = &at_lock_point[txn.index()];
            placed.extend(own.locks.iter().chain(&[Placed::LockPoint(txn)]).chain(own.unlocks.iter().rev()));
        }
        placed.extend(&gap.locks);
        placed.extend(schedule.operations.get(position).copied().map(Placed::Operation));
    }
    placed
}

impl Classification {
    /// Those lines as a schedule writes them: `xl1(A) w1(A) u1(A)`.
    pub(crate) fn locked_schedule(&self, placed: &[Placed]) -> String {
        let scenario = self.scenario();
        let lock_line =
            |verb: &str, txn, item| format!("{verb}{}({})", scenario.program(txn).number, scenario.item(item).name);
        let words = placed.iter().filter_map(|&line| match line {
            Placed::Operation(operation) => Some(scenario.operation_caption(operation)),
            Placed::Lock(txn, lock) => Some(lock_line(&(lock.mode.name().to_ascii_lowercase() + "l"), txn, lock.item)),
            Placed::Unlock(txn, item) => Some(lock_line("u", txn, item)),
            Placed::LockPoint(_) => None,
        });
        words.collect::<Vec<_>>().join(" ")
    }

    /// A scenario that runs the schedule with its locks under `written-locks`. `None` if it is not possible under 2PL,
    /// or the locks take it past a scenario's limits.
    pub fn with_locks(&self) -> Option<String> {
        let placed = place_locks(&self.schedule).ok()?;
        let lines = placed.iter().filter(|line| !matches!(line, Placed::LockPoint(_))).count();
        // A cascade would abort readers that the schedule lets go on.
        let cascade =
            if self.schedule.everyone.iter().any(|txn| self.schedule.aborts(txn)) { "cascade: no\n" } else { "" };
        let text = (1..=limits::OPERATIONS)
            .contains(&lines)
            .then(|| format!("protocol: written-locks\n{cascade}{}", self.locked_schedule(&placed)));
        text.filter(|text| text.len() <= limits::TEXT_BYTES)
    }
}
