//! Judges the lock lines of one program: is it well formed, two-phase, strict, rigorous?

use crate::model::classes::Property;
use crate::model::ids::{ItemId, TxnId};
use crate::model::locks::{Lock, Mode};
use crate::model::scenario::{Action, Scenario};
use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec::Vec;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LockFault {
    /// A read or write lacks this lock.
    Uncovered(Lock),
    /// A lock lacks this intention lock above it.
    NoIntention(Lock),
    NotHeld(ItemId),
    /// A lock follows the unlock of this item.
    LockAfterUnlock(ItemId),
    /// This lock goes before the commit or abort.
    EarlyUnlock(Lock),
}

#[derive(Clone, Debug)]
pub struct LockVerdict {
    /// Each with its line, in the order of the program.
    faults: Vec<(usize, LockFault)>,
    /// The last line that takes a lock, if the program is two-phase.
    pub(crate) lock_point: Option<usize>,
    pub(crate) unlocked_after_end: BTreeSet<ItemId>,
}

impl LockFault {
    pub fn breaks(self, property: Property) -> bool {
        match self {
            Self::Uncovered(_) | Self::NoIntention(_) | Self::NotHeld(_) => property == Property::WellFormed,
            Self::LockAfterUnlock(_) => matches!(property, Property::TwoPhase | Property::Strict),
            Self::EarlyUnlock(lock) => {
                property == Property::Rigorous || (property == Property::Strict && lock.mode.allows_writing())
            }
        }
    }
}

impl LockVerdict {
    pub fn of(scenario: &Scenario, txn: TxnId) -> Self {
        let mut verdict = Self { faults: Vec::new(), lock_point: None, unlocked_after_end: BTreeSet::new() };
        let mut held = BTreeMap::<ItemId, Mode>::default();
        let (mut first_unlocked, mut has_ended) = (None, false);
        for (index, line) in scenario.program(txn).lines.iter().enumerate() {
            let mut blame = |fault: Option<LockFault>| verdict.faults.extend(fault.map(|fault| (index, fault)));
            let uncovered = |needed| {
                scenario
                    .covering_lock(needed, |item| held.get(&item).copied())
                    .is_none()
                    .then_some(LockFault::Uncovered(needed))
            };
            match line.action {
                Action::Read(item) => blame(uncovered(Lock { item, mode: Mode::S })),
                Action::Write(item, _) => blame(uncovered(Lock { item, mode: Mode::X })),
                Action::Lock(Lock { item, mode }) => {
                    let intentions = scenario.containers(item).map(|item| Lock { item, mode: mode.intention() });
                    let lacking =
                        intentions.filter(|above| !held.get(&above.item).is_some_and(|held| held.covers(above.mode)));
                    blame(lacking.last().map(LockFault::NoIntention));
                    blame(first_unlocked.map(LockFault::LockAfterUnlock));
                    let joined = held.get(&item).map_or(mode, |held| held.join(mode));
                    if held.insert(item, joined) != Some(joined) {
                        verdict.lock_point = Some(index);
                    }
                }
                Action::Unlock(item) => {
                    first_unlocked.get_or_insert(item);
                    verdict.unlocked_after_end.extend(has_ended.then_some(item));
                    blame(match held.remove(&item) {
                        Some(mode) => (!has_ended).then_some(LockFault::EarlyUnlock(Lock { item, mode })),
                        None => Some(LockFault::NotHeld(item)),
                    });
                }
                ref other => has_ended |= other.is_end(),
            }
        }
        verdict.lock_point = verdict.lock_point.filter(|_| verdict.first_fault(Property::TwoPhase).is_none());
        verdict
    }

    /// The first line that breaks the property, and how. `None` if the program has it.
    pub fn first_fault(&self, property: Property) -> Option<(usize, LockFault)> {
        self.faults.iter().copied().find(|(_, fault)| fault.breaks(property))
    }

    pub(crate) fn faults_at(&self, line: usize) -> impl Iterator<Item = LockFault> {
        let from = self.faults.partition_point(|fault| fault.0 < line);
        self.faults[from..].iter().take_while(move |fault| fault.0 == line).map(|fault| fault.1)
    }
}
