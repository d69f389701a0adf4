//! Which anomalies a protocol lets by, found by running an example of each.
//!
//! Each example is so small that it can go wrong in one way only. So its anomaly occurs exactly when what commits is
//! not serializable.

use super::variant::{Variant, protocol_named};
use crate::explain::narration::Narration;
use crate::explain::text::{Text, say};
use crate::model::ids::StepNo;
use crate::model::protocols::Protocol;
use crate::notation::parse::parse;
use crate::sim::run::Run;
use crate::sim::step::{Event, Step};
use alloc::string::String;

/// An anomaly, and a scenario that shows it where nothing prevents it.
#[derive(Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Probe {
    pub title: &'static str,
    /// What goes wrong in the example.
    pub story: &'static str,
    /// It names no protocol.
    pub text: &'static str,
}

pub static PROBES: &[Probe] = &[
    Probe {
        title: "Dirty write",
        story: "One overwrites a value that the other has not committed. Each sets A and B to one value, yet the two end up different.",
        text: include_str!("anomalies/dirty-write.txt"),
    },
    Probe {
        title: "Dirty read",
        story: "The reader commits on a value that is then rolled back, and so never existed.",
        text: include_str!("anomalies/dirty-read.txt"),
    },
    Probe {
        title: "Non-repeatable read",
        story: "One transaction reads A twice and gets two values, because another commits a write in between.",
        text: include_str!("anomalies/non-repeatable-read.txt"),
    },
    Probe {
        title: "Lost update",
        story: "Both read 100. One adds 10 and the other 20, but the second write overwrites the first: 120, not 130.",
        text: include_str!("anomalies/lost-update.txt"),
    },
    Probe {
        title: "Read skew",
        story: "A and B always add up to 100. The reader sees A from before a transfer and B from after it, and makes it 130.",
        text: include_str!("anomalies/read-skew.txt"),
    },
    Probe {
        title: "Write skew",
        story: "Each sees that A and B together cover 90, and takes it from a different one. Together they overdraw.",
        text: include_str!("anomalies/write-skew.txt"),
    },
    Probe {
        title: "Read-only anomaly",
        story: "A withdrawal of 10 from A pays a fee of 1, since it misses a deposit in B. Yet a report shows the deposit and no withdrawal.",
        text: include_str!("anomalies/read-only-anomaly.txt"),
    },
];

/// The protocols that databases offer as isolation levels, each with a few words on how it works.
pub fn isolation_levels() -> impl Iterator<Item = (&'static Protocol, &'static str)> {
    let levels = [
        ("none", "no isolation at all"),
        ("read-uncommitted", "write locks only"),
        ("read-committed", "short read locks"),
        ("rigorous-2pl", "serializable by long locks"),
        ("snapshot", "first committer wins"),
        ("optimistic", "reads checked at commit"),
        ("postgres-read-committed", "a snapshot for each statement"),
        ("postgres-repeatable-read", "one snapshot, first updater wins"),
        ("postgres-serializable", "the same, and checks missed writes"),
    ];
    levels.into_iter().filter_map(|(name, gist)| Some((protocol_named(name)?, gist)))
}

/// A probe, run under one protocol.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Trial {
    /// The probe's scenario, with the protocol.
    pub text: String,
    pub run: Run,
    pub occurs: bool,
    /// The step that prevents it, or else the result.
    pub step: StepNo,
    /// How it is prevented, such as "T2 waits". Empty where it occurs.
    pub how: Text,
    /// Of that step.
    pub narration: Narration,
}

impl Probe {
    /// `None` only if the probe's own text is faulty.
    pub fn try_under(&self, protocol: &'static Protocol) -> Option<Trial> {
        let text = Variant::of(protocol).write_into(self.text.trim_end());
        let run = Run::new(&parse(&text).scenario?).ok()?;
        let occurs = !run.dependencies().verdict.is_serializable();
        let (step, how) = if occurs { (run.last_step(), Text::default()) } else { prevention(&run) };
        Some(Trial { text, occurs, step, how, narration: run.narrate(step), run })
    }
}

/// What the protocol did about it, and the step that shows that best.
fn prevention(run: &Run) -> (StepNo, Text) {
    let first = |is_it: &dyn Fn(StepNo, &Step) -> bool| {
        run.steps().find(|&(number, step)| is_it(number, step)).map(|(number, step)| (number, step.txn))
    };

    let reads_past_a_write = |number, step: &Step| {
        let Event::Read(seen) = step.event else { return false };
        let mut later = run.versions(run.version(seen).item).iter().filter(|&&other| other > seen);
        later.any(|&other| run.version(other).made_at < number && !run.version(other).is_undone_by(number))
    };
    let wait = first(&|_, step| matches!(step.event, Event::Wait { .. }));
    let deadlock = first(&|_, step| step.deadlock().is_some()).zip(wait).map(|(closing, wait)| (closing.0, wait.1));
    let refusal = first(&|_, step| step.event == Event::Refuse);
    let has_waited = refusal.zip(wait).is_some_and(|(refusal, wait)| refusal.1 == wait.1 && wait.0 < refusal.0);
    let last_write = run.steps().filter(|(_, step)| matches!(step.event, Event::Write(_))).last();
    let by_versions = match run.scenario().behaviour().has_private_writes() {
        true => "writes stay private",
        false => "versions keep their order",
    };
    let skip = || first(&|_, step| step.event == Event::Skip);
    deadlock
        .map(|(step, txn)| (step, say!("{txn} waits, then a deadlock", txn)))
        .or_else(|| refusal.filter(|_| has_waited).map(|(step, txn)| (step, say!("{txn} waits, then aborts", txn))))
        .or_else(|| refusal.map(|(step, txn)| (step, say!("{txn} aborts", txn))))
        .or_else(|| wait.map(|(step, txn)| (step, say!("{txn} waits", txn))))
        .or_else(|| first(&reads_past_a_write).map(|(step, txn)| (step, say!("{txn} reads the older value", txn))))
        .or_else(|| skip().map(|(step, txn)| (step, say!("{txn}’s write is skipped", txn))))
        .unwrap_or_else(|| (last_write.map_or(0, |write| write.0), Text::of(by_versions)))
}
