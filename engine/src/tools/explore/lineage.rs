//! Tells values apart where they have no numbers: by which write made them, and from what.
//!
//! `r1(A) r2(A) w1(A) w2(A)` leaves A at T2(A₀), and running T1 and then T2 leaves it at T2(T1(A₀)). Both are unknown
//! and both are T2's, yet the first has lost an update. So an unknown value is taken to be a function of its inputs.
//! A formula's inputs are its names. A write without one may depend on all that its transaction has read.

use super::fingerprint::{Fingerprint, joined, scrambled};
use crate::explain::text::{Text, say, separated};
use crate::model::ids::{ItemId, TxnId, VersionId};
use crate::model::number::{Number, Value};
use crate::model::scenario::{Action, Scenario};
use crate::sim::step::Event;
use crate::sim::world::World;
use alloc::vec::Vec;

/// A longer description is cut short.
const MOST_NAMES: usize = 12;

fn of_number(number: Number) -> Fingerprint {
    let mut print = 0;
    for part in number.parts() {
        print = joined(joined(print, part as u64), (part >> 64) as u64);
    }
    print
}

/// The earlier lines of its program whose values a line uses. `None` is every read.
type Inputs = Option<Vec<usize>>;

#[derive(Default)]
struct Program {
    inputs: Vec<Inputs>,
    /// For each line, its value in the attempt that is being followed.
    values: Vec<Fingerprint>,
    /// All that the attempt has read so far.
    reads: Fingerprint,
}

pub struct Lineage {
    programs: Vec<Program>,
    written: Vec<ItemId>,
    /// For each step that writes, what it writes.
    writes: Vec<Fingerprint>,
}

impl Lineage {
    pub fn new(scenario: &Scenario) -> Self {
        let mut programs = Vec::new();
        let mut is_written = alloc::vec![false; scenario.items.len()];
        for program in scenario.programs.iter() {
            // For each name, the line that last put it in the workspace.
            let mut set_at = alloc::vec![None; scenario.items.len()];
            let mut inputs = Vec::new();
            for (index, line) in program.lines.iter().enumerate() {
                let is_computed = |&line: &usize| !matches!(program.lines[line].action, Action::Read(_));
                inputs.push(match &line.action {
                    Action::Write(_, Some(formula)) | Action::Compute(_, formula) => {
                        Some(formula.names().filter_map(|name| set_at[name.index()]).collect())
                    }
                    Action::Write(item, None) => set_at[item.index()].filter(is_computed).map(|line| alloc::vec![line]),
                    _ => None,
                });
                if let Action::Read(name) | Action::Write(name, Some(_)) | Action::Compute(name, _) = line.action {
                    set_at[name.index()] = Some(index);
                }
                if let Action::Write(item, _) = line.action {
                    is_written[item.index()] = true;
                }
            }
            programs.push(Program { values: alloc::vec![0; inputs.len()], inputs, ..Program::default() });
        }
        let written = scenario.data_items().filter(|item| is_written[item.index()]).collect();
        Self { programs, written, writes: Vec::new() }
    }

    /// The items that some program writes.
    pub fn written(&self) -> &[ItemId] {
        &self.written
    }

    /// Of what the items hold at the end of a run.
    pub fn fingerprint(&mut self, world: &World) -> Fingerprint {
        let present = |&item: &ItemId| world.database.present(item);
        if self.written.iter().any(|item| world.database.version(present(item)).value.is_none()) {
            self.follow(world);
        }
        self.written.iter().fold(0, |all, item| joined(all, self.of_version(world, present(item))))
    }

    fn of_version(&self, world: &World, id: VersionId) -> Fingerprint {
        let version = world.database.version(id);
        match (version.value, version.writer) {
            (Some(number), _) => of_number(number),
            (None, Some(_)) => self.writes[version.made_at - 1],
            (None, None) => scrambled(version.item.index() as u64 + 1),
        }
    }

