//! A lesson's words stay text, whatever is in them.

use super::rows_of;
use crate::check::run;
use fastrand::Rng;
use interleave_engine::notation::lesson::Figure;
use interleave_engine::output::export::{Commentary, Document};

const PIECES: &[&str] = &[
    "\\", "\\input", "{", "}", "$", "&", "%", "^", "_", "~", "<b>", "&lt;", "\"", "'", "`", "*", "[", "]", "|", "=",
    "+", "-", "@", ";", ",", "1.", "x", "é", " ", "\u{1}", "＝",
];

fn timeline(lesson: &str) -> Document {
    let run = run(lesson);
    Document::timeline(&run, usize::MAX, false, Commentary::of(lesson, &run, Figure::Run).as_ref())
}

/// A document with plain words, and many whose title, prose and note are of random pieces.
fn samples() -> (Document, impl Iterator<Item = (String, Document)>) {
    let with = |words: &str| timeline(&format!("title: {words}\nquestion: {words}\nr1(A) c1\nat T1 commits: {words}"));
    let mut rng = Rng::with_seed(3);
    let random = (0..500).map(move |_| {
        let words = (0..rng.usize(1..6)).map(|_| PIECES[rng.usize(..PIECES.len())]).collect::<String>() + "z";
        (words.replace('\u{1}', " ").trim().to_owned(), with(&words))
    });
    (with("z"), random)
}

/// The characters of `text` that are among `signs`, less those behind a backslash.
fn live(text: &str, signs: &str) -> String {
    let (mut live, mut chars) = (String::new(), text.chars());
    while let Some(c) = chars.next() {
        match c {
            '\\' => _ = chars.next(),
            _ => live.extend(signs.contains(c).then_some(c)),
        }
    }
    live
}

#[test]
fn no_cell_is_a_formula_whether_commas_or_semicolons_part_them() {
    for (words, document) in samples().1 {
        let rows = rows_of(&document.csv());
        let bare = |text: &str| text.replace(['\'', ' '], "");
        assert_eq!(rows.iter().filter(|row| bare(&row[2]) == bare(&words)).count(), 3, "{words}");
        for cell in rows.iter().flatten().flat_map(|cell| cell.split(';')) {
            assert!(!cell.trim_start_matches([' ', '"']).starts_with(['=', '+', '-', '@', '＝']), "{cell}");
        }
    }
}

#[test]
fn words_add_no_markup_to_html_or_markdown() {
    let (plain, samples) = samples();
    let signs = |html: String| html.matches(['<', '>', '"']).collect::<String>();
    for (words, document) in samples {
        assert_eq!(signs(document.html("")), signs(plain.html("")), "{words}");
        let markdown = document.markdown();
        assert_eq!(live(&markdown, "|<>*_`[]$&~\n"), live(&plain.markdown(), "|<>*_`[]$&~\n"), "{words}");
        assert!(!markdown.lines().any(|line| ["-", "+", "1."].iter().any(|start| line.starts_with(start))), "{words}");
    }
}

#[test]
fn words_add_no_command_to_latex() {
    let (plain, samples) = samples();
    let body = |document: &Document| document.latex().split_once("\\section*").unwrap().1.to_owned();
    let count = |tex: &str, sign| live(tex, sign).len();
    for (words, document) in samples {
        let tex = body(&document);
        assert_eq!(live(&tex, "$&%^_~#\n"), live(&body(&plain), "$&%^_~#\n"), "{words}");
        assert_eq!(count(&tex, "{"), count(&tex, "}"), "{words}");
        assert!(!tex.contains("\\input") && !tex.contains('\u{1}'), "{words}");
    }
}

#[test]
fn latex_names_the_engine_that_its_letters_need() {
    let first_line = |name: &str| timeline(&format!("r1({name})")).latex().lines().next().unwrap().to_owned();
    assert_eq!(first_line("Größe"), "% !TEX program = pdflatex");
    assert_eq!(first_line("Счёт"), "% !TEX program = lualatex");
    assert!(timeline("r1(账户)").latex().contains("\\setmainfont{Noto Sans CJK SC}"));
}

#[test]
fn a_prediction_is_asked_a_step_before_it_is_answered() {
    let lesson = "title: Locks\nprotocol: strict-2pl\nw1(A) r2(A) c1 c2\npredict T2 waits: What now?\nwrong: It reads\nright: It waits";
    let notes = |text: &str, figure, step| Commentary::of(text, &run(text), figure).unwrap().notes_at(step);
    assert_eq!(notes(lesson, Figure::Run, 2), ["Predict: What now? (a) It reads (b) It waits"]);
    assert_eq!(notes(lesson, Figure::Run, 3), ["Answer: (b) It waits."]);
    // The steps of another figure are others, and under another protocol nobody waits.
    assert_eq!(notes(lesson, Figure::Compare, 3), [""; 0]);
    assert_eq!(notes(&lesson.replace("strict-2pl", "none"), Figure::Run, 3), [""; 0]);
}
