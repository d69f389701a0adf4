//! The guesses that can be made only once the whole text has been read.

use super::draft::{Draft, DraftOperation, DraftVerb, Form, Guess};
use super::keyed::{GREATEST_TIMESTAMP, give_timestamp};
use crate::model::diagnostic::Diagnostic;
use crate::model::locks::Mode;
use crate::model::{limits, settings};
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

pub fn settle(draft: &mut Draft) {
    // Past a limit there is an error anyway, and these searches would be slow.
    if draft.operations.len() <= limits::OPERATIONS && draft.transactions.len() <= limits::TRANSACTIONS {
        romance_letters(draft);
        end_marks(draft);
        schedule_beside_programs(draft);
    }
    nameless_program(draft);
    stated_timestamps(draft);
    missing_semicolons(draft);
    skipped_prose(draft);
}

/// The operation is written with this one letter for its verb.
fn has_letter(operation: &DraftOperation, letter: &str) -> bool {
    operation
        .token
        .text
        .split(|c: char| !c.is_alphabetic())
        .next()
        .is_some_and(|word| word.eq_ignore_ascii_case(letter))
}

/// `l` and `e` are leer and escribir, or lire and écrire, in a text with no other read, write or unlock.
fn romance_letters(draft: &mut Draft) {
    let is_e = |operation: &DraftOperation| operation.verb == DraftVerb::Write && has_letter(operation, "e");
    let Some(token) = draft.operations.iter().find(|operation| is_e(operation)).map(|found| found.token) else {
        return;
    };
    let is_english = |operation: &&DraftOperation| {
        matches!(operation.verb, DraftVerb::Read | DraftVerb::Write | DraftVerb::Unlock) && !is_e(operation)
    };
    if let Some(other) = draft.operations.iter().find(is_english) {
        let message = format!(
            "{token} is unclear: e means a write only in a text with no r, w or unlock, but here is {}. Write w for a write.",
            other.token
        );
        return draft.log.error(token.place, message);
    }
    for operation in &mut draft.operations {
        if operation.verb == DraftVerb::Lock(Mode::X) && has_letter(operation, "l") {
            operation.verb = DraftVerb::Read;
        }
    }
    draft.log.notice(token.place, format!("{token} is read as a write and l as a read, as in Spanish or French."));
}

fn end_marks(draft: &mut Draft) {
    let mut ended = Vec::new();
    for operation in
        draft.operations.iter().filter(|operation| matches!(operation.verb, DraftVerb::Commit | DraftVerb::Abort))
    {
        if !ended.contains(&operation.number) {
            ended.push(operation.number);
        }
    }
    if let Some(token) = draft.operations.iter().find(|operation| operation.verb == DraftVerb::End).map(|end| end.token)
    {
        let message = format!(
            "{token} marks an end. That is read as a commit, or skipped if the transaction also commits or aborts."
        );
        draft.guess(Guess::End, token.place, message);
    }
    draft.operations.retain(|operation| operation.verb != DraftVerb::End || !ended.contains(&operation.number));
    for operation in draft.operations.iter_mut().filter(|operation| operation.verb == DraftVerb::End) {
        operation.verb = DraftVerb::Commit;
    }
}

/// A slide often shows programs, and below them a schedule of their lines. Then the schedule gives the turns.
fn schedule_beside_programs(draft: &mut Draft) {
    let (schedule, programs): (Vec<DraftOperation>, Vec<_>) =
        draft.operations.iter().partition(|operation| operation.form == Form::Schedule);
    if schedule.is_empty() || programs.is_empty() || draft.has_order() {
        return;
    }
    // `T1: R(X), T2: W(X), c1, c2` is one schedule.
    if draft.is_pasted && schedule.iter().all(|operation| !operation.verb.takes_item()) {
        draft.operations.iter_mut().for_each(|operation| operation.form = Form::Program);
        draft.is_table = true;
        return;
    }
    let mut next = alloc::vec![0; draft.transactions.len()];
    let mut order = Vec::new();
    for turn in &schedule {
        let Some(txn) = draft.transactions.iter().position(|known| known.1 == turn.number) else { return };
        loop {
            let Some(offset) = programs[next[txn]..].iter().position(|line| line.number == turn.number) else { return };
            let line = &programs[next[txn] + offset];
            next[txn] += offset + 1;
            order.push((turn.number, turn.token));
            let item = |operation: &DraftOperation| operation.item.map(|item| item.text.to_ascii_lowercase());
            if line.verb == turn.verb && item(line) == item(turn) {
                break;
            } else if !matches!(line.verb, DraftVerb::Compute | DraftVerb::Begin) {
                return;
            }
        }
    }
    let first = schedule[0].token;
    draft.log.notice(first.place, format!("The schedule from {first} on gives the order of the programs' turns."));
    (draft.operations, draft.order, draft.is_pasted) = (programs, order, true);
}

fn nameless_program(draft: &mut Draft) {
    let Some(word) = draft.nameless else { return };
    let at = word.place.start;
    if draft.program_names.len() > 1 || draft.operations.iter().any(|operation| operation.form == Form::Schedule) {
        let message = format!("{word} names no transaction. Put a name such as T1: before it.");
        draft.log.report(Diagnostic::new(word.place, message).or_add("T1: ", at));
    } else {
        draft.log.notice(word.place, "No transaction is named, so all the lines are read as T1's.".into());
    }
}

fn stated_timestamps(draft: &mut Draft) {
    let stated = core::mem::take(&mut draft.stated_timestamps);
    let Some(&(_, _, first)) = stated.first() else { return };
    draft.is_pasted = true;
    if draft.keys_seen.iter().any(|seen| seen.0 == settings::TIMESTAMPS.key) {
        return draft
            .log
            .notice(first.place, format!("{first} is skipped, since the timestamps setting overrides it."));
    }
    draft.log.notice(first.place, format!("{first} and any others like it are read as the timestamps."));
    for (number, timestamp, token) in stated {
        if timestamp > GREATEST_TIMESTAMP {
            draft.log.error(token.place, format!("{token} has more than the 15 digits that a timestamp may have."));
        } else if !draft.given_timestamps.iter().any(|given| (given.0, given.1) == (number, timestamp)) {
            give_timestamp(number, timestamp, token, draft).unwrap_or_else(|error| draft.log.report(error));
        }
    }
}

/// Our own programs need `;`. Other people's often do without.
fn missing_semicolons(draft: &mut Draft) {
    for (before, after) in draft.run_together.iter().filter(|_| !draft.is_pasted).take(limits::ERRORS + 1) {
        let message = format!("{after} follows {before}. Put “;” or a line break between two lines of a program.");
        draft.log.report(Diagnostic::new(after.place, message).or_add(";", before.place.end));
    }
}

fn skipped_prose(draft: &mut Draft) {
    const MOST_LINES: usize = 12;
    let Some((first, others)) = draft.skipped.split_first() else { return };
    let mut lines: Vec<usize> = others.iter().map(|other| other.place.line).collect();
    lines.dedup();
    let list = lines.iter().take(MOST_LINES).map(|line| format!("{line}")).collect::<Vec<String>>().join(", ");
    let more = match lines.len() {
        0 => String::new(),
        1 => format!(" So is text in line {list}."),
        2..=MOST_LINES => format!(" So is text in lines {list}."),
        count => format!(" So is text in lines {list} and {} more.", count - MOST_LINES),
    };
    draft.log.notice(first.place, format!("{first} is skipped, since it holds no operation.{more}"));
}
