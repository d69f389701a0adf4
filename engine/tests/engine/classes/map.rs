//! The map's examples: each lies in its region, and no smaller schedule does.

use super::definitions::{History, Turn, written};
use super::samples::{accesses, endings};
use crate::check::scenario;
use crate::workload::Op;
use interleave_engine::model::classes::Class;
use interleave_engine::theory::classes::{Classification, Region};
use std::collections::BTreeMap;

fn depth(history: &History, chain: &[Class]) -> usize {
    chain.iter().take_while(|&&class| history.holds(class)).count()
}

#[test]
fn every_region_has_a_smallest_example() {
    // By region, the schedules with the fewest reads and writes, and whether each has a read from another.
    let mut smallest = BTreeMap::<_, (usize, BTreeMap<String, bool>)>::new();
    for length in 2..=4 {
        let has_two = |turns: &Vec<Turn>| turns.iter().any(|turn| turn.0 == 2);
        for turns in accesses(length).into_iter().filter(has_two) {
            // Where the commits stand makes no difference to this chain.
            let order = depth(&History::of(turns.clone()), Region::BY_ORDER);
            for history in endings(&turns, &[Some(Op::Commit)]) {
                let region = (order, depth(&history, Region::BY_RECOVERY));
                let (fewest, examples) = smallest.entry(region).or_insert((length, BTreeMap::new()));
                if *fewest == length {
                    examples.insert(written(&history.turns), !history.reads_from().is_empty());
                }
            }
        }
    }
    let listed: Vec<_> = Region::ALL.iter().map(|region| (region.order, region.recovery)).collect();
    assert_eq!(listed, Vec::from_iter(smallest.keys().copied()));
    for region in Region::ALL {
        let examples = &smallest[&(region.order, region.recovery)].1;
        assert_eq!(examples.get(region.example), examples.values().max(), "{region:?} among {examples:?}");
        assert_eq!(Vec::from_iter(Classification::new(&scenario(region.example)).regions()), [region]);
    }
}
