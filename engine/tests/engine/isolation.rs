//! The isolation levels, validation and snapshots: what each stops, and what it allows.

use crate::check::{check, run};
use crate::workload::Workload;
use fastrand::Rng;
use interleave_engine::sim::step::Event;

fn under(protocol: &str, schedule: &str) -> String {
    format!("protocol: {protocol}\nrestart: never\ninit: A = 1, B = 2, C = 3\n{schedule}")
}

#[test]
fn read_uncommitted_locks_only_to_write() {
    check(
        &under("read-uncommitted", "locks: simple\nw1(A=5) r2(A) w2(A=6) a1"),
        &[("reads", "T2 A 5"), ("waits", "T2 A"), ("aborted", "T1 T2")],
    );
}

#[test]
fn read_committed_lets_a_read_lock_go_at_once() {
    let steps = "T1 s-lock(A); T1 read(A) = 1; T1 unlock(A); T2 x-lock(A); T2 write(A) = 5; T1 s-lock(A); T2 commit; \
                 T1 s-lock(A); T1 read(A) = 5; T1 unlock(A); T1 commit";
    check(&under("read-committed", "r1(A) w2(A=5) r1(A) c2 c1"), &[("steps", steps), ("waits", "T1 A")]);
}

#[test]
fn read_committed_keeps_what_a_write_needs() {
    for settings in ["upgrade: no", "upgrade: no\nlocks: simple", "deadlock: ordered"] {
        let text = under("read-committed", &format!("{settings}\nr1(A) r2(A) w1(A) c1"));
        check(&text, &[("history", "r1(A) w1(A) c1 r2(A) c2")]);
    }
    check(&under("read-committed", "locks: simple\nr1(A) r2(A) w1(A) c1"), &[("waits", "")]);
    // Reading P turns IX into SIX, and then back. So T2 may write beside T1's row, and T3 may not read over it.
    check("protocol: read-committed\nw1(P/A) r1(P) w2(P/B) c2 r3(P) c1", &[("waits", "T3 P")]);
}

#[test]
fn read_committed_in_order_keeps_a_lock_while_it_has_a_use() {
    let text = under("read-committed", "deadlock: ordered\nr1(A) w2(A) r1(A) c2 c1");
    check(&text, &[("history", "r1(A) r1(A) w2(A) c2 c1")]);
}

#[test]
fn validation_tests_reads_from_the_start_of_the_attempt() {
    // T1 reads T2's value, and still fails: its read set does not say when it read.
    check(&under("optimistic", "b1 w2(A=5) c2 r1(A) c1"), &[("reads", "T1 A 5"), ("aborted", "T1")]);
    check(&under("optimistic", "w2(A=5) c2 r1(A) c1"), &[("aborted", "")]);
    // Its own write is no read from the database, and blind writes stand in order of commit.
    check(&under("optimistic", "w1(A=7) r1(A) w2(A=5) c2 c1"), &[("aborted", ""), ("final", "A=7")]);
}

#[test]
fn a_snapshot_is_taken_at_the_start_or_in_postgres_at_the_first_statement() {
    check(&under("snapshot", "b1 w2(A=5) c2 r1(A)"), &[("reads", "T1 A 1")]);
    check(&under("postgres-repeatable-read", "b1 w2(A=5) c2 r1(A)"), &[("reads", "T1 A 5")]);
    // A statement that waits has taken it already.
    check(&under("postgres-repeatable-read", "w2(A) w1(A) w3(B=9) c3 a2 r1(B)"), &[("reads", "T1 B 2")]);
}

#[test]
fn the_first_committer_wins_or_in_postgres_the_first_updater() {
    let schedule = "w1(A=5) w2(A=6) c2 c1";
    check(&under("snapshot", schedule), &[("history", "w1(A) w2(A) c2 a1"), ("final", "A=6")]);
    check(&under("postgres-repeatable-read", schedule), &[("history", "w1(A) c1 a2"), ("final", "A=5")]);
    check(&under("postgres-read-committed", schedule), &[("history", "w1(A) c1 w2(A) c2"), ("final", "A=6")]);
}

