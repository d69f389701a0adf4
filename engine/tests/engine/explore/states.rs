use super::{first_results, small_workload};
use crate::check::{joined, run, shown};
use crate::workload::{Op, Workload, permutations};
use fastrand::Rng;
use interleave_engine::model::ids::StepNo;
use interleave_engine::model::protocols::PROTOCOLS;
use interleave_engine::notation::set_line::with_setting;
use interleave_engine::sim::run::Run;
use interleave_engine::sim::step::Event;
use interleave_engine::sim::world::Status;
use interleave_engine::tools::explore::{Measure, Serial};
use std::collections::BTreeMap;

/// Each as "count: values; remark".
fn states(text: &str) -> Vec<String> {
    let exploration = first_results(text, None);
    let words = exploration.final_states().into_iter().map(|state| {
        let (count, scenario) = (exploration.tally(Measure::State(state.id)).count, exploration.scenario());
        format!("{count}: {}; {}", state.values.plain(scenario), state.remark().plain(scenario)).replace('\u{a0}', " ")
    });
    let mut words: Vec<_> = words.collect();
    words.sort();
    words
}

#[test]
fn a_lost_update_is_a_state_that_no_serial_run_gives() {
    assert_eq!(
        states("init: A = 100\nr1(A) w1(A=A-30) r2(A) w2(A=A*1.1)"),
        [
            "1: A = 77; as the serial run T1 → T2",
            "1: A = 80; as the serial run T2 → T1",
            "2: A = 110; no serial run gives it",
            "2: A = 70; no serial run gives it",
        ]
    );
}

#[test]
fn without_numbers_it_is_told_by_what_each_write_had_read() {
    assert_eq!(
        states("r1(A) w1(A) r2(A) w2(A)"),
        [
            "1: A = T1(T2(A₀)); as the serial run T2 → T1",
            "1: A = T2(T1(A₀)); as the serial run T1 → T2",
            "2: A = T1(A₀); no serial run gives it",
            "2: A = T2(A₀); no serial run gives it",
        ]
    );
    assert_eq!(
        states("w1(A) w1(A) r2(A) w2(B)"),
        [
            "1: A = T1, B = T2(T1); as the serial run T1 → T2",
            "2: A = T1, B = T2(T1#1); no serial run gives it",
            "3: A = T1, B = T2(A₀); as the serial run T2 → T1",
        ]
    );
}

#[test]
fn a_formula_depends_on_its_names_alone() {
    assert_eq!(
        states("T1: read(A); read(B); N := B + 1; B := N * 2; write(B)\nT2: write(A = 5)"),
        ["4: A = 5, B = T1(B₀); as the serial run T1 → T2"]
    );
}

#[test]
fn a_state_is_compared_with_serial_runs_of_those_that_commit() {
    assert_eq!(
        states("protocol: snapshot\nrestart: never\ninit: A = 0\nr1(A) w1(A=A+1) c1 r2(A) w2(A=A+1) c2"),
        [
            "2: A = 2; as the serial run T1 → T2",
            "9: A = 1; as the serial run T1; T2 never commits",
            "9: A = 1; as the serial run T2; T1 never commits",
        ]
    );
}

/// What the write at this step wrote: its number, or else its line with all that its attempt had read.
fn term(run: &Run, write: StepNo) -> String {
    let step = run.step(write).unwrap();
    let own = (1..write).rev().filter_map(|earlier| run.step(earlier)).filter(|earlier| earlier.txn == step.txn);
    let reads = own.take_while(|earlier| earlier.event != Event::Restart).filter_map(|earlier| match earlier.event {
        Event::Read(id) if run.version(id).writer.is_some() => Some(term(run, run.version(id).made_at)),
        Event::Read(_) => Some("initial".into()),
        _ => None,
    });
    format!("{}.{}({})", step.txn.unwrap().index(), step.line.unwrap(), joined(reads, ","))
}

/// By item, and only for those that are not as they were.
fn values(run: &Run) -> BTreeMap<String, String> {
    let changed = run.scenario().data_items().filter_map(|item| {
        let (data, version) = (run.scenario().item(item), run.version(run.at(run.last_step()).present(item)));
        let value = if version.value.is_some() {
            shown(version.value)
        } else {
            version.writer.map(|_| term(run, version.made_at))?
        };
        (value != shown(data.initial)).then(|| (data.name.clone(), value))
    });
    changed.collect()
}

/// With no initial values and no formulas.
fn without_numbers(text: &str) -> String {
    let mut parts = text.split(" = 3 * ");
    let first = parts.next().unwrap().to_string();
    with_setting(&parts.fold(first, |text, part| text + &part[part.find(')').unwrap()..]), "init", None)
}

#[test]
fn the_states_and_their_serial_runs_are_those_of_plain_enumeration() {
    let (mut rng, mut not_serial) = (Rng::with_seed(10), 0);
    // With no scheduler, far more states are not serial.
    for protocol in PROTOCOLS.iter().cycle().take(4 * PROTOCOLS.len()).chain([&PROTOCOLS[0]; 100]) {
        let (workload, has_numbers) = (small_workload(&mut rng), rng.bool());
        let text_of = |order: &Workload, settings: &str| {
            if has_numbers { order.text(settings) } else { without_numbers(&order.text(settings)) }
        };
        let more = ["", "restart: never", "deadlock: ignore", "cascade: no"][rng.usize(..4)];
        let settings = format!("protocol: {}\n{more}", protocol.name);

        let mut counts = BTreeMap::new();
        for order in workload.interleavings() {
            let run = run(&text_of(&order, &settings));
            let committed =
                run.scenario().txns().filter(|&txn| run.at(run.last_step()).txn(txn).status == Status::Committed);
            *counts.entry((values(&run), committed.map(|txn| txn.index()).collect::<Vec<_>>())).or_insert(0) += 1;
        }
        let serial_run = |members: &[usize]| {
            let mut serial = workload.clone();
            for (_, program) in serial.programs.iter_mut().enumerate().filter(|entry| !members.contains(&entry.0)) {
                *program = vec![Op::Abort];
            }
            serial.order = members.iter().flat_map(|&txn| vec![txn; serial.programs[txn].len()]).chain([0]).collect();
            values(&run(&text_of(&serial, "protocol: none")))
        };
        let mut expected: Vec<_> = counts
            .iter()
            .map(|((values, committed), &count)| {
                (count, permutations(committed).into_iter().find(|order| serial_run(order) == *values))
            })
            .collect();

        let exploration = first_results(&text_of(&workload, &settings), None);
        let found = exploration.final_states().into_iter().map(|state| {
            let order = match &state.serial {
                Serial::Gives(order) => Some(order.iter().map(|txn| txn.index()).collect()),
                serial => (*serial != Serial::Never).then(|| panic!("{serial:?}")),
            };
            (exploration.tally(Measure::State(state.id)).count, order)
        });
        let mut found: Vec<_> = found.collect();
        found.sort();
        expected.sort();
        assert_eq!(found, expected, "{}", text_of(&workload, &settings));
        not_serial += found.iter().filter(|state| state.1.is_none()).count();
    }
    assert!(not_serial > 10, "only {not_serial} states were not serial");
}
