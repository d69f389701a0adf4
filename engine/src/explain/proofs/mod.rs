//! A witness as a proof that a student could hand in: a sentence for each step, and a picture of the schedule with it.

mod anomalies;
mod conflict;
mod equivalence;
mod locks;
mod recovery;
mod view;

use crate::explain::narration::{Narration, Tone, told};
use crate::explain::text::{Text, count, say, separated};
use crate::model::classes::Class;
use crate::model::ids::{ItemId, TxnId, TxnSet};
use crate::model::operation::Operation;
use crate::model::scenario::Scenario;
use crate::model::settings::Locks;
use crate::theory::classes::{Classification, Placed, Swaps, Witness};
use crate::theory::digraph::hops;
use alloc::rc::Rc;
use alloc::string::String;
use alloc::vec::Vec;

/// Of a long list of pairs, reads or edges, a proof tells this many and counts the rest.
const MOST_TOLD: usize = 60;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PictureRow {
    Line(Placed),
    /// An abort that is only asked about.
    WhatIf(TxnId),
}

/// From one operation to another, by their positions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RowLink {
    pub from: usize,
    pub to: usize,
    pub tone: Tone,
}

/// One transaction must come before another, because of these operations.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Precedence {
    pub from: TxnId,
    pub to: TxnId,
    pub item: Option<ItemId>,
    pub because: [Operation; 2],
    pub is_at_fault: bool,
}

#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Picture {
    pub rows: Rc<[PictureRow]>,
    pub links: Vec<RowLink>,
    /// The positions of the operations that the step is about.
    pub marked: Vec<usize>,
    /// Transactions that the proof leaves out.
    pub dropped: TxnSet,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Slide {
    pub narration: Narration,
    pub picture: Picture,
    /// Of the second schedule, in a comparison.
    pub other: Option<Picture>,
    pub graph: Vec<Precedence>,
    /// The last edge of the graph arises at this step.
    pub has_new_edge: bool,
    /// The two marked operations have just changed places.
    pub has_swapped: bool,
}

/// Step 0 asks the question, and the last answers it.
#[derive(Clone, Debug)]
pub struct Proof {
    slides: Vec<Slide>,
    /// They come before the last slide.
    swaps: Option<Swaps>,
}

impl Proof {
    pub fn last_step(&self) -> usize {
        self.slides.len() - 1 + self.swaps.as_ref().map_or(0, Swaps::len)
    }

    pub fn slide(&self, step: usize) -> Slide {
        let last = self.slides.len() - 1;
        match &self.swaps {
            Some(swaps) if (last..self.last_step()).contains(&step) => {
                conflict::swap_slide(&self.slides[last], swaps, step + 1 - last)
            }
            _ => self.slides[step.min(last)].clone(),
        }
    }

    /// The steps that only swap neighbours. The proof is whole without them.
    pub fn swap_steps(&self) -> core::ops::Range<usize> {
        self.slides.len() - 1..self.last_step()
    }

    /// The proof as it is handed in: with the convention that it rests on, but without its question and its swaps.
    pub(crate) fn sentences(&self, scenario: &Scenario) -> Vec<String> {
        let conventions = self.slides[0].narration.callouts.iter().map(|callout| &callout.1);
        let steps = self.slides[1..].iter().map(|slide| &slide.narration.sentence);
        conventions.chain(steps).map(|text| text.plain(scenario)).collect()
    }
}

fn link(from: Operation, to: Operation, tone: Tone) -> RowLink {
    RowLink { from: from.position, to: to.position, tone }
}

fn rows_of(operations: &[Operation]) -> Rc<[PictureRow]> {
    operations.iter().map(|&operation| PictureRow::Line(Placed::Operation(operation))).collect()
}

/// Writes a proof slide by slide. The graph and the arrangement of the rows carry over from one to the next.
struct Prover<'a> {
    classification: &'a Classification,
    slides: Vec<Slide>,
    blank: Picture,
    graph: Vec<Precedence>,
}

