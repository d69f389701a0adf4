//! Proofs about lock points: the schedule with its locks, or why no lock point fits.

use super::{MOST_TOLD, PictureRow, Precedence, Prover, edge, link, round_trip, serial_order};
use crate::explain::locks::lock_on;
use crate::explain::narration::{Tone, told};
use crate::explain::text::{list, say};
use crate::model::classes::Class;
use crate::model::ids::{TxnId, TxnSet};
use crate::theory::classes::{Handover, Obstruction, Placed};
use alloc::vec::Vec;

const CLASS: Class = Class::TwoPhaseLockable;

impl Prover<'_> {
    /// One transaction's locks at a time, in the order of the lock points.
    pub(super) fn placed_locks(&mut self, placed: &[Placed]) {
        let order: Vec<_> = placed
            .iter()
            .filter_map(|line| if let Placed::LockPoint(txn) = line { Some(*txn) } else { None })
            .collect();
        let rows_with = |txns: &[TxnId]| {
            let txns: TxnSet = txns.iter().copied().collect();
            let is_shown = |line: &&Placed| matches!(line, Placed::Operation(_)) || txns.contains(line.txn());
            placed.iter().filter(is_shown).copied().map(PictureRow::Line).collect()
        };
        // In a long schedule, a picture for each transaction would cost more than it teaches.
        for (done, &txn) in order.iter().enumerate().filter(|_| placed.len() <= 10 * MOST_TOLD) {
            let own = || placed.iter().filter(move |line| line.txn() == txn);
            let locks =
                own().filter_map(|line| if let Placed::Lock(_, lock) = line { Some(lock_on(*lock)) } else { None });
            let mut onward = placed.iter().skip_while(|&&line| line != Placed::LockPoint(txn));
            let next =
                onward.find_map(|line| if let Placed::Operation(operation) = line { Some(*operation) } else { None });
            let sentence = say!(
                "{txn} takes {locks}. It reaches its lock point before {next}, and takes no lock after that.",
                txn,
                next,
                locks = list(locks)
            );
            let rule = say!("Each lock comes as late and goes as early as two phases and the others' needs allow.");
            let picture = &mut self.tell(told("Locks", Tone::Plain, sentence, rule), &[]).picture;
            (picture.rows, picture.marked) =
                (rows_with(&order[..=done]), next.iter().map(|next| next.position).collect());
        }
        let why = if order.is_empty() {
            say!("it needs no lock")
        } else {
            say!(
                "with these locks nobody waits, and the lock points come in the order {order}",
                order = serial_order(&order)
            )
        };
        self.conclude(CLASS, why, &[]).picture.rows = rows_with(&order);
    }

    pub(super) fn no_lock_point(&mut self, obstruction: &Obstruction) {
        let danger = |handover: &Handover| link(handover.last_use, handover.first_need, Tone::Danger);
        match *obstruction {
            Obstruction::Overlap { item, from, to, intruder } => {
                let links = [link(from, to, Tone::Plain)];
                let rule =
                    say!("Once it has unlocked, a two-phase transaction may not lock again. Nor may it weaken a lock.");
                self.tell(
                    told(
                        "Lock",
                        Tone::Plain,
                        say!("{txn} must hold a lock on {item} from {from} to {to}.", item, from, to, txn = from.txn),
                        rule,
                    ),
                    &links,
                );
                self.conclude(
                    CLASS,
                    say!(
                        "{intruder} needs a conflicting lock on {item} while {txn} must still hold its own",
                        intruder,
                        item,
                        txn = from.txn
                    ),
                    &links,
                )
                .picture
                .marked
                .push(intruder.position);
            }
            Obstruction::Cycle(ref handovers) => {
                handovers.iter().for_each(|&handover| self.tell_lock_points_in_order(handover));
                let cycle: Vec<_> = handovers.iter().map(|handover| handover.last_use.txn).collect();
                self.mark_cycle(&cycle);
                self.conclude(
                    CLASS,
                    say!("each lock point would have to precede the next in {cycle}", cycle = round_trip(&cycle)),
                    &handovers.iter().map(danger).collect::<Vec<_>>(),
                );
            }
            Obstruction::Window(ref handovers) => {
                let [first, ref middle @ .., last] = handovers[..] else { return };
                let (taker, giver) = (first.first_need.txn, last.last_use.txn);
                self.tell_handover(
                    first,
                    say!(
                        "{taker} cannot lock {item} for {first_need} until after {last_use}, \
                         so its lock point comes after that.",
                        taker,
                        item = first.item,
                        first_need = first.first_need,
                        last_use = first.last_use
                    ),
                );
                middle.iter().for_each(|&handover| self.tell_lock_points_in_order(handover));
                self.tell_handover(
                    last,
                    say!(
                        "{giver} must unlock {item} before {first_need}, so its lock point comes before that.",
                        giver,
                        item = last.item,
                        first_need = last.first_need
                    ),
                );
                self.graph.iter_mut().for_each(|edge| edge.is_at_fault = true);
                let why = say!(
                    "{giver}’s lock point would have to come before {first_need} and yet after {last_use}, \
                     which is later",
                    giver,
                    first_need = last.first_need,
                    last_use = first.last_use
                );
                self.conclude(CLASS, why, &[danger(&first), danger(&last)]).picture.marked =
                    alloc::vec![last.first_need.position, first.last_use.position];
            }
        }
    }

    fn tell_lock_points_in_order(&mut self, handover: Handover) {
        let (giver, taker) = (handover.last_use.txn, handover.first_need.txn);
        self.tell_handover(
            handover,
            say!(
                "{giver} must unlock {item} before {taker} can lock it, \
                 so {giver}’s lock point comes before {taker}’s.",
                giver,
                taker,
                item = handover.item
            ),
        );
    }

    fn tell_handover(
        &mut self,
        Handover { item, last_use, first_need }: Handover,
        sentence: crate::explain::text::Text,
    ) {
        let rule = say!("The lock point is where a transaction has taken all its locks and released none.");
        let handed: Precedence = edge(last_use, first_need, Some(item));
        self.tell_edge(
            told("Lock point", Tone::Plain, sentence, rule),
            &[link(last_use, first_need, Tone::Plain)],
            handed,
        );
    }
}
