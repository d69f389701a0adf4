//! Reading a scenario: its two forms, its values, its mistakes and its encodings.

use crate::check::{check, run, shown};
use interleave_engine::model::diagnostic::Diagnostic;
use interleave_engine::notation::parse::{parse, parse_bytes};
use interleave_engine::notation::reader::TokenKind;
use interleave_engine::output::report::Report;

#[test]
fn a_schedule_and_programs_with_an_order_say_the_same() {
    let expected = [("history", "r1(A) r2(A) w1(A) w2(A) c1 a2"), ("final", "A=6")];
    for text in [
        "init: A = 5\nb1 r1(A) r2(A) w1(A=A+1) w2(A=0) c1 a2",
        "INIT: A := 5\nR1[A], R2[A]; W1[A = A + 1]\n\nW2[A=0]C1 A2.",
        "init: A = 5\nT1: begin; read(A); A := A + 1; write(A); commit\nT2: read(A); write(A); abort\norder: 1 1 2 1 1 2 1 2",
        "order: T1, T2, T1\norder: 2 1 2\nT2:\n read_item(A)\n write_item(A)\n rollback\nT1: read(A)\nwrite(A = A + 1); commit\ninit: A = 5",
        "# A title\ninit: A = 5 # r9(Z)\r\nr1(A) r2(A) # c9\rw1(A=A+1)\u{a0}w2(A)\u{200b} c1\ta2",
    ] {
        check(text, &expected);
    }
}

#[test]
fn each_lock_mode_has_its_spellings() {
    let modes = "T1 x-lock(A); T1 x-lock(B); T1 x-lock(C); T1 s-lock(D); T1 s-lock(E); T1 is-lock(F); T1 ix-lock(G); T1 six-lock(H); T1 unlock(A); T1 commit";
    check("l1(A) xl1(B) wl1(C) sl1(D) rl1(E) isl1(F) ixl1(G) sixl1(H) u1(A) c1", &[("steps", modes)]);
    check(
        "T1: lock(A); x-lock(B); X-Lock(C); s-lock(D); s-lock(E); is-lock(F); ix-lock(G); six-lock(H); unlock(A); commit",
        &[("steps", modes)],
    );
}

#[test]
fn lines_that_the_order_leaves_out_follow_it() {
    check(
        "T1: read(A)\nT2: read(B); read(C)\nT3: read(D); read(E)\norder: 3 2",
        &[("schedule", "r3(D) r2(B) r3(E) r2(C) r1(A)")],
    );
}

#[test]
fn arithmetic_is_exact_and_never_invents_a_number() {
    for (formula, value) in [
        ("100 * 1.1", "110"),
        ("0.1 + 0.2", "0.3"),
        ("10 / 3 * 3", "10"),
        ("10 / 3", "3.3333…"),
        ("1 / 1024", "0.0009765625"),
        ("2 + 3 * 4", "14"),
        ("(2 + 3) * 4", "20"),
        ("10 - 3 - 2", "5"),
        ("12 / 3 / 2", "2"),
        ("-(1 - -2) × 2 ÷ 4 − .5", "-2"),
        ("9007199254740993 + 0", "9007199254740993"),
        ("A * N", "-25"),
        ("A/N", "-4"),
        ("P/R", "7"),
        ("Unread + 1", "?"),
        ("Undefined * 0", "?"),
        ("1 / (A - 10)", "?"),
        ("1000000000000000000 * 1000000000000000000", "?"),
    ] {
        let run =
            run(&format!("init: A = 10, N = -2.5, P/R = 7, Unread = 1\nr1(A) r1(P/R) w1(Z = {formula}) r2(Unread)"));
        let result = run.scenario().data_items().last().unwrap();
        assert_eq!(shown(run.version(run.at(run.last_step()).present(result)).value), value, "{formula}");
    }
}

