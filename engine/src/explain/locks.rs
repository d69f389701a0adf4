//! What sentences call a lock.

use crate::explain::text::{Text, say};
use crate::model::locks::{Lock, Mode};

/// In words, since "X on X" and "S on S" would baffle.
pub(crate) fn mode_word(mode: Mode) -> &'static str {
    match mode {
        Mode::S => "shared",
        Mode::X => "exclusive",
        _ => mode.name(),
    }
}

/// "a shared lock".
pub(crate) fn a_lock(mode: Mode) -> Text {
    let word = mode_word(mode);
    if matches!(mode, Mode::S | Mode::SIX) { say!("a {word} lock", word) } else { say!("an {word} lock", word) }
}

/// "a shared lock on A".
pub(crate) fn lock_on(lock: Lock) -> Text {
    say!("{lock} on {item}", lock = a_lock(lock.mode), item = lock.item)
}
