//! Whose turn it is, what an abort takes back, and how a transaction restarts.

use crate::check::{check, joined, name, run};

#[test]
fn an_attempt_gets_its_timestamp_at_its_first_turn() {
    check("r3(A) b1 r2(A) r1(A)", &[("timestamps", "T1=2 T2=3 T3=1")]);
    check("timestamps: index\nr3(A) b1 r7(A)", &[("timestamps", "T1=1 T3=3 T7=7")]);
    check("timestamps: T1 = 200, T2 = 150\nr1(A) r2(A)", &[("timestamps", "T1=200 T2=150")]);
}

#[test]
fn a_fresh_timestamp_is_above_all_that_are_still_to_be_handed_out() {
    check("timestamps: T2 = 50\nr1(A) r2(A)", &[("timestamps", "T1=51 T2=50")]);
    check(
        "protocol: timestamp\ntimestamps: index\nrestart: now\nr2(A) w1(A) c1 r9(B)",
        &[("timestamps", "T1=10 T2=2 T9=9")],
    );
}

#[test]
fn owed_turns_are_taken_on_waking_before_the_next_listed_turn() {
    check("protocol: strict-2pl\nw1(A) r2(A) w2(B) c2 r3(C) c1 c3", &[("history", "w1(A) r3(C) c1 r2(A) w2(B) c2 c3")]);
}

#[test]
fn the_longest_waiter_wakes_first_and_takes_all_it_is_owed() {
    check(
        "protocol: strict-2pl\nw1(A) r3(A) r2(A) r2(B) r3(B) c1",
        &[("history", "w1(A) c1 r3(A) r3(B) r2(A) r2(B) c3 c2")],
    );
}

#[test]
fn a_missing_commit_comes_at_the_end_or_after_the_last_line() {
    check("w1(A) r2(A) r2(B)", &[("history", "w1(A) r2(A) r2(B) c1 c2"), ("schedule", "w1(A) r2(A) r2(B)")]);
    check("missing-commits: after-last\nw1(A) r2(A) r2(B)", &[("history", "w1(A) c1 r2(A) r2(B) c2")]);
}

#[test]
fn an_after_last_commit_comes_before_anyone_wakes() {
    check("protocol: 2pl\nmissing-commits: after-last\nw1(A) r2(A) w1(A)", &[("history", "w1(A) w1(A) c1 r2(A) c2")]);
}

#[test]
fn when_the_list_is_used_up_the_running_go_first_then_the_new_then_the_restarts() {
    check(
        "protocol: timestamp\nT1: read(C)\nT2: read(D)\nT3: read(B); write(A)\nT4: read(E); read(F)\nT5: read(A); read(G)\norder: 3 5 4 3",
        &[("history", "r3(B) r5(A) r4(E) a3 r5(G) c5 r4(F) c4 r1(C) c1 r2(D) c2 r3(B) w3(A) c3")],
    );
}

#[test]
fn restarts_come_in_the_order_of_their_aborts() {
    check("protocol: timestamp\nb1 b2 r3(A) w2(A) w1(A)", &[("history", "r3(A) a2 a1 c3 w2(A) c2 w1(A) c1")]);
}

#[test]
fn a_turn_with_no_line_left_is_skipped() {
    check("T1: read(A)\nT2: read(B); commit\norder: 1 1 1 2 2 2", &[("history", "r1(A) r2(B) c2 c1")]);
}

#[test]
fn a_restart_comes_later_now_or_never() {
    let too_late = |restart| {
        format!("protocol: timestamp\nrestart: {restart}\nT1: read(B); write(A)\nT2: read(A); commit\norder: 1 2 1 1 2")
    };
    check(&too_late("later"), &[("history", "r1(B) r2(A) a1 c2 r1(B) w1(A) c1")]);
    check(&too_late("now"), &[("history", "r1(B) r2(A) a1 r1(B) c2 w1(A) c1")]);
    check(&too_late("never"), &[("history", "r1(B) r2(A) a1 c2")]);
}

#[test]
fn an_abort_that_the_program_asks_for_is_final() {
    check("restart: now\nT1: write(A); abort\norder: 1 1 1 1", &[("history", "w1(A) a1")]);
}

#[test]
fn a_victim_loses_its_owed_turns() {
    check(
        "protocol: strict-2pl\nrestart: now\nw1(A) w2(B) w2(A) c2 w1(B) r3(C) c1",
        &[("history", "w1(A) w2(B) a2 w1(B) r3(C) c1 c3 w2(B) w2(A) c2")],
    );
}

#[test]
fn a_cascade_takes_the_readers_in_the_order_they_read_and_then_theirs() {
    let chain = "w1(A) r3(A) w3(B) r4(B) r2(A) a1";
    check(&format!("restart: never\n{chain}"), &[("aborted", "T1 T3 T2 T4")]);
    check(&format!("cascade: no\n{chain}"), &[("aborted", "T1"), ("unrecoverable", "T3 T2")]);
}

#[test]
fn a_cascade_is_drawn_along_the_dirty_reads() {
    check("restart: never\nw1(A) r2(A) w2(B) r3(B) a1", &[("arrows", "1→2; 3→4; 1→2 5→6; 3→4 6→7 1→2 5→6")]);
}

#[test]
fn a_commit_on_a_value_that_is_rolled_back_is_called_out_whichever_comes_first() {
    check("w1(A) r2(A) c2 a1", &[("notes", "4: unrecoverable T2"), ("unrecoverable", "T2")]);
    check("cascade: no\nw1(A) r2(A) a1 c2", &[("notes", "4: unrecoverable T2")]);
    check("w1(A) r2(A) c2 c1", &[("notes", ""), ("unrecoverable", "")]);
}

#[test]
fn an_abort_leaves_the_latest_write_that_stands() {
    check("init: A = 0\nw1(A=1) w2(A=2) a2", &[("final", "A=1"), ("notes", "")]);
    check("init: A = 0\nw1(A=1) w1(A=3) w2(A=2) a1", &[("final", "A=2"), ("notes", "4: would wipe T2")]);
    check("init: A = 0\nw1(A=1) w2(A=2) a1 a2", &[("final", "A=0")]);
}

#[test]
fn a_second_abort_is_called_out_as_starving() {
    check(
        "protocol: strict-2pl\ndeadlock: no-wait\nrestart: now\nT1: write(A)\nT2: write(A)\norder: 1 2 2 2",
        &[("aborted", "T2 T2 T2"), ("notes", "7: starving 2; 10: starving 3")],
    );
}

#[test]
fn the_upcoming_lines_follow_the_list_and_leave_out_what_is_owed() {
    let run = run("protocol: strict-2pl\nw1(A) r2(A) c2 r3(B) c1");
    let upcoming = |step, limit| {
        let lines = run.at(step).upcoming(limit);
        joined(lines.iter().map(|next| format!("{}.{}", name(run.scenario(), next.txn), next.line)), " ")
    };
    assert_eq!(upcoming(0, 9), "T1.0 T2.0 T2.1 T3.0 T1.1");
    assert_eq!(upcoming(1, 2), "T1.0 T2.0", "T1 has its lock, and has yet to write");
    assert_eq!(upcoming(4, 9), "T3.0 T1.1", "T2 waits, and its commit is queued");
    assert_eq!(upcoming(run.last_step(), 9), "");
}
