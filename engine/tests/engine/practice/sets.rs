//! What holds of every exercise, and the mix of answers.

use super::{assert_marked, exercises, set_as};
use interleave_engine::model::classes::Class;
use interleave_engine::notation::parse::parse;
use interleave_engine::sim::run::Run;
use interleave_engine::theory::classes::{Classification, Placed};
use interleave_engine::tools::practice::{Answer, AnswerForm, Exercise, Level, Set, Solution, Subject, Topic};
use std::collections::{BTreeMap, BTreeSet};

/// The right answer, changed so that it cannot be right.
fn spoilt(exercise: &Exercise, form: &AnswerForm, answer: Answer) -> Answer {
    match (form, answer) {
        (AnswerForm::Choice(options), Answer::Choice(choice)) => Answer::Choice((choice + 1) % options.len()),
        (_, Answer::Times { rt, wt }) => Answer::Times { rt: rt + 10, wt },
        (_, Answer::Edges(edges)) => Answer::Edges(edges[1..].into()),
        (_, Answer::Order(order)) => Answer::Order(order.into_iter().rev().collect()),
        (_, Answer::Cycle(cycle)) => Answer::Order(cycle),
        (_, Answer::Operations(positions)) => Answer::Operations(positions[1..].into()),
        (AnswerForm::Locks(_), Answer::Rows(mut rows)) => {
            rows.retain(|row| !matches!(row, Placed::Unlock(..)));
            Answer::Rows(rows)
        }
        _ => Answer::Rows(exercise.rows().into()),
    }
}

fn assert_solvable(exercise: &Exercise) {
    assert!((1..=14).contains(&exercise.parts()) && exercise.rows().len() <= 20, "{}", set_as(exercise));
    for part in 0..exercise.parts() {
        let question = exercise.question(part);
        assert_marked(exercise, part, &question.answer, true);
        assert_marked(exercise, part, &spoilt(exercise, &question.form, question.answer.clone()), false);
        assert_marked(exercise, part, &Answer::Choice(99), false);
        for text in [question.prompt, question.hint, question.key].map(|text| text.plain(exercise.scenario())) {
            assert!(text.len() > 5 && !text.contains("  ") && !text.contains(" ."), "{text}");
        }
        match question.solution {
            Solution::Run { text, step } => {
                assert!(Run::new(&parse(&text.unwrap()).scenario.unwrap()).unwrap().step(step).is_some())
            }
            Solution::Proof { text, name } => {
                let anomalies = Classification::new(&parse(&text).scenario.unwrap()).anomalies();
                let classes = Class::ALL.iter().map(|class| class.name().to_string());
                assert!(classes.chain(anomalies.iter().map(|found| found.kind.name())).any(|known| known == name));
            }
        }
    }
}

#[test]
fn over_two_thousand_seeds_the_engines_answer_is_accepted_and_a_spoilt_one_refused() {
    for seed in 0..2_000 {
        let set = Set::read("", Level::ALL[seed % 3].name(), &seed.to_string(), "").unwrap();
        [1, 6].into_iter().for_each(|first| assert_solvable(&set.exercise(first + seed % 5)));
    }
}

#[test]
fn every_protocol_has_exercises() {
    for subject in Subject::all().filter(|subject| matches!(subject, Subject::Scheduler(_))) {
        for (_, exercise) in exercises(&subject.name(), 1) {
            assert_eq!(exercise.scenario().protocol().title, subject.title());
            assert_solvable(&exercise);
        }
    }
}

/// With `--nocapture` it prints the table in docs/practice.md.
#[test]
fn answers_are_fairly_mixed_and_exercises_seldom_repeat() {
    for topic in Topic::ALL {
        let (mut answers, mut distinct, mut total) = (BTreeMap::<String, usize>::new(), BTreeSet::new(), 0);
        for (_, exercise) in exercises(topic.name, 10) {
            for question in (0..exercise.parts()).map(|part| exercise.question(part)) {
                let answer = match (&question.form, question.answer) {
                    (AnswerForm::Choice(options), Answer::Choice(choice)) => options[choice].plain(exercise.scenario()),
                    (AnswerForm::OrderOrCycle, Answer::Cycle(_)) => "Cycle".into(),
                    (AnswerForm::OrderOrCycle, _) => "Order".into(),
                    _ => continue,
                };
                if answer.chars().all(char::is_alphabetic) {
                    *answers.entry(answer).or_default() += 1;
                    total += 1;
                }
            }
            distinct.insert(set_as(&exercise));
        }
        let shares: BTreeMap<_, _> =
            answers.iter().map(|(answer, count)| (answer, (200 * count + total) / (2 * total))).collect();
        println!("{}: {} of 180 distinct, {shares:?}", topic.name, distinct.len());
        let most = if topic.kind == "Be the scheduler" { 85 } else { 50 };
        assert!(distinct.len() > 120 && shares.values().all(|&share| share <= most), "{}", topic.name);
    }
}

#[test]
fn a_damaged_link_is_told_what_is_wrong() {
    let error = |topics, level, count| Set::read(topics, level, "1", count).unwrap_err();
    assert_eq!(error("graph.grpah", "", ""), "There is no topic “grpah”.");
    assert_eq!(error("scheduler-", "", ""), "There is no topic “scheduler-”.");
    assert_eq!(error("", "brutal", ""), "There is no level “brutal”. The levels are easy, medium and hard.");
    for count in ["0", "51", "-1", "ten", "99999999999999999999"] {
        assert_eq!(error("", "", count), "A set has from 1 to 50 exercises.");
    }
}
