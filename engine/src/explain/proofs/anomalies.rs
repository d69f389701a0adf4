//! A named anomaly, told operation by operation.

use super::{Precedence, Proof, Prover, edge, link};
use crate::explain::narration::{Tone, told};
use crate::explain::text::{Text, say};
use crate::model::classes::AnomalyKind;
use crate::theory::classes::{Anomaly, Classification};
use alloc::vec::Vec;

impl AnomalyKind {
    pub fn definition(self) -> &'static str {
        match self {
            Self::DirtyWrite => "Dirty write: overwriting what another transaction wrote, before that one has ended.",
            Self::DirtyRead => "Dirty read: reading what another transaction wrote, before that one has committed.",
            Self::LostUpdate => {
                "Lost update: writing an item on the strength of a read that another's write has since outdated."
            }
            Self::NonRepeatableRead => {
                "Non-repeatable read: reading an item twice, and seeing another's write the second time."
            }
            Self::ReadSkew => {
                "Read skew: seeing one item as it was before another transaction, and a second as it is after."
            }
            Self::WriteSkew => {
                "Write skew: each of two transactions writes an item that the other has only read, and neither sees the other's write."
            }
        }
    }
}

impl Classification {
    pub fn story(&self, anomaly: &Anomaly) -> Proof {
        let Anomaly { kind, operations, items } = anomaly;
        let first = operations[0];
        let second = operations[1];
        let item = items[0];
        let other_item = items[items.len() - 1];
        let one = first.txn;
        let other = second.txn;
        let last = operations[operations.len() - 1];
        let harm = match kind {
            AnomalyKind::DirtyWrite => {
                say!("{second} overwrites {first} while {one} is unfinished", second, first, one)
            }
            AnomalyKind::DirtyRead => {
                say!("{second} reads from {first}, which {one} may still take back", second, first, one)
            }
            AnomalyKind::LostUpdate => {
                say!("{last} rests on {first}, so it wipes out {second} unseen", last, first, second)
            }
            AnomalyKind::NonRepeatableRead => {
                say!("{one} reads {item} twice, and {second} changes it in between", one, item, second)
            }
            AnomalyKind::ReadSkew => say!(
                "{one} sees {item} from before {other}, but {other_item} from after it",
                one,
                item,
                other,
                other_item
            ),
            AnomalyKind::WriteSkew => {
                say!(
                    "{one} relies on {item} and writes {other_item}, while {other} does the reverse",
                    one,
                    item,
                    other_item,
                    other
                )
            }
        };
        let mut prover = Prover::new(self, false);
        let rule = || Text::of(kind.definition());
        prover.tell(told("Question", Tone::Plain, say!("Where is the {title}?", title = kind.title()), rule()), &[]);
        let mut links = Vec::new();
        let pairs = operations.windows(2).step_by(if operations.len() == 4 { 2 } else { 1 });
        for (pair, item) in pairs.zip([item, other_item]) {
            let earlier = pair[0];
            let later = pair[1];
            let what = match (earlier.is_write(), later.is_write()) {
                (false, _) => say!("{earlier} does not see {later}, which comes later.", earlier, later),
                (true, false) => say!("{later} reads from {earlier}.", later, earlier),
                (true, true) => say!("{later} overwrites {earlier}.", later, earlier),
            };
            links.push(link(earlier, later, Tone::Danger));
            let at_fault = Precedence { is_at_fault: true, ..edge(earlier, later, Some(item)) };
            prover.tell_edge(
                told("Conflict", Tone::Plain, what, rule()),
                &[link(earlier, later, Tone::Plain)],
                at_fault,
            );
        }
        prover.tell(told(kind.title(), Tone::Danger, say!("{harm}.", harm), rule()), &links);
        prover.finish()
    }
}
