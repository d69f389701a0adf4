//! The witnesses for view-serializable: an order and its blind write, or demands and their refutation.

use super::conflict::operations_in;
use super::definitions::{History, Turn, View};
use super::samples::{Case, at, for_each_case};
use crate::workload::Op;
use fastrand::Rng;
use interleave_engine::explain::text::Fragment;
use interleave_engine::model::classes::Class;
use interleave_engine::model::ids::TxnId;
use interleave_engine::model::operation::Operation;
use interleave_engine::theory::classes::{Demand, Witness};
use std::collections::BTreeSet;

const CLASS: Class = Class::ViewSerializable;

/// Checks that the demand is true of the schedule, and gives the precedences of which an order needs one.
fn ways_to_meet(case: &Case, view: &View, demand: Demand) -> Vec<(TxnId, TxnId)> {
    let (history, counted) = (&case.history, case.history.counted());
    let sees = |read: Option<Operation>, item, write: Option<Operation>| {
        assert_eq!(view[&(read.map(at), case.name(item))], write.map(at), "{demand:?}");
    };
    let writes = |write: Operation, item| {
        assert!(write.is_write() && counted.contains(&at(write)) && history.acts_on(at(write), case.name(item)));
    };
    let ways = match demand {
        Demand::ReadsFrom { item, write, read } => {
            sees(Some(read), item, Some(write));
            vec![(write.txn, read.txn)]
        }
        Demand::ReadsInitial { item, read, rival } => {
            sees(Some(read), item, None);
            writes(rival, item);
            vec![(read.txn, rival.txn)]
        }
        Demand::LastWrite { item, rival, last } => {
            sees(None, item, Some(last));
            writes(rival, item);
            vec![(rival.txn, last.txn)]
        }
        Demand::NotBetween { item, write, read, rival } => {
            sees(Some(read), item, Some(write));
            writes(rival, item);
            vec![(rival.txn, write.txn), (read.txn, rival.txn)]
        }
        Demand::Hidden { item, write, read, by } => {
            sees(Some(read), item, Some(write));
            writes(by, item);
            assert_ne!(write.txn, read.txn);
            assert!(by.txn == write.txn && at(by) > at(write) || by.txn == read.txn && at(by) < at(read));
            Vec::new()
        }
        other => panic!("{other:?}"),
    };
    assert!(ways.iter().all(|way| way.0 != way.1));
    ways
}

/// Tries every way to meet each demand. Some order has all the precedences chosen unless they make a cycle.
fn can_meet(demands: &[Vec<(TxnId, TxnId)>], chosen: &[(TxnId, TxnId)]) -> bool {
    let Some((ways, rest)) = demands.split_first() else { return true };
    ways.iter().any(|&way| !reaches(chosen, way.1, way.0) && can_meet(rest, &[chosen, &[way]].concat()))
}

fn check_clash(demands: &[Vec<(TxnId, TxnId)>]) {
    assert!(!can_meet(demands, &[]), "an order meets every demand");
    for spared in 0..demands.len() {
        assert!(can_meet(&[&demands[..spared], &demands[spared + 1..]].concat(), &[]), "demand {spared} can be spared");
    }
}

fn reaches(edges: &[(TxnId, TxnId)], from: TxnId, to: TxnId) -> bool {
    let mut reached = 1_u64 << from.index();
    while let Some(edge) = edges.iter().find(|edge| reached >> edge.0.index() & 1 > reached >> edge.1.index() & 1) {
        reached |= 1 << edge.1.index();
    }
    reached >> to.index() & 1 == 1
}

/// Follows the argument by the names in its sentences, and compares each graph. Says whether it has cases.
fn check_refutation(case: &Case, demands: &[Vec<(TxnId, TxnId)>]) -> bool {
    let proof = case.found.proof(CLASS);
    let mut known: Vec<_> = demands.iter().filter(|ways| ways.len() == 1).map(|ways| ways[0]).collect();
    if proof.slide(proof.last_step()).narration.sentence.plain(case.found.scenario()).contains("a search through") {
        return false;
    }
    let (mut untried, mut is_closed, mut has_cases) = (Vec::new(), demands[0].is_empty(), false);
    for slide in (demands.len() + 1..proof.last_step()).map(|step| proof.slide(step)) {
        let named = slide.narration.sentence.fragments().iter();
        let named: Vec<_> =
            named.filter_map(|part| if let Fragment::Txn(txn) = *part { Some(txn) } else { None }).collect();
        let edge = (named[named.len() - 2], named[named.len() - 1]);
        let others = demands.iter().filter(|ways| ways.len() == 2 && ways.contains(&edge));
        let others: Vec<_> = others.map(|ways| ways[usize::from(ways[0] == edge)]).collect();
        let is_second = slide.narration.sentence.plain(case.found.scenario()).contains("instead");
        assert_eq!(is_closed, is_second, "only another case follows a cycle");
        is_closed = slide.narration.label == "Cycle";
        match slide.narration.label {
            "Cycle" => {
                let cycle = BTreeSet::from_iter(named.windows(2).map(|pair| (pair[0], pair[1])));
                assert!(named[0] == edge.1 && cycle.iter().all(|edge| known.contains(edge)));
                let at_fault = slide.graph.iter().filter(|edge| edge.is_at_fault);
                assert_eq!(BTreeSet::from_iter(at_fault.map(|edge| (edge.from, edge.to))), cycle);
            }
            "So" => assert!(reaches(&known, named[0], named[1]) && others.contains(&(named[1], named[0]))),
            _ if is_second => {
                let (before, first) = untried.pop().unwrap();
                assert!(others.contains(&first));
                known = before;
            }
            _ => {
                untried.push((known.clone(), edge));
                has_cases = true;
            }
        }
        known.extend((!is_closed).then_some(edge));
        assert_eq!(Vec::from_iter(slide.graph.iter().map(|edge| (edge.from, edge.to))), known);
    }
    assert!(is_closed && untried.is_empty());
    has_cases
}