#[test]
fn a_write_stores_the_workspace_copy_and_without_one_is_unknown() {
    check("init: A = 1, B = 2\nr1(A) w2(A=9) w1(A) w1(B) r1(C)", &[("final", "A=1 B=? C=?")]);
    check("init: A = 1\nw1(A=A+1)", &[("final", "A=?"), ("notes", "1: lacks A")]);
    check(
        "w1(A) r2(A) r2(B) c1 c2",
        &[("steps", "T1 write(A); T2 read(A) from T1; T2 read(B) initial; T1 commit; T2 commit")],
    );
}

/// A line, a column, the text at that place, and some words of the message.
type Expected<'a> = (usize, usize, &'a str, &'a str);

#[track_caller]
fn check_diagnostics(text: &str, found: &[Diagnostic], expected: &[Expected]) {
    let places: Vec<_> = found
        .iter()
        .map(|Diagnostic { place, .. }| (place.line, place.column, &text[place.start..place.end]))
        .collect();
    assert_eq!(places, expected.iter().map(|row| (row.0, row.1, row.2)).collect::<Vec<_>>(), "{text}\n{found:?}");
    for (found, (.., words)) in found.iter().zip(expected) {
        assert!(found.message.contains(words), "{text}\n{}", found.message);
    }
}

#[test]
fn an_error_names_its_place_and_what_would_fit() {
    for (text, expected) in [
        ("", (1, 1, "", "no operation")),
        ("r1(A)\nw2(A) q2(B) c1", (2, 7, "q2(B)", "“q2(B)” is not an operation. Write r1(X)")),
        ("r1(Größe) ?", (1, 11, "?", "“?” is not an operation")),
        ("r(A)", (1, 1, "r(A)", "“r(A)” names no transaction")),
        ("r99999999999(A)", (1, 1, "r99999999999(A)", "too large")),
        ("r1 c1", (1, 1, "r1", "as in r1(X)")),
        ("r1(7)", (1, 4, "7)", "starts with a letter")),
        ("r1(A w2(A)", (1, 1, "r1(A", "closing “)” before “w2(A)”")),
        ("r1(A=B+1)", (1, 1, "r1(A", "before “=B+1)”")),
        ("c1 r1(A)", (1, 4, "r1(A)", "after T1's commit")),
        ("a1 c1", (1, 4, "c1", "after T1's abort")),
        ("r1(A) b1", (1, 7, "b1", "Put it first")),
        ("r1(A) crash c1", (1, 13, "c1", "after the crash")),
        ("w1(A=1+)", (1, 8, "", "needs a number")),
        ("w1(A=1 2)", (1, 8, "2", "cannot go on with “2”")),
        ("T1: A := (1 + 2", (1, 10, "(", "closing “)”")),
        ("T1: read(A) write(A)", (1, 13, "write(A)", "Put “;”")),
        ("T1: raed(A)", (1, 5, "raed(A)", "Did you mean read?")),
        ("T1: hello", (1, 5, "hello", "Write read(X)")),
        ("T1: read(A); crash", (1, 14, "crash", "order:")),
        ("T1: read(A)\nw2(A)", (2, 1, "w2(A)", "belongs in a schedule")),
        ("T1: read(A)\norder: 11", (2, 8, "11", "T11, which has no program")),
        ("T1: read(A)\norder: 1 x", (2, 10, "x", "“x” is not a turn")),
        ("T1: read(A)\norder: crash 1", (2, 14, "1", "after the crash")),
        ("order: 1\nr1(A)", (1, 1, "order", "already in order")),
        ("protocl: 2pl\nr1(A)", (1, 1, "protocl", "Did you mean protocol?")),
        ("protocol: strict2pl\nr1(A)", (1, 11, "strict2pl", "Did you mean strict-2pl?")),
        ("deadlock: wiat-die\nr1(A)", (1, 11, "wiat-die", "Did you mean wait-die?")),
        ("restart: sometimes\nr1(A)", (1, 10, "sometimes", "Choose from later, now, never.")),
        ("log:\nr1(A)", (1, 5, "", "log needs a value")),
        ("log: off\nlog: undo\nr1(A)", (2, 1, "log", "already set in line 1")),
        ("init: A = x, B = 1\nr1(A)", (1, 7, "A = x", "such as A = 10")),
        ("init: A = 1,5\nr1(A)", (1, 13, "5", "“5” is not an initial value")),
        ("init: A = 1, A = 2\nr1(A)", (1, 14, "A", "two initial values")),
        ("timestamps: T1 = 1.5\nr1(A)", (1, 13, "T1 = 1.5", "whole number")),
        ("timestamps: T1 = 5, T2 = 5\nr1(A)", (1, 21, "T2 = 5", "clashes with T1 = 5")),
        ("timestamps: T1 = 5, T1 = 6\nr1(A)", (1, 21, "T1 = 6", "clashes with T1 = 5")),
        ("crash-after: soon\nr1(A)", (1, 14, "soon", "a step's number")),
    ] {
        let parsed = parse(text);
        check_diagnostics(text, &parsed.errors, &[expected]);
        assert!(parsed.scenario.is_none(), "{text}");
    }
}

