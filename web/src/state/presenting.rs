//! The parts of a link that belong to Present.

use crate::state::link::Options;

pub const PRESENT: &str = "present";
pub const HIDE_AHEAD: &str = "hide";
pub const ASK_FIRST: &str = "ask";

pub fn is_presenting(options: &Options) -> bool {
    !options.get(PRESENT).is_empty()
}

pub fn asks_first(options: &Options) -> bool {
    is_presenting(options) && !options.get(ASK_FIRST).is_empty()
}

/// What goes on holding when another scenario is opened.
pub fn lasting_options(options: &Options) -> Options {
    [PRESENT, HIDE_AHEAD, ASK_FIRST].iter().fold(Options::default(), |kept, name| kept.with(name, options.get(name)))
}
