//! What a protocol let through, as a scenario of its own, so that it can be classified.

use super::Run;
use crate::model::limits;
use crate::model::operation::OperationKind;
use alloc::format;
use alloc::string::String;

impl Run {
    /// The history as a schedule. A restart is a new transaction there, and a comment says whose.
    ///
    /// `None` where items have several versions, since the order of operations then does not say what a read saw,
    /// and where the history is empty or past a scenario's limits.
    pub fn let_through(&self) -> Option<String> {
        let (scenario, history) = (self.scenario(), self.history());
        let fits =
            (1..=limits::OPERATIONS).contains(&history.len()) && self.world.attempts.len() <= limits::TRANSACTIONS;
        if !scenario.behaviour().writes_in_place() || !fits {
            return None;
        }
        let mut comments = format!("# What {} let through\n", scenario.protocol.name);
        let mut unused = (1..).filter(|&number| scenario.programs.iter().all(|program| program.number != number));
        // `None` between an abort and the next attempt.
        let mut numbers: alloc::vec::Vec<_> = scenario.programs.iter().map(|program| Some(program.number)).collect();
        let mut schedule = String::new();
        for operation in history {
            let slot = &mut numbers[operation.txn.index()];
            if slot.is_none() {
                *slot = unused.next();
                comments += &format!("# T{} is T{}, restarted\n", (*slot)?, scenario.program(operation.txn).number);
            }
            schedule += &scenario.caption_with_number((*slot)?, operation.kind);
            schedule.push(' ');
            if operation.kind == OperationKind::Abort {
                *slot = None;
            }
        }
        Some(comments + schedule.trim_end()).filter(|text| text.len() <= limits::TEXT_BYTES)
    }
}
