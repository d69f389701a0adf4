use super::rows_of;
use crate::check::{joined, report, run, scenario};
use crate::workload::Workload;
use fastrand::Rng;
use interleave_engine::model::protocols::PROTOCOLS;
use interleave_engine::output::export::Document;
use interleave_engine::theory::classes::Classification;

fn csv(text: &str) -> String {
    Document::timeline(&run(text), usize::MAX, false, None).csv()
}

/// What a reader of the table would say has happened, written as the report writes it.
fn history_in(csv: &str) -> String {
    let rows = rows_of(csv);
    let operation = |(heading, cell): (&String, &String)| {
        let number: u32 = heading.strip_prefix('T')?.parse().ok()?;
        if ["[waits]", "[refused]", "[skipped]", "[queued]", "[wounds"].iter().any(|mark| cell.contains(mark)) {
            return None;
        }
        let words = cell.split(' ').next()?;
        let (verb, item) = words.split_at(words.find('(').unwrap_or(words.len()));
        ["read", "write", "commit", "abort"].contains(&verb).then(|| format!("{}{number}{item}", &verb[..1]))
    };
    joined(rows[1..].iter().flat_map(|row| rows[0].iter().zip(row).filter_map(operation)), " ")
}

#[test]
fn a_timeline_tells_the_history_under_every_protocol() {
    let mut rng = Rng::with_seed(7);
    for protocol in PROTOCOLS {
        for _ in 0..40 {
            let text = Workload::random(&mut rng).text(&format!("protocol: {}", protocol.name));
            assert_eq!(report(&text)["run"]["history"], history_in(&csv(&text)), "{text}");
        }
    }
}

#[test]
fn a_timeline_has_the_times_of_the_slides() {
    let rows = "Step,T1,T2,RT(X),WT(X)\n0,,,0,0\n1,read(X) = 5,,1,0\n2,,read(X) = 5,2,0\n3,write(X) [refused],,2,0\n\
                4,abort,,2,0\n5,,commit,2,0\n";
    assert_eq!(
        csv("protocol: timestamp\nrestart: never\ninit: X = 5\nr1(X) r2(X) w1(X) c2"),
        rows.replace('\n', "\r\n")
    );
}

#[test]
fn the_times_of_many_items_and_the_operations_of_many_transactions_share_columns() {
    let reads = joined((1..=9).map(|txn| format!("r{txn}(A{txn})")), " ");
    let rows = rows_of(&csv(&format!("protocol: commit-bit\n{reads} w9(A1)")));
    assert_eq!(rows[0], ["Step", "Transaction", "Operation", "New times"]);
    assert_eq!(rows[2], ["2", "T2", "read(A2) [initial]", "RT(A2) = 2"]);
    assert_eq!(rows[10], ["10", "T9", "write(A1)", "WT(A1) = 9, C(A1) = false"]);
}

#[test]
fn a_crash_and_recovery_are_in_no_transactions_column() {
    let rows = rows_of(&csv("init: A = 1\nw1(A=2) crash"));
    assert_eq!(rows[0], ["Step", "T1", "System"]);
    assert_eq!(rows.iter().find(|row| row[2] == "crash").unwrap()[1], "");
}

#[test]
fn a_timeline_that_stops_early_says_so() {
    let markdown = Document::timeline(&run("protocol: strict-2pl\nw1(A) r2(A) c1 c2"), 3, true, None).markdown();
    assert!(markdown.starts_with("# Timeline: Strict 2PL, up to step 3 of "), "{markdown}");
    assert!(markdown.ends_with("| T2 must wait for A, because T1 holds an exclusive lock on it. |\n"), "{markdown}");
}

#[test]
fn an_exported_schedule_can_be_pasted_back() {
    let text = "r1(Größe_1) w2(Tab/R_1) w2(Größe_1) r3(B) a3 c2 c1";
    let document = Document::schedule(&Classification::new(&scenario(text)), None);
    let latex = document.latex();
    let tabular = &latex[latex.find("\\begin{tabular}").unwrap()..latex.find("\\par}").unwrap()];
    for exported in [document.csv(), document.markdown(), tabular.into(), document.html("")] {
        assert_eq!(report(&exported)["schedule"], text, "{exported}");
    }
}

#[test]
fn the_largest_scenario_loses_no_row() {
    let text = joined((0..5_000).map(|index| format!("w{}(A{index})", index % 64 + 1)), " ");
    let document = Document::timeline(&run(&format!("protocol: timestamp\n{text}")), usize::MAX, false, None);
    for exported in [document.csv(), document.markdown(), document.latex(), document.html("")] {
        assert_eq!(exported.matches("write(").count(), 5_000);
    }
}
