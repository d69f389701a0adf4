use super::run_under;
use crate::check::{joined, report, scenario, shown};
use crate::workload::Workload;
use fastrand::Rng;
use interleave_engine::model::protocols::PROTOCOLS;
use interleave_engine::tools::compare::{RunSummary, Variant};

#[test]
fn a_deadlock_costs_its_victims_work() {
    let run = run_under("strict-2pl", "init: A = 100\nr1(A) r2(A) w1(A=A+10) w2(A=A+20) c1 c2");
    let tally = RunSummary::new(&run);
    assert_eq!([tally.waits, tally.aborts, tally.deadlocks, tally.wasted], [2, 1, 1, 1]);
    assert_eq!((shown(tally.endings[0].value), tally.evidence.plain(run.scenario())), ("130".into(), "T1 → T2".into()));
}

/// The report is of the text that a row opens in Run, so this also shows that the two are one scenario.
#[test]
fn a_tally_agrees_with_the_report_of_the_rewritten_text() {
    let mut rng = Rng::with_seed(6);
    for round in 0..40 {
        let own = ["protocol: mvcc", "victim: oldest", "protocol: postgres-serializable\nrestart: now", ""][round % 4];
        let text = Workload::random(&mut rng).text(own);
        for protocol in PROTOCOLS {
            let name = format!("{}{}", protocol.name, ["", ",restart:never", ",victim:youngest,upgrade:no"][round % 3]);
            let rewritten = Variant::named(&name).unwrap().write_into(&text);
            let (tally, report) = (RunSummary::new(&run_under(&name, &text)), &report(&rewritten)["run"]);
            let count = |field: &str| report[field].as_array().unwrap().len();
            assert_eq!(
                [tally.waits, tally.aborts, tally.deadlocks],
                ["waits", "aborted", "deadlocks"].map(count),
                "{rewritten}"
            );
            assert_eq!(tally.wasted, wasted(report["history"].as_str().unwrap()), "{rewritten}");
            let values = report["final"].as_object().unwrap().values().map(ToString::to_string);
            assert_eq!(
                joined(tally.endings.iter().map(|ending| shown(ending.value)), " "),
                joined(values, " "),
                "{rewritten}"
            );
        }
    }
}

/// The reads and writes whose transaction's next end is an abort.
fn wasted(history: &str) -> usize {
    let operations: Vec<_> = history.split(' ').collect();
    let is_wasted = |&at: &usize| {
        let mut later = operations[at..].iter().filter(|later| later.len() == 2 && later[1..] == operations[at][1..2]);
        operations[at].contains('(') && later.next().is_some_and(|end| end.starts_with('a'))
    };
    (0..operations.len()).filter(is_wasted).count()
}

#[test]
fn a_variant_survives_its_name_and_a_damaged_name_is_refused() {
    let variant = Variant::named("strict-2pl,deadlock:no-wait,deadlock:wait-die").unwrap();
    assert_eq!(variant.name(), "strict-2pl,deadlock:wait-die");
    let plain = Variant::named("strict-2pl").unwrap();
    assert_eq!(plain.title_beside(&variant, &scenario("r1(A)")), "Strict 2PL (deadlock: detect)");
    for damaged in ["", "strict", "strict-2pl,", "strict-2pl,deadlock", "strict-2pl,deadlock:maybe", "none,init:A"] {
        assert_eq!(Variant::named(damaged), None, "{damaged}");
    }
}
