//! What the menus offer, which choices matter, and how a choice edits the text.

use crate::check::{joined, run, scenario};
use interleave_engine::notation::set_line::with_setting;

#[test]
fn a_protocol_offers_the_settings_that_bear_on_it() {
    for (lines, keys) in [
        ("protocol: none", "cascade restart missing-commits log"),
        ("protocol: strict-2pl", "deadlock victim locks upgrade queue restart timestamps missing-commits log"),
        (
            "protocol: strict-2pl\ndeadlock: wait-die",
            "deadlock locks upgrade queue restart timestamps missing-commits log",
        ),
        ("protocol: mvcc", "mvcc-reads restart timestamps abort-resets cascade missing-commits log"),
    ] {
        let offers = scenario(&format!("{lines}\nr1(A)")).offers();
        assert_eq!(joined(offers.iter().map(|offer| offer.setting.key.into()), " "), keys, "{lines}");
    }
}

#[test]
fn a_choice_matters_if_the_run_would_end_otherwise() {
    for (text, key, values) in [
        ("protocol: strict-2pl\nw1(A) w2(A)", "deadlock", "wait-die no-wait"),
        ("protocol: strict-2pl\nw1(A) w2(B) w1(B) w2(A)", "victim", "oldest"),
        ("protocol: rigorous-2pl\nr1(A) r2(A)", "locks", "simple"),
        ("protocol: rigorous-2pl\nr1(A) r2(B)", "locks", ""),
        ("protocol: commit-bit\nw1(B) w2(A) w1(A) r2(B)", "deadlock", "ignore"),
        ("protocol: timestamp\nr2(A) w1(A)", "timestamps", "index"),
        ("protocol: timestamp\ntimestamps: T1 = 5, T2 = 9\nr2(A) w1(A)", "timestamps", "start"),
        ("w1(A) c1", "log", ""),
    ] {
        let run = run(text);
        let offer = run.scenario().offers().into_iter().find(|offer| offer.setting.key == key).unwrap();
        let mattering = (0..offer.choices.len()).filter(|&choice| run.choice_matters(&offer, choice));
        assert_eq!(joined(mattering.map(|choice| offer.choices[choice].value.into()), " "), values, "{text}");
    }
}

#[test]
fn a_menu_edits_one_line_and_leaves_the_rest_as_written() {
    for (before, key, value, after) in [
        ("r1(A)", "protocol", Some("2pl"), "protocol: 2pl\nr1(A)"),
        ("# Title\nlog: undo\nr1(A)", "protocol", Some("2pl"), "# Title\nprotocol: 2pl\nlog: undo\nr1(A)"),
        ("protocol: 2pl\ninit: A = 1\nr1(A)", "log", Some("undo"), "protocol: 2pl\nlog: undo\ninit: A = 1\nr1(A)"),
        ("Protocol:   2pl  # why\r\nr1(A)", "protocol", Some("mvcc"), "Protocol: mvcc  # why\r\nr1(A)"),
        ("# log: off\nT1: read(A", "log", Some("undo"), "# log: off\nlog: undo\nT1: read(A"),
        ("", "log", Some("undo"), "log: undo\n"),
        ("log: undo\nr1(A)", "log", None, "r1(A)"),
        ("log: undo\r\nr1(A)", "log", None, "r1(A)"),
        ("log: undo\rr1(A)\rc1", "log", None, "r1(A)\rc1"),
        ("log: undo # why\nr1(A)", "log", None, "# why\nr1(A)"),
        ("r1(A)\nlog: undo", "log", None, "r1(A)\n"),
        ("r1(A)", "log", None, "r1(A)"),
    ] {
        assert_eq!(with_setting(before, key, value), after);
    }
}
