//! Turns a draft into a scenario: resolves names, builds the programs and their turns, and checks the whole.

use super::cursor::Token;
use super::draft::{Diagnostics, Draft, DraftOperation, DraftVerb, Form};
use super::formula;
use super::names::Names;
use crate::model::diagnostic::{Diagnostic, Place};
use crate::model::ids::TxnId;
use crate::model::limits;
use crate::model::locks::Lock;
use crate::model::protocols::uncontrolled;
use crate::model::scenario::{Action, Line, Program, Scenario};
use alloc::collections::BTreeSet;
use alloc::format;
use alloc::vec::Vec;

pub fn assemble(draft: &mut Draft) -> Option<Scenario> {
    let numbers = transaction_numbers(draft)?;
    let txn_of = |number| numbers.binary_search(&number).ok().map(|index| TxnId(index as u8));
    let mut names = gather_names(draft);

    let mut programs: Vec<_> = numbers.iter().map(|&number| Program { number, lines: Vec::new() }).collect();
    let mut ends = alloc::vec![None; programs.len()];
    for operation in &draft.operations {
        let txn = txn_of(operation.number)?.index();
        if !draft.has_two_schedules {
            check_position(operation, &programs[txn], &mut ends[txn], &mut draft.log);
        }
        let action = resolve(operation, &mut names, &mut draft.log);
        programs[txn].lines.extend(action.map(|action| Line { action, place: operation.token.place }));
    }
    for &(number, _, place) in draft.given_timestamps.iter().filter(|given| txn_of(given.0).is_none()) {
        draft.log.notice(place, format!("T{number} has a timestamp but no operations."));
    }

    let mut scenario = Scenario {
        protocol: &uncontrolled::NONE,
        settings: draft.settings,
        turns: turns(draft, txn_of).into(),
        programs: programs.into(),
        items: names.items.into(),
        given_timestamps: draft.given_timestamps.iter().map(|given| (given.0, given.1)).collect(),
        ends_in_crash: draft.crash.is_some(),
        crash_after: draft.crash_after,
    };
    let implied = scenario.implied_protocol();
    scenario.protocol = draft.protocol.unwrap_or(implied);
    notice_what_the_protocol_ignores(&scenario, draft);
    Some(scenario)
}

/// Sorted. `None`, with an error, if there are none or the scenario is too large to go on with.
fn transaction_numbers(draft: &mut Draft) -> Option<Vec<u32>> {
    if let Some(extra) = draft.operations.get(limits::OPERATIONS) {
        draft.log.error(extra.token.place, format!("{} is past the limit of 5,000 operations.", extra.token));
        return None;
    }
    let mut numbers = BTreeSet::new();
    let of_operations = draft.operations.iter().map(|operation| (operation.number, operation.token));
    for (number, token) in draft.program_names.iter().copied().chain(of_operations) {
        if numbers.insert(number) && numbers.len() > limits::TRANSACTIONS {
            draft
                .log
                .error(token.place, format!("T{number} is past the limit of {} transactions.", limits::TRANSACTIONS));
            return None;
        }
    }
    if draft.operations.is_empty() && draft.log.errors.is_empty() {
        let advice = "Type a schedule such as r1(X) w2(X) c1 c2.";
        match draft.skipped.first() {
            Some(text) => draft.log.error(text.place, format!("There is no operation in {text} or after it. {advice}")),
            None => draft.log.error(Place::TOP, format!("There is no operation yet. {advice}")),
        }
    }
    (!draft.operations.is_empty()).then(|| Vec::from_iter(numbers))
}

fn gather_names(draft: &mut Draft) -> Names {
    let in_operations = draft.operations.iter().filter_map(|operation| operation.item);
    let mut mentions: Vec<Token> = draft.initial_values.iter().map(|entry| entry.0).chain(in_operations).collect();
    mentions.sort_by_key(|mention| mention.place.start);
    let mut names = Names::of(&mentions, &mut draft.log);
    let mut initialised = BTreeSet::new();
    for &(name, value) in &draft.initial_values {
        let item = names.id(name, &mut draft.log);
        names.items[item.index()].initial = value;
        if !initialised.insert(item) {
            draft.log.error(name.place, format!("{name} has two initial values. Keep one of them."));
        }
    }
    names
}

