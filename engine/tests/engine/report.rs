//! The JSON report, on which scripts depend. A field may be added to these samples, but none may change.

use crate::check::{check, report};
use interleave_engine::notation::parse::parse;
use interleave_engine::output::report::Report;
use serde_json::json;

#[test]
fn a_whole_report() {
    let mut found = report("protocol: strict-mvcc\ninit: A = 1.5\nw1(A=2) r2(A) c1 w2(B)");
    let steps = found["run"].as_object_mut().unwrap().remove("steps").unwrap();
    let classes = found.as_object_mut().unwrap().remove("classes").unwrap();
    let expected = json!({
        "format": 1,
        "errors": [],
        "notices": [],
        "protocol": "strict-mvcc",
        "schedule": "w1(A) r2(A) c1 w2(B)",
        "edges": [["T1", "T2"]],
        "conflicts": [{"from": "T1", "to": "T2", "count": 1, "operations": [["w1(A)", "r2(A)"]]}],
        "serial_orders": [["T1", "T2"]],
        "view_order": ["T1", "T2"],
        "anomalies": {"dirty_read": ["w1(A)", "r2(A)"]},
        "run": {
            "history": "w1(A) c1 r2(A) w2(B) c2",
            "reads": [["T2", "A", 2]],
            "final": {"A": 2, "B": null},
            "waits": [["T2", "A"]],
            "deadlocks": [],
            "aborted": [],
            "committed": ["T1", "T2"],
            "stuck": [],
            "unrecoverable": [],
            "serializable": {"holds": true, "order": ["T1", "T2"], "cycle": null, "anomaly": null},
            "dependencies": [["T1", "T2", "wr", "A"]],
            "timestamps": {"T1": 1, "T2": 2},
            "item_times": {"A": {"rt": 2, "wt": 1}, "B": {"rt": 0, "wt": 2}},
            "versions": {"A": [[0, 1.5], [1, 2]], "B": [[0, null], [2, null]]}
        }
    });
    assert_eq!(found, expected);
    let (order, fault) = (json!({"order": ["T1", "T2"]}), json!({"fault": ["w1(A)", "r2(A)"]}));
    let locks = json!({"locks": "xl1(A) w1(A) u1(A) sl2(A) r2(A) c1 xl2(B) u2(A) w2(B) u2(B)"});
    let verdicts = [
        ("serial", false, json!({"fault": ["w1(A)", "r2(A)", "c1"]})),
        ("two_phase_lockable", true, locks),
        ("conflict_serializable", true, order.clone()),
        ("view_serializable", true, order),
        ("rigorous", false, fault.clone()),
        ("strict", false, fault.clone()),
        ("cascadeless", false, fault),
        ("recoverable", true, json!({})),
    ];
    assert_eq!(classes.as_object().unwrap().len(), verdicts.len());
    for (class, holds, mut witness) in verdicts {
        witness["proof"] = classes[class]["witness"]["proof"].clone();
        assert_eq!(classes[class], json!({"holds": holds, "witness": witness}));
    }
    let proof = json!([
        "r2(A) reads from w1(A), but T2 does not commit, so the rule asks nothing.",
        "The schedule is recoverable: the rule applies to one pair of operations, and holds there."
    ]);
    assert_eq!(classes["recoverable"]["witness"]["proof"], proof);
    let wait = json!({
        "step": 2,
        "transaction": "T2",
        "operation": "read(A)",
        "sentence": "T2 must wait to read A, because T1 wrote it and has not committed.",
        "rule": "A read waits while the version that it should see is uncommitted. The newest at or below TS(T2) = 2 is version 1.",
        "callouts": ["T2 starts here, with timestamp 2. Lower is older."]
    });
    assert_eq!(steps[1], wait);
    assert_eq!(steps[6]["sentence"], "After 1 wait, T1 and T2 committed, leaving A = 2.");
}

#[test]
fn a_report_of_errors_has_no_run() {
    let message = "“r1” needs an item in brackets, as in r1(X).";
    assert_eq!(
        report("\n r1"),
        json!({"format": 1, "errors": [{"line": 2, "column": 2, "message": message}], "notices": [], "run": null})
    );
    assert!(Report::new(&parse("r1")).has_errors() && !Report::new(&parse("r1(x) r1(X)")).has_errors());
}

#[test]
fn some_fields_stand_only_where_they_mean_something() {
    for (text, expected) in [
        ("r1(A)", [false, false, false]),
        ("l1(A)", [true, false, false]),
        ("protocol: thomas\nr1(A)", [false, true, false]),
        ("protocol: mvcc\nl1(A)", [true, true, true]),
    ] {
        let report = report(text);
        assert_eq!(
            ["/written_locks", "/run/item_times", "/run/versions"].map(|field| report.pointer(field).is_some()),
            expected,
            "{text}"
        );
    }
    check("sl1(A) u1(A)", &[("written_locks.T1", "rigorous=false strict=true two_phase=true well_formed=true")]);
}

#[test]
fn the_schedule_has_no_values_locks_or_begins_and_keeps_first_spellings() {
    check("b1 l1(acct) w1(ACCT=5) u1(acct) r2(Acct) c2", &[("schedule", "w1(acct) r2(acct) c2")]);
}

#[test]
fn numbers_are_written_digit_by_digit() {
    let json = Report::new(&parse("w1(A=123456789012345678901234567890.5) w1(B=-1/3)")).to_json();
    assert!(json.contains(r#""final":{"A":123456789012345678901234567890.5,"B":-0.33333333333333333333}"#), "{json}");
}

#[test]
fn serial_orders_are_sorted_by_number_and_stop_at_a_hundred() {
    check("c10 c9", &[("serial_orders", "T9 T10, T10 T9")]);
    assert_eq!(report("c1 c2 c3 c4 c5")["serial_orders"].as_array().unwrap().len(), 100);
}

#[test]
fn an_edge_counts_its_conflicts_and_lists_the_first_ten() {
    let edge = report(&format!("w1(A){}", " r2(A)".repeat(25)))["conflicts"][0].take();
    assert_eq!((edge["count"].as_u64(), edge["operations"].as_array().unwrap().len()), (Some(25), 10));
}

#[test]
fn the_last_step_gives_the_verdict() {
    for (text, verdict) in [
        ("w2(A) r1(A)", "Serializable: what committed equals the serial run T2 → T1."),
        (
            "r1(A) w2(A) w1(A)",
            "Not serializable: a lost update. T1 did not see T2’s write of A and T1 overwrote T2’s A, which makes the cycle T1 → T2 → T1.",
        ),
        (
            "protocol: mvcc\nb1 w2(A) r1(A)",
            "Serializable: what committed equals the serial run T1 → T2, in order of timestamps.",
        ),
        (
            "w1(A) r2(A) c2 a1",
            "Not serializable: a dirty read. T2 committed after reading T1’s A, which was rolled back, so the run is not recoverable.",
        ),
        (
            "protocol: thomas\nb1 w2(A) w1(A) a2",
            "Not serializable: a lost write. T1 committed, but its write of A was skipped for one that was rolled back.",
        ),
        ("w1(A) a1", "Nothing committed."),
    ] {
        assert_eq!(report(text)["run"]["steps"].as_array().unwrap().last().unwrap()["rule"], verdict);
    }
}
