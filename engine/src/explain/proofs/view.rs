//! Proofs about views: what each read sees and who writes last, then an order that keeps it all, or demands that clash.

use super::{MOST_TOLD, Precedence, Prover, RowLink, edge, link, round_trip, rows_of, serial_order};
use crate::explain::narration::{Tone, told};
use crate::explain::text::{count, say};
use crate::model::classes::Class;
use crate::model::ids::{ItemId, TxnId, TxnSet};
use crate::model::limits;
use crate::model::operation::Operation;
use crate::theory::classes::{BlindWrite, Demand, Inference, blind_write, refute, view_of};
use alloc::vec::Vec;

const CLASS: Class = Class::ViewSerializable;
const MOST_LINKS: usize = 8;

impl Prover<'_> {
    pub(super) fn view_order(&mut self, order: &[TxnId]) {
        let schedule = &self.classification.schedule;
        let view = view_of(schedule, MOST_TOLD);
        let (reads, last_writes) = (&view.reads, &view.last_writes);
        reads.iter().for_each(|&(item, write, read)| self.tell_read(item, write, read));
        self.tell_rest(view.read_count, "more read", "each must see the same write");
        last_writes.iter().take(MOST_TOLD).for_each(|&(item, last)| self.tell_last_write(item, last));
        self.tell_rest(last_writes.len(), "more item", "each must keep its last write");

        let links: Vec<RowLink> = reads
            .iter()
            .filter_map(|&(_, write, read)| Some(link(write?, read, Tone::Good)))
            .take(MOST_LINKS)
            .collect();
        let last_positions = || last_writes.iter().map(|entry| entry.1.position);
        let sentence = say!(
            "In the serial order " {serial_order(order)}
            ", every read sees the same write and every item has the same last write."
        );
        let serial = self.tell(
            told(
                "Serial",
                Tone::Good,
                sentence,
                say!("Follow each arrow, and each last write, in the rearranged schedule."),
            ),
            &links,
        );
        serial.picture.rows = rows_of(&schedule.serial(order));
        serial.picture.marked.extend(last_positions());

        if self.classification.holds(Class::ConflictSerializable) == Some(false)
            && let Some(BlindWrite { item, write, passed: other, is_seen }) = blind_write(schedule, order)
        {
            let why = if is_seen {
                "Whatever sees it moves with it"
            } else {
                "Nobody sees its value before it is overwritten"
            };
            let side = if write.position < other.position { " after " } else { " before " };
            let sentence = say!(
                write " is a blind write: " {write.txn} " has not read " item ". " why
                ", and the serial order can put it" side other ", though the two conflict."
            );
            let (first, second) = if write.position < other.position { (write, other) } else { (other, write) };
            let rule =
                say!("Only a blind write lets a schedule be view-serializable without being conflict-serializable.");
            self.tell(told("Blind write", Tone::Caution, sentence, rule), &[link(first, second, Tone::Caution)])
                .picture
                .marked = alloc::vec![write.position];
        }
        let conclusion =
            self.conclude(CLASS, say!("it is view-equivalent to the serial order " {serial_order(order)}), &links);
        conclusion.picture.marked.extend(last_positions());
    }

    /// The other transactions' writes of `item`.
    fn rivals(&self, item: ItemId, txn: TxnId) -> Vec<Operation> {
        let schedule = &self.classification.schedule;
        let mut writers = schedule.counted.without(txn);
        let is_first = |write: &Operation| {
            let rest = writers.without(write.txn);
            write.is_write() && core::mem::replace(&mut writers, rest).contains(write.txn)
        };
        let mut rivals = schedule.on(item, schedule.counted);
        rivals.retain(is_first);
        rivals
    }

    fn add_edges(&mut self, edges: impl Iterator<Item = Precedence>) {
        let mut drawn = [TxnSet::default(); limits::TRANSACTIONS];
        self.graph.iter().for_each(|old| drawn[old.from.index()] = drawn[old.from.index()].with(old.to));
        self.graph.extend(edges.filter(|new| !drawn[new.from.index()].contains(new.to)));
    }

    fn tell_read(&mut self, item: ItemId, write: Option<Operation>, read: Operation) {
        let Some(write) = write else {
            self.add_edges(self.rivals(item, read.txn).into_iter().map(|rival| edge(read, rival, Some(item))));
            let rule = say!({read.txn} " must come before everyone else who writes " item ".");
            return self
                .tell(told("Read", Tone::Plain, say!(read " sees the initial value of " item "."), rule), &[])
                .picture
                .marked
                .push(read.position);
        };
        let rule = say!({write.txn} " must come before " {read.txn} ", with no other writer of " item " between them.");
        self.tell_edge(
            told("Read", Tone::Plain, say!(read " reads from " write "."), rule),
            &[link(write, read, Tone::Plain)],
            edge(write, read, Some(item)),
        );
    }

    fn tell_last_write(&mut self, item: ItemId, last: Operation) {
        self.add_edges(self.rivals(item, last.txn).into_iter().map(|rival| edge(rival, last, Some(item))));
        let rule = say!({last.txn} " must come after everyone else who writes " item ".");
        self.tell(told("Last write", Tone::Plain, say!(last " is the last write of " item "."), rule), &[])
            .picture
            .marked
            .push(last.position);
    }

    pub(super) fn view_clash(&mut self, demands: &[Demand]) {
        let links: Vec<_> = demands.iter().take(MOST_TOLD).map(|&demand| self.tell_demand(demand)).collect();
        self.tell_rest(demands.len(), "more demand", "each comes from a read or a last write");
        let inferences =
            (demands.len() <= MOST_TOLD).then(|| refute(self.classification.scenario(), demands)).flatten();
        inferences.iter().flatten().for_each(|inference| self.tell_inference(inference));
        let why = match (demands, inferences) {
            ([Demand::Hidden { read, .. }], _) => say!("in no serial order does " {*read} " see the same write"),
            (_, Some(_)) => say!(
                "no serial order meets "
                {if demands.len() == 2 { say!("both of these demands") } else { say!("all " {count(demands.len(), "demand")}) }}
            ),
            (_, None) => {
                say!("a search through every choice finds no order that meets all " {count(demands.len(), "demand")})
            }
        };
        let links: Vec<_> =
            links.into_iter().take(MOST_LINKS).map(|link| RowLink { tone: Tone::Danger, ..link }).collect();
        self.conclude(CLASS, why, &links);
    }

    fn tell_demand(&mut self, demand: Demand) -> RowLink {
        let (item, first, second, third, sentence, rule) = match demand {
            Demand::ReadsFrom { item, write, read } => (
                item,
                write,
                read,
                None,
                say!(read " reads from " write),
                "A read can see only a write that comes before it.",
            ),
            Demand::ReadsInitial { item, read, rival } => (
                item,
                read,
                rival,
                None,
                say!(read " sees the initial " item ", which " rival " would replace"),
                "Whoever sees an initial value comes before its other writers.",
            ),
            Demand::LastWrite { item, rival, last } => (
                item,
                rival,
                last,
                None,
                say!(last " is the last write of " item ", which " {rival.txn} " also writes"),
                "The last writer comes after the item's other writers.",
            ),
            Demand::NotBetween { item, write, read, rival } => {
                let sentence = say!(
                    read " reads from " write ", so " {rival.txn} ", which also writes " item ", must come before "
                    {write.txn} " or after " {read.txn}
                );
                (item, write, read, Some(rival), sentence, "A writer in between would be seen instead.")
            }
            Demand::Hidden { item, write, read, by } if by.txn == read.txn => (
                item,
                write,
                read,
                Some(by),
                say!(read " reads from " write ", although " {read.txn} " has written " item " itself"),
                "In a serial order, a transaction that has written an item reads its own write.",
            ),
            Demand::Hidden { item, write, read, by } => {
                let sentence = say!(read " reads from " write ", but " {write.txn} " writes " item " again later");
                (
                    item,
                    write,
                    read,
                    Some(by),
                    sentence,
                    "In a serial order, others see only a transaction's last write of an item.",
                )
            }
        };
        let links = [link(first, second, Tone::Plain)];
        let narration = |sentence| told("Demand", Tone::Plain, sentence, say!(rule));
        match third {
            Some(third) => self.tell(narration(say!(sentence ".")), &links).picture.marked.push(third.position),
            None => {
                _ = self.tell_edge(
                    narration(say!(sentence ", so " {first.txn} " must come before " {second.txn} ".")),
                    &links,
                    edge(first, second, Some(item)),
                )
            }
        }
        links[0]
    }

    fn tell_inference(&mut self, inference: &Inference) {
        let (demand, (from, to), label, sentence) = match *inference {
            Inference::Cycle(ref cycle) => {
                self.mark_cycle(cycle);
                self.tell(
                    told(
                        "Cycle",
                        Tone::Danger,
                        say!("That makes the cycle " {round_trip(cycle)} "."),
                        say!("No serial order can follow a cycle."),
                    ),
                    &[],
                );
                return;
            }
            Inference::Forced { demand, because, edge } => (
                demand,
                edge,
                "So",
                say!(
                    "The edges so far put " {because.0} " before " {because.1} ", so " {edge.0} " must come before "
                    {edge.1} "."
                ),
            ),
            Inference::Supposed { demand, edge, is_second, keeps } => {
                self.graph.truncate(keeps);
                self.mark_cycle(&[]);
                (
                    demand,
                    edge,
                    "Suppose",
                    say!(
                        {if is_second { "Suppose instead that " } else { "Suppose that " }} {edge.0} " comes before "
                        {edge.1} "."
                    ),
                )
            }
        };
        let Demand::NotBetween { item, write, read, rival } = demand else { return };
        let rule = say!({rival.txn} " writes " item ", and may not stand between " {write.txn} " and " {read.txn} ".");
        let because = if from == rival.txn { [rival, write] } else { [read, rival] };
        let new = Precedence { from, to, item: Some(item), because, is_at_fault: false };
        self.tell_edge(told(label, Tone::Caution, sentence, rule), &[link(write, read, Tone::Plain)], new)
            .picture
            .marked
            .push(rival.position);
    }
}
