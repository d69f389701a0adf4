//! The parts that a page has only one of.

use crate::platform::host::host;

/// The tag for a `main` or a `footer`. The page around a player has its own, so there it is a plain box.
pub fn landmark(tag: &'static str) -> &'static str {
    if host().is_player() { "div" } else { tag }
}
