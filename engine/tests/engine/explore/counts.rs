use super::{explored, first_results, multinomial, small_workload};
use crate::check::{run, scenario};
use crate::workload::Workload;
use fastrand::Rng;
use interleave_engine::model::classes::Class;
use interleave_engine::model::protocols::{PROTOCOLS, Protocol};
use interleave_engine::model::scenario::Action;
use interleave_engine::sim::run::Run;
use interleave_engine::sim::step::Event;
use interleave_engine::theory::classes::{Classification, Region};
use interleave_engine::tools::explore::{Condition, Exploration, Finding, Measure, Search, SuggestedSearch, Treatment};

const SETTINGS: [&str; 5] = [
    "",
    "missing-commits: after-last",
    "restart: now\nvictim: oldest",
    "deadlock: ignore",
    "deadlock: wound-wait\nlog: undo",
];

fn verdict(run: &Run) -> Treatment {
    let steps = || run.steps().map(|(_, step)| step);
    let is_forced = |step| !matches!(run.action(step), Some(Action::Abort));
    if steps().any(|step| step.deadlock().is_some()) {
        Treatment::Deadlocked
    } else if steps().any(|step| matches!(step.event, Event::Abort(_)) && is_forced(step)) {
        Treatment::Aborted
    } else if steps().any(|step| matches!(step.event, Event::Wait { .. })) {
        Treatment::Delayed
    } else {
        Treatment::Untouched
    }
}

fn run_under(protocol: &Protocol, settings: &str, order: &Workload) -> Run {
    run(&order.text(&format!("protocol: {}\n{settings}", protocol.name)))
}

/// `fits` says of each of `all` whether it counts.
#[track_caller]
fn check_tally(exploration: &Exploration, subject: Measure, all: &[Workload], fits: impl Iterator<Item = bool>) {
    let orders: Vec<_> = all.iter().zip(fits).filter(|entry| entry.1).map(|entry| entry.0.order.clone()).collect();
    let simplest = orders.iter().min_by_key(|order| (order.chunk_by(|one, next| one == next).count(), *order));
    let tally = exploration.tally(subject);
    let found: Option<Vec<_>> = tally.simplest.map(|example| example.turns.iter().map(|txn| txn.index()).collect());
    assert_eq!(
        (tally.count, tally.out_of, found.as_ref(), tally.is_final),
        (orders.len(), all.len(), simplest, true),
        "{} of\n{}",
        subject.name(),
        all[0].text("")
    );
    assert_eq!(Measure::from_name(&subject.name()), Some(subject));
}

#[test]
fn every_count_and_simplest_example_is_that_of_plain_enumeration() {
    let mut rng = Rng::with_seed(8);
    for settings in SETTINGS.iter().cycle().take(10) {
        let workload = small_workload(&mut rng);
        let (all, exploration) = (workload.interleavings(), explored(&workload.text(settings), ""));
        assert_eq!(all.len() as u128, multinomial(&workload.programs));

        let classified: Vec<_> =
            all.iter().map(|order| Classification::new(&scenario(&order.text(settings)))).collect();
        for (&class, holds) in Class::ALL.iter().flat_map(|class| [(class, true), (class, false)]) {
            let fits = classified.iter().map(|found| found.holds(class) == Some(holds));
            check_tally(&exploration, Measure::Class(class, holds), &all, fits);
        }
        for region in Region::ALL {
            let fits = classified.iter().map(|found| found.regions().eq([region]));
            check_tally(&exploration, Measure::Region(region), &all, fits);
        }
        for protocol in PROTOCOLS {
            let verdicts: Vec<_> = all.iter().map(|order| verdict(&run_under(protocol, settings, order))).collect();
            for wanted in Treatment::ALL {
                let fits = verdicts.iter().map(|&verdict| verdict == wanted);
                check_tally(&exploration, Measure::Treatment(protocol, wanted), &all, fits);
            }
        }
    }
}

