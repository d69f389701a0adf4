use crate::check::{joined, report};
use interleave_engine::model::protocols::PROTOCOLS;
use interleave_engine::tools::compare::{PROBES, isolation_levels};
use serde_json::{Value as Json, json};

/// The columns are dirty write, dirty read, non-repeatable read, lost update, read skew, write skew and the read-only
/// anomaly. The first six follow "A Critique of ANSI SQL Isolation Levels" (Berenson and others, 1995).
#[test]
fn the_table_is_the_one_in_the_literature() {
    let rows = isolation_levels().map(|(protocol, _)| {
        let cells = PROBES.iter().map(|probe| if probe.try_under(protocol).unwrap().occurs { "x" } else { "." }.into());
        format!("{} {}", joined(cells, ""), protocol.name)
    });
    assert_eq!(
        rows.collect::<Vec<_>>(),
        [
            "xxxxxxx none",
            ".xxxxxx read-uncommitted",
            "..xxxxx read-committed",
            "....... rigorous-2pl",
            ".....xx snapshot",
            "....... optimistic",
            "..xxxxx postgres-read-committed",
            ".....xx postgres-repeatable-read",
            "....... postgres-serializable",
        ]
    );
}

/// Judged from the values alone, with no dependency graph.
fn shows_symptom(title: &str, run: &Json) -> bool {
    let last_reads = |txn: &str, count: usize| {
        let reads = run["reads"].as_array().unwrap().iter().filter(|read| read[0] == txn);
        reads.rev().take(count).map(|read| read[2].as_i64().unwrap()).collect::<Vec<_>>()
    };
    match title {
        "Dirty write" => run["final"]["A"] != run["final"]["B"],
        "Dirty read" => last_reads("T2", 1) == [999],
        "Non-repeatable read" => last_reads("T1", 2) == [150, 100],
        "Lost update" => run["final"]["A"] != 130,
        "Read skew" => last_reads("T1", 2).iter().sum::<i64>() != 100,
        "Write skew" => last_reads("T1", 2) == [50, 50] && last_reads("T2", 2) == [50, 50],
        _ => {
            last_reads("T1", 2) == [0, 0]
                && last_reads("T3", 2) == [20, 0]
                && run["final"] == json!({"A": -11, "B": 20})
        }
    }
}

#[test]
fn a_cell_says_occurs_just_where_the_values_show_the_anomaly() {
    for (protocol, probe) in PROTOCOLS.iter().flat_map(|protocol| PROBES.iter().map(move |probe| (protocol, probe))) {
        let trial = probe.try_under(protocol).unwrap();
        assert_eq!(trial.occurs, shows_symptom(probe.title, &report(&trial.text)["run"]), "{}", trial.text);
    }
}

#[test]
fn a_cell_says_how_the_anomaly_is_prevented() {
    let how = |name: &str, title: &str| {
        let protocol = PROTOCOLS.iter().find(|protocol| protocol.name == name).unwrap();
        let trial = PROBES.iter().find(|probe| probe.title == title).unwrap().try_under(protocol).unwrap();
        format!("{} at {}", trial.how.plain(trial.run.scenario()), trial.run.caption(trial.step).operation)
    };
    assert_eq!(how("read-committed", "Dirty read"), "T2 waits at s-lock(A)");
    assert_eq!(how("postgres-read-committed", "Dirty read"), "T2 reads the older value at read(A)");
    assert_eq!(how("rigorous-2pl", "Lost update"), "T1 waits, then a deadlock at x-lock(A)");
    assert_eq!(how("snapshot", "Lost update"), "T2 aborts at commit");
    assert_eq!(how("postgres-repeatable-read", "Lost update"), "T2 waits, then aborts at write(A)");
    assert_eq!(how("thomas", "Dirty write"), "T1’s write is skipped at write(B)");
    assert_eq!(how("mvcc", "Dirty write"), "versions keep their order at write(B)");
}
