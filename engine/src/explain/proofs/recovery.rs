//! Proofs about aborts: the pairs that were checked, or each fault and what an abort would do there.

use super::{MOST_TOLD, PictureRow, Precedence, Prover, RowLink, edge, link};
use crate::explain::narration::{Tone, told};
use crate::explain::text::{Text, say};
use crate::model::classes::Class;
use crate::model::operation::Operation;
use crate::theory::classes::{OperationPair, Placed};
use alloc::vec::Vec;

/// Each takes two steps, and the first alone is a proof.
const MOST_FAULTS: usize = 4;

/// "r2(X) reads from w1(X)".
fn relation(class: Class, OperationPair { earlier, later, is_sound, .. }: OperationPair) -> Text {
    match (earlier.is_write(), later.is_write()) {
        _ if matches!(class, Class::Recoverable | Class::Cascadeless) => {
            say!("{later} reads from {earlier}", later, earlier)
        }
        (false, _) => say!("{later} overwrites what {earlier} read", later, earlier),
        // The earlier write is no longer there if it was rolled back in time.
        _ if is_sound => say!("{later} follows {earlier}", later, earlier),
        (true, true) => say!("{later} overwrites {earlier}", later, earlier),
        (true, false) => say!("{later} reads from {earlier}", later, earlier),
    }
}

