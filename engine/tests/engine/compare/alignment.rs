use super::run_under;
use crate::check::{joined, name, run};
use crate::workload::{Workload, each_setting};
use fastrand::Rng;
use interleave_engine::model::ids::{StepNo, VersionId};
use interleave_engine::model::protocols::PROTOCOLS;
use interleave_engine::sim::run::Run;
use interleave_engine::sim::step::Event;
use interleave_engine::tools::compare::Alignment;

fn captioned(run: &Run, number: StepNo) -> String {
    let txn = run.step(number).unwrap().txn.map(|txn| name(run.scenario(), txn) + " ");
    txn.unwrap_or_default() + &run.caption(number).operation
}

#[test]
fn locks_stand_in_rows_of_their_own_and_the_same_turn_stays_level() {
    let runs = ["strict-2pl", "timestamp"].map(|variant| run_under(variant, "w1(A) r2(A) c1 c2"));
    let alignment = Alignment::new([&runs[0], &runs[1]]);
    let row = |beat| {
        let cell =
            |side: usize| alignment.beat(beat).steps[side].map_or("-".into(), |step| captioned(&runs[side], step));
        joined([0, 1].map(cell), " | ")
    };
    assert_eq!(
        (1..=alignment.last_beat()).map(row).collect::<Vec<_>>(),
        [
            "T1 x-lock(A) | -",
            "T1 write(A) | T1 write(A)",
            "T2 s-lock(A) | T2 read(A)",
            "T1 commit | T1 commit",
            "T2 s-lock(A) | -",
            "T2 read(A) | -",
            "T2 unlock(A) | -",
            "T2 commit | T2 commit",
            "end | end"
        ]
    );
}

#[test]
fn each_kind_of_difference_is_explained() {
    let cases = [
        ("strict-2pl", "rigorous-2pl", "r1(A) c1 w2(A) c2", ""),
        ("none", "strict-2pl,log:undo", "w1(A) c1 r2(A) c2", ""),
        (
            "strict-2pl",
            "timestamp",
            "w1(A=1) r2(A) c1 c2",
            "They first differ at T2’s read(A). T2 waits for T1. T2 reads 1, T1’s write.",
        ),
        (
            "none",
            "snapshot",
            "w1(A) r2(A) c1 c2",
            "They first differ at T2’s read(A). T2 reads T1’s write. T2 reads the initial value.",
        ),
        (
            "2pl,deadlock:wait-die",
            "2pl,deadlock:wound-wait",
            "b1 w2(A) w1(A) w2(A) c2 c1",
            "They first differ at T1’s write(A). T1 waits for T2. T1 aborts T2.",
        ),
        (
            "strict-2pl",
            "strict-2pl,victim:oldest",
            "w1(A) w2(B) w1(B) w2(A)",
            "They differ in who is aborted. T2 is aborted. T1 is aborted.",
        ),
        (
            "none",
            "none,cascade:no",
            "w1(A) r2(A) a1 c2",
            "They differ in what becomes of T2. T2 is aborted. T2 carries on, and nothing happens to it here.",
        ),
        (
            "timestamp,restart:never",
            "timestamp",
            "b1 w2(A) r1(A) c2",
            "They differ in what becomes of T1. T1 stays aborted. T1 restarts.",
        ),
        (
            "none",
            "mvcc",
            "b1 w2(A) w1(A) c1 c2",
            "Every request gets the same answer, but they leave different writes in A. A ends as T1’s write. A ends as T2’s write.",
        ),
    ];
    for (left, right, text, expected) in cases {
        let runs = [&run_under(left, text), &run_under(right, text)];
        let told = Alignment::new(runs).explain(runs).map(|difference| {
            let [left, right] = difference.deeds;
            joined([difference.headline, left, right].map(|words| words.plain(runs[0].scenario())), " ")
        });
        assert_eq!(told.unwrap_or_default(), expected, "{left} and {right} on {text}");
    }
}

/// What the programs can tell of a run, each with its step.
fn noticed(run: &Run) -> Vec<(StepNo, String)> {
    let origin = |id: VersionId| run.step(run.version(id).made_at).map(|write| (write.txn, write.line));
    let noticed = run.steps().filter_map(|(number, step)| {
        let what = match step.event {
            Event::Read(id) => format!("read {:?}", origin(id)),
            Event::Summary => {
                format!(
                    "{:?}",
                    run.scenario().data_items().map(|item| origin(run.at(number).present(item))).collect::<Vec<_>>()
                )
            }
            Event::Skip if run.caption(number).operation.contains("lock") => return None,
            Event::Wound(_) | Event::Skip | Event::Queued | Event::Refuse | Event::Restart => {
                format!("{:?}", step.event)
            }
            Event::Write(_) => "write".into(),
            Event::Wait { .. } => "wait".into(),
            Event::Commit(_) => "commit".into(),
            Event::Abort(_) => "abort".into(),
            _ => return None,
        };
        Some((number, format!("{:?} {:?} {what}", step.txn, step.line)))
    });
    noticed.collect()
}

#[test]
fn every_step_is_played_once_and_the_first_difference_is_the_first_that_a_program_could_notice() {
    let mut rng = Rng::with_seed(6);
    let settings: Vec<_> = PROTOCOLS.iter().flat_map(|protocol| each_setting(protocol)).collect();
    let mut alike = 0;
    for round in 0..2000 {
        let workload = Workload::random(&mut rng);
        let workload = if round % 5 == 0 { workload.with_two_phase_locks(&mut rng) } else { workload };
        let first = rng.usize(..settings.len());
        let second = (first + rng.usize(..[6, settings.len()][round % 2])) % settings.len();
        let texts = [first, second].map(|index| workload.text(&settings[index]));
        let runs = [&run(&texts[0]), &run(&texts[1])];
        let (alignment, about) = (Alignment::new(runs), texts.join("\n\n"));

        let beats: Vec<_> = (1..=alignment.last_beat()).map(|beat| alignment.beat(beat).steps).collect();
        for side in [0, 1] {
            assert!(beats.iter().filter_map(|steps| steps[side]).eq(1..=runs[side].last_step()), "{about}");
        }
        assert!(!beats.contains(&[None, None]), "{about}");
        assert_eq!(beats.last(), Some(&runs.map(|run| Some(run.last_step()))), "{about}");

        let parting = noticed(runs[0]).into_iter().zip(noticed(runs[1])).find(|(left, right)| left.1 != right.1);
        let expected = parting.and_then(|(left, right)| {
            beats.iter().position(|steps| steps[0] == Some(left.0) || steps[1] == Some(right.0))
        });
        assert_eq!(alignment.first_difference(), expected.map(|index| index + 1), "{about}");
        assert_eq!(alignment.explain(runs).is_some(), expected.is_some(), "{about}");
        alike += usize::from(expected.is_none());
    }
    assert!((300..1700).contains(&alike), "{alike}");
}
