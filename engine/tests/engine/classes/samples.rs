//! The schedules that the classifier is tried on.

use super::definitions::{History, Turn, path, written};
use crate::check::scenario;
use crate::workload::{Op, Workload};
use fastrand::Rng;
use interleave_engine::model::ids::{ItemId, TxnId};
use interleave_engine::model::operation::Operation;
use interleave_engine::theory::classes::Classification;
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};

/// One schedule, as the oracles have it and as the engine does.
pub struct Case {
    pub text: String,
    /// Without the commits that `after-last` implies.
    pub listed: Vec<Turn>,
    /// The transactions that have run their whole program, and have no commit or abort in it.
    pub open_ended: Vec<usize>,
    pub commits_after_last: bool,
    pub history: History,
    pub found: Classification,
}

/// Names the schedule if a test fails on it.
struct Blame<'a>(&'a str);

impl Drop for Blame<'_> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("in\n{}", self.0);
        }
    }
}

pub fn at(operation: Operation) -> usize {
    operation.position - 1
}

impl Case {
    pub fn of(history: History) -> Self {
        let text = format!("{}\n{}", settings(&history), written(&history.turns));
        let mut open_ended = history.txns_of(&Vec::from_iter(history.all()));
        open_ended.retain(|&txn| !history.ends_before(txn, history.turns.len()));
        let found = Classification::new(&scenario(&text));
        Self { text, listed: history.turns.clone(), open_ended, commits_after_last: false, history, found }
    }

    pub fn check<T>(&self, check: impl FnOnce(&Self) -> T) -> T {
        let _blame = Blame(&self.text);
        check(self)
    }

    pub fn number(&self, txn: TxnId) -> usize {
        self.found.scenario().program(txn).number as usize
    }

    pub fn numbers(&self, txns: impl IntoIterator<Item = TxnId>) -> Vec<usize> {
        txns.into_iter().map(|txn| self.number(txn)).collect()
    }

    pub fn name(&self, item: ItemId) -> &'static str {
        let name = &self.found.scenario().item(item).name;
        self.history.items().into_iter().find(|item| item == name).unwrap()
    }

    /// The history of `listed` or a rearrangement of it.
    pub fn resolved(&self, listed: &[Turn], commits_after_last: bool) -> History {
        let mut turns = listed.to_vec();
        for &txn in self.open_ended.iter().filter(|_| commits_after_last) {
            turns.insert(turns.iter().rposition(|turn| turn.0 == txn).unwrap() + 1, (txn, Op::Commit));
        }
        History { turns, ..self.history }
    }

    /// Programs with an order of turns, under any settings, and sometimes cut short by a crash.
    fn random(rng: &mut Rng) -> Self {
        let is_small = |workload: &Workload| workload.programs.iter().flatten().filter_map(|&op| path(op)).count() <= 9;
        let workload = std::iter::repeat_with(|| Workload::random(rng)).find(is_small).unwrap();
        let (crashes, commits_after_last) = (rng.u8(..6) == 0, rng.bool());
        let mut programs: Vec<_> = workload.programs.iter().map(|program| program.iter()).collect();
        let mut listed = Vec::new();
        for &txn in &workload.order {
            listed.extend(programs[txn].next().map(|&op| (txn + 1, op)));
        }
        for txn in workload.order.iter().copied().chain(0..programs.len()).filter(|_| !crashes) {
            listed.extend(programs[txn].by_ref().map(|&op| (txn + 1, op)));
        }
        let is_open_ended =
            |&txn: &usize| programs[txn].len() == 0 && path(*workload.programs[txn].last().unwrap()).is_some();
        let open_ended = (0..programs.len()).filter(is_open_ended).map(|txn| txn + 1).collect();
        let history = History { turns: Vec::new(), keeps_aborted: rng.bool(), has_simple_locks: rng.u8(..4) == 0 };
        let missing_commits = if commits_after_last { "after-last" } else { "end" };
        let text = workload.text(&format!("{}\nmissing-commits: {missing_commits}", settings(&history)));
        let text = text + if crashes { " crash" } else { "" };
        let found = Classification::new(&scenario(&text));
        let mut case = Self { text, listed, open_ended, commits_after_last, history, found };
        case.history = case.resolved(&case.listed, commits_after_last);
        case
    }
}

fn settings(history: &History) -> String {
    let aborted = if history.keeps_aborted { "keep" } else { "drop" };
    format!("aborted: {aborted}\nlocks: {}", if history.has_simple_locks { "simple" } else { "shared-exclusive" })
}

