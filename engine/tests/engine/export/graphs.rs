use crate::check::{joined, report, run};
use crate::workload::{Workload, overlap};
use fastrand::Rng;
use interleave_engine::output::export::Graph;
use std::collections::BTreeSet;

/// Each edge as `T1 T2 label`, with `!` if it is red and `-` if it is dashed. Both formats must agree.
#[track_caller]
fn edges(graph: &Graph) -> Vec<String> {
    let edge = |line: &str, [from, to, label]: [&str; 3], red: &str| {
        let mark = |word, mark| if line.contains(word) { mark } else { "" };
        format!("{from} {to} {label}{}{}", mark(red, "!"), mark("dashed", "-"))
    };
    let (dot, tikz) = (graph.dot(), graph.tikz());
    let in_dot = dot.lines().filter(|line| line.contains(" -> ")).map(|line| {
        let words: Vec<_> = line.split_whitespace().collect();
        edge(line, [words[0], words[2], line.split('"').nth(1).unwrap()], "penwidth")
    });
    let in_tikz = tikz.lines().filter(|line| line.contains("\\draw")).map(|line| {
        let ends: Vec<_> = line.split(['(', ')']).collect();
        let label = line[line.find('{').unwrap() + 1..line.rfind('}').unwrap()].replace("\\allowbreak{}", "");
        edge(line, [ends[1], ends[ends.len() - 2], &label], "at fault")
    });
    let in_dot: Vec<_> = in_dot.collect();
    assert_eq!(in_dot, in_tikz.collect::<Vec<_>>());
    in_dot
}

#[test]
fn a_conflict_graph_has_an_edge_for_each_pair_that_conflicts() {
    let mut rng = Rng::with_seed(11);
    for _ in 0..300 {
        let text = Workload::random(&mut rng).text("protocol: none\naborted: keep");
        let schedule = report(&text)["schedule"].as_str().unwrap().to_owned();
        let accesses: Vec<_> = schedule.split(' ').filter_map(|word| word.strip_suffix(')')?.split_once('(')).collect();
        let mut expected = BTreeSet::new();
        for (index, &(later, item)) in accesses.iter().enumerate() {
            for &(earlier, other) in &accesses[..index] {
                if earlier[1..] != later[1..] && overlap(item, other) && (earlier.contains('w') || later.contains('w'))
                {
                    expected.insert(format!("T{} T{}", &earlier[1..], &later[1..]));
                }
            }
        }
        let found = edges(&Graph::of_schedule(run(&text).scenario()));
        assert_eq!(found.iter().map(|edge| edge[..5].to_owned()).collect::<BTreeSet<_>>(), expected, "{text}");
    }
}

#[test]
fn a_graph_is_that_of_its_step_and_marks_only_its_cycle() {
    let free = run("protocol: none\nw1(A) w1(B) r2(A) r2(B) r7(A) w2(C) r1(C)");
    assert_eq!(edges(&Graph::conflicts(&free, 3)), ["T1 T2 A"]);
    assert_eq!(edges(&Graph::conflicts(&free, 7)), ["T1 T2 A, B!", "T1 T7 A", "T2 T1 C!"]);

    let locked = run("protocol: strict-2pl\nw1(A) w2(B) r3(A) w1(B) r2(A)");
    assert_eq!(edges(&Graph::waits_for(&locked, 7)), ["T1 T2 B!", "T2 T1 A!", "T3 T1 A"]);
    assert_eq!(edges(&Graph::waits_for(&locked, locked.last_step())), [""; 0]);
}

#[test]
fn a_dependency_graph_names_the_kind_of_each_edge() {
    let skew = run("protocol: snapshot\nr1(A) r2(B) w1(B) w2(A) c1 c2 r3(A) w3(A) c3");
    assert_eq!(
        edges(&Graph::dependencies(&skew, skew.last_step())),
        ["T1 T2 rw(A)!-", "T2 T1 rw(B)!-", "T2 T3 ww(A), wr(A)"]
    );
    assert_eq!(edges(&Graph::dependencies(&skew, 3)), ["T2 T1 rw(B)-"]);
}

#[test]
fn an_edge_with_many_items_says_that_there_are_more() {
    let text = joined(('A'..='J').map(|item| format!("w1({item}) r2({item})")), " ");
    assert!(Graph::of_schedule(run(&text).scenario()).dot().contains("\"A, B, C, D, E, F, …\""));
}