impl Prover<'_> {
    /// The operation by which the earlier transaction must have ended.
    fn deadline(&self, class: Class, pair: OperationPair) -> Option<Operation> {
        if class == Class::Recoverable { self.classification.schedule.commit(pair.later.txn) } else { Some(pair.later) }
    }

    pub(super) fn sound_pairs(&mut self, class: Class, pairs: &[OperationPair]) {
        let mut all_links = Vec::new();
        for &pair in pairs.iter().take(MOST_TOLD) {
            let OperationPair { item, earlier, later, .. } = pair;
            let end = self.classification.schedule.end(pair.earlier.txn);
            let mut links = alloc::vec![link(earlier, later, Tone::Plain)];
            let relation = relation(class, pair);
            let sentence = match (end, self.deadline(class, pair)) {
                (Some(end), Some(deadline)) => {
                    links.push(link(end, deadline, Tone::Good));
                    say!("{relation}, and {end} comes before {deadline}.", relation, end, deadline)
                }
                _ => say!(
                    "{relation}, but {other} does not commit, so the rule asks nothing.",
                    relation,
                    other = later.txn
                ),
            };
            all_links.push(RowLink { tone: Tone::Good, ..links[0] });
            self.tell_edge(
                told("Checked", Tone::Good, sentence, Text::of(class.definition())),
                &links,
                edge(earlier, later, Some(item)),
            );
        }
        self.tell_rest(pairs.len(), "more pair", "each keeps the rule");
        let why = match (pairs.len(), class) {
            (0, Class::Recoverable | Class::Cascadeless) => say!("nobody reads from another transaction"),
            (0, Class::Strict) => say!("nobody touches an item that another has written"),
            (0, _) => say!("no two operations conflict"),
            (1, _) => say!("the rule applies to one pair of operations, and holds there"),
            (pairs, _) => say!("the rule applies to {pairs} pairs of operations, and holds for each", pairs),
        };
        all_links.truncate(6);
        self.conclude(class, why, &all_links).picture.marked.clear();
    }

    fn breach(&self, class: Class, pair: OperationPair) -> Text {
        let schedule = &self.classification.schedule;
        let writer = pair.earlier.txn;
        let other = pair.later.txn;
        let relation = relation(class, pair);
        match class {
            Class::Recoverable if schedule.aborts(writer) => {
                say!("{relation}, and {other} commits although {writer} aborts", relation, other, writer)
            }
            Class::Recoverable => {
                say!("{relation}, and {other} commits while {writer} is still running", relation, other, writer)
            }
            Class::Cascadeless => say!("{relation} before {writer} has committed", relation, writer),
            _ => say!("{relation}, while {writer} is still running", relation, writer),
        }
    }

    pub(super) fn faults(&mut self, class: Class, faults: &[OperationPair]) {
        for &pair in faults.iter().take(MOST_FAULTS) {
            let deadline = self.deadline(class, pair).unwrap_or(pair.later);
            let narration = told(
                "Fault",
                Tone::Danger,
                say!("{breach}.", breach = self.breach(class, pair)),
                Text::of(class.definition()),
            );
            let at_fault = Precedence { is_at_fault: true, ..edge(pair.earlier, pair.later, Some(pair.item)) };
            self.tell_edge(narration, &[link(pair.earlier, pair.later, Tone::Danger)], at_fault)
                .picture
                .marked
                .push(deadline.position);
            self.what_if(class, pair, deadline);
        }
        let first = faults[0];
        let deadline = self.deadline(class, faults[0]);
        let breach = self.breach(class, first);
        let why = match faults.len() - 1 {
            0 => breach,
            1 => say!("{breach}, and 1 more pair breaks the rule", breach),
            more => say!("{breach}, and {more} more pairs break the rule", breach, more),
        };
        let links: Vec<_> =
            faults.iter().take(MOST_FAULTS).map(|pair| link(pair.earlier, pair.later, Tone::Danger)).collect();
        self.conclude(class, why, &links).picture.marked.extend(deadline.map(|deadline| deadline.position));
    }

    /// The earlier transaction aborts right after the deadline that it has missed. Where the schedule has that very
    /// abort, or one that breaks recoverability, it is told as a fact.
    fn what_if(
        &mut self,
        class: Class,
        OperationPair { item, earlier, later, .. }: OperationPair,
        deadline: Operation,
    ) {
        let txn = earlier.txn;
        let schedule = &self.classification.schedule;
        let abort = schedule.end(txn).filter(|_| schedule.aborts(txn));
        let real_abort = abort.filter(|abort| class == Class::Recoverable || abort.position == deadline.position + 1);
        let fallout = self.classification.fallout(txn, real_abort.unwrap_or(deadline).position);
        let is_real = real_abort.is_some();
        let rolled_back = (!fallout.rolled_back.is_empty()).then(|| match is_real {
            true => say!("{txns} must be rolled back too.", txns = fallout.rolled_back),
            false => say!("{txns} would have to be rolled back too.", txns = fallout.rolled_back),
        });
        let stuck = (!fallout.committed.is_empty()).then(|| match is_real {
            true => say!("{txns} must be rolled back, but a commit is final.", txns = fallout.committed),
            false => say!("{txns} would have to be rolled back, but a commit is final.", txns = fallout.committed),
        });
        let (harm, moral) = match (earlier.is_write(), later.is_write()) {
            (true, true) => (
                (!fallout.rolled_back.contains(later.txn)).then(|| match is_real {
                    true => say!("Restoring the old value of {item} wipes out {later}.", item, later),
                    false => say!("Restoring the old value of {item} would wipe out {later}.", item, later),
                }),
                say!(
                    "An undo log restores the value of {item} from before {earlier}, whatever was written since.",
                    item,
                    earlier
                ),
            ),
            (false, _) => (
                Some(say!("That does no harm to {later}, as a read needs no undoing.", later)),
                say!(
                    "The rule protects the reader: if {txn} read {item} again instead, it would see {later}.",
                    txn,
                    item,
                    later
                ),
            ),
            _ => (
                real_abort
                    .filter(|abort| abort.position < deadline.position)
                    .map(|_| say!("Yet {txn} goes on to commit.", txn = later.txn)),
                say!("An abort spreads to whoever read one of its writes, and on from them."),
            ),
        };
        let opening = match (real_abort, abort) {
            (Some(_), _) => say!("{txn} does abort.", txn),
            (None, Some(_)) => say!("{txn} aborts later. What if it aborted right after {deadline}?", txn, deadline),
            (None, None) => say!("What if {txn} aborted right after {deadline}?", txn, deadline),
        };
        let effects = if later.is_write() { [harm, rolled_back, stuck] } else { [rolled_back, stuck, harm] };
        let sentence = effects.into_iter().fold(opening, Text::followed_by);
        let links: Vec<_> = fallout.chain.iter().map(|&(write, read)| link(write, read, Tone::Danger)).collect();
        let picture = &mut self
            .tell(told(if is_real { "Abort" } else { "What if" }, Tone::Caution, sentence, moral), &links)
            .picture;
        picture.marked.extend(real_abort.map(|abort| abort.position));
        if real_abort.is_none() {
            let so_far = schedule.operations[..deadline.position]
                .iter()
                .map(|&operation| PictureRow::Line(Placed::Operation(operation)));
            picture.rows = so_far.chain([PictureRow::WhatIf(txn)]).collect();
        }
    }
}
