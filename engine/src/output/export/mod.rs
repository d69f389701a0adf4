//! Timelines, graphs and exercise sheets as text for other programs.
//!
//! A [`Document`] or a [`Graph`] holds plain strings and knows no format. Each format has one writer, which escapes
//! every string that it is given, so names and notes stay text.
//!
//! ```
//! use interleave_engine::output::export::{Document, Graph};
//! use interleave_engine::notation::parse::parse;
//! use interleave_engine::sim::run::Run;
//!
//! let run = Run::new(&parse("w1(A) r2(A) c1 c2").scenario.unwrap()).unwrap();
//! assert!(Document::timeline(&run, 2, false, None).csv().ends_with("2,,read(A) [from T1]\r\n"));
//! assert!(Graph::conflicts(&run, 2).dot().contains("T1 -> T2"));
//! ```

mod commentary;
mod csv;
mod document;
mod dot;
mod graph;
mod html;
mod latex;
mod markdown;
mod tex;
mod tikz;
mod timeline;
mod widths;
mod worksheet;

pub use commentary::Commentary;
pub use document::Document;
pub use graph::{Graph, GraphEdge};
pub use html::escape_markup;
pub use worksheet::Worksheet;

use crate::model::ids::TxnId;
use crate::model::scenario::Scenario;
use alloc::format;
use alloc::string::String;

fn txn_name(scenario: &Scenario, txn: TxnId) -> String {
    format!("T{}", scenario.program(txn).number)
}

fn joined(parts: impl Iterator<Item = String>, between: &str) -> String {
    parts.collect::<alloc::vec::Vec<_>>().join(between)
}

/// No format lets a cell hold a line break, and some refuse other control characters.
fn on_one_line(text: &str) -> impl Iterator<Item = char> {
    text.chars()
        .map(|c| if c.is_control() || matches!(c, '\u{2028}' | '\u{2029}' | '\u{fffe}' | '\u{ffff}') { ' ' } else { c })
}