impl<'a> Prover<'a> {
    fn new(classification: &'a Classification, leaves_out_aborted: bool) -> Self {
        let schedule = &classification.schedule;
        let dropped = TxnSet(if leaves_out_aborted { schedule.everyone.0 & !schedule.counted.0 } else { 0 });
        let blank = Picture { rows: rows_of(&schedule.operations), dropped, ..Picture::default() };
        Self { classification, slides: Vec::new(), blank, graph: Vec::new() }
    }

    /// Both ends of each link are marked.
    fn tell(&mut self, narration: Narration, links: &[RowLink]) -> &mut Slide {
        let marked = links.iter().flat_map(|link| [link.from, link.to]).collect();
        let picture = Picture { links: links.into(), marked, ..self.blank.clone() };
        self.slides.push(Slide {
            narration,
            picture,
            other: None,
            graph: self.graph.clone(),
            has_new_edge: false,
            has_swapped: false,
        });
        let last = self.slides.len() - 1;
        &mut self.slides[last]
    }

    /// Tells a step that orders the transactions of `first` and `second`. Its edge replaces any other between them.
    fn tell_edge(&mut self, narration: Narration, links: &[RowLink], edge: Precedence) -> &mut Slide {
        let same = self.graph.iter().position(|old| (old.from, old.to) == (edge.from, edge.to));
        let was_at_fault = same.is_some_and(|same| self.graph.remove(same).is_at_fault);
        self.graph.push(Precedence { is_at_fault: edge.is_at_fault || was_at_fault, ..edge });
        let slide = self.tell(narration, links);
        slide.has_new_edge = true;
        slide
    }

    /// `noun` is such as "more edge".
    fn tell_rest(&mut self, total: usize, noun: &str, what: &str) {
        if let Some(rest) = total.checked_sub(MOST_TOLD).filter(|&rest| rest > 0) {
            let sentence = say!("And so on, for {more}: {what}.", what, more = count(rest, noun));
            let rule = say!("Only the first {most_told} are told one by one.", most_told = MOST_TOLD);
            self.tell(told("And so on", Tone::Plain, sentence, rule), &[]);
        }
    }

    fn mark_cycle(&mut self, cycle: &[TxnId]) {
        for edge in &mut self.graph {
            edge.is_at_fault = hops(cycle).any(|pair| pair == (&edge.from, &edge.to));
        }
    }

    fn ask(&mut self, class: Class) {
        let mut question = told(
            "Question",
            Tone::Plain,
            say!("Is this schedule {title}?", title = class.title()),
            Text::of(class.definition()),
        );
        let schedule = &self.classification.schedule;
        let dropped = self.blank.dropped;
        let kept = TxnSet(schedule.counted.0 & !schedule.standing().0);
        let convention = match class {
            _ if !dropped.is_empty() => Some(say!("Transactions that abort are left out: {dropped}.", dropped)),
            Class::ConflictSerializable | Class::ViewSerializable if !kept.is_empty() => {
                Some(say!("Counted as if there were no abort: {kept}.", kept))
            }
            Class::TwoPhaseLockable if schedule.scenario.settings.locks == Locks::Simple => {
                Some(say!("Locks are simple here, so even a read needs an exclusive one."))
            }
            _ => None,
        };
        question.callouts.extend(convention.map(|convention| (Tone::Plain, convention)));
        self.tell(question, &[]);
    }

    /// `why` follows the verdict in one sentence.
    fn conclude(&mut self, class: Class, why: Text, links: &[RowLink]) -> &mut Slide {
        let title = class.title();
        let (label, tone, sentence) = match self.classification.holds(class) {
            Some(true) => ("Yes", Tone::Good, say!("The schedule is {title}: {why}.", title, why)),
            Some(false) => ("No", Tone::Danger, say!("The schedule is not {title}: {why}.", title, why)),
            None => (
                "Undecided",
                Tone::Caution,
                say!("It is undecided whether the schedule is {title}: {why}.", title, why),
            ),
        };
        self.tell(told(label, tone, sentence, Text::of(class.definition())), links)
    }

    fn finish(self) -> Proof {
        Proof { slides: self.slides, swaps: None }
    }
}

