//! Words for what else a step brings about.

use crate::explain::locks::lock_on;
use crate::explain::narration::Tone;
use crate::explain::text::{Text, say};
use crate::model::ids::{StepNo, TxnId};
use crate::model::number::ArithmeticFault;
use crate::sim::run::Run;
use crate::sim::step::{Event, Note, Step};
use crate::theory::explicit_locks::LockFault;

pub(super) fn callout(run: &Run, number: StepNo, step: &Step, note: &Note) -> Option<(Tone, Text)> {
    let (txn, scenario) = (step.txn, run.scenario());
    Some(match *note {
        Note::Starts => {
            let timestamp = run.at(number).txn(txn?).timestamp.filter(|_| scenario.decides_by_age())?;
            (Tone::Plain, say!("{txn} starts here, with timestamp {timestamp}. Lower is older.", txn, timestamp))
        }
        Note::Woke { freed_at } => (
            Tone::Plain,
            say!(
                "{txn} wakes, because {cause} at step {freed_at}.",
                txn,
                freed_at,
                cause = what_freed(run.step(freed_at)?)
            ),
        ),
        Note::LockPoint => (Tone::Plain, say!("Lock point: {txn} now holds every lock that it will need.", txn)),
        Note::Deadlock(_) => return None,
        Note::Unrecoverable { reader, version, .. } => {
            let version = run.version(version);
            (
                Tone::Danger,
                say!(
                    "Unrecoverable: {reader} has committed, but the {item} that it read from {writer} is rolled back.",
                    reader,
                    item = version.item,
                    writer = version.writer
                ),
            )
        }
        Note::WouldWipe(survivor) => {
            let survivor = run.version(survivor);
            (
                Tone::Caution,
                say!(
                    "Restoring the logged old value of {item} would have overwritten {writer}’s write. \
                     Strict schedules rule this out.",
                    item = survivor.item,
                    writer = survivor.writer
                ),
            )
        }
        Note::LostWrite { writer, item, skipped } => (
            Tone::Danger,
            say!(
                "Lost write: {writer}’s write of {item} was skipped at \
                 step {skipped} in favour of one that is now rolled back.",
                writer,
                item,
                skipped
            ),
        ),
        Note::Dooms(danger) => (Tone::Danger, super::postgres::dooms(danger)),
        Note::Starving(aborts) => (
            Tone::Danger,
            say!(
                "{txn} has now been aborted {aborts} times. If this goes on it starves: it never finishes.",
                txn,
                aborts
            ),
        ),
        Note::Arithmetic(ArithmeticFault::DivisionByZero) => {
            (Tone::Caution, say!("This divides by zero, so the result is unknown."))
        }
        Note::Arithmetic(ArithmeticFault::Overflow) => {
            (Tone::Caution, say!("The result has too many digits, so it is unknown."))
        }
        Note::NotInWorkspace(name) if scenario.item(name).is_data => {
            (Tone::Caution, say!("{txn} has not read {name}, so the result is unknown.", txn, name))
        }
        Note::NotInWorkspace(name) => {
            (Tone::Caution, say!("{name} has no value. To make it a constant, give it one in init.", name))
        }
        // The first two are the step's own sentence. An early read lock costs only rigour, which few programs aim at.
        Note::Fault(LockFault::Uncovered(_) | LockFault::NotHeld(_)) => return None,
        Note::Fault(fault @ LockFault::EarlyUnlock(lock)) => {
            (if lock.mode.allows_writing() { Tone::Caution } else { Tone::Plain }, fault.explained(txn?))
        }
        Note::Fault(fault) => (Tone::Danger, fault.explained(txn?)),
    })
}

fn what_freed(step: &Step) -> Text {
    let other = step.txn;
    match step.event {
        Event::Commit(_) => say!("{other} committed", other),
        Event::Abort(_) | Event::Refuse => say!("{other} aborted", other),
        Event::Unlock(_) => say!("{other} released its lock", other),
        _ => say!("{other} moved out of its way", other),
    }
}

impl LockFault {
    /// A sentence on what the program of `txn` does wrong, and what that costs it.
    pub fn explained(self, txn: TxnId) -> Text {
        match self {
            Self::Uncovered(lock) => {
                say!("{txn} is not well formed: it uses {item} without the lock for it.", txn, item = lock.item)
            }
            Self::NoIntention(lock) => {
                say!("{txn} is not well formed: it needs {lock} first.", txn, lock = lock_on(lock))
            }
            Self::NotHeld(item) => {
                say!("{txn} is not well formed: it unlocks {item}, which it does not hold.", txn, item)
            }
            Self::LockAfterUnlock(item) => {
                say!("{txn} is not two-phase: it takes a lock after unlocking {item}.", txn, item)
            }
            Self::EarlyUnlock(lock) if lock.mode.allows_writing() => {
                say!("{txn} is not strict: it releases {lock} before its end.", txn, lock = lock_on(lock))
            }
            Self::EarlyUnlock(lock) => {
                say!("{txn} is not rigorous: it releases {lock} before its end.", txn, lock = lock_on(lock))
            }
        }
    }
}
