use super::rows_of;
use crate::check::{joined, report, run, scenario};
use crate::workload::Workload;
use fastrand::Rng;
use interleave_engine::model::classes::Class;
use interleave_engine::model::protocols::PROTOCOLS;
use interleave_engine::output::export::{Document, Worksheet};
use interleave_engine::theory::classes::Classification;

/// The programs and the order that a sheet gives, in a table or else in a list and a sentence.
fn typed_in(sheet: &Document) -> String {
    let (rows, markdown) = (rows_of(&sheet.csv()), sheet.markdown().replace('\\', ""));
    if rows[0][0] == "Turn" {
        let turns = rows[1..].iter().flat_map(|row| rows[0].iter().zip(row).skip(1).filter(|cell| !cell.1.is_empty()));
        return joined(turns.map(|(txn, line)| format!("{txn}: {line}")), "\n");
    }
    let programs =
        markdown.lines().filter_map(|line| line.strip_prefix("- T")).filter(|line| line[1..].starts_with(':'));
    let order = markdown.split_once("The turns go to ").unwrap().1.split('.').next().unwrap();
    joined(programs.map(|program| format!("T{program}\n")), "") + "order: " + order
}

/// A student who types the sheet in again must get the run of the key.
#[test]
fn a_sheet_gives_all_that_the_run_depends_on() {
    let mut rng = Rng::with_seed(5);
    for protocol in PROTOCOLS {
        for round in 0..20 {
            let (mut workload, settings) =
                (Workload::random(&mut rng), format!("protocol: {}\nrestart: now", protocol.name));
            if round % 2 == 0 {
                workload.order =
                    workload.programs.iter().zip(0..).flat_map(|(lines, txn)| vec![txn; lines.len()]).collect();
                rng.shuffle(&mut workload.order);
            }
            let text = workload.text(&settings);
            let sheet = Worksheet::on_run(&run(&text), None).sheet();
            let markdown = sheet.markdown();
            let values = markdown.lines().find_map(|line| line.strip_prefix("- At first ")?.strip_suffix('.')).unwrap();
            let (copied, original) =
                (report(&format!("{settings}\ninit: {values}\n{}", typed_in(&sheet))), report(&text));
            for field in ["history", "final"] {
                assert_eq!(copied["run"][field], original["run"][field], "{text}\n{markdown}");
            }
        }
    }
}

#[test]
fn a_sheet_is_the_same_whatever_the_answers_are() {
    let sheet = |text: &str| Worksheet::on_classes(&Classification::new(&scenario(text)), None).sheet().markdown();
    let questions = |sheet: String| sheet.split_once("## 1.").unwrap().1.to_owned();
    assert_eq!(questions(sheet("r1(A) c1 w2(A) c2")), questions(sheet("r1(A) w2(A) w1(A) c2 c1")));

    let exercise = Worksheet::on_run(
        &run("protocol: strict-2pl\nrestart: never\ninit: A = 1, B = 2\nw1(A=5) w2(B=6) r1(B) r2(A)"),
        None,
    );
    let (sheet, key) = (exercise.sheet().html(""), exercise.answer_key().html(""));
    for answer in [
        "T1 waits for B; T2 waits for A. Deadlock: T1 and T2.",
        "Aborts: T2. Commits: T1.",
        "A = 5, B = 2.",
        "[victim]",
    ] {
        assert!(key.contains(answer) && !sheet.contains(answer), "{answer}\n{key}");
    }
}

#[test]
fn a_key_has_the_verdicts_of_the_report() {
    let mut rng = Rng::with_seed(9);
    for _ in 0..100 {
        let text = Workload::random(&mut rng).text("");
        let key = Worksheet::on_classes(&Classification::new(&scenario(&text)), None).answer_key().html("");
        let classes = &report(&text)["classes"];
        for class in Class::ALL {
            let verdict = if classes[class.name()]["holds"] == true { "Yes" } else { "No" };
            assert!(key.contains(&format!("<td>{}</td><td>{verdict}</td>", class.title())), "{text}\n{key}");
        }
    }
}
