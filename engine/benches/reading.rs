//! Times reading at an eighth of the limits and at the limits. Linear growth shows as a ratio near 8.
//!
//!     cargo bench -p interleave-engine --bench reading

use interleave_engine::model::limits;
use interleave_engine::notation::parse::parse;
use std::hint::black_box;
use std::time::Instant;

/// A name, a first part, a part that is repeated up to a limit, and the operations in that part.
const SHAPES: &[(&str, &str, &str, usize)] = &[
    ("own schedule", "", "r1(A) w2(B=A+1) ", 2),
    ("own programs", "", "T1: read(A); A := A + 1\nT2: write(B)\n", 3),
    ("LaTeX on one line", "S: ", r"$r_{1}(A);\, w_{2}(B);\quad$ ", 2),
    ("Markdown columns", "| Time | T1 | T2 |\n", "| 1 | **read(A)** | |\n| 2 | | write(B) |\n", 2),
    ("HTML columns", "<table><tr><th>T1<th>T2", "<tr><td>R(A)</td><td></td></tr><tr><td></td><td>W(B)</td></tr>\n", 2),
    ("lined-up columns", "T1        T2\n", "read(A)\n          write(B)\n", 2),
    ("lined-up rows", "", "T1: R(A)      R(A)\nT2:      W(B)\n", 3),
    ("prose", "r1(A)\n", "So we start to see a rule in the table. ", 0),
    ("headers with no rows", "r1(A)\n", "T1\tT2\n", 0),
    ("unclosed markup", "r1(A) ", "<b {\\textbf{ &amp * ", 0),
    ("unclosed brackets", "", "w1(A=(", 0),
    ("separators", "T1: read(A)", " - . ( ", 0),
];

/// The best of five, in milliseconds.
fn time(text: &str) -> f64 {
    let once = |_| {
        let start = Instant::now();
        black_box(parse(black_box(text)));
        start.elapsed().as_secs_f64() * 1e3
    };
    (0..5).map(once).fold(f64::INFINITY, f64::min)
}

fn main() {
    println!("| Text | KiB | An eighth (ms) | All (ms) | Ratio |\n|---|--:|--:|--:|--:|");
    for &(name, first, part, operations) in SHAPES {
        let by_size = (limits::TEXT_BYTES - first.len()) / part.len();
        let repeats = by_size.min(limits::OPERATIONS.checked_div(operations).unwrap_or(usize::MAX));
        let [small, large] = [repeats / 8, repeats].map(|count| format!("{first}{}", part.repeat(count)));
        assert!(operations == 0 || parse(&large).errors.is_empty(), "{name} must be read to its end");
        let (short, long) = (time(&small), time(&large));
        println!("| {name} | {} | {short:.1} | {long:.1} | {:.1} |", large.len() / 1024, long / short);
    }
}
