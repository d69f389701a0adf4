//! Words for locks, and for the waits that they cause.

use super::Narrator;
use crate::explain::locks::{a_lock, lock_on, mode_word};
use crate::explain::narration::{Narration, Tone, told};
use crate::explain::text::{Text, list, say};
use crate::model::ids::{ItemId, TxnSet, distinct};
use crate::model::locks::{Lock, Mode};
use crate::model::protocols::Guarantee;
use crate::sim::step::{BlockedRequest, Event, LockPurpose};

/// With the letters that the matrix uses.
pub(super) fn clash(block: BlockedRequest) -> Text {
    let named = |mode: Mode| match mode_word(mode) == mode.name() {
        true => a_lock(mode),
        false => say!("{lock} ({mode})", mode, lock = a_lock(mode)),
    };
    say!("{wanted} conflicts with {held}", wanted = named(block.wanted.mode), held = named(block.other.mode))
}

/// "A and B", whatever order they are released in.
pub(super) fn items_of(locks: &[Lock]) -> Text {
    list(distinct(locks.iter().map(|lock| lock.item)))
}

/// "T1 holds a shared lock on it".
pub(super) fn in_the_way(block: BlockedRequest) -> Text {
    let other = block.other.txn;
    let lock = a_lock(block.other.mode);
    match block.is_queued {
        true => say!("{other} is ahead in the queue for {lock}", other, lock),
        false => say!("{other} holds {lock} on it", other, lock),
    }
}