/// A begin comes first, and only unlocks follow a commit or an abort. `end` is the one met so far.
fn check_position(operation: &DraftOperation, program: &Program, end: &mut Option<&str>, log: &mut Diagnostics) {
    let DraftOperation { token, number, verb, .. } = *operation;
    match (verb, *end) {
        (DraftVerb::Unlock, _) => {}
        (_, Some(end)) => log.error(
            token.place,
            format!("{token} comes after T{number}'s {end}. Move it earlier, or give it to another transaction."),
        ),
        (DraftVerb::Begin, _) if !program.lines.is_empty() => {
            log.error(token.place, format!("{token} comes after T{number} has begun. Put it first."))
        }
        (DraftVerb::Commit, _) => *end = Some("commit"),
        (DraftVerb::Abort, _) => *end = Some("abort"),
        _ => {}
    }
}

fn resolve(operation: &DraftOperation, names: &mut Names, log: &mut Diagnostics) -> Option<Action> {
    let item = operation.item.map(|name| names.id(name, log));
    let formula =
        operation.formula.and_then(|source| formula::read(source, names, log).map_err(|error| log.report(error)).ok());
    let action = match operation.verb {
        DraftVerb::Begin => Action::Begin,
        DraftVerb::Read => Action::Read(item?),
        DraftVerb::Write => Action::Write(item?, formula),
        DraftVerb::Compute => Action::Compute(item?, formula?),
        DraftVerb::Lock(mode) => Action::Lock(Lock { item: item?, mode }),
        DraftVerb::Unlock => Action::Unlock(item?),
        DraftVerb::Commit | DraftVerb::End => Action::Commit,
        DraftVerb::Abort => Action::Abort,
    };
    if let Some(item) = action.accessed_item() {
        names.items[item.index()].is_data = true;
    }
    Some(action)
}

fn turns(draft: &mut Draft, txn_of: impl Fn(u32) -> Option<TxnId>) -> Vec<TxnId> {
    let as_written = draft.operations.iter().filter_map(|operation| txn_of(operation.number));
    let Some(&(_, first_name)) = draft.program_names.first() else {
        if let Some(key) = draft.order_key {
            let message = format!(
                "{key} is for programs such as T1: read(X). A schedule is already in order, so remove this line."
            );
            draft.log.report(Diagnostic::new(key.place, message).or_comment_out(key.place.start));
        }
        return as_written.collect();
    };
    if let Some(stray) = draft.operations.iter().find(|operation| operation.form == Form::Schedule) {
        let token = stray.token;
        draft.log.error(token.place, format!("{token} belongs in a schedule, but this scenario has programs. Write it as in T1: read(X); write(X); commit."));
    }
    if draft.has_order() {
        let known = |&(number, token): &(u32, Token)| {
            let txn = txn_of(number);
            if txn.is_none() {
                draft.log.error(token.place, format!("{token} is a turn for T{number}, which has no program. Put spaces between turns, or add a line T{number}: read(X)."));
            }
            txn
        };
        return draft.order.iter().filter_map(known).collect();
    }
    if draft.is_table {
        return as_written.collect();
    }
    let named: BTreeSet<u32> = draft.program_names.iter().map(|name| name.0).collect();
    if named.len() > 1 && named.len() < draft.program_names.len() {
        draft.log.notice(
            first_name.place,
            "There is no order: line, so the turns are taken as the lines are written.".into(),
        );
        return as_written.collect();
    }
    if named.len() > 1 {
        draft.log.notice(
            first_name.place,
            "The programs run one after another. To interleave them, add a line such as order: 1 2 1 2.".into(),
        );
    }
    if draft.is_pasted { as_written.collect() } else { Vec::new() }
}

fn notice_what_the_protocol_ignores(scenario: &Scenario, draft: &mut Draft) {
    let protocol = scenario.protocol;
    let lock_line =
        draft.operations.iter().find(|operation| matches!(operation.verb, DraftVerb::Lock(_) | DraftVerb::Unlock));
    if let Some(line) = lock_line.filter(|_| !protocol.behaviour.follows_lock_lines()) {
        let message = format!("{} and the other lock lines are ignored. Only written-locks follows them.", line.token);
        draft.log.notice(line.token.place, message);
    }
    let nested = scenario
        .data_items()
        .find_map(|item| Some((item, scenario.containers(item).find(|&outer| scenario.item(outer).is_data)?)));
    if let Some((inner, outer)) = nested.filter(|_| !protocol.behaviour.requests_locks()) {
        let mut lines = scenario.programs.iter().flat_map(|program| &program.lines);
        let place = lines.find(|line| line.action.accessed_item() == Some(inner)).map_or(Place::TOP, |line| line.place);
        let (inner, outer) = (&scenario.item(inner).name, &scenario.item(outer).name);
        draft.log.notice(
            place,
            format!("This protocol takes no intention locks, so it treats {inner} and {outer} as separate items."),
        );
    }
}
