//! Each guarantee, judged from its definition. These read what a run did, and none of the engine's analysis of it.

use crate::check::shown;
use crate::workload::{Op, Workload, formula, initial_values, overlap, permutations};
use interleave_engine::model::ids::{StepNo, TxnId, VersionId};
use interleave_engine::model::number::Value;
use interleave_engine::model::protocols::{Behaviour, Guarantee};
use interleave_engine::model::settings::Deadlock;
use interleave_engine::sim::run::{Run, State};
use interleave_engine::sim::step::{Event, Note};
use interleave_engine::sim::world::Status;
use std::collections::BTreeMap;

#[derive(Clone, Copy)]
struct Access {
    step: StepNo,
    txn: TxnId,
    version: VersionId,
    is_write: bool,
}

pub struct Oracle<'a> {
    workload: &'a Workload,
    run: &'a Run,
    committed: Vec<TxnId>,
    /// The reads and writes of the attempts that committed, in order of time.
    accesses: Vec<Access>,
    reads_dirty: bool,
    touches_dirty: bool,
}

fn whole(value: Value) -> i64 {
    shown(value).parse().unwrap()
}

impl<'a> Oracle<'a> {
    pub fn new(workload: &'a Workload, run: &'a Run) -> Self {
        let mut oracle =
            Self { workload, run, committed: vec![], accesses: vec![], reads_dirty: false, touches_dirty: false };
        let mut unfinished: Vec<Access> = Vec::new();
        for (step, txn, event) in run.steps().filter_map(|(number, step)| Some((number, step.txn?, &step.event))) {
            match *event {
                Event::Read(version) | Event::Write(version) => {
                    let access = Access { step, txn, version, is_write: matches!(event, Event::Write(_)) };
                    for &dirty in unfinished.iter().filter(|other| other.is_write && other.txn != txn) {
                        oracle.reads_dirty |= dirty.version == version;
                        // A private write is nobody's value yet.
                        let is_met = !oracle.behaviour().has_private_writes() || dirty.version == version;
                        oracle.touches_dirty |= is_met && oracle.share_an_item(dirty, access);
                    }
                    unfinished.push(access);
                }
                Event::Commit(_) => {
                    oracle.committed.push(txn);
                    oracle.accesses.extend(unfinished.extract_if(.., |access| access.txn == txn));
                }
                Event::Abort(_) => unfinished.retain(|access| access.txn != txn),
                _ => {}
            }
        }
        oracle.accesses.sort_by_key(|access| access.step);
        oracle
    }

    pub fn holds(&self, guarantee: Guarantee) -> bool {
        let end = self.run.at(self.run.last_step());
        match guarantee {
            Guarantee::Serializable => permutations(&self.committed).iter().any(|order| self.equals_serial(order)),
            Guarantee::Cascadeless => !self.reads_dirty,
            Guarantee::Strict => !self.touches_dirty,
            Guarantee::DeadlockFree => !self.has_deadlock(),
            Guarantee::AlwaysEnds => {
                self.run.scenario().txns().all(|txn| matches!(end.txn(txn).status, Status::Committed | Status::Aborted))
            }
            _ => panic!("{guarantee:?} needs an oracle"),
        }
    }

    /// Whether something that committed read a write that did not, or was skipped for one. No serial run can match
    /// then.
    pub fn relied_on_a_rollback(&self) -> bool {
        let is_kept = |version| self.accesses.iter().any(|access| access.is_write && access.version == version);
        let misread = |access: &Access| self.run.version(access.version).writer.is_some() && !is_kept(access.version);
        let attempt = |step, txn| self.run.at(step).txn(txn).attempts;
        let lost = |note: &Note| {
            matches!(*note, Note::LostWrite { writer, skipped, .. }
                if self.committed.contains(&writer) && attempt(skipped, writer) == attempt(usize::MAX, writer))
        };
        self.accesses.iter().any(misread) || self.run.steps().flat_map(|(_, step)| &step.notes).any(lost)
    }

