//! Programs and settings made up for the property tests, kept as data so that the oracles need not ask the engine.

use crate::check::{joined, scenario};
use fastrand::Rng;
use interleave_engine::model::protocols::Protocol;
use std::collections::BTreeMap;

const FLAT: &[&str] = &["A", "B", "C"];
const NESTED: &[&str] = &["P", "P/A", "P/A/R", "P/B", "P2"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Op {
    Read(&'static str),
    Write(&'static str),
    Lock(&'static str, &'static str),
    Unlock(&'static str),
    Commit,
    Abort,
}

/// Program 0 is T1's.
#[derive(Clone, Debug, Default)]
pub struct Workload {
    pub programs: Vec<Vec<Op>>,
    pub order: Vec<usize>,
}

pub fn initial_values() -> BTreeMap<&'static str, i64> {
    FLAT.iter().chain(NESTED).copied().zip(1..).collect()
}

/// A write stores `3 * item + constant`, so that its value tells who wrote it and what that one last read.
pub fn formula(program: &[Op], txn: usize, line: usize) -> (Option<&'static str>, i64) {
    let last_read =
        program[..line].iter().rev().find_map(|op| if let Op::Read(item) = *op { Some(item) } else { None });
    (last_read, (1000 * (txn + 1) + 10 * line) as i64)
}

pub fn overlap(a: &str, b: &str) -> bool {
    let is_inside = |inner: &str, outer| inner.strip_prefix(outer).is_some_and(|rest| rest.starts_with('/'));
    a == b || is_inside(a, b) || is_inside(b, a)
}

impl Workload {
    /// From a schedule of `r`, `w`, `l`, `u`, `c` and `a`.
    pub fn of(schedule: &'static str) -> Self {
        let mut workload = Self::default();
        for word in schedule.split(' ') {
            let (txn, item) = (word[1..2].parse::<usize>().unwrap() - 1, word[2..].trim_matches(['(', ')']));
            workload.programs.resize(workload.programs.len().max(txn + 1), Vec::new());
            workload.order.push(txn);
            workload.programs[txn].push(match &word[..1] {
                "r" => Op::Read(item),
                "w" => Op::Write(item),
                "l" => Op::Lock("x", item),
                "u" => Op::Unlock(item),
                "c" => Op::Commit,
                _ => Op::Abort,
            });
        }
        workload
    }

    /// Two to four programs, some on paths and some that abort, with too few turns or too many.
    pub fn random(rng: &mut Rng) -> Self {
        let items = [&FLAT[..2], FLAT, NESTED][rng.usize(..3)];
        let program = |rng: &mut Rng| {
            let access = |rng: &mut Rng| [Op::Read, Op::Write][rng.usize(..2)](items[rng.usize(..items.len())]);
            let mut program: Vec<_> = (0..rng.usize(1..=4)).map(|_| access(rng)).collect();
            program.extend([Some(Op::Commit), Some(Op::Commit), Some(Op::Abort), None, None][rng.usize(..5)]);
            program
        };
        Self { programs: (0..rng.usize(2..=4)).map(|_| program(rng)).collect(), order: Vec::new() }.shuffled(rng)
    }

    fn shuffled(mut self, rng: &mut Rng) -> Self {
        let lines = self.programs.iter().map(Vec::len).sum::<usize>();
        self.order = (0..rng.usize(lines / 2..=lines * 2)).map(|_| rng.usize(..self.programs.len())).collect();
        self
    }

    /// With lock lines anywhere, in any mode.
    pub fn with_careless_locks(mut self, rng: &mut Rng) -> Self {
        for program in &mut self.programs {
            for line in (0..program.len()).rev() {
                if let Op::Read(item) | Op::Write(item) = program[line] {
                    program.insert(line, Op::Lock(["s", "x", "x", "is", "ix", "six"][rng.usize(..6)], item));
                    if rng.u8(..3) == 0 {
                        program.insert(rng.usize(line..=program.len()), Op::Unlock(item));
                    }
                }
            }
        }
        self.shuffled(rng)
    }

    /// Each access under its lock and intention locks. After the last access, some programs unlock all from the bottom.
    pub fn with_two_phase_locks(mut self, rng: &mut Rng) -> Self {
        for program in &mut self.programs {
            let (mut locked, mut held) = (Vec::new(), Vec::new());
            let end = program.pop_if(|op| matches!(op, Op::Commit | Op::Abort));
            for &op in program.iter() {
                let (Op::Read(item) | Op::Write(item)) = op else { continue };
                let (above, mode) = if op == Op::Read(item) { ("is", "s") } else { ("ix", "x") };
                for (mode, item) in item.match_indices('/').map(|(at, _)| (above, &item[..at])).chain([(mode, item)]) {
                    locked.push(Op::Lock(mode, item));
                    held.push(item);
                }
                locked.push(op);
            }
            held.sort_unstable();
            held.dedup();
            let unlocks = held.into_iter().rev().map(Op::Unlock);
            match rng.u8(..3) {
                0 => locked.extend(end),
                1 => locked.extend(unlocks.chain(end)),
                _ => locked.extend(end.into_iter().chain(unlocks)),
            }
            *program = locked;
        }
        self.shuffled(rng)
    }

    pub fn interleavings(&self) -> Vec<Self> {
        let mut orders = vec![Vec::new()];
        for _ in self.programs.iter().flatten() {
            let longer = |order: &Vec<usize>| {
                let has_lines =
                    |&txn: &usize| order.iter().filter(|&&turn| turn == txn).count() < self.programs[txn].len();
                (0..self.programs.len()).filter(has_lines).map(|txn| [order, &[txn][..]].concat()).collect::<Vec<_>>()
            };
            orders = orders.iter().flat_map(longer).collect();
        }
        orders.into_iter().map(|order| Self { programs: self.programs.clone(), order }).collect()
    }

    pub fn text(&self, settings: &str) -> String {
        let init = joined(initial_values().iter().map(|(item, value)| format!("{item} = {value}")), ", ");
        let programs = self.programs.iter().enumerate().map(|(txn, program)| {
            let lines = program.iter().enumerate().map(|(line, op)| match op {
                Op::Read(item) => format!("read({item})"),
                Op::Write(item) => {
                    let (read, constant) = formula(program, txn, line);
                    format!("write({item} = 3 * {} + {constant})", read.unwrap_or("0"))
                }
                Op::Lock(mode, item) => format!("{mode}-lock({item})"),
                Op::Unlock(item) => format!("unlock({item})"),
                Op::Commit => "commit".into(),
                Op::Abort => "abort".into(),
            });
            format!("T{}: {}", txn + 1, joined(lines, "; "))
        });
        let order = joined(self.order.iter().map(|txn| (txn + 1).to_string()), " ");
        format!("{settings}\ninit: {init}\n{}\norder: {order}", joined(programs, "\n"))
    }
}

/// For each setting that is offered and not yet among `lines`, those lines with each of its values.
fn extensions(lines: &str) -> Vec<Vec<String>> {
    let offers = scenario(&format!("{lines}\nr1(A)")).offers();
    let open = offers.into_iter().filter(|offer| !lines.contains(&format!("\n{}:", offer.setting.key)));
    let with = |key, value| format!("{lines}\n{key}: {value}");
    open.map(|offer| offer.choices.iter().map(|choice| with(offer.setting.key, choice.value)).collect()).collect()
}

/// The defaults, and each other value on its own.
pub fn each_setting(protocol: &Protocol) -> Vec<String> {
    let defaults = format!("protocol: {}", protocol.name);
    extensions(&defaults).into_iter().flat_map(|values| values.into_iter().skip(1)).chain([defaults]).collect()
}

pub fn every_combination(protocol: &Protocol) -> Vec<String> {
    fn completed(lines: String) -> Vec<String> {
        match extensions(&lines).into_iter().next() {
            Some(values) => values.into_iter().flat_map(completed).collect(),
            None => vec![lines],
        }
    }
    completed(format!("protocol: {}", protocol.name))
}

/// Every order of `members`, sorted if they are.
pub fn permutations<T: Copy + PartialEq>(members: &[T]) -> Vec<Vec<T>> {
    let starting_with = |&first: &T| {
        let rest: Vec<_> = members.iter().copied().filter(|&other| other != first).collect();
        permutations(&rest).into_iter().map(move |order| [vec![first], order].concat())
    };
    if members.is_empty() { vec![Vec::new()] } else { members.iter().flat_map(starting_with).collect() }
}
