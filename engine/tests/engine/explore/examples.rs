use super::first_results;
use crate::check::{run, scenario};
use interleave_engine::model::classes::Class;
use interleave_engine::model::protocols::PROTOCOLS;
use interleave_engine::sim::run::Run;
use interleave_engine::tools::explore::{Measure, Treatment};

fn simplest_not_serial(text: &str, protocol: &str) -> String {
    let example = first_results(text, None).tally(Measure::Class(Class::Serial, false)).simplest.unwrap();
    example.text(text, PROTOCOLS.iter().find(|other| other.name == protocol).unwrap()).unwrap()
}

#[test]
fn an_example_keeps_the_form_the_values_and_the_comments_of_its_text() {
    let cases = [
        ("# Two\ninit: A = 1\nr1(A) w1(A=A+1) r2(A)", "none", "# Two\ninit: A = 1\nr1(A) r2(A) w1(A=A+1)"),
        ("w1(A) c1 w2(A) crash # bang", "2pl", "protocol: 2pl\nw1(A) w2(A) c1  # bang"),
        ("protocol: mvcc\ncrash-after: 1\nw1(crash) c1 w2(crash)", "2pl", "protocol: 2pl\nw1(crash) w2(crash) c1"),
        (
            "T1: read(A); A := A + 1; write(A)\nT7: read(A)\norder: 7 1 crash",
            "none",
            "T1: read(A); A := A + 1; write(A)\nT7: read(A)\norder: 1 7 1 1",
        ),
        ("T1: read(A); commit\nT2: read(A)", "none", "T1: read(A); commit\nT2: read(A)\norder: 1 2 1"),
        ("| T1 | T2 |\n|---|---|\n| R(A) | |\n| W(A) | |\n| | R(A) |", "none", "r1(A) r2(A) w1(A)"),
    ];
    for (text, protocol, expected) in cases {
        assert_eq!(simplest_not_serial(text, protocol), expected);
    }
}

#[test]
fn the_text_of_an_example_runs_as_the_example_does() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/linked/examples");
    for file in std::fs::read_dir(folder).unwrap() {
        let text = std::fs::read_to_string(file.unwrap().path()).unwrap();
        let (exploration, protocol) = (first_results(&text, Some(100)), scenario(&text).protocol());
        for verdict in Treatment::ALL {
            let Some(example) = exploration.tally(Measure::Treatment(protocol, verdict)).simplest else { continue };
            let shown = Run::new(&example.scenario(&scenario(&text), Some(protocol))).unwrap();
            let opened = run(&example.text(&text, protocol).unwrap());
            let history = |run: &Run| run.history().iter().map(|done| (done.txn, done.kind)).collect::<Vec<_>>();
            assert_eq!(history(&opened), history(&shown), "{text}");
        }
    }
}
