use crate::notation::parse::{parse, parse_bytes};
use alloc::string::String;

/// All that there is to say of a scenario, as JSON: its diagnostics, conflicts, classes and run.
///
/// ```
/// use interleave_engine::api::Report;
///
/// let report = Report::new("r1(X) w2(X) w1(X)");
/// assert!(!report.has_errors());
/// assert!(report.to_json().contains(r#""edges":[["T1","T2"],["T2","T1"]]"#));
/// ```
#[derive(Debug)]
pub struct Report(crate::output::report::Report);

impl Report {
    /// Reads, classifies and runs a scenario. A text with mistakes gets a report too, which lists them.
    pub fn new(text: &str) -> Self {
        Self(crate::output::report::Report::new(&parse(text)))
    }

    /// The same for a file, in any encoding that [`Scenario::from_bytes`](super::Scenario::from_bytes) reads.
    pub fn from_bytes(bytes: &[u8]) -> Self {
        Self(crate::output::report::Report::new(&parse_bytes(bytes)))
    }

    /// Whether its `errors` has any.
    pub fn has_errors(&self) -> bool {
        self.0.has_errors()
    }

    /// One object on one line. A later release may add fields, and changes none.
    pub fn to_json(&self) -> String {
        self.0.to_json()
    }
}
