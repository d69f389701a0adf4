//! Each limit lets its edge through, and answers one more with an error that names it.

use crate::check::{joined, report};
use interleave_engine::model::limits;
use interleave_engine::notation::parse::parse;

#[track_caller]
fn check(limit: usize, named: &str, text_of_size: impl Fn(usize) -> String) {
    assert_eq!(report(&text_of_size(limit))["errors"].to_string(), "[]");
    let errors = report(&text_of_size(limit + 1))["errors"].take();
    assert!(
        errors[0]["message"].as_str().is_some_and(|message| message.contains(named)) && errors[1].is_null(),
        "{errors}"
    );
}

#[test]
fn text() {
    check(limits::TEXT_BYTES, "limit of 256 KiB", |bytes| format!("r1(A){}", " ".repeat(bytes - 5)));
}

#[test]
fn transactions() {
    check(limits::TRANSACTIONS, "limit of 64", |count| joined((0..count).map(|txn| format!("w{txn}(A)")), " "));
}

#[test]
fn given_timestamps() {
    check(limits::TRANSACTIONS, "limit of 64", |count| {
        format!("timestamps: {}\nr1(A)", joined((0..count).map(|txn| format!("T{txn} = {txn}")), ", "))
    });
}

#[test]
fn operations() {
    check(limits::OPERATIONS, "limit of 5,000", |count| "r1(A) ".repeat(count));
}

#[test]
fn brackets() {
    check(limits::DEPTH, "limit of 64", |depth| format!("w1(A={}1{})", "(".repeat(depth), ")".repeat(depth)));
}

#[test]
fn paths() {
    check(limits::DEPTH, "limit of 64", |depth| format!("protocol: 2pl\nw1({})", vec!["P"; depth].join("/")));
}

#[test]
fn names() {
    check(limits::NAME_CHARACTERS, "limit of 1,000", |length| format!("r1({})", "é".repeat(length)));
    check(limits::NAME_CHARACTERS, "limit of 1,000", |length| format!("w1(A={})", "é".repeat(length)));
}

/// T2 runs `first`, is refused A and restarts, for as long as it has turns.
fn restarting(first: &str, turns: usize) -> String {
    format!(
        "protocol: strict-2pl\ndeadlock: no-wait\nrestart: now\nT1: write(A)\nT2: {first}write(A)\norder: 1{}",
        " 2".repeat(turns)
    )
}

#[test]
fn steps() {
    // Each of T2's turns is three steps, each line of T3 is one, and the rest of the run is eight.
    let turns = 16_600;
    check(limits::STEPS, "limit of 50,000", |steps| {
        format!("{}\nT3: {}", restarting("", turns), "N := 1;".repeat(steps - 3 * turns - 8))
    });
}

#[test]
fn computed_terms() {
    // With its sign the sum has 20,000 terms. Each attempt computes it, and the last needs no listed turn.
    let sum = format!("N := -1{}; ", "+1".repeat(9_999));
    check(limits::TERMS / 20_000, "limit of 2,000,000", |attempts| restarting(&sum, 2 * (attempts - 1)));
}

#[test]
fn errors() {
    let last_error = |count| parse(&"? ".repeat(count)).errors.pop().unwrap();
    assert!(last_error(limits::ERRORS).message.contains("not an operation"));
    assert_eq!(last_error(limits::ERRORS + 1).message, "Reading stops here, after 200 errors.");
    assert_eq!(last_error(100_000), last_error(limits::ERRORS + 1));
}

#[test]
fn a_long_formula_is_computed_in_full_and_quoted_in_part() {
    let run = report(&format!("T1: A := 1{}; write(A)", "+1".repeat(99_999)))["run"].take();
    assert_eq!(run["final"]["A"], 100_000);
    assert!(run["steps"][0].to_string().len() < 1_000);
}