    /// Works out what each step writes.
    fn follow(&mut self, world: &World) {
        self.writes.resize(world.steps.len(), 0);
        self.programs.iter_mut().for_each(|program| program.reads = 0);
        for (index, step) in world.steps.iter().enumerate() {
            let Some(txn) = step.txn else { continue };
            let (line, known): (_, Value) = match (&step.event, step.line) {
                (&Event::Read(version), Some(line)) => {
                    let value = self.of_version(world, version);
                    let program = &mut self.programs[txn.index()];
                    (program.values[line], program.reads) = (value, joined(program.reads, value));
                    continue;
                }
                (Event::Restart, _) => {
                    self.programs[txn.index()].reads = 0;
                    continue;
                }
                (&Event::Write(version), Some(line)) => (line, world.database.version(version).value),
                (&Event::Compute(_, value), Some(line)) => (line, value),
                // A write that is skipped has still put its formula's value in the workspace.
                (Event::Skip, Some(line)) => match world.scenario.program(txn).lines[line].action {
                    Action::Write(item, Some(_)) => {
                        (line, world.txns[txn.index()].held_at(index + 1, item).and_then(|held| held.value))
                    }
                    _ => continue,
                },
                _ => continue,
            };
            let program = &mut self.programs[txn.index()];
            let this_line = joined(txn.index() as u64, line as u64);
            program.values[line] = match (known, &program.inputs[line]) {
                (Some(number), _) => of_number(number),
                (None, Some(inputs)) => inputs.iter().fold(this_line, |all, &input| joined(all, program.values[input])),
                (None, None) => joined(this_line, program.reads),
            };
            self.writes[index] = program.values[line];
        }
    }

    /// What `item` holds at the end of a run: a number, or such as T2(T1(A₀), B₀).
    pub fn describe(&self, world: &World, item: ItemId) -> Text {
        self.term(world, world.database.present(item), &mut { MOST_NAMES })
    }

    fn term(&self, world: &World, id: VersionId, names_left: &mut usize) -> Text {
        let version = world.database.version(id);
        *names_left -= 1;
        let (writer, line) = match (version.value, version.writer) {
            (Some(number), _) => return Text::of(number),
            (None, None) => return say!("{item}₀", item = version.item),
            (None, Some(writer)) => (writer, world.step(version.made_at).line.unwrap_or(0)),
        };
        let write = match which_write(&world.scenario, writer, line, version.item) {
            Some(nth) => say!("{writer}#{nth}", writer, nth),
            None => Text::of(writer),
        };
        let is_used = self.lines_behind(writer, line);
        let mut inputs = Vec::new();
        for &(step, read) in &world.attempts[version.attempt].reads {
            if world.step(step).line.is_some_and(|line| is_used.get(line) == Some(&true)) {
                if *names_left == 0 {
                    inputs.push(say!("…"));
                    break;
                }
                inputs.push(self.term(world, read, names_left));
            }
        }
        if inputs.is_empty() { write } else { say!("{write}({inputs})", write, inputs = separated(inputs, ", ")) }
    }

    /// For each line up to `last`, whether that one's value may depend on it.
    fn lines_behind(&self, txn: TxnId, last: usize) -> Vec<bool> {
        let inputs = &self.programs[txn.index()].inputs;
        let mut is_used = alloc::vec![inputs[last].is_none(); last];
        is_used.push(true);
        for line in (0..=last).rev() {
            for &input in inputs[line].iter().flatten() {
                is_used[input] |= is_used[line];
            }
        }
        is_used
    }
}

/// Which of its transaction's writes of `item` the line is, from 1, unless it is the last.
fn which_write(scenario: &Scenario, txn: TxnId, line: usize, item: ItemId) -> Option<usize> {
    let (so_far, later) = scenario.program(txn).lines.split_at(line + 1);
    let writes = |lines: &[crate::model::scenario::Line]| {
        lines.iter().filter(|line| matches!(line.action, Action::Write(other, _) if other == item)).count()
    };
    (writes(later) > 0).then(|| writes(so_far))
}
