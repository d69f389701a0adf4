//! One interleaving, and the scenario that has it as its order.

use super::without_crash;
use crate::model::ids::TxnId;
use crate::model::protocols::{Protocol, uncontrolled};
use crate::model::scenario::Scenario;
use crate::notation::parse::parse;
use crate::notation::set_line::with_setting;
use crate::tools::edit::{Refusal, tidy};
use alloc::string::{String, ToString};
use alloc::vec::Vec;

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Example {
    /// How often the turn passes from one transaction to another.
    pub switches: usize,
    /// One for each line of each program.
    pub turns: Vec<TxnId>,
}

impl Example {
    /// The scenario that was explored, with this order, under this protocol or else with no scheduler.
    pub fn scenario(&self, explored: &Scenario, protocol: Option<&'static Protocol>) -> Scenario {
        Scenario {
            turns: self.turns[..].into(),
            protocol: protocol.unwrap_or(&uncontrolled::NONE),
            ..without_crash(explored)
        }
    }

    /// The text that was explored, tidied, with this order and this protocol and without a crash.
    pub fn text(&self, explored: &str, protocol: &Protocol) -> Result<String, Refusal> {
        let mut text = with_setting(&tidy(explored)?, "crash-after", None);
        let scenario = parse(&text).scenario.ok_or(Refusal::HasErrors)?;
        if with_setting(&text, "order", None) != text || scenario.turns.len() != self.turns.len() {
            let numbers: Vec<_> = self.turns.iter().map(|&txn| scenario.program(txn).number.to_string()).collect();
            text = with_setting(&text, "order", None).trim_end().to_string() + "\norder: " + &numbers.join(" ");
        } else {
            text = self.rearranged(&without_crash_word(&text, &scenario), &scenario);
        }
        Ok(if protocol == scenario.protocol { text } else { with_setting(&text, "protocol", Some(protocol.name)) })
    }

    /// Puts a schedule's operations in one another's places, so that all between them stays.
    fn rearranged(&self, text: &str, scenario: &Scenario) -> String {
        let places = |turns: &[TxnId]| {
            let mut rest: Vec<_> = scenario.programs.iter().map(|program| program.lines.iter()).collect();
            turns.iter().filter_map(|txn| Some(rest[txn.index()].next()?.place)).collect::<Vec<_>>()
        };
        let mut rearranged = String::new();
        let mut copied = 0;
        for (old, new) in places(&scenario.turns).into_iter().zip(places(&self.turns)) {
            rearranged = rearranged + &text[copied..old.start] + &text[new.start..new.end];
            copied = old.end;
        }
        rearranged + &text[copied..]
    }
}

/// In a tidy schedule it follows the last operation, and only comments do besides.
fn without_crash_word(text: &str, scenario: &Scenario) -> String {
    let ends = scenario.programs.iter().filter_map(|program| Some(program.lines.last()?.place.end));
    let (operations, rest) = text.split_at(ends.max().unwrap_or(0));
    let mut kept = String::from(operations);
    for line in rest.split_inclusive('\n') {
        kept += line.trim_start().strip_prefix("crash").unwrap_or(line);
    }
    kept.trim_end().into()
}
