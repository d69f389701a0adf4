//! What people paste: each family by example, the guesses with their notices, and what is refused as unclear.

use crate::check::{check, report, scenario};
use interleave_engine::model::diagnostic::Diagnostic;
use interleave_engine::notation::parse::parse;
use interleave_engine::notation::reader::TokenKind;
use interleave_engine::notation::set_line::with_setting;

const SCHEDULE: &str = "r1(X) w2(X) w1(Y) c1 a2";

const SPELLINGS: &[&str] = &[
    "H = <R1[X]W2[X]W1[Y]C1A2>",
    r"\[ S_a: R_{T_1}(X)\, \mathit{w}_{2}\left(X\right) \to w^1(Y) \quad c_\text{1}\; a_2 \]",
    "𝑟1(𝑋) 𝑤₂（𝑋）；w 1 (Y ) → c 1 -> a 2",
    "**S:** *r*<sub>1</sub>(*X*); **w2(X)**; `w1(Y)`; __c1__; _a2_",
    "r\n1\n\u{200b}\n (X) w\n2\n(X) w\n1\n(Y) c\n1\na\n2",
    "Take the history r1(X) w2(X) w1(Y) c1 a2. Which class is it in?",
    "T1.read(X); T2.write(X); T1.write(Y); T1.commit(); T2.abort()",
    "T1 reads X, then T2 writes X and T1 writes Y. T1 commits. T2 rolls back.",
    "(T1, read, X); (T2, write, X); (T1, W(Y)); (T1, commit); (T2, A)",
    "R(1,X) W(X,T2) write(T1, Y, 5) commit T1 abort T2",
    "R1XW2X w1 Y C1A2",
    "1. r1(X) 2. w2(X) 3. w1(Y) 4. c1 5. a2",
    "t1: r1(X)\nt2: w2(X)\nt3: w1(Y)\nt4: c1\nt5: a2",
    "T starts\nU starts\nT reads X\nU writes X - so w_U(X) comes second\nT writes Y\nT_commit\nU_abort",
    "b1; r1(X); st2; w2(X); w1(Y); e1; c1; a2",
    "Step,Who,Action,Item\n1,T1,read,X\n2,T2,write,X\n3,T1,write,Y\n4,T1,commit,\n5,T2,abort,",
    "sep=;\n#;T1;T2\n1;R(X);\n2;;\"W(X, 5)\"\n;;\n3;\"W(Y)\nC\";\n4;;A",
    "T1\tT2\n1\tR(X)\t\n2\t\tW(X)\n3\tW(Y)\t\n4\tC\t\n5\t\tA",
    "Time,T1,T2\n#1,R(X),\n#N/A,,W(X)\n# 3,W(Z),\n3,W(Y),\n4,C,\n5,,A",
    "T1\t\tT2\nread_item(X)\twrite(X)\nwrite(Y)\ncommit\t\tabort",
    "┌────┬────┐\n│ T1 │ T2 │\n├────┼────┤\n│R(X)│ —  │\n│    │W(X)│\n│W(Y)│ 😞 │\n│C   │    │\n│    │A   │\n└────┴────┘",
    "  T1    |   T2\n--------+------\nread(X) |\n        | write(X)\nwrite(Y)\ncommit  |\n        | abort",
    "Transaction T\tTransaction U\tLocks\nS(X)\t\tT holds X\nR(X)\n\tWait for X(X)\n\tW(X)\nW(Y)\nC\n\tA",
    "| | t1 | t2 | t3 | t4 | t5 |\n|-|-|-|-|-|-|\n| T1 | R(X) | | W(Y) | C | |\n| T2 | | W(X) | | | A |",
    "T1: R(X)      W(Y)\nT2:      W(X)\n\nT1: C\nT2:      A",
    "T1: r1(X); w1(Y); c1\nT2: w2(X); a2\nS: r1(X); w2(X); w1(Y); c1; a2",
    "## Transaction T\n\nread\\_item(X)\n\n$Y := X * 2$\n\nwrite\\_item(Y)\n\ncommit\n\n## Transaction T'\nwrite_item(X)\nabort\norder: 1 2 1 1 1 2",
    "T <sub>1</sub>\tT <sub>2</sub>\nread(X)\twrite(X)\nY := 1\tabort\nwrite(Y)\t\ncommit\t\n\n$r_1(X); w_2(X); w_1(Y); c_1; \\quad ?$",
];

