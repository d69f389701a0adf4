//! Words for locks, waits and the ways of preventing deadlock.

use super::Narrator;
use crate::explain::locks::{a_lock, lock_on, mode_word};
use crate::explain::narration::{Narration, Tone, told};
use crate::explain::text::{Text, list, say};
use crate::model::ids::{ItemId, TxnSet, distinct};
use crate::model::locks::{Lock, Mode};
use crate::model::settings::{DEADLOCK, Deadlock};
use crate::sim::step::{BlockedRequest, Event, LockPurpose};

/// With the letters that the matrix uses.
fn clash(block: BlockedRequest) -> Text {
    let named = |mode: Mode| say!({a_lock(mode)} {(mode_word(mode) != mode.name()).then(|| say!(" (" mode ")"))});
    say!({named(block.wanted.mode)} " conflicts with " {named(block.other.mode)})
}

/// "A and B", whatever order they are released in.
pub(super) fn items_of(locks: &[Lock]) -> Text {
    list(distinct(locks.iter().map(|lock| lock.item)))
}

/// "T1 holds a shared lock on it".
fn in_the_way(block: BlockedRequest) -> Text {
    match block.is_queued {
        true => say!({block.other.txn} " is ahead in the queue for " {a_lock(block.other.mode)}),
        false => say!({block.other.txn} " holds " {a_lock(block.other.mode)} " on it"),
    }
}

