//! What a lesson's lines mean, and what their mistakes are called.

use super::{lesson, staged, told};
use crate::check::{report, run};
use interleave_engine::model::classes::Class;
use interleave_engine::notation::lesson::Figure;
use interleave_engine::notation::parse::parse;
use interleave_engine::tools::lesson::{starter, with_note};

/// Its words would all be misread as a scenario's.
pub const WHOLE: &str = "\
title: Größe <b>&amp;</b> # no comment
question: Does r1(X) come
  before w9(Z)?
text: protocol: mvcc, says $T_3$.
  T3: read(Q)
text: \\begin{tabular} 100%

protocol: strict-2pl
init: A = 10
w1(A=11) r2(A) c1 c2

at T1 writes A: First.
text: More.
predict T2 waits: And T2?
right: It waits [T2 waits for T1]
  A is locked.
wrong: It runs r2[A]
at end: Done.
claim: A = 11

try: No locks
  protocol: none
at r2(A): Dirty.
claim: T2 reads A from T1

try: The proof
show: strict";

#[test]
fn a_lessons_lines_are_its_own_and_the_scenario_runs_as_without_them() {
    let read = lesson(WHOLE);
    assert_eq!(
        (&read.title[..], &read.question[..]),
        ("Größe <b>&amp;</b> # no comment", "Does r1(X) come before w9(Z)?")
    );
    assert_eq!(read.parts[0].paragraphs, ["protocol: mvcc, says $T_3$. T3: read(Q)", "\\begin{tabular} 100%"]);
    let parts: Vec<_> = read.parts.iter().map(|part| (&part.label[..], part.figure)).collect();
    assert_eq!(parts, [("", Figure::Run), ("No locks", Figure::Run), ("The proof", Figure::Proof(Class::Strict))]);
    assert_eq!(report(WHOLE), report("protocol: strict-2pl\ninit: A = 10\nw1(A=11) r2(A) c1 c2"));

    let notes = staged(WHOLE).notes;
    let placed: Vec<_> = notes.iter().map(|note| (note.step, note.paragraphs.join("/"))).collect();
    assert_eq!(placed, [(2, "First./More.".into()), (3, "And T2?".into()), (run(WHOLE).last_step(), "Done.".into())]);
    let choices: Vec<_> =
        notes[1].choices.iter().map(|one| (&one.label[..], one.is_right, &one.feedback[..])).collect();
    assert_eq!(choices, [("It waits", true, "A is locked."), ("It runs r2[A]", false, "")]);
}

#[test]
fn line_ends_margins_and_capitals_make_no_difference() {
    let said = |text: &str| {
        let notes = lesson(text).check().into_iter().flat_map(|staging| staging.notes);
        notes
            .map(|note| (note.step, note.paragraphs, note.choices.first().map(|one| one.label.clone())))
            .collect::<Vec<_>>()
    };
    let indented = format!("\n    {}\n  ", WHOLE.replace('\n', "\n    "));
    let capitals = WHOLE.replace("title:", "Title :").replace("\nat ", "\nAT ").replace("\nclaim", "\nClaim");
    let tabs = WHOLE.replace("\n  ", "\n\t");
    for text in [
        WHOLE.replace('\n', "\r\n"),
        WHOLE.replace('\n', "\r"),
        format!("\u{feff}{WHOLE}"),
        indented,
        capitals,
        tabs,
        WHOLE.replace(' ', "\u{a0}"),
    ] {
        assert_eq!(said(&text), said(WHOLE), "{text}");
    }
}

#[test]
fn pasted_homework_is_no_lesson() {
    for text in
        ["Title: Sheet 3\nQuestion: r1(X) w2(X)", "Claim: it is serial\nr1(X) w2(X)", "At 1: r1(X)\nAt 2: w2(X)"]
    {
        assert!(parse(text).lesson.is_none(), "{text}");
        assert_eq!(report(text)["schedule"], "r1(X) w2(X)", "{text}");
    }
}

#[test]
fn a_pasted_table_can_be_a_lessons_scenario() {
    let text = "title: T\n| T1 | T2 |\n|---|---|\n| R(A) | |\n| | W(A) |\nat T2 writes A: Here.";
    assert_eq!(parse(text).lesson.unwrap().check()[0].notes[0].step, 2);
}

