//! Being the scheduler, for any scenario.

use super::{assert_marked, exercises, feedback, words};
use crate::check::run;
use crate::workload::{Workload, each_setting};
use fastrand::Rng;
use interleave_engine::model::protocols::PROTOCOLS;
use interleave_engine::sim::step::{Event, Reason};
use interleave_engine::tools::practice::{Answer, AnswerForm, Exercise, Level, QuestionFigure, Solution};
use std::collections::BTreeMap;

const GRANT: Answer = Answer::Choice(0);
const WAIT: Answer = Answer::Choice(1);
const SKIP: Answer = Answer::Choice(2);
const ABORT: Answer = Answer::Choice(3);

fn keys(exercise: &Exercise) -> Vec<String> {
    (0..exercise.parts()).map(|part| exercise.question(part).key.plain(exercise.scenario())).collect()
}

#[test]
fn a_deadlock_asks_for_its_victim_and_a_woken_request_for_a_lock_is_not_asked_again() {
    let exercise = Exercise::of_run(&run("protocol: strict-2pl\nrestart: never\nw1(A) w2(B) r1(B) r2(A) c1 c2"));
    let expected = [
        "T1 asks to write A: Grant.",
        "T2 asks to write B: Grant.",
        "T1 asks to read B: Wait.",
        "T2 asks to read A: Wait.",
        "The victim is T2.",
    ];
    assert_eq!(keys(&exercise), expected);
    assert_marked(&exercise, 2, &ABORT, false);
    assert_marked(&exercise, 3, &ABORT, true);
}

#[test]
fn each_wrong_call_hears_of_its_own_mistake() {
    let exercise = Exercise::of_run(&run("protocol: thomas\ntimestamps: index\nw2(A) w1(A)"));
    let told = |answer| feedback(&exercise, 2, &answer);
    let younger = "a younger transaction has written A, since WT(A) = 2 is greater than TS(T1) = 1";
    assert_eq!(told(GRANT), format!("T1 cannot just write A: {younger}."));
    assert_eq!(told(WAIT), format!("That would not help: {younger}, and that is settled."));
    assert_eq!(told(ABORT), "T1 need not abort: nobody younger has read A, so nobody has missed this write.");
    assert_marked(&exercise, 2, &SKIP, true);
    assert_eq!(feedback(&exercise, 1, &Answer::Times { rt: 2, wt: 2 }), "RT(A) is not 2: a write leaves RT as it was.");
}

#[test]
fn a_snapshot_is_asked_for_its_versions_and_its_commits() {
    let exercise = Exercise::of_run(&run("protocol: snapshot\nrestart: never\nr1(B) w2(A) c2 r1(A) w1(A) c1"));
    let expected = [
        "T1 asks to read B: Grant.",
        "T2 asks to write A: Grant.",
        "T2 asks to commit: Grant.",
        "T1 asks to read A: Grant.",
        "It sees the initial value.",
        "T1 asks to write A: Grant.",
        "T1 asks to commit: Abort.",
    ];
    assert_eq!(keys(&exercise), expected);
    assert_eq!(feedback(&exercise, 3, &GRANT), "T1 may read A.");
    let why = "Not T2’s write: T2 committed only after T1’s snapshot was taken.";
    assert_eq!(feedback(&exercise, 4, &Answer::Choice(1)), why);
}

#[test]
fn the_answers_under_timestamp_ordering_are_those_of_the_textbook_rule() {
    for (_, exercise) in exercises("timestamps", 8).filter(|(level, _)| *level == Level::Easy) {
        // Each granted access as (timestamp, verb, item), and who read from whom.
        let (mut done, mut read_from, mut expected) = (Vec::<(u64, char, char)>::new(), Vec::new(), Vec::new());
        let mut ended = BTreeMap::new();
        for op in super::definitions::ops(&words(exercise.scenario(), exercise.rows())) {
            let ts = 10 * (op.txn as u64 + 1);
            let (Some(item), false) = (op.item, ended.contains_key(&ts)) else {
                ended.entry(ts).or_insert('c');
                continue;
            };
            let time = |done: &[(u64, char, char)], verb| {
                done.iter()
                    .filter(|access| (access.1, access.2) == (verb, item))
                    .map(|access| access.0)
                    .max()
                    .unwrap_or(0)
            };
            if time(&done, 'w') > ts || (op.verb == 'w' && time(&done, 'r') > ts) {
                expected.push(ABORT);
                let readers = read_from.iter().filter(|pair: &&(u64, u64)| pair.1 == ts).map(|pair| pair.0);
                readers.chain([ts]).for_each(|aborted| _ = ended.entry(aborted).or_insert('a'));
                done.retain(|access| ended.get(&access.0) != Some(&'a'));
            } else {
                read_from.extend((op.verb == 'r').then_some((ts, time(&done, 'w'))));
                done.push((ts, op.verb, item));
                expected.extend([GRANT, Answer::Times { rt: time(&done, 'r'), wt: time(&done, 'w') }]);
            }
        }
        assert_eq!(Vec::from_iter((0..exercise.parts()).map(|part| exercise.question(part).answer)), expected);
    }
}

#[test]
fn under_every_protocol_and_setting_each_refusal_is_asked_about_and_no_answer_is_on_show() {
    let mut rng = Rng::with_seed(8);
    for settings in PROTOCOLS.iter().flat_map(|protocol| each_setting(protocol)) {
        for round in 0..8 {
            let workload = Workload::random(&mut rng);
            let text = if round % 2 == 0 { workload } else { workload.with_careless_locks(&mut rng) }.text(&settings);
            let run = run(&text);
            let (exercise, mut asked) = (Exercise::of_run(&run), Vec::new());
            for part in 0..exercise.parts() {
                let question = exercise.question(part);
                let (QuestionFigure::Run(shown), Solution::Run { step, .. }) = (question.figure, question.solution)
                else {
                    panic!()
                };
                let only_prepares = |step| {
                    matches!(run.step(step).unwrap().event, Event::Lock(_) | Event::FlushLog | Event::FlushItems(_))
                };
                assert!(shown < step && (shown + 1..step).all(only_prepares), "{text}");
                assert_marked(&exercise, part, &question.answer, true);
                if let AnswerForm::Choice(options) = question.form {
                    let others = (0..options.len()).map(Answer::Choice).filter(|answer| *answer != question.answer);
                    for told in others.map(|answer| feedback(&exercise, part, &answer)) {
                        assert!(
                            !told.contains("one of the protocol’s rules") && !told.contains(" ."),
                            "{told}\n{text}"
                        );
                    }
                }
                asked.push(step);
            }
            for (number, step) in run.steps() {
                let is_refusal = matches!(step.event, Event::Refuse | Event::Wait { .. })
                    && !run.scenario().behaviour().requests_locks();
                let is_due =
                    is_refusal || matches!(step.reason, Reason::DeadlockVictim { .. } | Reason::ObsoleteWrite(_));
                assert!(!is_due || asked.contains(&number), "step {number}\n{text}");
            }
        }
    }
}