impl Narrator<'_> {
    pub(super) fn lock_granted(&self, purpose: LockPurpose, upgraded_from: Option<Mode>) -> Narration {
        let txn = self.txn;
        let locks = if let Event::Lock(locks) = &self.step.event { &locks[..] } else { &[] };
        let Some(&Lock { item, mode }) = locks.first().filter(|_| purpose != LockPurpose::AllAtOnce) else {
            let all = list(locks.iter().map(|lock| lock_on(*lock)));
            let rule = say!("A transaction takes all its locks at its first turn, and only when every one is free.");
            return told("Lock", Tone::Plain, say!("{txn} takes every lock that it will need: {all}.", txn, all), rule);
        };
        let (label, deed) = match upgraded_from {
            Some(weaker) => (
                "Upgrade",
                say!(
                    "{txn} upgrades its lock on {item} from {old} to {new}",
                    txn,
                    item,
                    old = mode_word(weaker),
                    new = mode_word(mode)
                ),
            ),
            None => ("Lock", say!("{txn} gets {lock} on {item}", txn, item, lock = a_lock(mode))),
        };
        let (sentence, rule) = match purpose {
            LockPurpose::Read => (say!("{deed}, to read it.", deed), say!("A read needs a shared lock (S).")),
            LockPurpose::Write => (say!("{deed}, to write it.", deed), say!("A write needs an exclusive lock (X).")),
            LockPurpose::SimpleRead => {
                (say!("{deed}, to read it.", deed), say!("With simple locks, a read takes an exclusive lock too."))
            }
            LockPurpose::LaterWrite => (
                say!("{deed}, since it will write it later.", deed),
                say!("Without upgrades, the exclusive lock is taken at the first use."),
            ),
            LockPurpose::Intention(inner) => (
                say!("{deed}, on its way down to {inner}.", deed, inner),
                say!("Each container first gets an intention lock: IS to read inside it, IX to write."),
            ),
            LockPurpose::Before(later) => (
                say!("{deed} early, as it comes before {later}.", deed, later),
                say!("Locks are taken in alphabetical order."),
            ),
            LockPurpose::Strongest => (
                say!("{deed}, the strongest that it will need.", deed),
                say!("Locks taken in order are never upgraded."),
            ),
            LockPurpose::Written | LockPurpose::AllAtOnce => {
                (say!("{deed}, as its program asks.", deed), say!("A lock is granted unless it conflicts."))
            }
        };
        let holders = self.run.at(self.number).locks(item).holders.iter();
        let sharers: TxnSet = holders.map(|holder| holder.txn).filter(|&holder| holder != txn).collect();
        let others = match sharers.len() {
            0 => say!("Nobody else has a lock on {item}.", item),
            1 => say!("It is compatible with what {sharers} holds.", sharers),
            _ => say!("It is compatible with what {sharers} hold.", sharers),
        };
        told(label, Tone::Plain, sentence, rule.followed_by(others))
    }

    pub(super) fn lock_held(&self, Lock { item, mode }: Lock) -> Narration {
        let txn = self.txn;
        let accessed = self.run.action(self.step).and_then(|action| action.accessed_item());
        let rule = match accessed {
            None => {
                return told(
                    "No change",
                    Tone::Plain,
                    say!("{txn} already holds {lock} on {item}.", txn, item, lock = a_lock(mode)),
                    say!("A lock line that asks for no more than is held does nothing."),
                );
            }
            Some(inner) if inner != item => {
                say!(
                    "A lock on a container covers what is inside. {txn} holds {lock} on {item}.",
                    txn,
                    item,
                    lock = a_lock(mode)
                )
            }
            Some(_) if mode == Mode::X => {
                say!("{txn} holds an exclusive lock on {item}, so nobody else can lock it at all.", txn, item)
            }
            Some(_) => say!(
                "{txn} holds {lock} on {item}, so nobody else can lock it for writing.",
                txn,
                item,
                lock = a_lock(mode)
            ),
        };
        self.access(rule)
    }

    pub(super) fn lock_missing(&self, Lock { item, mode }: Lock) -> Narration {
        let rule = say!(
            "This needs {lock} on {item}. It runs anyway, since only the program’s own locks are enforced.",
            item,
            lock = a_lock(mode)
        );
        told("No lock", Tone::Danger, say!("{deed}, without the lock for it.", deed = self.deed()), rule)
    }

    pub(super) fn lock_not_held(&self, item: ItemId) -> Narration {
        told(
            "No lock",
            Tone::Danger,
            say!("{txn} unlocks {item}, which it does not hold.", item, txn = self.txn),
            say!("Nothing is released."),
        )
    }

    pub(super) fn lock_line_ignored(&self) -> Narration {
        let sentence = say!(
            "{txn}’s {operation} is ignored.",
            txn = self.txn,
            operation = self.run.caption(self.number).operation
        );
        told("Skip", Tone::Plain, sentence, say!("Only the protocol written-locks follows lock lines."))
    }

    pub(super) fn unlock(&self) -> Narration {
        let txn = self.txn;
        let items = items_of(self.step.released());
        let (sentence, rule) = match self.step.line {
            Some(_) => (
                say!("{txn} releases {items}, as its program asks.", txn, items),
                say!("An unlock line releases the lock at once. Under two-phase locking, no lock may follow it."),
            ),
            None if !self.scenario.behaviour().has_phases() => (
                say!("{txn} releases {items}, as its read is over.", txn, items),
                say!(
                    "A read’s lock is released right after the read, so the item may change before the commit. \
                     Write locks stay."
                ),
            ),
            None if self.scenario.guarantees(Guarantee::Strict) => (
                say!("{txn} releases {items}, which it will not read again.", txn, items),
                say!(
                    "With all its locks taken, it may release a read lock that it is done with. \
                     Write locks stay to the end."
                ),
            ),
            None => (
                say!("{txn} releases {items}, which it will not use again.", txn, items),
                say!(
                    "With all its locks taken, it releases each as soon as it is done with it, even before the commit."
                ),
            ),
        };
        told("Unlock", Tone::Plain, sentence, rule)
    }

    pub(super) fn conflict_rule(&self, block: BlockedRequest) -> Text {
        let clash = clash(block);
        match (block.is_queued, self.run.at(self.number).locks(block.wanted.item).queue.is_empty()) {
            (true, _) => say!("A request for {clash}, and the queue is first come, first served.", clash),
            (false, true) => {
                say!("A request for {clash}. Until all its locks are free, {txn} takes none.", clash, txn = self.txn)
            }
            (false, false) => say!("A request for {clash}, so it joins the queue.", clash),
        }
    }

    pub(super) fn waits_for_lock(&self, block: BlockedRequest, rule: Text) -> Narration {
        let txn = self.txn;
        let item = block.wanted.item;
        let obstacle = in_the_way(block);
        let others = block.blockers.without(block.other.txn);
        let sentence = match others.len() {
            0 => say!("{txn} must wait for {item}, because {obstacle}.", txn, item, obstacle),
            1 => say!(
                "{txn} must wait for {item}, because {obstacle} ({others} is in the way too).",
                txn,
                item,
                obstacle,
                others
            ),
            _ => say!(
                "{txn} must wait for {item}, because {obstacle} ({others} are in the way too).",
                txn,
                item,
                obstacle,
                others
            ),
        };
        told("Wait", Tone::Caution, sentence, rule)
    }
}
