//! Every answer that a student could give, marked by the engine and by the definitions.

use super::definitions::*;
use super::{assert_marked, exercises, feedback, set_as, words};
use crate::workload::permutations;
use fastrand::Rng;
use interleave_engine::model::ids::TxnId;
use interleave_engine::notation::parse::parse;
use interleave_engine::sim::run::Run;
use interleave_engine::theory::classes::Placed;
use interleave_engine::tools::practice::{Answer, AnswerForm, Exercise, Level};

fn ops_of(exercise: &Exercise, rows: &[Placed]) -> Vec<Op> {
    ops(&words(exercise.scenario(), rows))
}

fn ids(exercise: &Exercise, txns: &[usize]) -> Vec<TxnId> {
    txns.iter().map(|&txn| exercise.scenario().txns().nth(txn).unwrap()).collect()
}

fn subsets<T: Copy>(all: &[T]) -> impl Iterator<Item = Vec<T>> {
    (0..1 << all.len()).map(|bits| (0..all.len()).filter(|at| bits >> at & 1 == 1).map(|at| all[at]).collect())
}

#[test]
fn a_graph_is_right_with_just_its_edges_and_then_with_any_order_or_cycle() {
    for (_, exercise) in exercises("graph", 6) {
        let (ops, count) = (ops_of(&exercise, exercise.rows()), exercise.scenario().txns().len());
        let (edges, txns) = (edges(&ops), Vec::from_iter(0..count));
        let possible =
            Vec::from_iter(txns.iter().flat_map(|&a| (0..count).filter(move |&b| b != a).map(move |b| (a, b))));
        for drawn in subsets(&possible) {
            let answer =
                drawn.iter().map(|&(from, to)| <[_; 2]>::try_from(ids(&exercise, &[from, to])).unwrap().into());
            assert_marked(&exercise, 0, &Answer::Edges(answer.collect()), drawn.iter().eq(&edges));
        }
        for sequence in subsets(&txns).flat_map(|some| permutations(&some)) {
            let is_order = sequence.len() == count && keeps_conflicts(&ops, &sequence);
            assert_marked(&exercise, 1, &Answer::Order(ids(&exercise, &sequence)), is_order);
            let follows = |at: usize| edges.contains(&(sequence[at], sequence[(at + 1) % sequence.len()]));
            let is_cycle = !sequence.is_empty() && (0..sequence.len()).all(follows);
            assert_marked(&exercise, 1, &Answer::Cycle(ids(&exercise, &sequence)), is_cycle);
        }
    }
}

/// Whether the operations prove the verdict, needless ones or not.
fn proves(ops: &[Op], class: &str, picked: &[Op]) -> bool {
    match class {
        "view-serializable" => !orders(ops).iter().any(|order| keeps_view(ops, order, picked)),
        "conflict-serializable" | "possible under 2PL" => !picked.is_empty() && !holds(picked, class),
        _ if holds(ops, class) => {
            pairs(ops).all(|pair| keeps_rule(ops, class, pair).is_none() || picked.contains(&pair.1))
        }
        _ => pairs(picked).any(|pair| keeps_rule(ops, class, pair) == Some(false)),
    }
}

#[test]
fn a_verdict_is_proved_by_any_order_that_fits_or_any_operations_that_suffice() {
    for (_, exercise) in exercises("recovery", 5).chain(exercises("serializability", 5)) {
        let (ops, statement) = (ops_of(&exercise, exercise.rows()), set_as(&exercise));
        let class = &statement["Is this schedule ".len()..statement.find('?').unwrap()];
        assert_marked(&exercise, 0, &Answer::Choice(0), holds(&ops, class));
        assert_marked(&exercise, 0, &Answer::Choice(1), !holds(&ops, class));
        match exercise.question(1).form {
            AnswerForm::Order => orders(&ops).iter().for_each(|order| {
                let fits = if class.starts_with("view") {
                    keeps_view(&ops, order, &ops)
                } else {
                    keeps_conflicts(&ops, order)
                };
                assert_marked(&exercise, 1, &Answer::Order(ids(&exercise, order)), fits);
            }),
            AnswerForm::Operations => subsets(&ops).for_each(|picked| {
                let answer = Answer::Operations(picked.iter().map(|op| op.at + 1).collect());
                let without = |spared: &Op| Vec::from_iter(picked.iter().copied().filter(|op| op != spared));
                // Between these two lie proofs with something to spare, which may go either way.
                if !proves(&ops, class, &picked) {
                    assert_marked(&exercise, 1, &answer, false);
                } else if picked.iter().all(|op| !proves(&ops, class, &without(op))) {
                    assert_marked(&exercise, 1, &answer, true);
                } else if picked.len() == ops.len() {
                    assert_marked(&exercise, 1, &answer, false);
                }
            }),
            form => assert!(matches!(form, AnswerForm::Locks(_)) && class == "possible under 2PL"),
        }
    }
}

