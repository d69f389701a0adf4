//! A question comes before a decision, and does not give it away.

use crate::check::run;
use crate::workload::Workload;
use fastrand::Rng;
use interleave_engine::model::protocols::PROTOCOLS;
use interleave_engine::sim::step::{Event, Reason};

fn first_question_of_t2(text: &str) -> String {
    let run = run(text);
    let mut steps = run.steps().filter(|(_, step)| step.txn.is_some_and(|txn| txn.index() == 1));
    let question = steps.find_map(|(number, _)| run.question(number)).unwrap();
    format!("{} {}", question.sentence.plain(run.scenario()), question.rule.plain(run.scenario()))
}

#[test]
fn its_words_are_the_same_whatever_the_answer() {
    for protocol in PROTOCOLS.iter().filter(|protocol| !protocol.behaviour.follows_lock_lines()) {
        let ask = |rest: &str| first_question_of_t2(&format!("protocol: {}\n{rest}", protocol.name));
        let granted = ask("w1(B) w2(A) c1");
        assert!(granted.starts_with("T2 wants to write A."), "{granted}");
        for settings in ["", "deadlock: no-wait", "deadlock: wound-wait\ntimestamps: T1 = 2, T2 = 1"] {
            assert_eq!(ask(&format!("{settings}\nw1(A) w2(A) c1")), granted, "{}", protocol.name);
        }
    }
}

#[test]
fn every_wait_refusal_and_victim_has_one() {
    let mut rng = Rng::with_seed(9);
    for protocol in PROTOCOLS.iter().cycle().take(2_000) {
        let text =
            Workload::random(&mut rng).with_careless_locks(&mut rng).text(&format!("protocol: {}", protocol.name));
        let run = run(&text);
        for (number, step) in run.steps() {
            let decides = matches!(step.event, Event::Wait { .. } | Event::Refuse)
                || matches!(step.reason, Reason::DeadlockVictim { .. });
            assert!(!decides || run.question(number).is_some(), "step {number} of\n{text}");
        }
    }
}
