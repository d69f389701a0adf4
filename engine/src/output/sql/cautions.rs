//! Where a real server needs help to do what the model does, and where it cannot.

use super::Caution;
use crate::model::scenario::Action;
use crate::sim::run::Run;
use alloc::format;
use alloc::vec::Vec;

/// With the table's fill factor, a page holds fewer rows.
const PAGE_LOCKS: &str = "ALTER SYSTEM SET max_pred_locks_per_page = 30;\nSELECT pg_reload_conf();";
/// Past this many read locks on one table, a server by default locks all of it.
const MOST_ROW_LOCKS: usize = 31;

/// `asked` is the scenario's own run, and `played` the one that a server can follow.
pub fn of(asked: &Run, played: &Run, first_race: Option<usize>, tracks_reads: bool) -> Vec<Caution> {
    let (scenario, outcome) = (played.scenario(), played.outcome());
    let mut cautions = Vec::new();
    let mut add =
        |applies: bool, words: &str, sql| cautions.extend(applies.then(|| Caution { words: words.into(), sql }));

    add(
        asked.outcome() != outcome,
        "This differs from the scenario's own run. A server cannot be told to crash, to ignore a deadlock or to choose \
         its victim, so the script has no crash and follows deadlock: detect and victim: requester.",
        "",
    );
    if let Some(number) = first_race {
        let words = format!(
            "Statement {number} sets several waiters going at once. Their order is up to the server's timing, so from \
             there on the results may differ."
        );
        add(true, &words, "");
    }
    add(
        !outcome.deadlocks.is_empty(),
        "When a statement waits, let two seconds pass before the next. A waiter looks for a deadlock once, after \
         deadlock_timeout (1 s), and the first to find one is aborted. If you are quicker, an earlier waiter is.",
        "",
    );
    add(
        tracks_reads,
        "SERIALIZABLE tracks single rows only under index scans, so each terminal turns enable_seqscan off. And once a \
         transaction has read three rows of a page, it locks the whole page, which can abort more than is shown here. \
         On a server of your own, raise that limit first, a line at a time. ALTER SYSTEM RESET takes it back.",
        PAGE_LOCKS,
    );
    add(
        tracks_reads && scenario.data_items().count() > MOST_ROW_LOCKS,
        "With this many rows, also raise max_pred_locks_per_relation above their number, or a reader locks the whole table.",
        "",
    );
    let mut lines = scenario.txns().flat_map(|txn| &scenario.program(txn).lines);
    add(
        lines.any(|line| Action::is_lock_line(&line.action)),
        "The scenario's lock lines are left out, as they are in its run.",
        "",
    );
    cautions
}
