//! How a step of a run looks, in any view's timeline.

use crate::ui::widgets::Icon;
use interleave_engine::sim::step::{Event, Note, Step};
use interleave_engine::theory::explicit_locks::LockFault;

/// Its class, its icon, and the words that stand for both to a screen reader.
pub fn look(step: &Step) -> (&'static str, Option<Icon>, &'static str) {
    let is_faulty =
        step.notes.iter().any(|note| matches!(note, Note::Fault(fault) if !matches!(fault, LockFault::EarlyUnlock(_))));
    match step.event {
        _ if is_faulty => ("faulty", Some(Icon::Warning), " breaks a rule"),
        Event::Read(_) | Event::Write(_) => ("access", None, ""),
        Event::Wait { .. } => ("waits", None, " waits"),
        Event::Queued => ("in-queue", None, ""),
        Event::Skip => ("skipped", None, " skipped"),
        Event::Refuse => ("refused", Some(Icon::Cross), " refused"),
        Event::Wound(_) => ("waits", None, ""),
        Event::Commit(_) => ("commit", Some(Icon::Check), ""),
        Event::Abort(_) => ("abort", None, ""),
        Event::Restart => ("restart", Some(Icon::Restart), ""),
        _ => ("quiet", None, ""),
    }
}
