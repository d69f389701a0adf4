//! Words for the ways of preventing deadlock.

use super::Narrator;
use super::locks::{clash, in_the_way};
use crate::explain::locks::lock_on;
use crate::explain::narration::{Narration, Tone, told};
use crate::explain::text::{Text, say};
use crate::model::ids::ItemId;
use crate::model::locks::{Lock, Mode};
use crate::model::settings::{DEADLOCK, Deadlock};
use crate::sim::step::BlockedRequest;

impl Narrator<'_> {
    fn policy(&self) -> &'static str {
        DEADLOCK.choices[self.scenario.settings.deadlock as usize].value
    }

    /// The rule, and then the ages that it compared.
    fn with_ages(&self, block: BlockedRequest, rule: Text) -> Text {
        let ages = say!(
            "Here TS({txn}) = {timestamp} and TS({other}) = {other_timestamp}.",
            txn = self.txn,
            timestamp = block.timestamp,
            other = block.other.txn,
            other_timestamp = block.other_timestamp
        );
        let alias = match self.scenario.settings.deadlock {
            Deadlock::OlderDies => say!("Some lectures call this rule Wait-Die, the reverse of the textbooks."),
            Deadlock::WaitDie => say!("Some lectures give this name to the reverse rule, older-dies."),
            _ => Text::default(),
        };
        rule.followed_by(ages).followed_by(alias)
    }

    pub(super) fn older_waits(&self, block: BlockedRequest) -> Narration {
        let rule =
            say!("Under {policy}, an older requester may wait for a younger transaction.", policy = self.policy());
        self.waits_for_lock(block, self.with_ages(block, rule))
    }

    pub(super) fn younger_waits(&self, block: BlockedRequest) -> Narration {
        let rule =
            say!("Under {policy}, a younger requester may wait for an older transaction.", policy = self.policy());
        self.waits_for_lock(block, self.with_ages(block, rule))
    }

    pub(super) fn holder_has_committed(&self, block: BlockedRequest) -> Narration {
        let rule =
            say!("Under {policy}, a holder that has committed is waited for, not wounded.", policy = self.policy());
        self.waits_for_lock(block, self.with_ages(block, rule))
    }

    pub(super) fn younger_dies(&self, block: BlockedRequest) -> Narration {
        let sentence = say!(
            "{txn} dies rather than wait for {item}: the older {obstacle}.",
            txn = self.txn,
            item = block.wanted.item,
            obstacle = in_the_way(block)
        );
        let rule = say!(
            "Under {policy}, a younger requester aborts rather than wait for an older transaction.",
            policy = self.policy()
        );
        told("Abort", Tone::Danger, sentence, self.with_ages(block, rule))
    }

    pub(super) fn older_dies(&self, block: BlockedRequest) -> Narration {
        let sentence = say!(
            "{txn} dies rather than wait for {item}: the younger {obstacle}.",
            txn = self.txn,
            item = block.wanted.item,
            obstacle = in_the_way(block)
        );
        let rule = say!(
            "Under {policy}, an older requester aborts rather than wait for a younger transaction.",
            policy = self.policy()
        );
        told("Abort", Tone::Danger, sentence, self.with_ages(block, rule))
    }

    pub(super) fn wounds(&self, block: BlockedRequest) -> Narration {
        let sentence = say!(
            "{txn} needs {item}, and the younger {obstacle}, so {txn} wounds it.",
            txn = self.txn,
            item = block.wanted.item,
            obstacle = in_the_way(block)
        );
        let rule = say!(
            "Under {policy}, an older requester aborts a younger transaction that is in its way.",
            policy = self.policy()
        );
        told("Wound", Tone::Danger, sentence, self.with_ages(block, rule))
    }

    pub(super) fn may_not_wait(&self, block: BlockedRequest) -> Narration {
        let sentence = say!(
            "{txn} aborts rather than wait for {item}: {obstacle}.",
            txn = self.txn,
            item = block.wanted.item,
            obstacle = in_the_way(block)
        );
        let rule = say!("Under no-wait, a request that conflicts aborts at once. Here {clash}.", clash = clash(block));
        told("Abort", Tone::Danger, sentence, rule)
    }

    pub(super) fn out_of_order(&self, wanted: Lock, held: ItemId) -> Narration {
        order_broken(say!(
            "{txn} may not ask for {lock}: it already holds {held}, which is later in the alphabet.",
            held,
            txn = self.txn,
            lock = lock_on(wanted)
        ))
    }

    pub(super) fn upgrade_out_of_order(&self, wanted: Lock, held: Mode) -> Narration {
        order_broken(say!(
            "{txn} may not ask for {lock}: it already holds a weaker one, in mode {held}.",
            held,
            txn = self.txn,
            lock = lock_on(wanted)
        ))
    }
}

fn order_broken(sentence: Text) -> Narration {
    let rule = say!(
        "Ordered locks must be taken in alphabetical order, each item once. A restart would break the order again."
    );
    told("Abort", Tone::Danger, sentence, rule)
}
