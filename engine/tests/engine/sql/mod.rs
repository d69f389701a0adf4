//! The scenario as SQL. That a real server answers as the script says is tested by `scripts/test-postgres`.

use crate::check::{joined, run};
use interleave_engine::output::sql::SqlScript;

fn script(level: &str, rest: &str) -> SqlScript {
    SqlScript::new(&run(&format!("protocol: postgres-{level}\n{rest}"))).unwrap()
}

/// Each statement as its terminal, its verb and its replies.
fn outline(script: &SqlScript) -> Vec<String> {
    let lines = script.statements.iter().map(|statement| {
        let wakes = joined(statement.wakes.iter().map(|(woken, reply)| format!(", then {woken}: {reply}")), "");
        format!(
            "{} {}: {}{wakes}",
            statement.terminal,
            statement.sql.split([' ', ';']).next().unwrap(),
            statement.reply
        )
    });
    lines.collect()
}

fn cautions(script: &SqlScript) -> String {
    joined(script.cautions.iter().map(|caution| caution.words.clone()), "\n")
}

#[test]
fn only_the_postgres_levels_have_a_script() {
    assert!(SqlScript::new(&run("protocol: snapshot\nr1(A)")).is_none());
}

#[test]
fn a_waiter_fails_late_rolls_back_and_starts_over_with_what_it_reads_then() {
    let script = script("repeatable-read", "init: A = 100\nr1(A) r2(A) w1(A=A+10) w2(A=A*1.5) c2 c1");
    assert_eq!(
        outline(&script),
        [
            "1 BEGIN: BEGIN",
            "1 SELECT: 100",
            "2 BEGIN: BEGIN",
            "2 SELECT: 100",
            "1 UPDATE: UPDATE 1",
            "2 UPDATE: waits for terminal 1",
            "1 COMMIT: COMMIT, then 6: ERROR 40001: could not serialize access due to concurrent update",
            "2 ROLLBACK: ROLLBACK",
            "2 BEGIN: BEGIN",
            "2 SELECT: 110",
            "2 UPDATE: UPDATE 1",
            "2 COMMIT: COMMIT",
        ]
    );
    assert_eq!(script.statements[5].sql, "UPDATE interleave_items SET value = 150 WHERE name = 'A';");
    assert_eq!(
        (&script.statements[10].remark[..], &script.final_rows[..]),
        ("A := A*1.5", &["A = 165".to_owned()][..])
    );
    assert_eq!(cautions(&script), "");
}

#[test]
fn an_unknown_value_is_null_and_a_column_tells_whose_write_it_is() {
    let script = script("read-committed", "r1(A) w2(A) c2 r1(A)");
    assert!(script.setup.ends_with("VALUES ('A', NULL);"));
    let reads: Vec<_> = outline(&script).into_iter().filter(|line| line.contains("SELECT")).collect();
    assert_eq!(reads, ["1 SELECT: NULL | initial", "1 SELECT: NULL | T2"]);
}

#[test]
fn what_a_server_cannot_be_told_is_replaced_and_the_script_says_so() {
    let deadlock = "restart: never\nw1(A) w2(B) w1(B) w2(A) c1 c2";
    let usual = script("read-committed", deadlock);
    assert_eq!(outline(&usual)[5], "2 UPDATE: ERROR 40P01: deadlock detected, then 5: UPDATE 1");
    assert!(cautions(&usual).starts_with("When a statement waits"));
    for setting in ["victim: oldest", "deadlock: ignore", "crash-after: 2"] {
        let script = script("read-committed", &format!("{setting}\n{deadlock}"));
        assert_eq!(outline(&script), outline(&usual));
        assert!(cautions(&script).starts_with("This differs"), "{setting}");
    }
}

#[test]
fn it_warns_of_races_and_of_coarse_read_locks() {
    assert!(
        cautions(&script("read-committed", "w1(A) w2(A) w3(A) c1")).starts_with("Statement 7 sets several waiters")
    );
    assert!(cautions(&script("repeatable-read", "w1(A) w1(B) w2(A) w3(B) a1")).starts_with("Statement 8 sets several"));
    let text = script("serializable", "r1(A)").to_string();
    assert!(text.contains("\n--     ALTER SYSTEM SET max_pred_locks_per_page = 30;\n"));
    assert!(text.contains("\nSET enable_seqscan = off;\n"));
}

#[test]
fn the_users_text_is_only_ever_in_a_string_or_a_comment() {
    let formula = joined((0..40).map(|_| "drop".into()), " + ");
    let text = script("read-committed", &format!("init: drop = 1\nT1: read(drop); drop := {formula}; write(drop)"))
        .to_string();
    let typed = joined(text.lines().filter(|line| !line.starts_with("--")).map(Into::into), "\n");
    assert_eq!((typed.matches("drop").count(), typed.matches("'drop'").count()), (3, 3));
}
