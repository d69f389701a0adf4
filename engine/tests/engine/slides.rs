//! One lecture example under timestamps and under MVCC, with the lecture's figures row by row.

use crate::check::{joined, name, run, shown};
use interleave_engine::sim::step::Event;

const PROGRAMS: &str = "
restart: now
init: X = 10, Y = 10
T1: read(X); X := X + 100; read(Y); Y := Y * 3; write(Y)
T2: read(Y); Y := Y * 2; write(Y)";

/// A row is a turn, then RT and WT of X and of Y, then under MVCC the versions of each as `timestamp:value`.
#[track_caller]
fn check(settings: &str, expected: &[&str]) {
    let run = run(&format!("{settings}{PROGRAMS}"));
    let scenario = run.scenario();
    let rows = run.steps().filter(|(_, step)| step.line.is_some()).map(|(number, step)| {
        // A refusal and its rollback are two steps, and one row.
        let (txn, state) = (step.txn.unwrap(), run.at(number + usize::from(step.event == Event::Refuse)));
        let turn =
            format!("{}@{} {}", name(scenario, txn), state.txn(txn).timestamp.unwrap(), run.caption(number).operation);
        let times = scenario
            .data_items()
            .map(|item| state.times(item))
            .map(|times| format!("{} {}", times.rt.timestamp, times.wt.timestamp));
        let versions = scenario.data_items().filter(|_| scenario.behaviour().has_timestamped_versions()).map(|item| {
            let versions = state.versions(item).into_iter().map(|view| run.version(view.id));
            joined(versions.map(|version| format!("{}:{}", version.timestamp, shown(version.value))), " ")
        });
        joined([format!("{turn:17}")].into_iter().chain(times).chain(versions), " | ")
    });
    assert_eq!(rows.collect::<Vec<_>>(), expected);
}

#[test]
fn under_timestamps_the_late_read_aborts() {
    check(
        "protocol: timestamp\norder: 1 1 2 2 2 1 1 1 1 1 1",
        &[
            "T1@1 read(X)      | 1 0 | 0 0",
            "T1@1 X := X + 100 | 1 0 | 0 0",
            "T2@2 read(Y)      | 1 0 | 2 0",
            "T2@2 Y := Y * 2   | 1 0 | 2 0",
            "T2@2 write(Y)     | 1 0 | 2 2",
            "T1@1 read(Y)      | 0 0 | 2 2",
            "T1@3 read(X)      | 3 0 | 2 2",
            "T1@3 X := X + 100 | 3 0 | 2 2",
            "T1@3 read(Y)      | 3 0 | 3 2",
            "T1@3 Y := Y * 3   | 3 0 | 3 2",
            "T1@3 write(Y)     | 3 0 | 3 3",
        ],
    );
}

#[test]
fn under_mvcc_that_read_is_granted_and_the_write_aborts() {
    check(
        "protocol: mvcc\norder: 1 1 2 2 2 1 1 1 1 1 1 1 1",
        &[
            "T1@1 read(X)      | 1 0 | 0 0 | 0:10 | 0:10",
            "T1@1 X := X + 100 | 1 0 | 0 0 | 0:10 | 0:10",
            "T2@2 read(Y)      | 1 0 | 2 0 | 0:10 | 0:10",
            "T2@2 Y := Y * 2   | 1 0 | 2 0 | 0:10 | 0:10",
            "T2@2 write(Y)     | 1 0 | 2 2 | 0:10 | 0:10 2:20",
            "T1@1 read(Y)      | 1 0 | 2 2 | 0:10 | 0:10 2:20",
            "T1@1 Y := Y * 3   | 1 0 | 2 2 | 0:10 | 0:10 2:20",
            "T1@1 write(Y)     | 0 0 | 2 2 | 0:10 | 0:10 2:20",
            "T1@3 read(X)      | 3 0 | 2 2 | 0:10 | 0:10 2:20",
            "T1@3 X := X + 100 | 3 0 | 2 2 | 0:10 | 0:10 2:20",
            "T1@3 read(Y)      | 3 0 | 3 2 | 0:10 | 0:10 2:20",
            "T1@3 Y := Y * 3   | 3 0 | 3 2 | 0:10 | 0:10 2:20",
            "T1@3 write(Y)     | 3 0 | 3 3 | 0:10 | 0:10 2:20 3:60",
        ],
    );
}
