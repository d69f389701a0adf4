//! Turns a run's steps into statements and their replies.
//!
//! A terminal that waits takes no input, so a queued turn is typed where the run takes it, after the waking. And the
//! waking is no statement of its own: it is a late reply, noted at the statement that ended the wait.

use super::table::SqlTable;
use super::{Reply, SqlStatement};
use crate::model::ids::{StepNo, TxnId};
use crate::model::protocols::Sees;
use crate::model::scenario::Action;
use crate::sim::run::Run;
use crate::sim::step::{Event, Note, Reason, Step};
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::mem::take;

pub struct Transcript {
    pub statements: Vec<SqlStatement>,
    /// The number of the first statement after which the server may let waiters go on in another order.
    pub first_race: Option<usize>,
}

#[derive(Clone, Default)]
struct Terminal {
    /// The number of its statement that has not returned.
    waiting: Option<usize>,
    /// The number of the statement that it last acted on: its own, or the one that woke it.
    cause: usize,
    /// What it has computed since its last write.
    computed: Vec<String>,
}

struct TranscriptWriter<'a> {
    run: &'a Run,
    table: &'a SqlTable<'a>,
    level: &'a str,
    tracks_reads: bool,
    terminals: Vec<Terminal>,
    statements: Vec<SqlStatement>,
}

pub fn of(run: &Run, table: &SqlTable, level: &str, tracks_reads: bool) -> Transcript {
    let terminals = alloc::vec![Terminal::default(); run.scenario().txns().len()];
    let mut writer = TranscriptWriter { run, table, level, tracks_reads, terminals, statements: Vec::new() };
    let mut causes = alloc::vec![0; run.last_step() + 1];
    let mut first_race = None;
    for (number, step) in run.steps() {
        let Some(txn) = step.txn else { continue };
        for note in &step.notes {
            if let Note::Woke { freed_at } = *note {
                writer.terminals[txn.index()].cause = causes[freed_at];
            }
        }
        writer.transcribe(number, step, txn);
        causes[number] = writer.terminals[txn.index()].cause;
        first_race = first_race.or_else(|| starts_race(run, number, step).then_some(causes[number]));
    }
    Transcript { statements: writer.statements, first_race }
}

/// The model wakes one waiter at a time, and a server all at once. Also, under READ COMMITTED those who queue for a
/// row give up their places when its holder commits, and race for the new version.
fn starts_race(run: &Run, number: StepNo, step: &Step) -> bool {
    let (scenario, state) = (run.scenario(), run.at(number));
    let free = scenario.txns().filter(|&txn| state.txn(txn).wait().is_some_and(|wait| wait.blockers().is_empty()));
    let chases_rows =
        matches!(step.event, Event::Commit(_)) && scenario.behaviour().writes_see == Sees::LatestCommitted;
    free.count() > 1 || (chases_rows && step.released().iter().any(|lock| state.locks(lock.item).queue.len() > 1))
}

fn done(tag: &str) -> Reply {
    Reply::Done(tag.into())
}

impl TranscriptWriter<'_> {
    fn transcribe(&mut self, number: StepNo, step: &Step, txn: TxnId) {
        if step.event == Event::Restart || step.notes.contains(&Note::Starts) {
            self.begin(txn, step.event == Event::Restart);
        }
        if let (Event::Compute(..), Some(action)) = (&step.event, self.run.action(step)) {
            self.terminals[txn.index()].computed.push(self.run.scenario().line_caption(action));
        }
        let Some(reply) = self.reply(number, step, txn) else { return };
        let (waits, fails) = (matches!(reply, Reply::Waits(_)), matches!(reply, Reply::Fails(_)));
        let waiting = self.terminals[txn.index()].waiting.take();
        let is_commit = waiting.is_none() && self.run.action(step).is_none_or(Action::is_end);
        match waiting {
            // The victim is the one whose wait closed the cycle, so its statement never settles into waiting.
            Some(waiting) if matches!(step.event, Event::Abort(_)) => self.statements[waiting - 1].reply = reply,
            Some(waiting) => self.statements[self.terminals[txn.index()].cause - 1].wakes.push((waiting, reply)),
            None => {
                let (sql, remark) = self.request(number, step, txn);
                self.type_in(txn, sql, remark, reply);
                let terminal = &mut self.terminals[txn.index()];
                let typed = self.statements.len();
                (terminal.cause, terminal.waiting) = (typed, waits.then_some(typed));
            }
        }
        // The error has let its locks go already, but the terminal refuses all else until it rolls back.
        if fails && !is_commit {
            self.type_in(txn, "ROLLBACK;".into(), String::new(), done("ROLLBACK"));
        }
    }

    fn begin(&mut self, txn: TxnId, is_restart: bool) {
        if self.tracks_reads && !is_restart {
            self.type_in(txn, "SET enable_seqscan = off;".into(), String::new(), done("SET"));
        }
        let remark = if is_restart { "restart" } else { "" };
        self.type_in(txn, format!("BEGIN ISOLATION LEVEL {};", self.level), remark.into(), done("BEGIN"));
        self.terminals[txn.index()].computed.clear();
    }

    /// `None` for a step that the server has no part in.
    fn reply(&self, number: StepNo, step: &Step, txn: TxnId) -> Option<Reply> {
        self.run.server_error(number).map(Reply::Fails).or_else(|| match step.event {
            Event::Read(version) => Some(Reply::Done(self.table.row(version))),
            Event::Write(_) => Some(done("UPDATE 1")),
            Event::Commit(_) => Some(done("COMMIT")),
            Event::Abort(_) if step.reason == Reason::AbortAsked => Some(done("ROLLBACK")),
            Event::Wait { is_new: true, .. } => {
                let blockers = self.run.at(number).txn(txn).wait()?.blockers();
                Some(Reply::Waits(blockers.iter().map(|blocker| self.run.scenario().program(blocker).number).collect()))
            }
            _ => None,
        })
    }

    /// The statement for the step's line, and its remark.
    fn request(&mut self, number: StepNo, step: &Step, txn: TxnId) -> (String, String) {
        match self.run.action(step) {
            Some(&Action::Read(item)) => (self.table.select(item), String::new()),
            Some(Action::Write(item, formula)) => {
                let value = self.run.world.evaluate(txn, number - 1, *item, formula.as_ref()).unwrap_or_default();
                let mut computed = take(&mut self.terminals[txn.index()].computed);
                let own =
                    formula.as_ref().filter(|formula| formula.terms.len() > 1 || formula.names().next().is_some());
                computed.extend(
                    own.map(|formula| format!("{} := {}", self.run.scenario().item(*item).name, formula.text())),
                );
                (self.table.update(txn, *item, value), computed.join("; "))
            }
            Some(Action::Abort) => ("ROLLBACK;".into(), String::new()),
            _ => ("COMMIT;".into(), String::new()),
        }
    }

    fn type_in(&mut self, txn: TxnId, sql: String, remark: String, reply: Reply) {
        let terminal = self.run.scenario().program(txn).number;
        self.statements.push(SqlStatement { terminal, sql, remark, reply, wakes: Vec::new() });
    }
}
