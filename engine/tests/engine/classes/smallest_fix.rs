//! The smallest move that fixes a schedule, against trying every move.

use super::samples::{at, random_cases};
use interleave_engine::model::classes::Class;
use interleave_engine::theory::classes::SmallestFix;

#[test]
fn a_mend_works_and_no_shorter_move_does() {
    let mut tally = [0; 2];
    for case in random_cases().filter(|case| case.listed.len() <= 9).take(700) {
        let listed = &case.listed;
        for &class in Class::ALL.iter().filter(|&&class| case.found.holds(class) == Some(false)) {
            let fixes = |(from, to): (usize, usize)| {
                let mut moved = listed.clone();
                let turn = moved.remove(from);
                moved.insert(to, turn);
                let keeps_own_order = (from.min(to)..=from.max(to)).all(|at| at == from || listed[at].0 != turn.0);
                keeps_own_order && case.resolved(&moved, case.commits_after_last).holds(class)
            };
            let shortest = match case.found.smallest_fix(class) {
                SmallestFix::Move { operation, past } => {
                    assert!(fixes((at(operation), at(past))), "{class:?} in\n{}", case.text);
                    at(operation).abs_diff(at(past))
                }
                SmallestFix::Impossible => usize::MAX,
                other => panic!("{other:?}"),
            };
            let moves = (0..listed.len()).flat_map(|from| (0..listed.len()).map(move |to| (from, to)));
            let mut shorter = moves.filter(|&(from, to)| (1..shortest).contains(&from.abs_diff(to)));
            assert_eq!(shorter.find(|&shift| fixes(shift)), None, "{class:?} in\n{}", case.text);
            tally[usize::from(shortest == usize::MAX)] += 1;
        }
    }
    assert!(tally.iter().all(|&count| count > 100), "{tally:?}");
}