/// Nearly serial, or with many writes: the narrow classes and the blind writes that even mixing seldom gives.
fn shaped(rng: &mut Rng) -> History {
    let items = [&["X"][..], &["X", "Y", "Z"], &["P", "P/A", "P/B"], &["P", "P/A", "P/A/R", "P/B"]][rng.usize(..4)];
    let (writes, mut turns) = (rng.u8(3..9), Vec::new());
    for txn in 1..=rng.usize(2..=4) {
        for _ in 0..rng.usize(1..=if txn < 3 { 3 } else { 2 }) {
            let item = items[rng.usize(..items.len())];
            turns.push((txn, if rng.u8(..10) < writes { Op::Write(item) } else { Op::Read(item) }));
        }
        turns.extend([Some(Op::Commit), Some(Op::Commit), Some(Op::Abort), None][rng.usize(..4)].map(|end| (txn, end)));
    }
    let swaps = rng.usize(..60);
    History { turns: stirred(turns, swaps, rng), keeps_aborted: rng.bool(), has_simple_locks: rng.u8(..4) == 0 }
}

/// After so many tries to swap neighbours of different transactions.
pub fn stirred(mut turns: Vec<Turn>, swaps: usize, rng: &mut Rng) -> Vec<Turn> {
    for _ in 0..swaps {
        let at = rng.usize(..turns.len());
        if turns.get(at + 1).is_some_and(|next| next.0 != turns[at].0) {
            turns.swap(at, at + 1);
        }
    }
    turns
}

/// Shared by the tests. A classification fills in its graph when first asked, so only one may hold a case at a time.
type Cases = LazyLock<Vec<Mutex<Case>>>;

fn in_turn(cases: &'static Cases) -> impl Iterator<Item = MutexGuard<'static, Case>> {
    cases.iter().map(|case| case.lock().unwrap_or_else(PoisonError::into_inner))
}

/// Up to three reads and writes with every ending, and four with none.
static SMALL: Cases = LazyLock::new(|| {
    let ended = |turns: Vec<Turn>| endings(&turns, &[None, Some(Op::Commit), Some(Op::Abort)]);
    let histories = (1..=3).flat_map(accesses).flat_map(ended).chain(accesses(4).into_iter().map(History::of));
    histories.map(Case::of).map(Mutex::new).collect()
});

static RANDOM: Cases = LazyLock::new(|| {
    let rng = &mut Rng::with_seed(11);
    (0..8_000)
        .map(|round| if round % 2 == 0 { Case::random(rng) } else { Case::of(shaped(rng)) })
        .map(Mutex::new)
        .collect()
});

pub fn random_cases() -> impl Iterator<Item = MutexGuard<'static, Case>> {
    in_turn(&RANDOM)
}

pub fn for_each_case(mut check: impl FnMut(&Case)) {
    in_turn(&SMALL).chain(random_cases()).for_each(|case| case.check(&mut check));
}

/// Every sequence of `length` reads and writes, but for the names of transactions and items.
pub fn accesses(length: usize) -> Vec<Vec<Turn>> {
    let longer = |turns: Vec<Turn>| {
        let txns = turns.iter().map(|turn| turn.0).max().unwrap_or(0);
        let names = ["X", "Y", "Z", "U", "V"];
        let items = names.iter().filter(|&&item| turns.iter().any(|turn| path(turn.1) == Some(item))).count();
        let ops = names.into_iter().take(items + 1).flat_map(|item| [Op::Read(item), Op::Write(item)]);
        let next = ops.flat_map(|op| (1..=txns + 1).map(move |txn| (txn, op)));
        next.map(|turn| [&turns[..], &[turn]].concat()).collect::<Vec<_>>()
    };
    (0..length).fold(vec![Vec::new()], |shorter, _| shorter.into_iter().flat_map(longer).collect())
}

/// Every way to give each transaction one of `ends`, anywhere after its last access. `None` leaves it running.
pub fn endings(accesses: &[Turn], ends: &[Option<Op>]) -> Vec<History> {
    let mut all = vec![accesses.to_vec()];
    for txn in 1..=accesses.iter().map(|turn| turn.0).max().unwrap_or(0) {
        let ended = |turns: Vec<Turn>| {
            let places = turns.iter().rposition(|turn| turn.0 == txn).unwrap() + 1..=turns.len();
            let with = |end: &Option<Op>| match *end {
                Some(end) => places.clone().map(|at| [&turns[..at], &[(txn, end)], &turns[at..]].concat()).collect(),
                None => vec![turns.clone()],
            };
            ends.iter().flat_map(with).collect::<Vec<_>>()
        };
        all = all.into_iter().flat_map(ended).collect();
    }
    all.into_iter().map(History::of).collect()
}
