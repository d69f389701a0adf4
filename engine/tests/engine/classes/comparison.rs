//! Two schedules side by side.

use super::definitions::{History, path};
use super::samples::{Case, at, random_cases, stirred};
use super::slides::check_proof;
use fastrand::Rng;
use interleave_engine::theory::classes::Divergence;

/// The reads and writes that count.
fn accesses(history: &History) -> Vec<usize> {
    history.counted().into_iter().filter(|&at| path(history.turns[at].1).is_some()).collect()
}

/// The second schedule as a rearrangement of the first, if it is one.
fn rearrangement(first: &History, second: &History) -> Option<Vec<usize>> {
    let mut left = accesses(first);
    let twin = |at| {
        let twin = left.remove(left.iter().position(|&other| first.txn(other) == second.txn(at))?);
        (first.turns[twin] == second.turns[at]).then_some(twin)
    };
    accesses(second).into_iter().map(twin).collect::<Option<_>>().filter(|_| left.is_empty())
}

/// Says how many senses of equivalence hold, or 3 if the operations differ.
fn check_pair(case: &Case, other: &Case) -> usize {
    let (history, found) = (&case.history, case.found.compared_with(&other.found));
    check_proof(case, other, &case.found.comparison(&other.found));
    let Some(arranged) = rearrangement(history, &other.history) else {
        let Some(Divergence::Operations { number, first, second }) = found.conflict else { panic!("{found:?}") };
        let turns = [first.map(|one| history.turns[at(one)]), second.map(|one| other.history.turns[at(one)])];
        assert!(turns[0] != turns[1] && turns.iter().flatten().all(|turn| turn.0 == number as usize));
        assert_eq!(found.view, found.conflict);
        return 3;
    };
    let place = |at| arranged.iter().position(|&other| other == at);
    match found.conflict {
        None => assert!(history.keeps_conflicts(&arranged)),
        Some(Divergence::Order { earlier, later }) => {
            let (a, b) = (at(earlier), at(later));
            assert!(a < b && history.conflict(a, b) && place(a) > place(b));
            assert!(history.keeps_conflicts(&Vec::from_iter(arranged.iter().copied().filter(|&at| at < b))));
        }
        other => panic!("{other:?}"),
    }
    let views = [history.view(&accesses(history)), history.view(&arranged)];
    let parts_at = |key, sources: [Option<usize>; 2]| {
        assert!(sources[0] != sources[1] && [views[0][&key], views[1][&key]] == sources);
    };
    match found.view {
        None => assert_eq!(views[0], views[1]),
        Some(Divergence::Source { item, read, first, second }) => {
            parts_at((Some(at(read)), case.name(item)), [first.map(at), second.map(at)])
        }
        Some(Divergence::LastWrite { item, first, second }) => {
            parts_at((None, case.name(item)), [Some(at(first)), Some(at(second))])
        }
        other => panic!("{other:?}"),
    }
    usize::from(found.conflict.is_none()) + usize::from(found.view.is_none())
}

#[test]
fn schedules_are_equivalent_or_part_where_it_is_said() {
    let (mut rng, mut tally) = (Rng::with_seed(15), [0; 4]);
    for case in random_cases().filter(|case| case.history.turns.len() > 1) {
        let mut turns = stirred(case.history.turns.clone(), rng.usize(..12), &mut rng);
        if rng.u8(..8) == 0 {
            turns.remove(rng.usize(..turns.len()));
        }
        let other = Case::of(History { turns, ..case.history });
        tally[case.check(|case| other.check(|other| check_pair(case, other)))] += 1;
    }
    assert!(tally.iter().all(|&count| count > 100), "{tally:?}");
}
