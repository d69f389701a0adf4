//! Links depend on what a seed gives. If a test here fails, fix the change, not the test: give new exercises a new
//! topic.

use super::{exercises, set_as, words};
use interleave_engine::tools::practice::{AnswerForm, Exercise, QuestionFigure, Set, Solution, Subject};
use std::collections::BTreeMap;

/// For each subject, a digest of 36 exercises. A subject that is added gets a line of its own.
const DIGESTS: &str = include_str!("digests.txt");

/// FNV-1a, since the standard library's hash may change.
fn digest(text: &str) -> u32 {
    text.bytes().fold(0x811c_9dc5, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}

/// What is asked, without the words for it, which may be improved.
fn substance(exercise: &Exercise) -> String {
    let (question, rows) = (exercise.question(0), words(exercise.scenario(), exercise.rows()).join(" "));
    let goal = match (question.figure, question.solution) {
        (QuestionFigure::Run(_), Solution::Run { text, .. }) => return text.unwrap(),
        (QuestionFigure::Region(region), _) => format!("{} {}", region.order, region.recovery),
        (_, Solution::Proof { name, .. }) => name,
        _ if question.form == AnswerForm::Turns => exercise.scenario().protocol().name.into(),
        _ => set_as(exercise).contains("strict").to_string(),
    };
    format!("{goal}: {rows}\n")
}

#[test]
fn a_seeds_exercises_never_change() {
    let pinned: BTreeMap<_, _> = DIGESTS.lines().filter_map(|line| line.split_once(' ')).collect();
    let mut changed = String::new();
    for subject in Subject::all().map(|subject| subject.name()) {
        let all: String = exercises(&subject, 2).map(|(_, exercise)| substance(&exercise)).collect();
        let found = format!("{:08x}", digest(&all));
        if pinned.get(&subject[..]) != Some(&&found[..]) {
            changed += &format!("{subject} {found}\n");
        }
    }
    assert!(changed.is_empty(), "not as in digests.txt:\n{changed}");
    assert!(pinned.keys().all(|subject| Set::read(subject, "", "1", "").is_ok()));
}

#[test]
fn a_link_without_topics_goes_round_the_same_ten() {
    let set = Set::read("", "", "week 3", "11").unwrap();
    let topics: Vec<_> = (1..=11).map(|number| set.subject(number).name()).collect();
    let expected =
        "graph locking recovery timestamps reorder deadlock serializability versions place-locks isolation graph";
    assert_eq!(topics.join(" "), expected);
}

#[test]
fn an_exercise_depends_on_neither_the_count_nor_the_other_topics() {
    let exercise =
        |topics, count, number| set_as(&Set::read(topics, "hard", "week 3", count).unwrap().exercise(number));
    assert_eq!(exercise("recovery", "2", 2), exercise("graph.recovery", "50", 4));
    assert_ne!(exercise("recovery", "2", 2), exercise("recovery", "2", 1));
}