#[test]
fn every_spelling_gives_the_same_schedule_with_or_without_settings() {
    for text in SPELLINGS {
        check(text, &[("schedule", SCHEDULE)]);
        assert!(!parse(text).is_own_form, "{text}");
        let with_settings = with_setting(&with_setting(text, "restart", Some("never")), "protocol", Some("thomas"));
        check(&with_settings, &[("schedule", SCHEDULE)]);
        assert_eq!(scenario(&with_settings).protocol().name, "thomas");
    }
}

#[test]
fn our_own_forms_have_no_markup() {
    for (text, schedule) in [
        ("r1(X₁) w2(X1) w2(𝑥) # costs $5, <b>or so</b>", "r1(X₁) w2(X1) w2(𝑥)"),
        ("init: T2 = 1\nT1: read(T2); T2 = T2 *2; c1 := 3* T2\n# Transaction 2\n write(T2)", "r1(T2) w1(T2)"),
        ("T1: read(A);          write(A)\nT2:          read(B)\norder: 1 1 2", "r1(A) w1(A) r2(B)"),
        ("l1(A) l2(B) c1", "c1"),
    ] {
        check(text, &[("schedule", schedule)]);
        let parsed = parse(text);
        assert!(parsed.is_own_form && parsed.notices.is_empty(), "{text}\n{:?}", parsed.notices);
    }
}

#[test]
fn values_and_timestamps_are_taken_from_the_text() {
    check("Initially A = 10 and B = 3.\nT1\nREAD(A, t)\nt := t *2\nWRITE(A, t)\nW(B, 7)", &[("final", "A=20 B=7")]);
    let table = "protocol: timestamp\n| T1 (TS = 20) | T2 (TS = 10) |\n| R(X) | |\n| | R(X) |";
    check(table, &[("timestamps", "T1=20 T2=10")]);
    check(&with_setting(table, "timestamps", Some("index")), &[("timestamps", "T1=1 T2=2")]);
    check("protocol: timestamp\nTS(T1) = 7, TS(T2) = 4\nr1(X) r2(X)", &[("timestamps", "T1=7 T2=4")]);
}

fn summary<'a>(text: &'a str, found: &'a Diagnostic) -> (&'a str, &'a str) {
    (&text[found.place.start..found.place.end], &found.message)
}

#[test]
fn each_kind_of_guess_gets_one_notice() {
    for (text, place, words) in [
        ("Sheet 3\nr1(X)\nSee above\nc1", "Sheet 3", "So is text in line 3"),
        ("1. r1(X)\n2. c1", "1.", "step number"),
        ("Time\tT1\tRT\n1\tR(X)\t1\n2\tC\t1", "Time", "“Time”, “RT”"),
        ("T1,T2\nR(X),R(Y)\nW(X),W(Y)", "R(Y)", "left to right"),
        ("T1\tT2\nR(X)\t\n???\t\n\tC\n\t...", "???", "in place of an operation"),
        ("T1\tT2\nR(X)\t", "T2", "no operations"),
        ("r1[X=5] r2[X=5]", "r1[X=5]", "value read"),
        ("l1(X) e1(X) e2(X)", "e1(X)", "as a write"),
        ("r1(X) e1 e2", "e1", "as a commit"),
        ("S1(A) X1(B)", "S1(A)", "as a lock"),
        ("read(X)\nwrite(X)", "read", "read as T1's"),
        ("Transaction U\nread(X)", "Transaction U", "called T1"),
        ("T1: R(X)\ndisplay(X + 1)", "display(X + 1)", "touches no item"),
    ] {
        let parsed = parse(text);
        assert_eq!(
            (parsed.errors.len(), parsed.notices.len()),
            (0, 1),
            "{text}\n{:?}{:?}",
            parsed.errors,
            parsed.notices
        );
        let (found, message) = summary(text, &parsed.notices[0]);
        assert!(found == place && message.contains(words), "{text}\n{found}: {message}");
    }
}