#[test]
fn each_mistake_in_writing_has_one_placed_error() {
    for (lines, expected) in [
        ("title: Again", "3 [title] “title” is already given"),
        ("text:", "3 [text] “text” needs some words"),
        ("show: strickt", "3 [strickt] A lesson cannot show that. Did you mean strict?"),
        ("panels: Lock-Table, databse", "3 [databse] There is no such panel. Did you mean database?"),
        ("at T1 dances: Hm.", "3 [T1 dances] “T1 dances” is not a moment"),
        ("predict: What?\nright: a\nwrong: b", "3 [predict] “predict” needs a moment"),
        ("predict end: What?\nright: This", "3 [end] A prediction needs"),
        ("predict end: What?\nwrong: This\nwrong: That", "3 [end] A prediction needs"),
        ("right: This", "3 [right] “right” is an answer"),
        ("claim: X = 1, X is large", "3 [X is large] “X is large” is not a claim"),
        ("predict end: Ö?\nright: Ä [größer]\nwrong: b", "4 [größer] “größer” is not a claim"),
        ("clam: X = 1", "3 [clam] “clam” is not a key of a lesson. Did you mean claim?"),
        ("step 2: Here T2 overwrites it.", "3 [step] “step” is not a key of a lesson. Did you mean at?"),
        ("note: Watch closely.", "3 [note] “note” is not a key of a lesson. Did you mean text?"),
        ("text: Suppose that\nT2 aborts right here.", "4 [T2 aborts right here.] This line is no part of the scenario"),
        ("try: Another rule\ndeadlock: wait-die", "4 [deadlock: wait-die] The scenario belongs above the first try"),
    ] {
        let text = format!("title: T\nr1(X) w2(X)\n{lines}");
        let errors: Vec<_> = parse(&text).errors.iter().map(|error| told(&text, error)).collect();
        assert!(errors.len() == 1 && errors[0].starts_with(expected), "{lines}\n{errors:?}");
    }
    assert!(parse("r1(X)\nat T1 reads X: Here.").errors[0].message.starts_with("A lesson needs a line such as title"));
}

#[test]
fn a_note_goes_with_its_step_when_the_scenario_changes() {
    let step = |scenario: &str, moment: &str| {
        let text = format!("title: T\n{scenario}\nat {moment}: Here.");
        staged(&text).notes.first().map(|note| note.step)
    };
    assert_eq!(step("r1(X) r2(Y) w1(Y)", "T2 reads Y"), Some(2));
    assert_eq!(step("r1(X) w1(Y) r2(Y)", "r2(Y)"), Some(3));
    assert_eq!(step("r1(X) w1(Y) r2(X)", "r2(Y)"), None);
    assert_eq!(step("r1(X) r1(X) r1(Y) r1(X)", "T1 reads X again"), Some(2));
    assert_eq!(step("r1(X) r1(X) r1(Y) r1(X)", "T1 reads x 3 times"), Some(4));
    assert_eq!(step("r1(X) w2(X) r2(Y) w1(Y)", "T2 → T1"), Some(4));
    assert_eq!(step("r1(X) w2(X) r2(Y) w1(Y)", "cycle"), Some(4));
    assert_eq!(step("show: conflict-serializable\nr1(X) w2(X) r2(Y) w1(Y)", "T2 -> T1"), Some(2));
    assert_eq!(step("show: conflict-serializable\nr1(X) w2(X) r1(Y)", "swap"), Some(3));
}

#[test]
fn every_step_of_every_example_has_a_name_that_finds_it() {
    for file in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/linked/examples")).unwrap() {
        let scenario = std::fs::read_to_string(file.unwrap().path()).unwrap();
        let (run, starter) = (run(&scenario), starter(&scenario, &run(&scenario)));
        assert!(lesson(&starter).check().iter().all(|staging| staging.mistakes.is_empty()), "{starter}");
        for step in 0..=run.last_step() {
            let (text, words) = with_note(&format!("title: T\n{scenario}\ntry: It"), 0, &run, Figure::Run, step);
            let staging = staged(&text);
            assert_eq!((staging.notes[0].step, &staging.notes[0].paragraphs[0][..]), (step, &text[words]), "{text}");
            assert_eq!(staging.notices, []);
        }
    }
}

#[test]
fn a_numbered_note_is_offered_its_steps_name() {
    let staging = staged("title: T\nprotocol: strict-2pl\nw1(A) r2(A)\nat step 3: Here.");
    assert_eq!((staging.notes[0].step, &staging.notices[0].fixes[0].replacement[..]), (3, "T2 waits for A"));
}

#[test]
fn past_a_limit_comes_an_error_that_names_it() {
    for (lines, limit) in
        [("\ntry: It".repeat(21), "20 changes"), (format!("\nclaim: c1{}", ", c1".repeat(1_000)), "1,000")]
    {
        let errors = parse(&format!("title: T\nr1(X){lines}")).errors;
        assert!(errors.len() == 1 && errors[0].message.contains(limit), "{errors:?}");
    }
}

#[test]
fn no_cut_of_a_lesson_panics() {
    for (cut, c) in WHOLE.char_indices() {
        for text in [WHOLE[..cut].to_string(), [&WHOLE[..cut], &WHOLE[cut + c.len_utf8()..]].concat()] {
            let parsed = parse(&text);
            let stagings = parsed.lesson.iter().flat_map(|lesson| lesson.check());
            for found in stagings.flat_map(|staging| staging.mistakes).chain(parsed.errors) {
                assert!(text.get(found.place.start..found.place.end).is_some(), "{text}");
            }
        }
    }
}
