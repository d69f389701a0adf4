//! One scenario under several protocols: what each comes to, where two of them part, and which anomalies each lets by.
//!
//! ```
//! use interleave_engine::tools::compare::{Alignment, RunSummary, Variant};
//! use interleave_engine::notation::parse::parse;
//! use interleave_engine::sim::run::Run;
//!
//! let scenario = parse("w1(A) r2(A) c1 c2").scenario.unwrap();
//! let run = |name| Run::new(&Variant::named(name).unwrap().apply(&scenario)).unwrap();
//! let (locking, timestamps) = (run("strict-2pl"), run("timestamp"));
//! assert_eq!((RunSummary::new(&locking).waits, RunSummary::new(&timestamps).waits), (1, 0));
//! assert_eq!(Alignment::new([&locking, &timestamps]).first_difference(), Some(3));
//! ```

mod alignment;
mod difference;
mod isolation;
mod summary;
mod variant;

pub use alignment::{Alignment, Beat};
pub use difference::Difference;
pub use isolation::{PROBES, Probe, Trial, isolation_levels};
pub use summary::{FinalValue, OutlineMark, OutlineMarkKind, RunSummary};
pub use variant::Variant;
