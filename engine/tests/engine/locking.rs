//! The protocols that take locks for a program: what they take, when they let go, who queues, and deadlock.

use crate::check::{check, joined, name, run};
use interleave_engine::sim::step::Note;

#[test]
fn the_four_kinds_of_2pl_differ_in_when_they_take_and_release() {
    for (protocol, steps) in [
        ("2pl", "T1 s-lock(A); T1 read(A) initial; T1 x-lock(B); T1 write(B); T1 unlock(B, A); T1 commit"),
        ("strict-2pl", "T1 s-lock(A); T1 read(A) initial; T1 x-lock(B); T1 write(B); T1 unlock(A); T1 commit"),
        ("rigorous-2pl", "T1 s-lock(A); T1 read(A) initial; T1 x-lock(B); T1 write(B); T1 commit"),
        ("conservative-2pl", "T1 lock(A, B); T1 read(A) initial; T1 write(B); T1 commit"),
    ] {
        check(&format!("protocol: {protocol}\nr1(A) w1(B) c1"), &[("steps", steps)]);
    }
}

#[test]
fn nothing_goes_before_the_lock_point_or_while_it_has_a_use() {
    check("protocol: 2pl\nw1(A) r2(A) w1(B) c1", &[("history", "w1(A) w1(B) r2(A) c1 c2")]);
    check("protocol: 2pl\nw1(A) r2(A) w1(B) r1(A) c1", &[("history", "w1(A) w1(B) r1(A) r2(A) c1 c2")]);
}

#[test]
fn the_lock_point_is_the_last_lock_even_if_that_is_an_upgrade() {
    let run = run("protocol: 2pl\nr1(A) r1(B) w1(A) r1(B)");
    let points = run.steps().filter(|(_, step)| step.notes.contains(&Note::LockPoint));
    assert_eq!(joined(points.map(|(number, _)| run.caption(number).operation), " "), "x-lock(A)");
}

#[test]
fn conservative_2pl_waits_with_empty_hands_on_its_first_blocked_item() {
    check(
        "protocol: conservative-2pl\nw1(B) w1(C) w2(A) w3(A) c3 w2(C) w2(B) c1",
        &[("history", "w1(B) w1(C) w3(A) c3 c1 w2(A) w2(C) w2(B) c2"), ("waits", "T2 C")],
    );
    check("protocol: conservative-2pl\ndeadlock: no-wait\nw1(A) w2(A)", &[("aborted", "T2")]);
}

#[test]
fn readers_share_unless_locks_are_simple() {
    check("protocol: rigorous-2pl\nr1(A) r2(A)", &[("waits", "")]);
    check("protocol: rigorous-2pl\nlocks: simple\nr1(A) r2(A)", &[("waits", "T2 A")]);
}

#[test]
fn two_upgrades_deadlock_and_taking_x_at_once_avoids_it() {
    check("protocol: strict-2pl\nr1(A) r2(A) w1(A) w2(A)", &[("deadlocks", "T1 T2")]);
    check("protocol: strict-2pl\nupgrade: no\nr1(A) r2(A) w1(A) w2(A)", &[("deadlocks", ""), ("waits", "T2 A")]);
}

#[test]
fn a_reader_queues_behind_a_writer_unless_it_may_overtake() {
    check("protocol: rigorous-2pl\nr1(A) w2(A) r3(A)", &[("history", "r1(A) c1 w2(A) c2 r3(A) c3")]);
    check("protocol: rigorous-2pl\nqueue: overtake\nr1(A) w2(A) r3(A)", &[("history", "r1(A) r3(A) c1 c3 w2(A) c2")]);
}

#[test]
fn an_upgrade_goes_ahead_in_the_queue() {
    let run = run("protocol: rigorous-2pl\nr1(A) r2(A) w3(A) w1(A)");
    let (scenario, state) = (run.scenario(), run.at(6));
    let queue = &state.locks(scenario.data_items().next().unwrap()).queue;
    assert_eq!(joined(queue.iter().map(|claim| name(scenario, claim.txn)), " "), "T1 T3");
    let edges = state
        .waits_for()
        .into_iter()
        .map(|edge| format!("{}→{}", name(scenario, edge.waiter), name(scenario, edge.blocker)));
    assert_eq!(joined(edges, " "), "T1→T2 T3→T1 T3→T2");
}

#[test]
fn a_wait_points_back_at_the_lock_and_a_waking_at_the_release() {
    check("protocol: strict-2pl\nw1(A) w2(A) c1", &[("arrows", "1→3; 4→5")]);
}

#[test]
fn intention_locks_go_down_the_path_and_are_released_up_it() {
    check(
        "protocol: 2pl\nw1(T/P/R) c1",
        &[(
            "steps",
            "T1 ix-lock(T); T1 ix-lock(T/P); T1 x-lock(T/P/R); T1 write(T/P/R); T1 unlock(T/P/R, T/P, T); T1 commit",
        )],
    );
}

#[test]
fn a_lock_on_a_container_covers_what_is_inside_and_s_with_ix_makes_six() {
    check(
        "protocol: rigorous-2pl\nr1(T) r1(T/A) w1(T/B) c1",
        &[(
            "steps",
            "T1 s-lock(T); T1 read(T) initial; T1 read(T/A) initial; T1 six-lock(T); T1 x-lock(T/B); T1 write(T/B); T1 commit",
        )],
    );
}

#[test]
fn rows_of_one_page_meet_only_a_request_for_the_page() {
    check("protocol: rigorous-2pl\nw1(T/P/A) w2(T/P/B) r3(T/Q) r4(T/P)", &[("waits", "T4 T/P")]);
}

