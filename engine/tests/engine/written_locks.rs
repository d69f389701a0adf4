//! Locks as the programs write them, and the verdicts on those programs.

use crate::check::{check, scenario};
use interleave_engine::model::classes::Property;
use interleave_engine::theory::explicit_locks::LockVerdict;

#[test]
fn the_compatibility_matrix() {
    let modes = ["is", "ix", "s", "six", "x"];
    let matrix = [
        "yyyy-", // IS
        "yy---", // IX
        "y-y--", // S
        "y----", // SIX
        "-----", // X
    ];
    for (held, row) in modes.into_iter().zip(matrix) {
        for (wanted, cell) in modes.into_iter().zip(row.chars()) {
            check(&format!("{held}l1(A) {wanted}l2(A)"), &[("waits", if cell == 'y' { "" } else { "T2 A" })]);
        }
    }
}

#[test]
fn lock_lines_choose_the_protocol_and_other_protocols_pass_over_them() {
    check("l1(A) l2(A)", &[("protocol", "written-locks"), ("waits", "T2 A")]);
    check("protocol: none\nl1(A) l2(A)", &[("waits", ""), ("notices.0.line", "2")]);
}

#[test]
fn an_access_without_its_lock_still_runs() {
    check("l1(A) w2(A) c1", &[("history", "w2(A) c1 c2"), ("written_locks.T2.well_formed", "false")]);
}

#[test]
fn a_commit_keeps_what_a_later_line_unlocks_and_an_abort_keeps_nothing() {
    check("l1(A) l1(B) l2(A) w2(A) l3(B) w3(B) c1 r4(C) u1(A)", &[("history", "c1 w3(B) r4(C) w2(A) c2 c3 c4")]);
    check("l1(A) l2(A) w2(A) a1 r3(C) u1(A)", &[("history", "a1 w2(A) r3(C) c2 c3")]);
}

#[test]
fn a_holder_that_has_committed_is_not_wounded() {
    check("deadlock: wound-wait\nb1 l2(A) c2 l1(A) u2(A)", &[("waits", "T1 A"), ("aborted", "")]);
}

#[test]
fn a_request_out_of_order_aborts_for_good() {
    check("deadlock: ordered\nl1(B) l1(A)", &[("history", "a1")]);
    check("deadlock: ordered\nsl1(A) xl1(A)", &[("history", "a1")]);
    check("deadlock: ordered\nxl1(A) sl1(A) l1(B)", &[("history", "c1")]);
}

#[test]
fn a_verdict_names_the_first_line_at_fault() {
    // The line, from 1, that breaks well formed, two-phase, strict and rigorous. 0 where none does.
    for (program, lines) in [
        ("lock(A); write(A); commit; unlock(A)", [0, 0, 0, 0]),
        ("s-lock(A); lock(B); read(A); unlock(A); write(B); commit", [0, 0, 0, 4]),
        ("lock(A); write(A); unlock(A); commit", [0, 0, 3, 3]),
        ("s-lock(A); unlock(A); s-lock(B); commit", [0, 3, 3, 2]),
        ("s-lock(A); read(A); write(A)", [3, 0, 0, 0]),
        ("s-lock(A); unlock(A); read(A)", [3, 0, 0, 2]),
        ("lock(A); commit; unlock(B)", [3, 0, 0, 0]),
        ("is-lock(T); x-lock(T/A)", [2, 0, 0, 0]),
        ("ix-lock(T); x-lock(T/P/A)", [2, 0, 0, 0]),
        ("ix-lock(T); write(T/A)", [2, 0, 0, 0]),
        ("six-lock(T); read(T/A); x-lock(T/B); write(T/B)", [0, 0, 0, 0]),
        ("ix-lock(T); unlock(T); commit", [0, 0, 2, 2]),
    ] {
        let scenario = scenario(&format!("T1: {program}"));
        let verdict = LockVerdict::of(&scenario, scenario.txns().next().unwrap());
        let found = Property::ALL.iter().map(|&property| verdict.first_fault(property).map_or(0, |(line, _)| line + 1));
        assert_eq!(found.collect::<Vec<_>>(), lines, "{program}");
    }
}
