//! Was the run serializable? The verdict against serial runs, and each anomaly by name.

use crate::check::{check, run};
use crate::guarantees::random_for;
use crate::oracle::Oracle;
use crate::workload::every_combination;
use fastrand::Rng;
use interleave_engine::model::protocols::{Guarantee, PROTOCOLS};
use interleave_engine::sim::run::{Run, RunVerdict};
use interleave_engine::sim::step::{Dependency, DependencyKind, Event};

#[test]
fn each_anomaly_has_its_name_and_its_cycle() {
    let anomalies = [
        ("none", "w1(A) w2(A) w2(B) w1(B)", "dirty_write", "T1 T2 ww A, T2 T1 ww B"),
        ("none", "w1(A) w2(B) r1(B) r2(A)", "circular_information_flow", "T1 T2 wr A, T2 T1 wr B"),
        ("none", "w1(A) r2(A) w1(A)", "intermediate_read", "T1 T2 wr A, T2 T1 rw A"),
        ("none", "w1(A) r2(A) c2 a1", "dirty_read", "?"),
        ("none", "r1(A) w2(A) w2(B) w1(B)", "anti_dependency_cycle", "T1 T2 rw A, T2 T1 ww B"),
        ("read-committed", "r1(A) r2(A) w1(A) c1 w2(A)", "lost_update", "T1 T2 ww A, T2 T1 rw A"),
        ("read-committed", "r1(A) w2(A) c2 r1(A)", "non_repeatable_read", "T1 T2 rw A, T2 T1 wr A"),
        ("read-committed", "r1(P) w2(P/A) c2 r1(P)", "non_repeatable_read", "T1 T2 rw P/A, T2 T1 wr P/A"),
        ("postgres-read-committed", "r1(A) w2(A) w2(B) c2 r1(B)", "read_skew", "T1 T2 rw A, T2 T1 wr B"),
        ("snapshot", "r1(A) r2(B) w1(B) w2(A)", "write_skew", "T1 T2 rw A, T2 T1 rw B"),
        ("snapshot", "r1(A) w2(A) c2 r3(A) r3(B) c3 w1(B)", "read_only_anomaly", "T1 T2 rw A, T2 T3 wr A, T3 T1 rw B"),
        ("thomas", "b1 w2(A) w1(A) c1 a2", "lost_write", "?"),
    ];
    for (protocol, schedule, anomaly, cycle) in anomalies {
        let expected =
            [("serializable.holds", "false"), ("serializable.anomaly", anomaly), ("serializable.cycle", cycle)];
        check(&format!("protocol: {protocol}\n{schedule}"), &expected);
    }
}

#[test]
fn versions_decide_and_not_the_order_in_time() {
    let schedule = "r1(A) w2(A) w2(B) c2 r1(B) c1";
    check(schedule, &[("serializable.holds", "false")]);
    for protocol in ["mvcc", "snapshot", "postgres-repeatable-read"] {
        let expected = [("serializable.order", "T1 T2"), ("dependencies", "T1 T2 rw A, T1 T2 rw B")];
        check(&format!("protocol: {protocol}\n{schedule}"), &expected);
    }
    // T3's write hides the one that was lost.
    check("protocol: thomas\nb1 w2(A) w1(A) c1 a2 w3(A)", &[("serializable.order", "T1 T3")]);
}

/// Whether the two steps are the operations that the edge says, and their versions stand as it says.
fn is_real(run: &Run, edge: &Dependency) -> bool {
    let (from, to) = (run.step(edge.from_step).unwrap(), run.step(edge.to_step).unwrap());
    let is_nested = |one, other| run.version(one).item != run.version(other).item && edge.from_step < edge.to_step;
    (from.txn, to.txn) == (Some(edge.from), Some(edge.to))
        && match (edge.kind, &from.event, &to.event) {
            (DependencyKind::WriteRead, &Event::Write(written), &Event::Read(read)) => {
                written == read || is_nested(written, read)
            }
            (DependencyKind::WriteWrite, &Event::Write(old), &Event::Write(new))
            | (DependencyKind::ReadWrite, &Event::Read(old), &Event::Write(new)) => {
                let (is_nested, behaviour) = (is_nested(old, new), run.scenario().behaviour());
                let (old, new) = (run.version(old), run.version(new));
                let is_older = match behaviour {
                    _ if behaviour.writes_in_place() => old.made_at < new.made_at,
                    _ if behaviour.has_private_writes() => old.committed_at < new.committed_at,
                    _ => old.timestamp < new.timestamp,
                };
                is_nested || (old.item == new.item && is_older)
            }
            _ => false,
        }
}

#[test]
fn an_order_replays_to_the_same_values_and_a_cycle_is_made_of_real_edges() {
    let mut rng = Rng::with_seed(6);
    for protocol in PROTOCOLS {
        let (combinations, mut cycles) = (every_combination(protocol), 0);
        for _ in 0..2_000 {
            let workload = random_for(protocol, &mut rng);
            let text = workload.text(&combinations[rng.usize(..combinations.len())]);
            let run = run(&text);
            let oracle = Oracle::new(&workload, &run);
            match &run.dependencies().verdict {
                RunVerdict::Serial(order) => assert!(oracle.equals_serial(order), "{order:?} does not fit\n{text}"),
                RunVerdict::Cycle { edges, .. } => {
                    cycles += 1;
                    assert!(!run.scenario().guarantees(Guarantee::Serializable), "{text}");
                    assert!(edges.len() > 1 && edges.iter().all(|edge| is_real(&run, edge)), "{edges:?}\n{text}");
                    assert!(
                        edges.iter().zip(edges.iter().cycle().skip(1)).all(|(one, next)| one.to == next.from),
                        "{text}"
                    );
                }
                _ => assert!(oracle.relied_on_a_rollback(), "{text}"),
            }
        }
        let is_safe =
            run(&format!("protocol: {}\nr1(A)", protocol.name)).scenario().guarantees(Guarantee::Serializable);
        assert_eq!(cycles == 0, is_safe, "{}", protocol.name);
    }
}
