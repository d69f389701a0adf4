//! The conflict graph, its shortest cycle and its serial orders, against brute force.

use crate::check::{check, run};
use crate::workload::{Workload, overlap, permutations};
use fastrand::Rng;
use interleave_engine::model::ids::TxnId;
use interleave_engine::model::operation::{Operation, OperationKind};
use interleave_engine::model::protocols::PROTOCOLS;
use interleave_engine::model::scenario::Scenario;
use interleave_engine::theory::conflicts::{ConflictGraph, Serializability};
use std::collections::BTreeSet;

#[test]
fn edges_run_from_the_earlier_operation_to_the_later() {
    check("w2(B) r1(B) r3(B)", &[("edges", "T2 T1, T2 T3"), ("serial_orders", "T2 T1 T3, T2 T3 T1")]);
    check(
        "r1(A) w2(A) w2(B) r1(B)",
        &[
            ("serial_orders", ""),
            ("classes.conflict_serializable.holds", "false"),
            ("classes.conflict_serializable.witness.cycle", "T1 T2"),
        ],
    );
}

#[test]
fn a_page_conflicts_with_its_rows_and_not_with_a_namesake() {
    check("w1(P/R) r2(P) r3(P/S) r4(P2)", &[("edges", "T1 T2")]);
}

#[test]
fn an_aborted_transaction_is_left_out_unless_kept() {
    check("r1(A) w2(A) w1(A) a2 c3", &[("edges", ""), ("serial_orders", "T1 T3, T3 T1")]);
    check("aborted: keep\nr1(A) w2(A) w1(A) a2 c3", &[("edges", "T1 T2, T2 T1"), ("serial_orders", "")]);
}

#[test]
fn of_equally_short_cycles_the_lowest_numbers_are_shown() {
    check("w3(A) w4(A) w3(A) w2(B) w5(B) w2(B)", &[("classes.conflict_serializable.witness.cycle", "T2 T5")]);
}

fn conflict(scenario: &Scenario, earlier: Operation, later: Operation) -> bool {
    let (Some(a), Some(b)) = (earlier.kind.item(), later.kind.item()) else { return false };
    let has_write = [earlier, later].iter().any(|operation| matches!(operation.kind, OperationKind::Write(_)));
    earlier.position < later.position
        && earlier.txn != later.txn
        && has_write
        && overlap(&scenario.item(a).name, &scenario.item(b).name)
}

/// The operations up to `position`, less those of attempts that have aborted by then.
fn standing(operations: &[Operation], position: usize, drops_aborted: bool) -> Vec<Operation> {
    let mut standing = Vec::new();
    for &operation in operations.iter().filter(|operation| operation.position <= position) {
        standing.push(operation);
        if drops_aborted && operation.kind == OperationKind::Abort {
            standing.retain(|other| other.txn != operation.txn);
        }
    }
    standing
}

/// Says whether the graph has a cycle.
fn check_graph(
    text: &str,
    scenario: &Scenario,
    graph: &ConflictGraph,
    operations: &[Operation],
    position: usize,
) -> bool {
    let pairs = operations.iter().flat_map(|&earlier| operations.iter().map(move |&later| (earlier, later)));
    let edges: BTreeSet<_> = pairs.filter(|&(a, b)| conflict(scenario, a, b)).map(|(a, b)| (a.txn, b.txn)).collect();
    let mut found: Vec<_> = graph.edges_at(position).map(|edge| (edge.from, edge.to)).collect();
    found.sort_unstable();
    assert_eq!(found, Vec::from_iter(edges.clone()), "at {position} of\n{text}");
    for edge in graph.edges_at(position) {
        assert_ne!(graph.conflicts(edge, position).len(), 0, "{text}");
        for (earlier, later) in graph.conflicts(edge, position).map(|conflict| (conflict.earlier, conflict.later)) {
            assert!(operations.contains(&earlier) && operations.contains(&later), "{text}");
            assert!(conflict(scenario, earlier, later) && (earlier.txn, later.txn) == (edge.from, edge.to), "{text}");
        }
    }

    let all = permutations(&Vec::from_iter(operations.iter().map(|operation| operation.txn).collect::<BTreeSet<_>>()));
    let is_cycle =
        |ring: &[TxnId]| ring.iter().zip(ring.iter().cycle().skip(1)).all(|(&a, &b)| edges.contains(&(a, b)));
    let rank = |ring: &[TxnId]| (ring.len(), BTreeSet::from_iter(ring.to_vec()));
    let rings = all.iter().flat_map(|order| (2..=order.len()).map(|length| &order[..length]));
    let shortest = rings.filter(|ring| is_cycle(ring)).map(rank).min();
    match graph.serializability(position, 10) {
        Serializability::Cycle(cycle) => {
            assert!(is_cycle(&cycle) && Some(rank(&cycle)) == shortest, "{cycle:?} in\n{text}")
        }
        Serializability::Orders(orders) => {
            let keeps_edges = |order: &Vec<TxnId>| {
                let place = |txn| order.iter().position(|&other| other == txn);
                edges.iter().all(|&(from, to)| place(from) < place(to))
            };
            assert_eq!(orders, all.into_iter().filter(keeps_edges).take(10).collect::<Vec<_>>(), "{text}");
        }
    }
    shortest.is_some()
}

#[test]
fn the_graph_of_a_schedule_matches_brute_force() {
    let (mut rng, mut cyclic) = (Rng::with_seed(4), 0);
    for round in 0..3_000 {
        let drops_aborted = round % 2 == 0;
        let text = Workload::random(&mut rng).text(if drops_aborted { "" } else { "aborted: keep" });
        let scenario = crate::check::scenario(&text);
        let operations = standing(&scenario.schedule(), usize::MAX, drops_aborted);
        cyclic +=
            usize::from(check_graph(&text, &scenario, &ConflictGraph::of_schedule(&scenario), &operations, usize::MAX));
    }
    assert!((300..2_700).contains(&cyclic), "both answers must be common, but {cyclic} have a cycle");
}

#[test]
fn the_graph_of_a_run_matches_brute_force_at_every_step() {
    let mut rng = Rng::with_seed(5);
    for protocol in PROTOCOLS.iter().cycle().take(720) {
        let text = Workload::random(&mut rng).text(&format!("protocol: {}\nrestart: now", protocol.name));
        let run = run(&text);
        for step in 0..=run.last_step() {
            check_graph(&text, run.scenario(), run.conflict_graph(), &standing(&run.history(), step, true), step);
        }
    }
}
