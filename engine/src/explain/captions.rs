//! The few words that stand for a step in a timeline.

use crate::explain::text::{Text, say};
use crate::model::ids::{ItemId, StepNo};
use crate::model::locks::Lock;
use crate::model::scenario::{Action, Scenario};
use crate::sim::run::Run;
use crate::sim::step::{Event, Reason};
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Caption {
    /// Such as `read(X)`.
    pub operation: String,
    /// What came of it, such as `= 10`, or `from T2` where the value is unknown.
    pub result: Text,
}

impl Scenario {
    fn name(&self, item: ItemId) -> &str {
        &self.item(item).name
    }

    fn lock_caption(&self, lock: Lock) -> String {
        format!("{}-lock({})", lock.mode.name().to_ascii_lowercase(), self.name(lock.item))
    }

    fn locks_caption(&self, verb: &str, locks: &[Lock]) -> String {
        let names: Vec<_> = locks.iter().take(8).map(|lock| self.name(lock.item)).collect();
        format!("{verb}({}{})", names.join(", "), if locks.len() > names.len() { ", …" } else { "" })
    }

    /// A line as a program would write it.
    pub fn line_caption(&self, action: &Action) -> String {
        match action {
            Action::Begin => "begin".into(),
            Action::Read(item) => format!("read({})", self.name(*item)),
            Action::Write(item, _) => format!("write({})", self.name(*item)),
            Action::Compute(name, formula) => format!("{} := {}", self.name(*name), formula.text()),
            Action::Lock(lock) => self.lock_caption(*lock),
            Action::Unlock(item) => format!("unlock({})", self.name(*item)),
            Action::Commit => "commit".into(),
            Action::Abort => "abort".into(),
        }
    }
}

impl Run {
    pub fn caption(&self, number: StepNo) -> Caption {
        let (scenario, Some(step)) = (self.scenario(), self.step(number)) else { return Caption::default() };
        let line = || self.action(step).map(|action| scenario.line_caption(action)).unwrap_or_default();
        // A row is locked by its write, not by a request of its own.
        let lock = step.reason.block().filter(|_| !matches!(step.reason, Reason::RowLocked(_)));
        let request = || lock.map_or_else(line, |block| scenario.lock_caption(block.wanted));
        let value = |id| self.version(id).value.map(|number| say!("= " number));
        let (operation, result) = match &step.event {
            &Event::Read(id) => {
                let source = || self.version(id).writer.map_or_else(|| say!("initial"), |writer| say!("from " writer));
                (line(), value(id).unwrap_or_else(source))
            }
            &Event::Write(id) => (line(), say!({ value(id) })),
            Event::Begin | Event::Compute(..) | Event::Skip => (line(), say!()),
            Event::Queued => (line(), say!("put off")),
            Event::Refuse if step.line.is_none() => ("commit".into(), say!("implied")),
            Event::Wait { .. } | Event::Refuse => (request(), say!()),
            &Event::Wound(victim) => (request(), say!("wounds " victim)),
            Event::Lock(locks) if locks.len() == 1 => (scenario.lock_caption(locks[0]), say!()),
            Event::Lock(locks) => (scenario.locks_caption("lock", locks), say!()),
            Event::Unlock(locks) => (scenario.locks_caption("unlock", locks), say!()),
            Event::Restart if scenario.behaviour().has_private_writes() => ("restart".into(), say!()),
            Event::Restart => {
                ("restart".into(), say!("TS = " {step.txn.and_then(|txn| self.at(number).txn(txn).timestamp)}))
            }
            Event::FlushLog => ("log to disk".into(), say!()),
            Event::FlushItems(_) => ("items to disk".into(), say!()),
            Event::Commit(_) => ("commit".into(), say!({ step.line.is_none().then_some("implied") })),
            Event::Abort(_) => ("abort".into(), say!({ abort_cause(&step.reason) })),
            Event::Crash => ("crash".into(), say!()),
            &Event::Recover(record) => ("recovery".into(), self.record_text(&self.log()[record])),
            Event::Summary => ("end".into(), say!()),
        };
        Caption { operation, result }
    }
}

fn abort_cause(reason: &Reason) -> &'static str {
    match reason {
        Reason::DeadlockVictim { .. } => "victim",
        Reason::Wounded { .. } => "wounded",
        Reason::Cascade { .. } => "cascade",
        Reason::NoCommitOnDisk => "crash",
        _ => "",
    }
}