#[test]
fn a_search_finds_what_plain_enumeration_does() {
    let (mut rng, conditions, mut fruitful) = (Rng::with_seed(9), Condition::all().concat(), 0);
    for settings in SETTINGS.iter().cycle().take(30) {
        let workload = small_workload(&mut rng);
        let (all, mut exploration) = (workload.interleavings(), first_results(&workload.text(settings), None));
        let meets = |order: &Workload, condition: &Condition| match *condition {
            Condition::Class(class, holds) => {
                Classification::new(&scenario(&order.text(settings))).holds(class) == Some(holds)
            }
            Condition::Protocol(protocol, finding) => {
                let run = run_under(protocol, settings, order);
                match finding {
                    Finding::Treatment(wanted) => verdict(&run) == wanted,
                    Finding::Serializable(wanted) => run.dependencies().verdict.is_serializable() == wanted,
                    _ => verdict(&run) != Treatment::Untouched,
                }
            }
        };
        // Conditions that one order meets, so that the search is not an empty one. Each takes the place of the last.
        for _ in 0..3 {
            let (order, count) = (&all[rng.usize(..all.len())], rng.usize(1..=3));
            let drawn = std::iter::repeat_with(|| conditions[rng.usize(..conditions.len())]);
            let search = Search { conditions: drawn.filter(|condition| meets(order, condition)).take(count).collect() };
            assert_eq!(Search::from_name(&search.name()), Ok(search.clone()));
            exploration.search(&search);
            while !exploration.tally(Measure::Search).is_final {
                assert!(exploration.work());
            }
            let fits = all.iter().map(|order| search.conditions.iter().all(|condition| meets(order, condition)));
            check_tally(&exploration, Measure::Search, &all, fits);
            fruitful += usize::from(exploration.tally(Measure::Search).count < all.len());
        }
    }
    assert!(fruitful > 40, "only {fruitful} searches left anything out");
}

#[test]
fn each_ready_question_finds_something_in_its_own_programs() {
    for question in SuggestedSearch::ALL {
        assert!(explored(question.programs, question.search).tally(Measure::Search).count > 0, "{}", question.title);
    }
}

#[test]
fn under_a_snapshot_a_schedule_outside_the_classes_may_still_run_serializably() {
    let found = |search| explored("r1(A) r1(A) c1 w2(A) c2", search).tally(Measure::Search).count;
    assert_eq!(found("snapshot.untouched,not_view_serializable"), 3);
    assert_eq!(found("snapshot.untouched,snapshot.not_serializable"), 0);
}

#[test]
fn a_search_that_makes_no_sense_is_refused() {
    assert!(Search::from_name("strict,3pl.refused").unwrap_err().contains("“3pl.refused”"));
    assert!(Search::from_name(&"strict,".repeat(9)).unwrap_err().contains("at most 8"));
}

#[test]
fn what_counts_as_an_interleaving() {
    let cases = [
        ("T1: read(A); A := A + 1; write(A); B := 2\nT2: read(A); write(A)", 6),
        ("T1: A := 1\nT2: read(A); write(A)", 3),
        ("b1 r1(A) c1 r2(A)", 4),
        ("l1(A) w1(A) u1(A) r2(A)", 4),
        ("missing-commits: after-last\nw1(A) w2(A)", 2),
        ("w1(A) c1 w2(A) crash", 3),
        ("r1(A) w1(A)", 1),
        ("a1 c2", 2),
        ("T1: A := 1", 1),
    ];
    for (text, count) in cases {
        let exploration = explored(text, "");
        let counted = [true, false].map(|holds| exploration.tally(Measure::Class(Class::Serial, holds)).count);
        assert_eq!((exploration.scope().planned, counted[0] + counted[1]), (count, count), "{text}");
    }
}

#[test]
fn three_programs_of_four_operations_have_34_650() {
    let exploration =
        first_results("protocol: timestamp\nr1(A) w1(A) r1(B) c1 r2(B) w2(B) w2(A) c2 w3(A) r3(B) w3(B) c3", None);
    let by_region = Region::ALL.iter().map(|region| exploration.tally(Measure::Region(region)).count);
    let by_state =
        exploration.final_states().into_iter().map(|state| exploration.tally(Measure::State(state.id)).count);
    assert_eq!((by_region.sum::<usize>(), by_state.sum::<usize>()), (34_650, 34_650));
    assert_eq!(exploration.tally(Measure::Class(Class::Serial, true)).count, 6);
    assert_eq!((exploration.scope().total(), exploration.scope().is_sample), ("34,650".into(), false));
}
