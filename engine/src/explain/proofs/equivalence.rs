//! Two schedules side by side: where they part, in each sense of equivalence.

use super::{Picture, Proof, Prover, RowLink, link};
use crate::explain::narration::{Tone, told};
use crate::explain::text::{Text, say};
use crate::model::ids::TxnSet;
use crate::model::operation::Operation;
use crate::theory::classes::{Classification, Divergence};
use alloc::vec::Vec;

const CONFLICT_RULE: &str = "Conflict-equivalent: the same operations, with every conflicting pair in the same order.";
const VIEW_RULE: &str = "View-equivalent: the same operations, where every read sees the same write and every item has the same last write.";

fn source(write: Option<Operation>) -> Text {
    write.map_or_else(|| say!("the initial value"), Text::of)
}

impl Classification {
    /// Step 1 is about conflicts, and step 2 about views.
    pub fn comparison(&self, other: &Self) -> Proof {
        let equivalence = self.compared_with(other);
        let mut prover = Prover::new(self, true);
        let other_blank = Prover::new(other, true).blank;
        let twin = |operation: Operation| equivalence.twins[operation.position];
        let twin_link = |from, to| RowLink { from: twin(from), to: twin(to), tone: Tone::Danger };
        let question =
            told("Question", Tone::Plain, say!("Are the two schedules equivalent?"), Text::of(CONFLICT_RULE));
        prover.tell(question, &[]).other = Some(other_blank.clone());

        let senses = [
            (
                "conflict-equivalent",
                equivalence.conflict,
                "every conflicting pair comes in the same order",
                CONFLICT_RULE,
            ),
            (
                "view-equivalent",
                equivalence.view,
                "every read sees the same write, and every item ends with the same one",
                VIEW_RULE,
            ),
        ];
        let mut verdicts = Vec::new();
        for (sense, parting, agreement, rule) in senses {
            // Each side has at most one link, and one operation that is marked even without.
            let (why, links, marked) = match parting {
                None => (Text::of(agreement), [None, None], [None, None]),
                Some(Divergence::Operations { number, first, second }) => {
                    let does = |operation: Option<Operation>, of: &Self| {
                        operation.map_or("nothing more".into(), |operation| of.scenario().operation_caption(operation))
                    };
                    let is_dropped = |of: &Self| {
                        let mut dropped = TxnSet(of.schedule.everyone.0 & !of.schedule.counted.0).iter();
                        dropped.any(|txn| of.scenario().program(txn).number == number)
                    };
                    let name = say!("T{number}", number = u64::from(number));
                    let why = match (is_dropped(self), is_dropped(other)) {
                        (true, _) => say!("{name} counts only in the second, as it aborts in the first", name),
                        (_, true) => say!("{name} counts only in the first, as it aborts in the second", name),
                        _ => {
                            say!(
                                "where {name} does {here} in the first, it does {there} in the second",
                                name,
                                here = does(first, self),
                                there = does(second, other)
                            )
                        }
                    };
                    (why, [None, None], [first, second].map(|operation| Some(operation?.position)))
                }
                Some(Divergence::Order { earlier, later }) => {
                    let links = [Some(link(earlier, later, Tone::Danger)), Some(twin_link(later, earlier))];
                    (
                        say!("{earlier} conflicts with {later}, and comes before it only in the first", earlier, later),
                        links,
                        [None, None],
                    )
                }
                Some(Divergence::Source { read, first, second, .. }) => {
                    let looks_alike = first.zip(second).is_some_and(|(a, b)| (a.txn, a.kind) == (b.txn, b.kind));
                    let here = source(first);
                    let there = source(second);
                    let why = match looks_alike {
                        true => say!(
                            "{read} sees {here} in the first, but another {there} in the second",
                            read,
                            here,
                            there
                        ),
                        false => say!("{read} sees {here} in the first, but {there} in the second", read, here, there),
                    };
                    let links = [
                        first.map(|write| link(write, read, Tone::Danger)),
                        second.map(|write| twin_link(write, read)),
                    ];
                    (why, links, [Some(read.position), Some(twin(read))])
                }
                Some(Divergence::LastWrite { item, first, second }) => (
                    say!(
                        "the last write of {item} is {first} in the first, but {second} in the second",
                        item,
                        first,
                        second
                    ),
                    [None, None],
                    [Some(first.position), Some(twin(second))],
                ),
            };
            let (label, tone, sentence, verdict) = match parting {
                None => ("Yes", Tone::Good, say!("They are {sense}: {why}.", sense, why), Text::of(sense)),
                Some(_) => {
                    ("No", Tone::Danger, say!("They are not {sense}: {why}.", sense, why), say!("not {sense}", sense))
                }
            };
            let slide = prover.tell(told(label, tone, sentence, Text::of(rule)), links[0].as_slice());
            slide.picture.marked.extend(marked[0]);
            let other_marked = links[1].iter().flat_map(|link| [link.from, link.to]).chain(marked[1]).collect();
            slide.other =
                Some(Picture { links: links[1].as_slice().into(), marked: other_marked, ..other_blank.clone() });
            verdicts.push(verdict);
        }

        // The summary shows the deepest difference that there is.
        let mut summary = prover.slides[if equivalence.view.is_some() { 2 } else { 1 }].clone();
        let conflict = verdicts[0].clone();
        let view = verdicts[1].clone();
        let (tone, sentence) = match (equivalence.conflict, equivalence.view) {
            (None, _) => (Tone::Good, say!("The schedules are {conflict}, and so also {view}.", conflict, view)),
            (_, None) => (Tone::Caution, say!("The schedules are {conflict}, but they are {view}.", conflict, view)),
            _ => (Tone::Danger, say!("The schedules are {conflict}, and {view}.", conflict, view)),
        };
        summary.narration =
            told("Result", tone, sentence, say!("Conflict-equivalent schedules are always view-equivalent."));
        prover.slides.push(summary);
        prover.finish()
    }
}
