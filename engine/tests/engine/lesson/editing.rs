//! Whatever changes the scenario keeps the lesson around it.

use super::format::WHOLE;
use super::lesson;
use crate::check::{run, scenario};
use interleave_engine::notation::lesson::{Figure, scenario_of, with_scenario};
use interleave_engine::notation::set_line::with_setting;
use interleave_engine::tools::edit::{BranchPoint, Change, WhatIf, change, complete, tidy};

#[test]
fn an_edit_does_to_a_lesson_what_it_does_to_its_scenario_and_no_more() {
    let second = |text: &str| scenario(text).txns().nth(1).unwrap();
    let edits: [&dyn Fn(&str) -> String; 7] = [
        &|text| tidy(text).unwrap(),
        &|text| with_setting(text, "protocol", Some("mvcc")),
        &|text| with_setting(text, "deadlock", Some("no-wait")),
        &|text| with_setting(text, "protocol", None),
        &|text| change(text, &Change::Earlier(second(text), 0)).unwrap().text,
        &|text| change(text, &Change::RemoveTransaction(second(text))).unwrap().text,
        &|text| BranchPoint::new(&run(text), 0).apply(text, WhatIf::Go(second(text))).unwrap().text,
    ];
    let own = "protocol: strict-2pl\ninit: A = 10\nw1(A=11) r2(A) c1 c2";
    let (before, after) = WHOLE.split_once(own).unwrap();
    for bare in [own, "T1: write(A); commit\nT2: read(A); commit", "$W_1(A), R_2(A)$", "T1\tT2\nW(A)\t\n\tR(A)"] {
        for edit in edits {
            assert_eq!(edit(&with_scenario(WHOLE, bare)), [before, &edit(bare), after].concat());
        }
    }
}

#[test]
fn notes_between_the_operations_outlive_an_edit() {
    let text = "title: T\nr1(X)\nat r1(X): One,\n  two.\nw2(X)\nat w2(X): Three.";
    assert_eq!(tidy(text).unwrap(), "title: T\nr1(X) w2(X)\nat r1(X): One,\n  two.\nat w2(X): Three.");
}

#[test]
fn a_change_to_try_replaces_the_lines_of_its_kind() {
    let programs = "protocol: 2pl\ninit: A = 1\nT1: read(A)\n    write(A)\nT2: read(A)\norder: 1 2 1";
    for (lines, expected) in [
        ("protocol: mvcc", programs.replace("2pl", "mvcc")),
        ("restart: now", programs.replace("init", "restart: now\ninit")),
        ("init:", programs.replace("init: A = 1\n", "")),
        ("T1: write(B)\n  order: 2 1", "protocol: 2pl\ninit: A = 1\nT1: write(B)\nT2: read(A)\norder: 2 1".into()),
        ("T3: write(A)", programs.replace("order", "T3: write(A)\norder")),
        ("T2:\n  order:", programs.replace("\nT2: read(A)\norder: 1 2 1", "")),
        ("r1(A)\n  w2(A)", "protocol: 2pl\ninit: A = 1\nr1(A)\nw2(A)".into()),
    ] {
        let text = format!("title: T\n{programs}\ntry: It\n  {lines}");
        let changed = lesson(&text).parts[1].applied_to(&text);
        assert_eq!(scenario_of(&changed), expected);
        assert_eq!(with_scenario(&changed, programs), text);
    }
}

#[test]
fn the_notes_of_a_text_are_those_of_the_part_on_show_or_none() {
    let first_note = |text: &str| {
        lesson(text).shown_part(&run(text), Figure::Run).map(|(_, staging)| staging.notes[0].paragraphs[0].clone())
    };
    assert_eq!(first_note(WHOLE).as_deref(), Some("First."));
    assert_eq!(first_note(&lesson(WHOLE).parts[1].applied_to(WHOLE)).as_deref(), Some("Dirty."));
    assert_eq!(first_note(&with_setting(WHOLE, "protocol", Some("mvcc"))), None);
}

#[test]
fn settings_are_completed_in_a_change_but_not_in_prose() {
    let offers = |text: &str| complete(text, text.len()).is_some();
    assert!(offers("title: T\nr1(X)\ntry: It\n  prot") && !offers("title: T\nr1(X)\ntext: It is a\n  prot"));
}
