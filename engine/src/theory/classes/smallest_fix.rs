//! The smallest move of one operation that puts a schedule into a class.

use super::schedule::Schedule;
use super::{Classification, view};
use crate::model::classes::Class;
use crate::model::operation::Operation;

/// In operations looked at. It lets every move be tried in a schedule of about a hundred.
const BUDGET: usize = 120_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SmallestFix {
    /// Move `operation` just past `past`, up or down. Positions are those of
    /// [`Scenario::schedule`](crate::model::scenario::Scenario::schedule).
    Move { operation: Operation, past: Operation },
    /// No one move does it.
    Impossible,
    /// There are too many moves to try them all.
    Undecided,
}

impl Classification {
    /// Tries the moves by how many operations they pass, fewest first. Each transaction keeps its own order.
    pub fn smallest_fix(&self, class: Class) -> SmallestFix {
        let listed = self.scenario().schedule();
        let mut budget = BUDGET;
        let mut search_budget = view::BUDGET;
        // Some classes look at each operation once for each transaction.
        let cost = listed.len() * (1 + self.schedule.everyone.len() / 8) + self.scenario().items.len();
        // Each operation with its direction, until it meets an end of the schedule or its own transaction.
        let mut movers: alloc::vec::Vec<_> = (0..listed.len()).flat_map(|from| [(from, -1), (from, 1)]).collect();
        // Of equally small moves, that of a commit or abort is best, since it changes nothing that anyone reads.
        movers.sort_by_key(|mover| listed[mover.0].kind.item().is_some());
        for distance in 1..listed.len() as isize {
            let target = |&(from, direction): &(usize, isize)| {
                from.checked_add_signed(direction * distance)
                    .filter(|&to| listed.get(to).is_some_and(|other| other.txn != listed[from].txn))
            };
            movers.retain(|mover| target(mover).is_some());
            // Moving down by one is the same as moving the neighbour up.
            for (from, to) in movers
                .iter()
                .filter(|mover| distance > 1 || mover.1 < 0)
                .filter_map(|mover| Some((mover.0, target(mover)?)))
            {
                let mut moved = listed.clone();
                let operation = moved.remove(from);
                moved.insert(to, operation);
                let schedule = Schedule::new(self.scenario(), &moved);
                let Some(left) = budget.checked_sub(cost) else { return SmallestFix::Undecided };
                budget = left;
                match class.holds(&schedule, &mut search_budget) {
                    Some(true) => return SmallestFix::Move { operation, past: listed[to] },
                    Some(false) => {}
                    None => return SmallestFix::Undecided,
                }
            }
        }
        SmallestFix::Impossible
    }
}