#[test]
fn postgres_aborts_the_requester_unless_told_otherwise() {
    let crossed = "w1(A) w2(B) w2(A) w1(B)";
    check(&under("postgres-read-committed", crossed), &[("aborted", "T1")]);
    check(&under("postgres-read-committed", &format!("victim: youngest\n{crossed}")), &[("aborted", "T2")]);
    check(&under("postgres-read-committed", &format!("deadlock: no-wait\n{crossed}")), &[("deadlocks", "T1 T2")]);
}

#[test]
fn a_dangerous_structure_dooms_its_pivot_or_else_the_reader() {
    let ssi = |schedule, history| check(&under("postgres-serializable", schedule), &[("history", history)]);
    ssi("r1(A) r2(B) w1(B) w2(A) c1 r2(C) c2", "r1(A) r2(B) w1(B) w2(A) c1 a2");
    ssi("r1(A) w2(A) c2 r3(A) w1(B) c1 r3(B) c3", "r1(A) w2(A) c2 r3(A) w1(B) c1 a3");
    // No cycle is needed: T1, T2, T3 would have been a serial order.
    ssi("r1(A) r2(B) w2(A) w3(B) c3 c2 c1", "r1(A) r2(B) w2(A) w3(B) c3 a2 c1");
    // T3 has only read, from before T2's commit, so it can go first.
    ssi("r1(A) r3(B) w2(A) c2 c3 w1(B) c1", "r1(A) r3(B) w2(A) c2 c3 w1(B) c1");
}

#[test]
fn each_abort_under_postgres_has_its_error() {
    let errors = |protocol, schedule| {
        let run = run(&under(protocol, schedule));
        let errors = (0..=run.last_step()).filter_map(|step| run.server_error(step));
        errors.map(|error| format!("{} {}", error.code, error.message.rsplit(' ').next().unwrap())).collect::<Vec<_>>()
    };
    assert_eq!(errors("postgres-serializable", "r1(A) w2(A) c2 w1(A)"), ["40001 update"]);
    assert_eq!(errors("postgres-serializable", "r1(A) r2(B) w1(B) w2(A)"), ["40001 transactions"]);
    assert_eq!(errors("postgres-read-committed", "w1(A) w2(B) w2(A) w1(B)"), ["40P01 detected"]);
    assert_eq!(errors("read-committed", "w1(A) w2(B) w2(A) w1(B)"), [""; 0]);
}

#[test]
fn a_private_write_reaches_the_log_at_its_commit() {
    let run = run(&under("optimistic", "log: undo\nw1(A=5) w1(A=6) w2(A=7) c2 c1"));
    let records: Vec<_> = run.log().iter().map(|record| run.record_text(record).plain(run.scenario())).collect();
    assert_eq!(records, ["<START T1>", "<START T2>", "<T2, A, 1>", "<COMMIT T2>", "<T1, A, 7>", "<COMMIT T1>"]);
}

/// The scheduler finds a version by searching commits. The picture judges each by its creator and deleter instead.
#[test]
fn the_one_visible_row_version_is_the_one_that_is_read() {
    let (mut rng, mut reads) = (Rng::with_seed(7), 0);
    for level in ["read-committed", "repeatable-read", "serializable"].iter().cycle().take(1_500) {
        let text = Workload::random(&mut rng).text(&format!("protocol: postgres-{level}"));
        let run = run(&text);
        for (number, step) in run.steps() {
            let (Some(txn), &Event::Read(read)) = (step.txn, &step.event) else { continue };
            let made = run.versions(run.version(read).item).iter().filter(|&&id| run.version(id).made_at < number);
            let visible: Vec<_> =
                made.filter(|&&id| run.at(number).visibility(txn, id).unwrap().is_visible()).collect();
            assert_eq!(visible, [&read], "step {number} of\n{text}");
            reads += 1;
        }
    }
    assert!(reads > 1_500);
}

#[test]
fn the_sets_meet_exactly_when_validation_fails() {
    let (mut rng, mut failures) = (Rng::with_seed(8), 0);
    for protocol in ["optimistic", "snapshot"].iter().cycle().take(1_000) {
        let text = Workload::random(&mut rng).text(&format!("protocol: {protocol}"));
        let run = run(&text);
        for (number, step) in run.steps() {
            let Some(test) = run.at(number).validation_test() else { continue };
            let has_failed = step.event == Event::Refuse;
            assert_eq!(!test.clashes.is_empty(), has_failed, "{text}");
            failures += usize::from(has_failed);
        }
    }
    assert!(failures > 100);
}