fn check_order(case: &Case, order: &[usize]) {
    let (history, proof) = (&case.history, case.found.proof(CLASS));
    let (serial, view) = (history.serial(order), history.view(&history.counted()));
    assert_eq!(BTreeSet::from_iter(&serial), BTreeSet::from_iter(&history.counted()));
    assert_eq!(history.view(&serial), view);
    let slides: Vec<_> = (0..=proof.last_step()).map(|step| proof.slide(step)).collect();
    let rank = |txn| order.iter().position(|&other| other == case.number(txn)).unwrap();
    assert!(slides.iter().flat_map(|slide| &slide.graph).all(|edge| rank(edge.from) < rank(edge.to)));
    let labelled = |label| slides.iter().filter(move |slide| slide.narration.label == label);
    assert!(labelled("Serial").all(|slide| operations_in(&slide.picture) == serial));

    let is_needed = case.found.holds(Class::ConflictSerializable) == Some(false);
    assert_eq!(labelled("Blind write").count(), usize::from(is_needed));
    for slide in labelled("Blind write") {
        let (link, write) = (slide.picture.links[0], slide.picture.marked[0] - 1);
        let place = |position: usize| serial.iter().position(|&at| at + 1 == position);
        assert!(
            link.from < link.to && place(link.from) > place(link.to) && history.conflict(link.from - 1, link.to - 1)
        );
        assert!(history.is_write(write) && [link.from, link.to].contains(&(write + 1)));
        let mut named = slide.narration.sentence.fragments().iter();
        let item = named.find_map(|part| if let Fragment::Item(item) = *part { Some(case.name(item)) } else { None });
        let item = item.unwrap();
        assert!(!(0..write).any(|at| history.txn(at) == history.txn(write) && history.acts_on(at, item)));
        let is_seen = view.iter().any(|(key, &source)| key.1 == item && source == Some(write));
        assert_eq!(slide.narration.sentence.plain(case.found.scenario()).contains("Nobody"), !is_seen);
    }
}

/// Says whether the proof has to go through cases.
fn check_witness(case: &Case) -> bool {
    match case.found.witness(CLASS) {
        Witness::Order(order) => check_order(case, &case.numbers(order)),
        Witness::Demands(demands) => {
            let view = case.history.view(&case.history.counted());
            let demands: Vec<_> = demands.into_iter().map(|demand| ways_to_meet(case, &view, demand)).collect();
            check_clash(&demands);
            return check_refutation(case, &demands);
        }
        other => panic!("{other:?}"),
    }
    false
}

#[test]
fn the_order_keeps_the_view_or_the_demands_clash() {
    for_each_case(|case| _ = check_witness(case));
}

/// Each item has a write, a read of it, a rival's blind write, and T13's last write. So the rival has a choice. The
/// rival is tied to neither of the two, so nothing follows without search.
fn choices(rng: &mut Rng, items: &[&'static str]) -> Vec<Turn> {
    let links: Vec<_> = (0..12).map(|_| (rng.usize(1..=6), rng.usize(7..=12))).collect();
    let block = |&item| {
        let (writer, reader) = links[rng.usize(..links.len())];
        let is_free = |&txn: &usize| {
            ![writer, reader].contains(&txn) && !links.contains(&(writer, txn)) && !links.contains(&(txn, reader))
        };
        let rival = std::iter::repeat_with(|| rng.usize(1..=12)).find(is_free).unwrap();
        let mut block = [(writer, Op::Write(item)), (reader, Op::Read(item)), (rival, Op::Write(item))];
        block.rotate_right(rng.usize(..2));
        block.into_iter().chain([(13, Op::Write(item))])
    };
    items.iter().flat_map(block).collect()
}

/// There are too many orders to try here. A yes is proved by its order, and a no by its demands.
#[test]
fn so_it_is_where_one_more_item_turns_yes_into_no() {
    let items: Vec<&'static str> = (0..100).map(|number| &*format!("I{number}").leak()).collect();
    let (mut rng, mut with_cases) = (Rng::with_seed(14), 0);
    for _ in 0..40 {
        let turns = choices(&mut rng, &items);
        let first = |count: usize| Case::of(History::of(turns[..4 * count].to_vec()));
        let most =
            Vec::from_iter(1..items.len()).partition_point(|&count| first(count).found.holds(CLASS) == Some(true));
        for case in [first(most), first(most + 1)] {
            with_cases += usize::from(case.check(check_witness));
            case.check(|case| super::slides::check_proof(case, case, &case.found.proof(CLASS)));
        }
    }
    assert!(with_cases >= 10, "only {with_cases} need cases");
}