impl Narrator<'_> {
    pub(super) fn lock_granted(&self, purpose: LockPurpose, upgraded_from: Option<Mode>) -> Narration {
        let txn = self.txn;
        let locks = if let Event::Lock(locks) = &self.step.event { &locks[..] } else { &[] };
        let Some(&Lock { item, mode }) = locks.first().filter(|_| purpose != LockPurpose::AllAtOnce) else {
            let all = list(locks.iter().map(|lock| lock_on(*lock)));
            let rule = say!("A transaction takes all its locks at its first turn, and only when every one is free.");
            return told("Lock", Tone::Plain, say!(txn " takes every lock that it will need: " all "."), rule);
        };
        let (why, rule) = match purpose {
            LockPurpose::Read => (say!(", to read it"), say!("A read needs a shared lock (S).")),
            LockPurpose::Write => (say!(", to write it"), say!("A write needs an exclusive lock (X).")),
            LockPurpose::SimpleRead => {
                (say!(", to read it"), say!("With simple locks, a read takes an exclusive lock too."))
            }
            LockPurpose::LaterWrite => (
                say!(", since it will write it later"),
                say!("Without upgrades, the exclusive lock is taken at the first use."),
            ),
            LockPurpose::Intention(inner) => (
                say!(", on its way down to " inner),
                say!("Each container first gets an intention lock: IS to read inside it, IX to write."),
            ),
            LockPurpose::Before(later) => {
                (say!(" early, as it comes before " later), say!("Locks are taken in alphabetical order."))
            }
            LockPurpose::Strongest => {
                (say!(", the strongest that it will need"), say!("Locks taken in order are never upgraded."))
            }
            LockPurpose::Written | LockPurpose::AllAtOnce => {
                (say!(", as its program asks"), say!("A lock is granted unless it conflicts."))
            }
        };
        let holders = self.run.at(self.number).locks(item).holders.iter();
        let sharers: TxnSet = holders.map(|holder| holder.txn).filter(|&holder| holder != txn).collect();
        let others = if sharers.is_empty() {
            say!(" Nobody else has a lock on " item ".")
        } else {
            say!(" It is compatible with what " sharers {if sharers.len() == 1 { " holds." } else { " hold." }})
        };
        let (label, what) = match upgraded_from {
            Some(weaker) => {
                ("Upgrade", say!(" upgrades its lock on " item " from " {mode_word(weaker)} " to " {mode_word(mode)}))
            }
            None => ("Lock", say!(" gets " {a_lock(mode)} " on " item)),
        };
        told(label, Tone::Plain, say!(txn what why "."), say!(rule others))
    }

    pub(super) fn lock_held(&self, Lock { item, mode }: Lock) -> Narration {
        let txn = self.txn;
        let accessed = self.run.action(self.step).and_then(|action| action.accessed_item());
        let rule = match accessed {
            None => {
                return told(
                    "No change",
                    Tone::Plain,
                    say!(txn " already holds " {a_lock(mode)} " on " item "."),
                    say!("A lock line that asks for no more than is held does nothing."),
                );
            }
            Some(inner) if inner != item => {
                say!("A lock on a container covers what is inside. " txn " holds " {a_lock(mode)} " on " item ".")
            }
            Some(_) if mode == Mode::X => {
                say!(txn " holds an exclusive lock on " item ", so nobody else can lock it at all.")
            }
            Some(_) => say!(txn " holds " {a_lock(mode)} " on " item ", so nobody else can lock it for writing."),
        };
        self.access(say!(), rule)
    }

    pub(super) fn lock_missing(&self, Lock { item, mode }: Lock) -> Narration {
        let rule = say!(
            "This needs " {a_lock(mode)} " on " item ". It runs anyway, since only the program’s own locks are enforced."
        );
        Narration { label: "No lock", tone: Tone::Danger, ..self.access(say!(", without the lock for it"), rule) }
    }

    pub(super) fn lock_not_held(&self, item: ItemId) -> Narration {
        told(
            "No lock",
            Tone::Danger,
            say!({self.txn} " unlocks " item ", which it does not hold."),
            say!("Nothing is released."),
        )
    }

    pub(super) fn lock_line_ignored(&self) -> Narration {
        let sentence = say!({self.txn} "’s " {self.run.caption(self.number).operation} " is ignored.");
        told("Skip", Tone::Plain, sentence, say!("Only the protocol written-locks follows lock lines."))
    }

    pub(super) fn unlock(&self) -> Narration {
        let txn = self.txn;
        let locks = self.step.released();
        let (why, rule) = match self.step.line {
            Some(_) => (
                ", as its program asks",
                "An unlock line releases the lock at once. Under two-phase locking, no lock may follow it.",
            ),
            None if !self.scenario.behaviour().has_phases() => (
                ", as its read is over",
                "A read’s lock is released right after the read, so the item may change before the commit. Write locks stay.",
            ),
            None if self.scenario.guarantees(crate::model::protocols::Guarantee::Strict) => (
                ", which it will not read again",
                "With all its locks taken, it may release a read lock that it is done with. Write locks stay to the end.",
            ),
            None => (
                ", which it will not use again",
                "With all its locks taken, it releases each as soon as it is done with it, even before the commit.",
            ),
        };
        told("Unlock", Tone::Plain, say!(txn " releases " {items_of(locks)} why "."), say!(rule))
    }

    pub(super) fn conflict_rule(&self, block: BlockedRequest) -> Text {
        let clash = say!("A request for " {clash(block)});
        match (block.is_queued, self.run.at(self.number).locks(block.wanted.item).queue.is_empty()) {
            (true, _) => say!(clash ", and the queue is first come, first served."),
            (false, true) => say!(clash ". Until all its locks are free, " {self.txn} " takes none."),
            (false, false) => say!(clash ", so it joins the queue."),
        }
    }

    pub(super) fn age_rule(&self, block: BlockedRequest, rule: &str) -> Text {
        let policy = self.scenario.settings.deadlock;
        let alias = match policy {
            Deadlock::OlderDies => " Some lectures call this rule Wait-Die, the reverse of the textbooks.",
            Deadlock::WaitDie => " Some lectures give this name to the reverse rule, older-dies.",
            _ => "",
        };
        let ages =
            say!("TS(" {self.txn} ") = " {block.timestamp} " and TS(" {block.other.txn} ") = " {block.other_timestamp});
        say!("Under " {DEADLOCK.choices[policy as usize].value} ", " rule ". Here " ages "." alias)
    }

    pub(super) fn waits_for_lock(&self, block: BlockedRequest, rule: Text) -> Narration {
        let others = block.blockers.without(block.other.txn);
        let also = (!others.is_empty())
            .then(|| say!(" (" others {if others.len() == 1 { " is" } else { " are" }} " in the way too)"));
        told(
            "Wait",
            Tone::Caution,
            say!({self.txn} " must wait for " {block.wanted.item} ", because " {in_the_way(block)} also "."),
            rule,
        )
    }

    pub(super) fn dies(&self, block: BlockedRequest, other_age: &str, rule: &str) -> Narration {
        let sentence = say!(
            {self.txn} " dies rather than wait for " {block.wanted.item} ": the " other_age " " {in_the_way(block)} "."
        );
        told("Abort", Tone::Danger, sentence, self.age_rule(block, rule))
    }

    pub(super) fn wounds(&self, block: BlockedRequest) -> Narration {
        let sentence = say!(
            {self.txn} " needs " {block.wanted.item} ", and the younger " {in_the_way(block)} ", so " {self.txn}
            " wounds it."
        );
        told(
            "Wound",
            Tone::Danger,
            sentence,
            self.age_rule(block, "an older requester aborts a younger transaction that is in its way"),
        )
    }

    pub(super) fn may_not_wait(&self, block: BlockedRequest) -> Narration {
        let sentence =
            say!({self.txn} " aborts rather than wait for " {block.wanted.item} ": " {in_the_way(block)} ".");
        let rule = say!("Under no-wait, a request that conflicts aborts at once. Here " {clash(block)} ".");
        told("Abort", Tone::Danger, sentence, rule)
    }

    pub(super) fn out_of_order(&self, wanted: Lock, why: Text) -> Narration {
        let sentence = say!({self.txn} " may not ask for " {lock_on(wanted)} ": " why ".");
        told(
            "Abort",
            Tone::Danger,
            sentence,
            say!(
                "Ordered locks must be taken in alphabetical order, each item once. A restart would break the order again."
            ),
        )
    }
}
