//! Holds each protocol to what its card promises, and keeps a counterexample for all that it does not.

use crate::check::{run, scenario, shown};
use crate::oracle::Oracle;
use crate::workload::{Workload, each_setting, every_combination};
use fastrand::Rng;
use interleave_engine::model::classes::Property;
use interleave_engine::model::protocols::Guarantee::{AlwaysEnds, Cascadeless, DeadlockFree, Serializable, Strict};
use interleave_engine::model::protocols::{Guarantee, PROTOCOLS, Protocol};
use interleave_engine::sim::run::Run;
use interleave_engine::theory::explicit_locks::LockVerdict;

/// Counts the runs whose serializability was due, to show that the exemption does not swallow the test.
#[derive(Default)]
struct Tally {
    runs: usize,
    judged: usize,
    exempt: usize,
}

impl Tally {
    fn check(&mut self, workload: &Workload, settings: &str) {
        let text = workload.text(settings);
        let run = run(&text);
        let oracle = Oracle::new(workload, &run);
        self.runs += 1;
        for &guarantee in Guarantee::ALL.iter().filter(|&&guarantee| run.scenario().guarantees(guarantee)) {
            if guarantee == Serializable && oracle.relied_on_a_rollback() {
                assert!(!run.scenario().guarantees(Cascadeless), "a commit relied on a rollback:\n{text}");
                self.exempt += 1;
                continue;
            }
            self.judged += usize::from(guarantee == Serializable);
            assert!(oracle.holds(guarantee), "not {guarantee:?}:\n{text}");
        }
    }

    fn close(self, protocol: &Protocol) {
        println!("{}: {} runs, {} exempt", protocol.name, self.runs, self.exempt);
        assert!(self.runs > 0 && self.exempt * 5 <= self.judged, "{}: too many runs are exempt", protocol.name);
    }
}

pub fn random_for(protocol: &Protocol, rng: &mut Rng) -> Workload {
    let workload = Workload::random(rng);
    if protocol.behaviour.follows_lock_lines() { workload.with_careless_locks(rng) } else { workload }
}

#[test]
fn every_interleaving_of_small_programs_keeps_the_guarantees() {
    let lost_update = "r1(A) w1(A) c1 r2(A) w2(A) c2";
    let write_skew = "r1(A) w1(B) c1 r2(B) w2(A) c2";
    let torn_read = "w1(A) w1(B) c1 r2(B) r2(A) c2";
    let dirty_read = "w1(A) r1(B) a1 r2(A) w2(B) c2";
    let blind_writes = "w1(A) w1(B) c1 w2(B) w2(A) a2";
    let row_and_page = "r1(P) w1(P/A) c1 w2(P/B) r2(P) c2";
    let ring = "w1(A) r1(B) w2(B) r2(C) w3(C) r3(A)";
    let obsolete_write = "r1(A) w1(A) w2(A) a2 w3(A) r3(A)";
    let crossed_locks = "l1(A) l1(B) u1(A) l2(B) l2(A) u2(B)";
    let read_only_anomaly = "r1(A) w1(B) w2(A) c2 r3(A) r3(B)";
    let sets = [
        lost_update,
        write_skew,
        torn_read,
        dirty_read,
        blind_writes,
        row_and_page,
        ring,
        obsolete_write,
        crossed_locks,
        read_only_anomaly,
    ];
    let workloads: Vec<_> = sets.into_iter().flat_map(|programs| Workload::of(programs).interleavings()).collect();
    assert_eq!(workloads.len(), 7 * 20 + 3 * 90);
    for protocol in PROTOCOLS {
        let mut tally = Tally::default();
        for settings in each_setting(protocol) {
            workloads.iter().for_each(|workload| tally.check(workload, &settings));
        }
        tally.close(protocol);
    }
}

#[test]
fn random_programs_keep_the_guarantees_under_every_combination_of_settings() {
    let mut rng = Rng::with_seed(1);
    for protocol in PROTOCOLS {
        let (mut tally, combinations) = (Tally::default(), every_combination(protocol));
        for settings in combinations.iter().cycle().take((combinations.len() * 3).max(5_000)) {
            tally.check(&random_for(protocol, &mut rng), settings);
        }
        tally.close(protocol);
    }
}

