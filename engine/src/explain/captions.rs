//! The few words that stand for a step in a timeline.

use crate::explain::text::{Text, say};
use crate::model::ids::{ItemId, StepNo, distinct};
use crate::model::locks::Lock;
use crate::model::scenario::{Action, Scenario};
use crate::sim::run::{CommitStage, Run};
use crate::sim::step::{Event, Reason};
use alloc::collections::BTreeSet;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

const MOST_ITEMS_NAMED: usize = 8;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Caption {
    /// Such as `read(X)`.
    pub operation: String,
    /// What came of it, such as `= 10`, or `from T2` where the value is unknown.
    pub result: Text,
}

/// How briefly a caption is written. The default is in full.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct CaptionStyle {
    /// `R1` for `Tab/P1/R1`.
    pub drops_containers: bool,
    /// `r(X)` for `read(X)`, as a schedule writes it.
    pub shortens_verbs: bool,
}

impl CaptionStyle {
    /// For a timeline's columns. Containers are dropped only where no two items would then look alike.
    pub fn for_columns(scenario: &Scenario) -> Self {
        let lines = scenario.programs.iter().flat_map(|program| &program.lines);
        let named = lines.filter_map(|line| match line.action {
            Action::Lock(lock) => Some(lock.item),
            ref other => other.accessed_item(),
        });
        let items = distinct(named.flat_map(|item| scenario.containers(item).chain([item])));
        let own_names: BTreeSet<_> = items.iter().map(|&item| scenario.item(item).own_name()).collect();
        Self { drops_containers: own_names.len() == items.len(), shortens_verbs: false }
    }

    #[must_use]
    pub fn with_short_verbs(self, shortens_verbs: bool) -> Self {
        Self { shortens_verbs, ..self }
    }

    /// A line as a program would write it.
    pub fn line(self, scenario: &Scenario, action: &Action) -> String {
        match *action {
            Action::Begin => "begin".into(),
            Action::Read(item) => self.call(scenario, self.verb("read", "r"), &[item]),
            Action::Write(item, _) => self.call(scenario, self.verb("write", "w"), &[item]),
            Action::Compute(name, ref formula) => format!("{} := {}", scenario.item(name).name, formula.text()),
            Action::Lock(lock) => self.lock(scenario, lock),
            Action::Unlock(item) => self.call(scenario, self.verb("unlock", "u"), &[item]),
            Action::Commit => "commit".into(),
            Action::Abort => "abort".into(),
        }
    }

    fn lock(self, scenario: &Scenario, lock: Lock) -> String {
        let verb = lock.mode.name().to_ascii_lowercase() + self.verb("-lock", "l");
        self.call(scenario, &verb, &[lock.item])
    }

    fn verb(self, full: &'static str, short: &'static str) -> &'static str {
        if self.shortens_verbs { short } else { full }
    }

    /// `verb(A, B)`.
    fn call(self, scenario: &Scenario, verb: &str, items: &[ItemId]) -> String {
        let name = |&item: &ItemId| {
            let item = scenario.item(item);
            if self.drops_containers { item.own_name() } else { &item.name }
        };
        let names: Vec<_> = items.iter().take(MOST_ITEMS_NAMED).map(name).collect();
        let more = if items.len() > names.len() { ", …" } else { "" };
        format!("{verb}({}{more})", names.join(", "))
    }
}

impl Scenario {
    /// A line as a program would write it, in full.
    pub fn line_caption(&self, action: &Action) -> String {
        CaptionStyle::default().line(self, action)
    }
}

impl CommitStage {
    pub fn caption(self) -> &'static str {
        match self {
            Self::LogToDisk => "log to disk",
            Self::ItemsToDisk => "items to disk",
            Self::CommitRecord => "commit record",
        }
    }
}

impl Run {
    pub fn caption(&self, number: StepNo) -> Caption {
        self.styled_caption(number, CaptionStyle::default())
    }

    pub fn styled_caption(&self, number: StepNo, style: CaptionStyle) -> Caption {
        let (scenario, Some(step)) = (self.scenario(), self.step(number)) else { return Caption::default() };
        let line = || self.action(step).map(|action| style.line(scenario, action)).unwrap_or_default();
        // A row is locked by its write, not by a request of its own.
        let lock = step.reason.block().filter(|_| !matches!(step.reason, Reason::RowLocked(_)));
        let request = || lock.map_or_else(line, |block| style.lock(scenario, block.wanted));
        let on_all =
            |verb, locks: &[Lock]| style.call(scenario, verb, &Vec::from_iter(locks.iter().map(|lock| lock.item)));
        let value = |id| self.version(id).value.map(|number| say!("= {number}", number));
        let (operation, result) = match &step.event {
            &Event::Read(id) => {
                let source =
                    || self.version(id).writer.map_or_else(|| say!("initial"), |writer| say!("from {writer}", writer));
                (line(), value(id).unwrap_or_else(source))
            }
            &Event::Write(id) => (line(), Text::of(value(id))),
            Event::Begin | Event::Compute(..) | Event::Skip => (line(), Text::default()),
            Event::Queued => (line(), say!("queued")),
            Event::Refuse if step.line.is_none() => ("commit".into(), say!("implied")),
            Event::Wait { .. } | Event::Refuse => (request(), Text::default()),
            &Event::Wound(victim) => (request(), say!("wounds {victim}", victim)),
            Event::Lock(locks) if locks.len() == 1 => (style.lock(scenario, locks[0]), Text::default()),
            Event::Lock(locks) => (on_all("lock", locks), Text::default()),
            Event::Unlock(locks) => (on_all(style.verb("unlock", "u"), locks), Text::default()),
            Event::Restart if scenario.behaviour().has_private_writes() => ("restart".into(), Text::default()),
            Event::Restart => (
                "restart".into(),
                say!("TS = {timestamp}", timestamp = step.txn.and_then(|txn| self.at(number).txn(txn).timestamp)),
            ),
            Event::FlushLog => (CommitStage::LogToDisk.caption().into(), Text::default()),
            Event::FlushItems(_) => (CommitStage::ItemsToDisk.caption().into(), Text::default()),
            Event::Commit(_) => ("commit".into(), Text::of(step.line.is_none().then_some("implied"))),
            Event::Abort(_) => ("abort".into(), Text::of(abort_cause(&step.reason))),
            Event::Crash => ("crash".into(), Text::default()),
            &Event::Recover(record) => ("recovery".into(), self.record_text(&self.log()[record])),
            Event::Summary => ("end".into(), Text::default()),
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
