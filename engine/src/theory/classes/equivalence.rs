//! Are two schedules conflict-equivalent, or view-equivalent, and if not, where do they part?

use super::Classification;
use super::past::Past;
use super::recovery::each_neighbour;
use super::schedule::Schedule;
use crate::model::ids::ItemId;
use crate::model::operation::{Operation, OperationKind};
use crate::notation::reader::folded;
use alloc::vec::Vec;

/// Each is `None` where the schedules are equivalent in that sense.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Equivalence {
    pub conflict: Option<Divergence>,
    pub view: Option<Divergence>,
    /// For each position in the first schedule, that of the same read or write in the second.
    pub(crate) twins: Vec<usize>,
}

/// Operations are the first schedule's, unless said otherwise.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Divergence {
    /// The transaction of this number does different things. `second` is of the second schedule; `None` is nothing
    /// more.
    Operations {
        number: u32,
        first: Option<Operation>,
        second: Option<Operation>,
    },
    /// The second schedule has this conflicting pair the other way round.
    Order {
        earlier: Operation,
        later: Operation,
    },
    /// The write that the read sees in each; `None` is the initial value.
    Source {
        item: ItemId,
        read: Operation,
        first: Option<Operation>,
        second: Option<Operation>,
    },
    LastWrite {
        item: ItemId,
        first: Operation,
        second: Operation,
    },
}

impl Classification {
    /// Transactions are matched by number and items by name. Each schedule leaves out whom its `aborted` drops.
    pub fn compared_with(&self, other: &Self) -> Equivalence {
        let (first, second) = (&self.schedule, &other.schedule);
        match twins(first, second) {
            Ok(twins) => {
                Equivalence { conflict: reversed_conflict(first, &twins), view: other_view(first, &twins), twins }
            }
            Err(parting) => Equivalence { conflict: Some(parting), view: Some(parting), twins: Vec::new() },
        }
    }
}

fn accesses_of(schedule: &Schedule, number: u32) -> impl Iterator<Item = Operation> {
    let txn = schedule.counted.iter().find(|&txn| schedule.scenario.program(txn).number == number);
    schedule
        .operations
        .iter()
        .copied()
        .filter(move |operation| Some(operation.txn) == txn && operation.kind.item().is_some())
}

fn twins(first: &Schedule, second: &Schedule) -> Result<Vec<usize>, Divergence> {
    let spelt = |schedule: &Schedule, operation: Operation| {
        let name = operation.kind.item().map(|item| folded(&schedule.scenario.item(item).name));
        (operation.is_write(), name)
    };
    let mut twins = alloc::vec![0; first.operations.len() + 1];
    for number in first.scenario.programs.iter().chain(second.scenario.programs.iter()).map(|program| program.number) {
        let (mut ones, mut others) = (accesses_of(first, number), accesses_of(second, number));
        loop {
            match (ones.next(), others.next()) {
                (None, None) => break,
                (Some(one), Some(other)) if spelt(first, one) == spelt(second, other) => {
                    twins[one.position] = other.position
                }
                (first, second) => return Err(Divergence::Operations { number, first, second }),
            }
        }
    }
    Ok(twins)
}

fn reversed_conflict(schedule: &Schedule, twins: &[usize]) -> Option<Divergence> {
    let (_, earlier, later) = reversed_pair(schedule, &|operation| twins[operation.position])?;
    Some(Divergence::Order { earlier, later })
}

/// Of the conflicting pairs that `place` puts the other way round, one whose later operation comes first.
pub fn reversed_pair(
    schedule: &Schedule,
    place: &dyn Fn(Operation) -> usize,
) -> Option<(ItemId, Operation, Operation)> {
    let mut found = None;
    Past::sweep(schedule, &schedule.accesses(schedule.counted), &mut |past, later, item| {
        each_neighbour(past, later, item, &mut |item, earlier| {
            if let Some(earlier) = earlier.filter(|&earlier| place(earlier) > place(later)) {
                found = Some((item, earlier, later));
            }
        });
        found.is_some()
    });
    found
}

/// A read that sees another write, or else an item with another last write.
fn other_view(schedule: &Schedule, twins: &[usize]) -> Option<Divergence> {
    let mut sides = [schedule.accesses(schedule.counted), schedule.accesses(schedule.counted)];
    sides[1].sort_by_key(|operation| twins[operation.position]);
    let mut writes = alloc::vec![[Vec::new(), Vec::new()]; schedule.scenario.items.len()];
    for (side, operations) in sides.iter().enumerate() {
        for &operation in operations {
            if let OperationKind::Write(item) = operation.kind {
                writes[item.index()][side].push(operation);
            }
        }
    }
    // In each schedule, the last write of the item before a read, or of all.
    let sources = |item, read: Option<Operation>| {
        [0, 1].map(|side| {
            let place = |operation: &Operation| if side == 0 { operation.position } else { twins[operation.position] };
            let end = read.as_ref().map_or(usize::MAX, place);
            let latest = schedule.around(item).filter_map(|item| {
                let writes = &writes[item.index()][side];
                writes[..writes.partition_point(|write| place(write) < end)].last().copied()
            });
            latest.max_by_key(place)
        })
    };
    // Where a read parts ways, it meets a new write in one schedule or the other.
    let mut found = None;
    for operations in &sides {
        Past::sweep(schedule, operations, &mut |past, read, item| {
            if !read.is_write() && found.is_none() {
                past.each_source(read, item, &mut |item, _| {
                    let [first, second] = sources(item, Some(read));
                    found = found.or((first != second).then_some(Divergence::Source { item, read, first, second }));
                });
            }
            found.is_some()
        });
    }
    found.or_else(|| {
        schedule.items().find_map(|item| {
            let [first, second] = sources(item, None);
            (first != second).then_some(Divergence::LastWrite { item, first: first?, second: second? })
        })
    })
}