#[test]
fn well_formed_two_phase_programs_give_serializable_runs() {
    let (mut rng, mut tally) = (Rng::with_seed(2), Tally::default());
    let protocol = scenario("l1(A)").protocol();
    for settings in every_combination(protocol).iter().cycle().take(4_000) {
        let workload = Workload::random(&mut rng).with_two_phase_locks(&mut rng);
        let text = workload.text(settings);
        let run = run(&text);
        for verdict in run.scenario().txns().map(|txn| LockVerdict::of(run.scenario(), txn)) {
            assert_eq!(
                verdict.first_fault(Property::WellFormed).or(verdict.first_fault(Property::TwoPhase)),
                None,
                "{text}"
            );
        }
        let oracle = Oracle::new(&workload, &run);
        let is_exempt = oracle.relied_on_a_rollback();
        assert!(is_exempt || oracle.holds(Serializable), "{text}");
        tally.runs += 1;
        *(if is_exempt { &mut tally.exempt } else { &mut tally.judged }) += 1;
    }
    tally.close(protocol);
}

/// Memory and disk hold the committed writes under every protocol. Without dirty reads, those are a serial run too.
#[test]
fn a_crash_at_any_step_leaves_exactly_the_committed_work() {
    let mut rng = Rng::with_seed(3);
    for protocol in PROTOCOLS {
        let logged: Vec<_> =
            every_combination(protocol).into_iter().filter(|lines| lines.contains("log: undo")).collect();
        let mut crashes = 0;
        while crashes < 2_500 {
            let (workload, settings) = (random_for(protocol, &mut rng), &logged[rng.usize(..logged.len())]);
            let whole = run(&workload.text(settings));
            for step in 0..whole.last_step() {
                check_crash(&workload, &whole, step, &workload.text(&format!("{settings}\ncrash-after: {step}")));
                crashes += 1;
            }
        }
        println!("{}: {crashes} runs", protocol.name);
    }
}

fn check_crash(workload: &Workload, whole: &Run, step: usize, text: &str) {
    let crashed = run(text);
    let events = |run: &Run| run.steps().take(step).map(|(_, step)| (step.txn, step.event.clone())).collect::<Vec<_>>();
    assert_eq!((crashed.crashed_at(), events(&crashed)), (Some(step + 1), events(whole)), "{text}");

    let (oracle, scenario, end) =
        (Oracle::new(workload, &crashed), crashed.scenario(), crashed.at(crashed.last_step()));
    let committed = oracle.committed_values();
    for item in scenario.data_items() {
        let (name, value) = (&*scenario.item(item).name, |version| shown(crashed.version(version).value));
        assert_eq!(value(end.present(item)), committed[name].to_string(), "{name} in memory:\n{text}");
        assert_eq!(value(end.on_disk(item)), committed[name].to_string(), "{name} on disk:\n{text}");
    }
    assert!(scenario.txns().all(|txn| !end.txn(txn).is_active()), "{text}");
    let is_promised = scenario.guarantees(Cascadeless) && scenario.guarantees(Serializable);
    assert!(!is_promised || oracle.holds(Serializable), "{text}");
}

const DIRTY_READ: &str = "w1(A) r2(A) c1 c2";
const DIRTY_WRITE: &str = "w1(A) w2(A) c1 c2";
const LOST_UPDATE: &str = "r1(A) r2(A) w1(A) c1 w2(A) c2";
const WRITE_SKEW: &str = "r1(A) r2(B) w1(B) w2(A) c1 c2";
const CROSSED_WRITES: &str = "w1(A) w2(B) w1(B) w2(A)";
const CROSSED_LOCKS: &str = "l1(A) l2(B) l1(B) l2(A)";
const WAITS_BOTH_WAYS: &str = "w1(B) w2(A) w1(A) r2(B)";