#[test]
fn reading_goes_on_after_an_error() {
    let text = "protocol: tomas\r\nr1(A) q1(B C) w1(A=*)\rc1 c1 z";
    let expected = [
        (1, 11, "tomas", "thomas"),
        (2, 7, "q1(B C)", "not an operation"),
        (2, 20, "*", "needs a number"),
        (3, 4, "c1", "after T1's commit"),
        (3, 7, "z", "not an operation"),
    ];
    check_diagnostics(text, &parse(text).errors, &expected);
}

#[test]
fn whatever_is_guessed_or_passed_over_gets_a_notice() {
    let too_long = "1".repeat(37);
    for (text, expected) in [
        ("r1(x) w2(X) w3(X)", (1, 10, "X", "is read as “x”")),
        ("protocol: 2pl\nr1(A) l1(A) u1(A)", (2, 7, "l1(A)", "ignored")),
        ("timestamps: T1 = 1, T2 = 2\nr1(A)", (1, 21, "T2 = 2", "no operations")),
        ("T1: read(A)\nT2: read(A)", (1, 1, "T1", "one after another")),
        ("T1: read(A)\nT2: read(A)\nT1: commit", (1, 1, "T1", "as the lines are written")),
        ("r1(P) w2(P/A)", (1, 7, "w2(P/A)", "separate items")),
        (&format!("w1(A={too_long})"), (1, 6, &too_long, "36 digits")),
        ("w1(A=1/0)", (1, 1, "w1(A=1/0)", "division by zero")),
    ] {
        check_diagnostics(text, &[parse(text).notices, run(text).notices().to_vec()].concat(), &[expected]);
    }
}

#[test]
fn tokens_tell_an_editor_what_to_colour() {
    let text = "log: undo # why\nr1(A) oops c2";
    let tokens: Vec<_> =
        parse(text).tokens.into_iter().map(|(place, kind)| (&text[place.start..place.end], kind)).collect();
    let of = TokenKind::OfTransaction;
    assert_eq!(tokens, [("log", TokenKind::Key), ("# why", TokenKind::Comment), ("r1(A)", of(1)), ("c2", of(2))]);
}

#[test]
fn a_file_reads_the_same_in_any_unicode_encoding() {
    let text = "init: Größe = 2\r\nr1(Größe) w1(Größe=Größe×2)\r\n";
    let expected = Report::new(&parse(text)).to_json();
    for text in [text.into(), format!("\u{feff}{text}")] {
        let utf16 = |bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
        for bytes in [text.as_bytes(), &utf16(u16::to_le_bytes), &utf16(u16::to_be_bytes)] {
            assert_eq!(Report::new(&parse_bytes(bytes)).to_json(), expected);
        }
    }
}

#[test]
fn anything_else_is_windows_1252_with_a_notice() {
    let parsed = parse_bytes(b"r1(A)\nw1(\x8Aa\xE9)");
    check_diagnostics("r1(A)\nw1(Šaé)", &parsed.notices, &[(2, 4, "Š", "Windows-1252")]);
    let scenario = parsed.scenario.unwrap();
    assert_eq!(scenario.item(scenario.data_items().last().unwrap()).name, "Šaé");
}