#[test]
fn locks_are_right_wherever_they_do_their_job() {
    let (mut rng, mut right, mut wrong) = (Rng::with_seed(8), 0, 0);
    for (_, exercise) in exercises("place-locks", 6).chain(exercises("serializability", 3)) {
        let part = exercise.parts() - 1;
        let question = exercise.question(part);
        let (AnswerForm::Locks(palette), Answer::Rows(solved)) = (question.form, question.answer) else { continue };
        let is_strict = set_as(&exercise).contains("strict");
        let mut rows = solved.clone();
        // A walk that strays from the right answers by a line or two.
        for _ in 0..120 {
            let (before, own) =
                (rows.clone(), Vec::from_iter((0..rows.len()).filter(|&at| palette.contains(&rows[at]))));
            for _ in 0..rng.usize(1..3) {
                let at = rng.choice(&own).copied().filter(|&at| rows.get(at).is_some_and(|row| palette.contains(row)));
                let taken = at.filter(|_| rng.u8(..4) > 0).map(|at| rows.remove(at));
                let line = taken.filter(|_| rng.bool()).or(rng.choice(&palette).copied());
                line.filter(|_| rng.u8(..4) > 0).inspect(|&line| rows.insert(rng.usize(..=rows.len()), line));
            }
            let is_sound = are_locks_sound(&ops_of(&exercise, &rows), is_strict);
            assert_marked(&exercise, part, &Answer::Rows(rows.clone()), is_sound);
            if is_sound {
                right += usize::from(rows != solved);
            } else {
                (wrong, rows) = (wrong + 1, before);
            }
        }
    }
    assert!(right > 1000 && wrong > 1000, "{right} other right answers and {wrong} wrong ones");
}

#[test]
fn holding_every_lock_from_start_to_commit_never_solves_it() {
    for (_, exercise) in exercises("place-locks", 6) {
        let AnswerForm::Locks(palette) = exercise.question(0).form else { panic!() };
        let locks = palette.into_iter().filter(|line| matches!(line, Placed::Lock(..)));
        let answer = Answer::Rows(locks.chain(exercise.rows().iter().copied()).collect());
        assert!(feedback(&exercise, 0, &answer).contains("must wait"), "{}", set_as(&exercise));
    }
}

fn interleavings(rows: &[Placed], so_far: &mut Vec<Placed>, all: &mut Vec<Vec<Placed>>) {
    all.extend(rows.is_empty().then(|| so_far.clone()));
    for at in (0..rows.len()).filter(|&at| rows[..at].iter().all(|row| row.txn() != rows[at].txn())) {
        so_far.push(rows[at]);
        interleavings(&[&rows[..at], &rows[at + 1..]].concat(), so_far, all);
        so_far.pop();
    }
}

fn reaches_goal(exercise: &Exercise, rows: &[Placed]) -> bool {
    let (scenario, ops) = (exercise.scenario(), ops_of(exercise, rows));
    let goal = exercise.statement().plain(scenario);
    if let Some((_, classes)) = goal.split_once("the schedule is ") {
        let classes = classes.trim_end_matches('.').replace(", but ", " and ");
        return classes.split(" and ").all(|class| match class.strip_prefix("not ") {
            Some(class) => !holds(&ops, class),
            None => holds(&ops, class),
        });
    }
    match ["lost update", "read skew", "write skew", "cascades"].into_iter().find(|name| goal.contains(name)) {
        Some("cascades") => cascade(&ops).len() == scenario.txns().len(),
        Some(anomaly) => has_anomaly(&ops, anomaly),
        None if scenario.txns().len() == 2 => two_deadlock(&ops),
        None => {
            let text = format!("protocol: rigorous-2pl\nrestart: never\n{}", words(scenario, rows).join(" "));
            let (run, members) =
                (Run::new(&parse(&text).scenario.unwrap()).unwrap(), 2 + usize::from(goal.contains('3')));
            let in_cycle = |step| run.at(step).waits_for().iter().filter(|edge| edge.is_in_cycle).count();
            run.steps().any(|(number, step)| {
                step.deadlock().is_some_and(|cycle| cycle.len() >= members) && in_cycle(number) >= members
            })
        }
    }
}

#[test]
fn every_order_of_turns_is_right_just_if_it_reaches_the_goal() {
    let mut rng = Rng::with_seed(8);
    for (level, exercise) in exercises("reorder", 3) {
        let mut all = Vec::new();
        interleavings(exercise.rows(), &mut Vec::new(), &mut all);
        if level != Level::Easy {
            rng.shuffle(&mut all);
            all.truncate(600);
        }
        let Answer::Rows(solved) = exercise.question(0).answer else { panic!() };
        assert!(reaches_goal(&exercise, &solved) && !reaches_goal(&exercise, exercise.rows()), "{}", set_as(&exercise));
        for rows in all {
            assert_marked(&exercise, 0, &Answer::Rows(rows.clone()), reaches_goal(&exercise, &rows));
        }
        let backwards = Answer::Rows(solved.into_iter().rev().collect());
        assert_eq!(feedback(&exercise, 0, &backwards), "T1 has to keep its own order.");
    }
}