const COUNTEREXAMPLES: &[(&str, Guarantee, &str, &str)] = &[
    ("none", Serializable, "", "r1(A) r2(A) w1(A) w2(A)"),
    ("none", Cascadeless, "", DIRTY_READ),
    ("none", Strict, "", DIRTY_WRITE),
    ("2pl", Cascadeless, "", DIRTY_READ),
    ("2pl", Strict, "", DIRTY_WRITE),
    ("2pl", DeadlockFree, "", CROSSED_WRITES),
    ("2pl", AlwaysEnds, "deadlock: ignore", CROSSED_WRITES),
    ("strict-2pl", DeadlockFree, "", CROSSED_WRITES),
    ("strict-2pl", AlwaysEnds, "deadlock: ignore", CROSSED_WRITES),
    ("rigorous-2pl", DeadlockFree, "", CROSSED_WRITES),
    ("rigorous-2pl", AlwaysEnds, "deadlock: ignore", CROSSED_WRITES),
    ("written-locks", Serializable, "", "l1(A) r1(A) u1(A) l2(A) r2(A) w2(A) c2 l1(A) w1(A)"),
    ("written-locks", Cascadeless, "", "l1(A) w1(A) u1(A) l2(A) r2(A)"),
    ("written-locks", Strict, "", "l1(A) w1(A) u1(A) l2(A) w2(A)"),
    ("written-locks", DeadlockFree, "", CROSSED_LOCKS),
    ("written-locks", AlwaysEnds, "deadlock: ignore", CROSSED_LOCKS),
    ("timestamp", Cascadeless, "", DIRTY_READ),
    ("timestamp", Strict, "", DIRTY_WRITE),
    ("thomas", Cascadeless, "", DIRTY_READ),
    ("thomas", Strict, "", DIRTY_WRITE),
    ("commit-bit", Strict, "", DIRTY_WRITE),
    ("commit-bit", DeadlockFree, "", WAITS_BOTH_WAYS),
    ("commit-bit", AlwaysEnds, "deadlock: ignore", WAITS_BOTH_WAYS),
    ("mvcc", Cascadeless, "", DIRTY_READ),
    ("mvcc", Strict, "", DIRTY_WRITE),
    ("strict-mvcc", Strict, "", DIRTY_WRITE),
    ("read-uncommitted", Serializable, "", LOST_UPDATE),
    ("read-uncommitted", Cascadeless, "", DIRTY_READ),
    ("read-uncommitted", Strict, "", DIRTY_READ),
    ("read-committed", Serializable, "", LOST_UPDATE),
    ("snapshot", Serializable, "", WRITE_SKEW),
    ("postgres-read-committed", Serializable, "", LOST_UPDATE),
    ("postgres-repeatable-read", Serializable, "", WRITE_SKEW),
    ("read-uncommitted", DeadlockFree, "", CROSSED_WRITES),
    ("read-uncommitted", AlwaysEnds, "deadlock: ignore", CROSSED_WRITES),
    ("read-committed", DeadlockFree, "", CROSSED_WRITES),
    ("read-committed", AlwaysEnds, "deadlock: ignore", CROSSED_WRITES),
    ("postgres-read-committed", DeadlockFree, "", CROSSED_WRITES),
    ("postgres-read-committed", AlwaysEnds, "deadlock: ignore", CROSSED_WRITES),
    ("postgres-repeatable-read", DeadlockFree, "", CROSSED_WRITES),
    ("postgres-repeatable-read", AlwaysEnds, "deadlock: ignore", CROSSED_WRITES),
    ("postgres-serializable", DeadlockFree, "", CROSSED_WRITES),
    ("postgres-serializable", AlwaysEnds, "deadlock: ignore", CROSSED_WRITES),
];

#[test]
fn each_counterexample_breaks_its_guarantee() {
    for &(protocol, guarantee, settings, schedule) in COUNTEREXAMPLES {
        let workload = Workload::of(schedule);
        let run = run(&workload.text(&format!("protocol: {protocol}\n{settings}")));
        let oracle = Oracle::new(&workload, &run);
        assert!(!run.scenario().guarantees(guarantee), "{protocol} claims {guarantee:?}");
        assert!(
            !oracle.holds(guarantee) && !oracle.relied_on_a_rollback(),
            "{protocol} keeps {guarantee:?} in {schedule}"
        );
    }
}

#[test]
fn every_guarantee_that_a_protocol_lacks_has_a_counterexample() {
    for protocol in PROTOCOLS {
        let scenarios: Vec<_> =
            each_setting(protocol).iter().map(|lines| scenario(&format!("{lines}\nr1(A)"))).collect();
        for &guarantee in Guarantee::ALL {
            let is_lacking = scenarios.iter().any(|scenario| !scenario.guarantees(guarantee));
            let is_listed = COUNTEREXAMPLES.iter().any(|row| (row.0, row.1) == (protocol.name, guarantee));
            assert_eq!(is_listed, is_lacking, "{} and {guarantee:?}", protocol.name);
        }
    }
}