    /// What each item would hold if only the committed writes had been made.
    pub fn committed_values(&self) -> BTreeMap<&'a str, i64> {
        let mut writes: Vec<_> = self.accesses.iter().filter(|access| access.is_write).collect();
        if self.behaviour().has_timestamped_versions() {
            writes.sort_by_key(|write| self.run.at(write.step).txn(write.txn).timestamp);
        } else if self.behaviour().has_private_writes() {
            writes.sort_by_key(|write| self.committed.iter().position(|&txn| txn == write.txn));
        }
        let mut values = initial_values();
        values.extend(writes.into_iter().map(|write| (self.item(*write), self.value(*write))));
        values
    }

    fn behaviour(&self) -> Behaviour {
        self.run.scenario().behaviour()
    }

    fn item(&self, access: Access) -> &'a str {
        &self.run.scenario().item(self.run.version(access.version).item).name
    }

    fn value(&self, access: Access) -> i64 {
        whole(self.run.version(access.version).value)
    }

    /// Only locks know that one path lies inside another.
    fn share_an_item(&self, a: Access, b: Access) -> bool {
        let (a, b) = (self.item(a), self.item(b));
        if self.behaviour().requests_locks() { overlap(a, b) } else { a == b }
    }

    /// Runs the programs one after another, and compares every value read and every value left.
    pub fn equals_serial(&self, order: &[TxnId]) -> bool {
        let mut database = initial_values();
        for &txn in order {
            let (program, mut workspace) = (&self.workload.programs[txn.index()], BTreeMap::new());
            let mut reads = self.accesses.iter().filter(|access| access.txn == txn && !access.is_write);
            for (line, &op) in program.iter().enumerate() {
                if let Op::Write(item) = op {
                    let (read, constant) = formula(program, txn.index(), line);
                    database.insert(item, 3 * read.map_or(0, |read| workspace[read]) + constant);
                }
                if let Op::Read(item) | Op::Write(item) = op {
                    workspace.insert(item, database[item]);
                }
                if matches!(op, Op::Read(item) if reads.next().map(|&read| self.value(read)) != Some(database[item])) {
                    return false;
                }
            }
        }
        let (scenario, end) = (self.run.scenario(), self.run.at(self.run.last_step()));
        let is_left = |item| {
            let present = self.run.version(end.present(item));
            let is_of_one_stuck = present.writer.is_some_and(|writer| end.txn(writer).wait().is_some());
            is_of_one_stuck || whole(present.value) == database[&*scenario.item(item).name]
        };
        scenario.data_items().all(is_left) && (!self.behaviour().requests_locks() || self.keeps_conflicts(order))
    }

    /// No value shows a conflict between a row and its page, so under locks the order must keep those too.
    fn keeps_conflicts(&self, order: &[TxnId]) -> bool {
        let place = |access: Access| order.iter().position(|&txn| txn == access.txn);
        self.accesses.iter().enumerate().all(|(index, &later)| {
            let conflicts =
                |earlier: &&Access| (earlier.is_write || later.is_write) && self.share_an_item(**earlier, later);
            self.accesses[..index].iter().filter(conflicts).all(|&earlier| place(earlier) <= place(later))
        })
    }

    fn has_deadlock(&self) -> bool {
        // A rule by age looks at the waiters when a turn ends. Until then a cycle may show, but no work is done under
        // it.
        let policy = self.run.scenario().settings().deadlock;
        let is_by_age = matches!(policy, Deadlock::WaitDie | Deadlock::WoundWait | Deadlock::OlderDies);
        self.run.steps().any(|(number, step)| {
            let is_being_judged =
                matches!(step.event, Event::Wait { .. } | Event::Wound(_) | Event::Refuse | Event::Abort(_));
            step.deadlock().is_some() || (!(is_by_age && is_being_judged) && self.has_cycle(self.run.at(number)))
        })
    }

    /// Strikes out whoever waits for none of the rest. Anyone left over is in a cycle, or behind one.
    fn has_cycle(&self, state: State) -> bool {
        let mut left: Vec<_> =
            self.run.scenario().txns().filter_map(|txn| Some((txn, state.txn(txn).wait()?))).collect();
        while let Some(free) =
            left.iter().position(|(_, wait)| !left.iter().any(|&(other, _)| wait.blockers().contains(other)))
        {
            left.remove(free);
        }
        !left.is_empty()
    }
}
