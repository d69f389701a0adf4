//! Each short cut against the long way, one interleaving at a time. The counts are tested in `tests/engine/explore`.

use super::classifier::Classifier;
use super::interleavings::{Interleavings, moves};
use super::lineage::Lineage;
use super::run_in_full;
use super::treatment::Treatment;
use super::trials::Trials;
use crate::model::classes::Class;
use crate::model::ids::TxnId;
use crate::model::protocols::PROTOCOLS;
use crate::model::scenario::Scenario;
use crate::model::settings::{LOG, SETTINGS};
use crate::notation::parse::parse;
use crate::sim::runner::Replay;
use crate::sim::step::Step;
use crate::theory::classes::Classification;
use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};
use fastrand::Rng;

/// Two to four programs with every kind of line, under settings chosen at random.
fn random_scenario(rng: &mut Rng) -> (String, Scenario) {
    let items = [&["A"][..], &["A", "B"], &["A", "B", "C"], &["P", "P/A", "P/B", "Q"]][rng.usize(..4)];
    let mut text = String::from(["", "init: A = 3, B = 5\n"][rng.usize(..2)]);
    for setting in SETTINGS.iter().filter(|&&setting| setting != LOG) {
        if rng.u8(..3) == 0 {
            text += &format!("{}: {}\n", setting.key, setting.choices[rng.usize(..setting.choices.len())].value);
        }
    }
    let count = rng.usize(2..=4);
    let kinds = [6, 6, 11][rng.usize(..3)];
    for number in 1..=count {
        let mut lines = vec![];
        lines.extend((rng.u8(..8) == 0).then_some("begin".into()));
        for _ in 0..rng.usize(1..=6 - count) {
            let item = items[rng.usize(..items.len())];
            lines.push(match rng.usize(..kinds) {
                0..3 => format!("read({item})"),
                3..5 => format!("write({item})"),
                5 => format!("write({item} = {item} * 2 + {number})"),
                6 => format!("{item} := {item} + 1"),
                7 => format!("s-lock({item})"),
                8 | 9 => format!("x-lock({item})"),
                _ => format!("unlock({item})"),
            });
        }
        lines.extend([Some("commit"), Some("commit"), Some("abort"), None, None][rng.usize(..5)].map(String::from));
        text += &format!("T{number}: {}\n", lines.join("; "));
    }
    let parsed = parse(&text);
    let scenario = parsed.scenario.unwrap_or_else(|| panic!("{text}{:?}", parsed.errors));
    (text, scenario)
}

/// Up to `most` neighbours from the list of all, and then a few drawn at random.
fn orders(scenario: &Scenario, most: usize, rng: &mut Rng) -> Vec<Vec<TxnId>> {
    let list = |draws| {
        let mut interleavings = Interleavings::new(moves(scenario), draws);
        let mut all = Vec::new();
        while let Some(turns) = interleavings.current().filter(|_| all.len() < 20 * most) {
            all.push(turns.to_vec());
            interleavings.advance();
        }
        all
    };
    let all = list(None);
    let start = rng.usize(..=all.len().saturating_sub(most));
    all.into_iter().skip(start).take(most).chain(list(Some(most / 5))).collect()
}

#[test]
fn the_classifier_agrees_with_a_classification_of_each_order() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..500 {
        let (text, scenario) = random_scenario(&mut rng);
        let mut classifier = Classifier::new(&scenario);
        for turns in orders(&scenario, 500, &mut rng) {
            let slow = Classification::new(&Scenario { turns: turns[..].into(), ..scenario.clone() });
            let fast = classifier.verdicts(&turns);
            for &class in Class::ALL {
                assert_eq!(fast.holds(class), slow.holds(class), "{class:?} of {turns:?} in\n{text}");
            }
        }
    }
}

#[test]
fn a_rehearsal_makes_the_very_steps_of_a_run_and_a_spared_run_has_its_outcome() {
    let mut rng = Rng::with_seed(2);
    let parts = |step: &Step| (step.txn, step.line, step.event.clone(), step.reason.clone(), step.notes.clone());
    let (mut all, mut made) = (0, 0);
    for protocol in PROTOCOLS.iter().cycle().take(60 * PROTOCOLS.len()) {
        let (text, scenario) = random_scenario(&mut rng);
        let scenario = scenario.under(protocol);
        let (mut replay, mut trials) = (Replay::new(&scenario), Trials::new(&scenario));
        let mut lineage = Lineage::new(&scenario);
        for turns in orders(&scenario, 120, &mut rng) {
            let run = run_in_full(&scenario, &turns).unwrap();
            replay.take_turns(&turns).unwrap();
            let steps = &replay.finish().unwrap().unwrap().steps;
            let before_summary = &run.world.steps[..run.last_step() - 1];
            assert!(
                steps.iter().map(parts).eq(before_summary.iter().map(parts)),
                "{} on {turns:?} in\n{text}",
                protocol.name
            );

            let expected = (Treatment::of(Some(&run.world)), Some(lineage.fingerprint(&run.world)));
            let outcome = trials.work_on(&turns, &mut |world| {
                made += 1;
                lineage.fingerprint(world)
            });
            assert_eq!(outcome, Some(expected), "{} on {turns:?} in\n{text}", protocol.name);
            all += 1;
        }
    }
    assert!(made < all * 9 / 10, "{made} of {all} runs were made, so sparing them is hardly tested");
}

#[test]
fn a_sample_is_uniform() {
    // With programs of unequal length, tossing a coin for each turn would be far from uniform.
    let scenario = parse("r1(A) r1(B) r1(C) r1(D) r2(A) r2(B) r3(A)").scenario.unwrap();
    let (kinds, each) = (105, 1000);
    let mut sample = Interleavings::new(moves(&scenario), Some(kinds * each));
    let mut counts = BTreeMap::new();
    while let Some(turns) = sample.current() {
        *counts.entry(turns.to_vec()).or_insert(0) += 1;
        sample.advance();
    }
    assert_eq!((counts.len(), counts.values().sum::<usize>()), (kinds, kinds * each));
    // With 104 degrees of freedom, chance puts χ² outside these bounds about twice in a thousand.
    let chi_square = counts.values().map(|count| count.abs_diff(each).pow(2)).sum::<usize>() / each;
    assert!((65..155).contains(&chi_square), "χ² = {chi_square}");
}