#[test]
fn seven_ways_to_handle_one_deadlock() {
    for (deadlock, history, waits, deadlocks) in [
        ("detect", "w1(A) w2(B) a2 w1(B) c1 w2(B) w2(A) c2", "T1 B, T2 A", "T1 T2"),
        ("ignore", "w1(A) w2(B)", "T1 B, T2 A", "T1 T2"),
        ("wait-die", "w1(A) w2(B) a2 w1(B) c1 w2(B) w2(A) c2", "T1 B", ""),
        ("wound-wait", "w1(A) w2(B) a2 w1(B) c1 w2(B) w2(A) c2", "", ""),
        ("older-dies", "w1(A) w2(B) a1 w2(A) c2 w1(A) w1(B) c1", "", ""),
        ("no-wait", "w1(A) w2(B) a1 w2(A) c2 w1(A) w1(B) c1", "", ""),
        ("ordered", "w1(A) w1(B) c1 w2(B) w2(A) c2", "T2 A", ""),
    ] {
        let stuck = if deadlock == "ignore" { "T1 T2" } else { "" };
        check(
            &format!("protocol: strict-2pl\ndeadlock: {deadlock}\nw1(A) w2(B) w1(B) w2(A)"),
            &[("history", history), ("waits", waits), ("deadlocks", deadlocks), ("stuck", stuck)],
        );
    }
}

#[test]
fn the_victim_is_the_youngest_the_oldest_or_whoever_closed_the_cycle() {
    for (victim, aborted) in [("youngest", "T3"), ("oldest", "T1"), ("requester", "T2")] {
        check(
            &format!("protocol: strict-2pl\nvictim: {victim}\nw1(A) w2(B) w3(C) w1(B) w3(A) w2(C)"),
            &[("aborted", aborted), ("notes", "9: deadlock T2 T3 T1")],
        );
    }
}

#[test]
fn one_wait_can_close_two_cycles_and_each_loses_a_victim() {
    check(
        "protocol: rigorous-2pl\nw1(A) r3(B) r2(B) r3(A) r2(A) w1(B)",
        &[("deadlocks", "T1 T2, T1 T3"), ("aborted", "T2 T3")],
    );
}

#[test]
fn a_cycle_that_a_cascade_dissolved_is_reported_again_when_it_forms_anew() {
    check(
        "protocol: 2pl\ndeadlock: ignore\nrestart: now\nT1: read(C); write(A); write(B)\nT2: read(C); write(B); write(A)\n\
         T3: write(C); abort\norder: 3 1 2 1 2 1 2 3 1 2 1 2 1 2",
        &[("deadlocks", "T1 T2, T1 T2"), ("stuck", "T1 T2")],
    );
}

#[test]
fn a_restart_keeps_its_timestamp_except_where_the_older_dies() {
    check("protocol: strict-2pl\ndeadlock: wait-die\nw1(A) w2(A)", &[("aborted", "T2"), ("timestamps", "T1=1 T2=2")]);
    check(
        "protocol: strict-2pl\ndeadlock: older-dies\nb1 w2(A) w1(A)",
        &[("aborted", "T1"), ("timestamps", "T1=3 T2=2")],
    );
}

#[test]
fn wounding_takes_the_younger_oldest_first_and_waits_for_the_rest() {
    check(
        "protocol: rigorous-2pl\ndeadlock: wound-wait\nr1(A) b2 b4 r3(A) r4(A) w2(A)",
        &[("aborted", "T4 T3"), ("waits", "T2 A")],
    );
}

#[test]
fn a_waiter_is_judged_again_when_someone_overtakes_it() {
    let overtaken = "protocol: rigorous-2pl\nqueue: overtake";
    check(
        &format!("{overtaken}\ndeadlock: wait-die\nb1 b2 r3(A) w2(A) r1(A)"),
        &[("waits", "T2 A"), ("aborted", "T2")],
    );
    check(&format!("{overtaken}\ndeadlock: wound-wait\nr1(A) w2(A) r3(A)"), &[("waits", "T2 A"), ("aborted", "T3")]);
}

#[test]
fn a_waiter_that_has_just_wounded_wakes_ahead_of_longer_waiters() {
    check(
        "protocol: conservative-2pl\ndeadlock: wound-wait\ntimestamps: index\nw1(A) r4(A) r5(A) w3(A)",
        &[("history", "w1(A) c1 r4(A) a4 w3(A) c3 r5(A) c5 r4(A) c4")],
    );
}

/// In one turn T3 overtakes T2 on the page, and then waits for T2's row. The rule by age settles it, not a victim.
#[test]
fn a_cycle_within_one_turn_is_no_deadlock_under_a_rule_by_age() {
    check(
        "protocol: rigorous-2pl\nqueue: overtake\ndeadlock: older-dies\nw1(P/A) w2(P/B) r2(P) w3(P/B)",
        &[("deadlocks", ""), ("aborted", "T2")],
    );
}

#[test]
fn ordered_locks_climb_the_alphabet_whatever_the_case_and_never_upgrade() {
    check(
        "protocol: rigorous-2pl\ndeadlock: ordered\nr1(B) r1(a) w1(B) r1(C) c1",
        &[(
            "steps",
            "T1 s-lock(a); T1 x-lock(B); T1 read(B) initial; T1 read(a) initial; T1 write(B); T1 s-lock(C); T1 read(C) initial; T1 commit",
        )],
    );
}
