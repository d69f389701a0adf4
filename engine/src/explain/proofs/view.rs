//! Proofs about views: what each read sees and who writes last, then an order that keeps it all, or demands that clash.

use super::{MOST_TOLD, Precedence, Prover, RowLink, edge, link, round_trip, rows_of, serial_order};
use crate::explain::narration::{Tone, told};
use crate::explain::text::{Text, count, say};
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
            "In the serial order {order}, every read sees the same write and every item has the same last write.",
            order = serial_order(order)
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
            let finding = say!("{write} is a blind write: {txn} has not read {item}.", write, item, txn = write.txn);
            let freedom = match (is_seen, write.position < other.position) {
                (true, true) => say!(
                    "Whatever sees it moves with it, \
                     and the serial order can put it after {other}, though the two conflict.",
                    other
                ),
                (true, false) => say!(
                    "Whatever sees it moves with it, \
                     and the serial order can put it before {other}, though the two conflict.",
                    other
                ),
                (false, true) => say!(
                    "Nobody sees its value before it is overwritten, \
                     and the serial order can put it after {other}, though the two conflict.",
                    other
                ),
                (false, false) => say!(
                    "Nobody sees its value before it is overwritten, \
                     and the serial order can put it before {other}, though the two conflict.",
                    other
                ),
            };
            let sentence = finding.followed_by(freedom);
            let (first, second) = if write.position < other.position { (write, other) } else { (other, write) };
            let rule =
                say!("Only a blind write lets a schedule be view-serializable without being conflict-serializable.");
            self.tell(told("Blind write", Tone::Caution, sentence, rule), &[link(first, second, Tone::Caution)])
                .picture
                .marked = alloc::vec![write.position];
        }
        let conclusion = self.conclude(
            CLASS,
            say!("it is view-equivalent to the serial order {order}", order = serial_order(order)),
            &links,
        );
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
            let rule = say!("{txn} must come before everyone else who writes {item}.", item, txn = read.txn);
            return self
                .tell(
                    told("Read", Tone::Plain, say!("{read} sees the initial value of {item}.", read, item), rule),
                    &[],
                )
                .picture
                .marked
                .push(read.position);
        };
        let rule = say!(
            "{write_txn} must come before {read_txn}, with no other writer of {item} between them.",
            item,
            write_txn = write.txn,
            read_txn = read.txn
        );
        self.tell_edge(
            told("Read", Tone::Plain, say!("{read} reads from {write}.", read, write), rule),
            &[link(write, read, Tone::Plain)],
            edge(write, read, Some(item)),
        );
    }

    fn tell_last_write(&mut self, item: ItemId, last: Operation) {
        self.add_edges(self.rivals(item, last.txn).into_iter().map(|rival| edge(rival, last, Some(item))));
        let rule = say!("{txn} must come after everyone else who writes {item}.", item, txn = last.txn);
        self.tell(told("Last write", Tone::Plain, say!("{last} is the last write of {item}.", last, item), rule), &[])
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
            ([Demand::Hidden { read, .. }], _) => {
                say!("in no serial order does {read} see the same write", read = *read)
            }
            (_, Some(_)) => say!(
                "no serial order meets {demands}",
                demands = if demands.len() == 2 {
                    say!("both of these demands")
                } else {
                    say!("all {demands}", demands = count(demands.len(), "demand"))
                }
            ),
            (_, None) => {
                say!(
                    "a search through every choice finds no order that meets all {demands}",
                    demands = count(demands.len(), "demand")
                )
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
                say!("{read} reads from {write}", read, write),
                "A read can see only a write that comes before it.",
            ),
            Demand::ReadsInitial { item, read, rival } => (
                item,
                read,
                rival,
                None,
                say!("{read} sees the initial {item}, which {rival} would replace", read, item, rival),
                "Whoever sees an initial value comes before its other writers.",
            ),
            Demand::LastWrite { item, rival, last } => (
                item,
                rival,
                last,
                None,
                say!("{last} is the last write of {item}, which {txn} also writes", last, item, txn = rival.txn),
                "The last writer comes after the item's other writers.",
            ),
            Demand::NotBetween { item, write, read, rival } => {
                let sentence = say!(
                    "{read} reads from {write}, so {rival_txn}, which also writes {item}, \
                     must come before {write_txn} or after {read_txn}",
                    read,
                    write,
                    item,
                    rival_txn = rival.txn,
                    write_txn = write.txn,
                    read_txn = read.txn
                );
                (item, write, read, Some(rival), sentence, "A writer in between would be seen instead.")
            }
            Demand::Hidden { item, write, read, by } if by.txn == read.txn => (
                item,
                write,
                read,
                Some(by),
                say!(
                    "{read} reads from {write}, although {txn} has written {item} itself",
                    read,
                    write,
                    item,
                    txn = read.txn
                ),
                "In a serial order, a transaction that has written an item reads its own write.",
            ),
            Demand::Hidden { item, write, read, by } => {
                let sentence = say!(
                    "{read} reads from {write}, but {txn} writes {item} again later",
                    read,
                    write,
                    item,
                    txn = write.txn
                );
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
        let narration = |sentence| told("Demand", Tone::Plain, sentence, Text::of(rule));
        match third {
            Some(third) => {
                self.tell(narration(say!("{sentence}.", sentence)), &links).picture.marked.push(third.position)
            }
            None => {
                _ = self.tell_edge(
                    narration(say!(
                        "{sentence}, so {first_txn} must come before {second_txn}.",
                        sentence,
                        first_txn = first.txn,
                        second_txn = second.txn
                    )),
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
                        say!("That makes the cycle {cycle}.", cycle = round_trip(cycle)),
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
                    "The edges so far put {earlier} before {later}, so {from} must come before {to}.",
                    earlier = because.0,
                    later = because.1,
                    from = edge.0,
                    to = edge.1
                ),
            ),
            Inference::Supposed { demand, edge, is_second, keeps } => {
                self.graph.truncate(keeps);
                self.mark_cycle(&[]);
                (
                    demand,
                    edge,
                    "Suppose",
                    match is_second {
                        true => say!("Suppose instead that {from} comes before {to}.", from = edge.0, to = edge.1),
                        false => say!("Suppose that {from} comes before {to}.", from = edge.0, to = edge.1),
                    },
                )
            }
        };
        let Demand::NotBetween { item, write, read, rival } = demand else { return };
        let rule = say!(
            "{rival_txn} writes {item}, and may not stand between {write_txn} and {read_txn}.",
            item,
            rival_txn = rival.txn,
            write_txn = write.txn,
            read_txn = read.txn
        );
        let because = if from == rival.txn { [rival, write] } else { [read, rival] };
        let new = Precedence { from, to, item: Some(item), because, is_at_fault: false };
        self.tell_edge(told(label, Tone::Caution, sentence, rule), &[link(write, read, Tone::Plain)], new)
            .picture
            .marked
            .push(rival.position);
    }
}