#[test]
fn what_is_unclear_is_refused_and_never_skipped() {
    for (text, place, words) in [
        ("S1: r1(X) c1\nS2: w1(X) c1", "S2:", "another schedule"),
        ("a) r1(X) w2(X)\nb) w2(X) r1(X)", "b)", "another schedule"),
        ("T1\tT2\nR(X)\tC\n\nT1\tT2\nR(X)\tC", "T1\tT2", "one schedule"),
        ("T1    T2\nread(X)\nwrite(X)", "T2", "lost in copying"),
        ("T1\nT2\nread(X)", "T2", "whose the operations are"),
        ("T1        T2\nR(X)\n    W(X)\n          C", "W(X)", "between two columns"),
        ("| T1 | T2 |\n| R(X) | C | W(Y) |", "W(Y)", "no transaction's column"),
        ("T1\tT2\tNotes\nR(X)\tC\tW(Y)", "W(Y)", "no transaction's column"),
        ("| T1 | T2 |\n| r2(X) | |", "r2(X)", "names T2"),
        ("| T1 | T2 |\n| R(X) | no abort |", "no abort", "not an operation"),
        ("r1(X) c1\nSuppose that w2(X) fails", "w2(X)", "in a sentence"),
        ("Quiz\nq2(X) r1(X) c1", "q2(X)", "not an operation"),
        ("Quiz r{1}(X) w2(X) c2", "1}(X)", "needs an item"),
        ("r1(X)\nq2\nc1", "q2", "not an operation"),
        ("r1(X) ~~w2(X)~~", "~~w2(X)~~", "not an operation"),
        ("r1(X) e2(X)", "e2(X)", "no r, w or unlock"),
        ("Transaction T\nread(X)\nThe other one\nread(Y)", "read(Y)", "names no transaction"),
        ("$r_1(Größe);\\quad x_{1}y$", "x_{1}", "needs an item"),
    ] {
        let errors = parse(text).errors;
        let (found, message) = summary(text, errors.first().unwrap_or_else(|| panic!("{text} is accepted")));
        assert!(found == place && message.contains(words), "{text}\n{found}: {message}");
    }
}

#[test]
fn the_first_fix_mends_the_error() {
    for (text, fixed) in [
        ("deadlock wait-die\nr1(A)", "deadlock: wait-die\nr1(A)"),
        ("restart = now\nr1(A)", "restart: now\nr1(A)"),
        ("order 1 1\nT1: read(A)", "order: 1 1\nT1: read(A)"),
        ("protocl: 2pl\nr1(A)", "protocol: 2pl\nr1(A)"),
        ("deadlock: wiat-die\nr1(A)", "deadlock: wait-die\nr1(A)"),
        ("log: off\nlog: undo\nr1(A)", "log: off\n# log: undo\nr1(A)"),
        ("order: 1\nr1(A)", "# order: 1\nr1(A)"),
        ("r1(A w2(A)", "r1(A) w2(A)"),
        ("r1(A] c1", "r1(A) c1"),
        ("w1(A=A+1", "w1(A=A+1)"),
        ("$r_{1}(A;\\, c_1$", "$r_{1}(A);\\, c_1$"),
        ("r2(A) w(A)", "r2(A) w2(A)"),
        ("r1(A) oops c1", "r1(A)  c1"),
        ("T1: read(A) write(A)", "T1: read(A); write(A)"),
        ("T1: raed(A)", "T1: read(A)"),
        ("| T1 | T2 |\n| R(A) | **comit** |", "| T1 | T2 |\n| R(A) | **commit** |"),
        ("S1: r1(A) c1\nS2: w1(A) c1", "S1: r1(A) c1\n# S2: w1(A) c1"),
        ("r1(A)\nNote that RT(A) is now 1", "r1(A)\n# Note that RT(A) is now 1"),
    ] {
        let errors = parse(text).errors;
        let fix = errors.first().and_then(|error| error.fixes.first()).unwrap_or_else(|| panic!("{text}\n{errors:?}"));
        assert_eq!(format!("{}{}{}", &text[..fix.start], fix.replacement, &text[fix.end..]), fixed);
        assert_eq!(report(fixed)["errors"].to_string(), "[]", "{fixed}");
    }
}

#[test]
fn places_refer_to_the_text_as_pasted() {
    let text = "<b>Übung 2</b>\n$S_1$: 𝑟₁（X）; w<sub>2</sub>(X); $c_{2}$";
    let parsed = parse(text);
    let tokens: Vec<_> =
        parsed.tokens.iter().map(|(at, kind)| (at.line, at.column, &text[at.start..at.end], *kind)).collect();
    let of = TokenKind::OfTransaction;
    assert_eq!(tokens, [(2, 8, "𝑟₁（X）", of(1)), (2, 15, "w<sub>2</sub>(X)", of(2)), (2, 34, "c_{2}", of(2))]);
    let skipped: Vec<_> = parsed.skipped.iter().map(|at| &text[at.start..at.end]).collect();
    assert_eq!(skipped, ["Übung 2", "S_1$:"]);
}
