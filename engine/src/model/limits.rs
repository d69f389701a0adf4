//! How large a scenario may be. Past a limit comes an error that names it.

pub const TEXT_BYTES: usize = 256 * 1024;
pub const TRANSACTIONS: usize = 64;
pub const OPERATIONS: usize = 5_000;
/// Of brackets in a formula, and of parts in a path.
pub const DEPTH: usize = 64;
/// Of a name or a whole path. A run repeats it in every sentence, so its length multiplies the report's.
pub const NAME_CHARACTERS: usize = 1_000;
pub const STEPS: usize = 50_000;
/// The numbers, names and operators that a run computes in all. Only restarts of a very long formula get this far.
pub const TERMS: usize = 2_000_000;
/// Text with more mistakes than this is not a scenario at all, and reading it stops.
pub const ERRORS: usize = 200;
