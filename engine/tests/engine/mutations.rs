//! Whatever is typed, nothing panics, every place lies in the text, and no sentence has a hole in it.

use crate::workload::{Workload, every_combination};
use fastrand::Rng;
use interleave_engine::model::protocols::PROTOCOLS;
use interleave_engine::notation::parse::{parse, parse_bytes};
use interleave_engine::notation::set_line::with_setting;
use interleave_engine::output::report::Report;
use interleave_engine::sim::run::Run;

const SCHEDULES: &[&str] = &[
    "b1 r1(A) r2(A) w1(A=A*1.1) w2(A) r3(A) c2 a1 # why",
    "init: A = 1, N = 0\nr0(A) w1(A=A/N) w0(A=(A+1)*-2) r2(A) w2(B) c2 crash",
    "w1(T/P/A) r2(T/P) w3(T) r1(T) w2(T/P/B) c1",
    "sl1(A) xl2(B) r1(A) xl1(B) xl2(A) w2(A) u2(B) l2(C) c1 u1(A) u1(Z)",
    "T1: begin; read(A); A := A + N\n  write(A)\nT2:\nT3: write(A); rollback\norder: 1 3 1 2 1 1 3",
];
const SCRAPS: &[&str] = &[
    "(",
    ")",
    "[",
    "/",
    ":",
    ":=",
    ";",
    ",",
    ".",
    "#",
    "\n",
    "\r",
    " ",
    "0",
    "1",
    "2",
    "-",
    "é",
    "İ",
    "𝑥",
    "\u{feff}",
    "\0",
    "T4:",
    " a1 ",
    " c2 ",
    " crash",
    "99999999999999999999",
];

fn mutated(text: &str, rng: &mut Rng) -> String {
    let mut chars: Vec<char> = text.chars().collect();
    for _ in 0..rng.usize(..3) {
        let at = rng.usize(..=chars.len());
        let span = at..chars.len().min(at + rng.usize(..7));
        match rng.u8(..3) {
            0 => drop(chars.splice(at..at, SCRAPS[rng.usize(..SCRAPS.len())].chars())),
            1 => drop(chars.splice(at..at, chars[span].to_vec())),
            _ => drop(chars.drain(span)),
        }
    }
    chars.into_iter().collect()
}

fn has_hole(sentence: &str) -> bool {
    sentence.starts_with([' ', '’'])
        || !sentence.ends_with('.')
        || ["  ", " .", " ,", " ’", "()"].iter().any(|hole| sentence.contains(hole))
}

/// Asks for all that a page could show.
fn check_every_step(text: &str, run: &Run) {
    let scenario = run.scenario();
    for step in 0..=run.last_step() + 1 {
        let (narration, caption, state) = (run.narrate(step), run.caption(step), run.at(step));
        // A formula is quoted as it was typed, spaces and all.
        let is_quoting = caption.operation.contains(":=");
        let callouts = narration.callouts.iter().map(|callout| &callout.1);
        for sentence in
            [&narration.rule].into_iter().chain(callouts).chain((!is_quoting).then_some(&narration.sentence))
        {
            assert!(!has_hole(&sentence.plain(scenario)), "step {step}: {}\n{text}", sentence.plain(scenario));
        }
        assert_eq!(caption.operation.is_empty(), run.step(step).is_none(), "step {step} of\n{text}");
        assert!(
            run.arrows(step).iter().all(|arrow| 0 < arrow.from && arrow.from < arrow.to && arrow.to <= step),
            "step {step} of\n{text}"
        );
        let upcoming = state.upcoming(5);
        assert!(
            upcoming.len() <= 5 && upcoming.iter().all(|next| next.line < scenario.program(next.txn).lines.len()),
            "{text}"
        );
        assert!(
            scenario.data_items().all(|item| state.versions(item).last().is_some_and(|newest| !newest.is_obsolete)),
            "{text}"
        );
        assert!(state.waits_for().iter().all(|edge| edge.waiter != edge.blocker), "{text}");
        assert!(
            state.refused_write().is_none()
                || caption.operation.contains("write")
                || caption.operation.contains("lock"),
            "{text}"
        );
    }
}

#[test]
fn mutated_scenarios_are_refused_in_place_or_run_to_the_end() {
    let (mut rng, mut ran, rounds) = (Rng::with_seed(6), 0, 12_000);
    let settings: Vec<_> = PROTOCOLS.iter().map(|protocol| every_combination(protocol)).collect();
    for combinations in settings.iter().cycle().take(rounds) {
        let mut lines = combinations[rng.usize(..combinations.len())].clone();
        if rng.u8(..4) == 0 {
            lines += &format!("\ncrash-after: {}", rng.u8(..30));
        }
        let text = match rng.u8(..4) {
            0 => mutated(&Workload::random(&mut rng).text(&lines), &mut rng),
            1 => Workload::random(&mut rng).with_careless_locks(&mut rng).text(&lines),
            _ => format!("{lines}\n{}", mutated(SCHEDULES[rng.usize(..SCHEDULES.len())], &mut rng)),
        };
        let parsed = parse(&text);
        assert_eq!(parsed.scenario.is_some(), parsed.errors.is_empty(), "{text}");
        for place in parsed
            .errors
            .iter()
            .chain(&parsed.notices)
            .map(|found| found.place)
            .chain(parsed.tokens.iter().map(|token| token.0))
        {
            let before = text[..place.start].replace("\r\n", "\n").replace('\r', "\n");
            let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
            assert_eq!((place.line, place.column), (before.matches('\n').count() + 1, column), "{text}");
            assert!(text.get(place.start..place.end).is_some(), "{text}");
        }
        assert!(with_setting(&text, "aborted", Some("keep")).contains("aborted: keep\n"), "{text}");
        if let Some(scenario) = &parsed.scenario {
            check_every_step(&text, &Run::new(scenario).unwrap());
            ran += 1;
        }
    }
    println!("{ran} of {rounds} ran");
    assert!((rounds / 4..rounds * 9 / 10).contains(&ran), "both fates must be common, but {ran} ran");
}

#[test]
fn random_bytes_give_a_report_with_errors() {
    let mut rng = Rng::with_seed(7);
    for start in [&b""[..], b"\xFF\xFE", b"\xFE\xFF", b"\xEF\xBB\xBF", b"T1:"].iter().cycle().take(1_000) {
        let bytes: Vec<u8> = start.iter().copied().chain((0..rng.usize(..200)).map(|_| rng.u8(..))).collect();
        let report: serde_json::Value = serde_json::from_str(&Report::new(&parse_bytes(&bytes)).to_json()).unwrap();
        assert!(report["errors"][0]["message"].is_string(), "{bytes:?}");
    }
}
