//! Schedules in which a lock has to go before the commit, and often another has to be taken early for that.

use super::Placing;
use crate::model::classes::{Class, Property};
use crate::model::ids::{TxnId, TxnSet};
use crate::model::locks::{Lock, Mode};
use crate::model::operation::Operation;
use crate::theory::classes::{Classification, Placed};
use crate::tools::practice::conflicts::conflicts;
use crate::tools::practice::exercise::{Exercise, rows_of};
use crate::tools::practice::random::{Generator, Random};
use crate::tools::practice::sketch::{Sketch, Turn, size};
use crate::tools::practice::topic::Level;
use alloc::boxed::Box;
use alloc::vec::Vec;

pub fn exercise(mut generator: Generator, level: Level) -> Exercise {
    let property = generator.card(&[Property::TwoPhase, Property::Strict]);
    loop {
        let placing = match (level, property) {
            (Level::Hard, Property::TwoPhase) => for_two(&mut generator.random),
            _ => for_one(&mut generator.random, level, property),
        };
        if let Some(placing) = placing {
            let scenario = placing.classification.scenario().clone();
            let rows = placing.given.clone();
            return Exercise { scenario, rows, task: Box::new(placing) };
        }
    }
}

fn for_two(random: &mut Random) -> Option<Placing> {
    let classification = Classification::new(&Sketch::draw(random, size(2, 2, 5)).ended(random, None).scenario(""));
    Placing::for_everyone(&classification).filter(|_| needs_an_early_lock(&classification))
}

/// T1 has the program. Each of the others makes one access, under a lock of its own, and commits.
fn for_one(random: &mut Random, level: Level, property: Property) -> Option<Placing> {
    let size = level.pick([size(1, 2 + random.below(2), 3), size(1, 3, 3 + random.below(2)), size(1, 3, 4)]);
    let mut sketch = Sketch::draw(random, size).ended(random, None);
    let mut gaps: Vec<_> = (0..level.pick([1, 1, 2])).map(|_| 1 + random.below(size.accesses)).collect();
    gaps.sort_unstable();
    for (visitor, gap) in gaps.into_iter().enumerate() {
        let txn = visitor + 1;
        let verb = if random.one_in(3) { "r" } else { "w" };
        sketch.0.insert(gap + 2 * visitor, Turn { txn, verb, item: Some(random.below(size.items)) });
        sketch.0.insert(gap + 2 * visitor + 1, Turn { txn, verb: "c", item: None });
    }
    let classification = Classification::new(&sketch.scenario(""));
    let own = classification.scenario().txns().next()?;
    let operations = classification.operations();
    let visitors = classification.scenario().txns().skip(1);
    let given = visitors.fold(rows_of(operations), |rows, txn| placed(&rows, txn, rows.len(), Property::Strict));
    let has_write = operations.iter().any(|operation| operation.txn == own && operation.is_write());
    let must_let_go = conflicts(operations).iter().any(|pair| pair.0.txn == own);
    let needed = if property == Property::Strict { Class::Strict } else { Class::TwoPhaseLockable };
    if !has_write || !must_let_go || classification.holds(needed) != Some(true) {
        return None;
    }
    let mut placing = Placing { classification, given, placers: TxnSet::of(own), property, solved: Vec::new() };
    let attempt = |lock_point| placed(&placing.given, own, lock_point, property);
    let mut attempts = (0..=placing.given.len()).rev().map(attempt).enumerate();
    let (tried, solved) = attempts.find(|(_, rows)| placing.first_mistake(rows).is_none())?;
    placing.solved = solved;
    // The first attempt takes no lock early.
    ((tried > 0) == (level != Level::Easy)).then_some(placing)
}

/// Whether someone waits if each lock is taken only where it is needed.
pub fn needs_an_early_lock(classification: &Classification) -> bool {
    Placing::for_everyone(classification).is_some_and(|placing| {
        let lock_late = |rows: Vec<_>, txn| placed(&rows, txn, rows.len(), Property::TwoPhase);
        placing.first_mistake(&placing.placers.iter().fold(placing.given.clone(), lock_late)).is_some()
    })
}

/// `rows` with the locks of `txn`. Each is taken where it is needed, but no later than before the row at `lock_point`,
/// and goes as soon as `property` allows.
fn placed(rows: &[Placed], txn: TxnId, lock_point: usize, property: Property) -> Vec<Placed> {
    let need = |row: &Placed| match *row {
        Placed::Operation(operation @ Operation { kind, .. }) if operation.txn == txn => {
            Some(Lock { item: kind.item()?, mode: if operation.is_write() { Mode::X } else { Mode::S } })
        }
        _ => None,
    };
    let mut lines = Vec::new();
    let mut held = Vec::<Lock>::new();
    for (index, row) in rows.iter().enumerate() {
        let to_come: Vec<_> = rows[index..].iter().filter_map(need).collect();
        let lacks =
            |held: &[Lock], lock: &Lock| !held.iter().any(|had| had.item == lock.item && had.mode.covers(lock.mode));
        let wanted = if index == lock_point { &to_come[..] } else { &to_come[..usize::from(need(row).is_some())] };
        for mode in [Mode::X, Mode::S] {
            for &lock in wanted.iter().filter(|lock| lock.mode == mode) {
                if lacks(&held, &lock) {
                    held.retain(|weaker| weaker.item != lock.item);
                    held.push(lock);
                    lines.push(Placed::Lock(txn, lock));
                }
            }
        }
        let is_end = matches!(row, Placed::Operation(end) if end.txn == txn && end.kind.item().is_none());
        if is_end {
            held.clear();
        } else if !to_come.iter().any(|lock| lacks(&held, lock)) {
            held.retain(|lock| {
                let stays = to_come.iter().any(|used| used.item == lock.item)
                    || (property == Property::Strict && lock.mode == Mode::X);
                lines.extend((!stays).then_some(Placed::Unlock(txn, lock.item)));
                stays
            });
        }
        lines.push(*row);
    }
    lines
}