fn edge(first: Operation, second: Operation, item: Option<ItemId>) -> Precedence {
    Precedence { from: first.txn, to: second.txn, item, because: [first, second], is_at_fault: false }
}

/// "T1 → T2". However long it is, none is left out, as the proof rests on it.
fn serial_order(order: &[TxnId]) -> Text {
    separated(order.iter().copied(), " → ")
}

fn round_trip(cycle: &[TxnId]) -> Text {
    say!("{order} → {first}", order = serial_order(cycle), first = cycle.first().copied())
}

impl Class {
    pub fn definition(self) -> &'static str {
        match self {
            Self::Serial => "Serial means that each transaction's operations, its end included, stand together.",
            Self::TwoPhaseLockable => {
                "Possible under 2PL means that locks can be placed so that it runs unchanged, and nobody locks after unlocking."
            }
            Self::ConflictSerializable => {
                "Conflict-serializable means that the conflict graph has no cycle. Operations of different transactions conflict if they share an item and one is a write."
            }
            Self::ViewSerializable => {
                "View-serializable means that in some serial order every read sees the same write, and every item has the same last write."
            }
            Self::Rigorous => {
                "Rigorous means strict, and that nobody writes an item that another has read until that one has ended."
            }
            Self::Strict => {
                "Strict means that nobody reads or writes an item that another has written until that one has ended."
            }
            Self::Cascadeless => {
                "Cascadeless means that whoever reads from another transaction does so after its commit."
            }
            Self::Recoverable => {
                "Recoverable means that whoever reads from another transaction, and commits, commits after it."
            }
        }
    }
}

impl Classification {
    pub fn proof(&self, class: Class) -> Proof {
        self.proof_from(class, &self.witness(class))
    }

    /// For a caller that has the class's witness already.
    pub(crate) fn proof_from(&self, class: Class, witness: &Witness) -> Proof {
        let mut prover = Prover::new(self, matches!(class, Class::ConflictSerializable | Class::ViewSerializable));
        prover.ask(class);
        match (class, witness) {
            (_, Witness::Order(order)) if order.is_empty() => {
                _ = prover.conclude(class, say!("there is no transaction to put in order"), &[])
            }
            (Class::Serial, Witness::Order(order)) => {
                _ = prover.conclude(class, say!("it runs in the order {order}", order = serial_order(order)), &[])
            }
            (_, &Witness::Interruption([before, intruder, after])) => {
                let why = say!(
                    "{intruder} comes between {before} and {after}, so {txn} is interrupted",
                    intruder,
                    before,
                    after,
                    txn = before.txn
                );
                prover
                    .conclude(class, why, &[link(before, after, Tone::Danger)])
                    .picture
                    .marked
                    .push(intruder.position);
            }
            (Class::ConflictSerializable, Witness::Order(order)) => return prover.conflict_order(order),
            (_, Witness::Cycle(cycle)) => prover.conflict_cycle(cycle),
            (_, Witness::Order(order)) => prover.view_order(order),
            (_, Witness::Demands(demands)) => prover.view_clash(demands),
            (_, Witness::Undecided) => {
                _ = prover.conclude(
                    class,
                    say!("the search ran out of its budget, and a guess would be no answer"),
                    &[],
                )
            }
            (_, Witness::Checked(pairs)) => prover.sound_pairs(class, pairs),
            (_, Witness::Faults(faults)) => prover.faults(class, faults),
            (_, Witness::Locks(placed)) => prover.placed_locks(placed),
            (_, Witness::NoLockPoint(obstruction)) => prover.no_lock_point(obstruction),
        }
        prover.finish()
    }
}

#[cfg(test)]
mod tests {
    use super::{Class, Classification};
    use crate::notation::parse::parse;

    #[test]
    fn a_search_that_ran_out_of_budget_ends_in_undecided() {
        let scenario = parse("r1(X) w2(X) w1(X) w3(X)").scenario.unwrap();
        let proof = Classification::within(&scenario, 1).proof(Class::ViewSerializable);
        assert_eq!(proof.slide(proof.last_step()).narration.label, "Undecided");
    }
}
