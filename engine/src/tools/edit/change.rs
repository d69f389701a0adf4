//! Moving, adding, replacing and removing operations.

use super::Original;
use super::refusal::Refusal;
use super::script::{Script, ScriptLine, ScriptProgram};
use super::statement::{Statement, Verb};
use crate::model::ids::TxnId;
use crate::notation::lesson::LessonText;
use alloc::string::String;
use alloc::vec::Vec;

/// Next to the operation at that line of that transaction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Position {
    Before(TxnId, usize),
    After(TxnId, usize),
}

/// An operation is named by its transaction and the index of its line.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Change {
    /// Operations of its own transaction that lie in the way are pushed along, so that each keeps its own order.
    Move(TxnId, usize, Position),
    /// Moves it before the nearest operation of another transaction.
    Earlier(TxnId, usize),
    Later(TxnId, usize),
    /// At `at`, or else last, or as near there as the transaction's begin and end allow. A new number adds a
    /// transaction.
    Add {
        number: u32,
        statement: Statement,
        at: Option<Position>,
    },
    Replace(TxnId, usize, Statement),
    /// A transaction goes with its last operation.
    Remove(TxnId, usize),
    RemoveTransaction(TxnId),
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Changed {
    pub text: String,
    /// In the new text, the operation that was moved, added or replaced, or a neighbour of one that was removed.
    pub operation: Option<(TxnId, usize)>,
}

pub fn change(text: &str, change: &Change) -> Result<Changed, Refusal> {
    let frame = LessonText::of(text);
    let original = Original::read(&frame)?;
    let mut script = original.script.clone();
    let listed = &original.script.turns;
    script.turns = script.completed(listed);
    let was_partly_listed = script.turns.len() > listed.len();
    let operation = script.apply(change)?;
    // Listing a turn that would come anyway could shift an implied commit.
    let still_fits = listed.iter().all(|&number| script.programs.iter().any(|part| part.number == number));
    if was_partly_listed && still_fits && script.completed(listed) == script.turns {
        script.turns.clone_from(listed);
    }
    let operation = operation.map(|(index, line)| (TxnId(index as u8), line));
    Ok(Changed { text: original.rewritten(&script)?, operation })
}

impl Script {
    /// Gives the program and the line to look at afterwards.
    fn apply(&mut self, change: &Change) -> Result<Option<(usize, usize)>, Refusal> {
        let (txn, line) = match *change {
            Change::Move(txn, line, to) => {
                self.shift(self.turn(txn, line)?, self.gap(to)?);
                (txn, line)
            }
            Change::Earlier(txn, line) | Change::Later(txn, line) => {
                let from = self.turn(txn, line)?;
                let is_foreign = |&turn: &usize| self.turns[turn] != self.turns[from];
                let gap = match change {
                    Change::Earlier(..) => (0..from).rfind(is_foreign),
                    _ => (from..self.turns.len()).find(is_foreign).map(|turn| turn + 1),
                };
                self.shift(from, gap.ok_or(Refusal::NothingToPass)?);
                (txn, line)
            }
            Change::Add { number, ref statement, at } => {
                let gap = at.map_or(Ok(self.turns.len()), |at| self.gap(at))?;
                return self.add(number, named(statement)?, gap).map(Some);
            }
            Change::Replace(txn, line, ref statement) => {
                let entry = self.entry(txn, line)?;
                entry.is_untouched = entry.statement == *statement;
                entry.statement = named(statement)?;
                (txn, line)
            }
            Change::Remove(txn, line) => {
                self.entry(txn, line)?;
                if self.programs[txn.index()].entries.len() == 1 {
                    return self.apply(&Change::RemoveTransaction(txn));
                }
                if let Ok(turn) = self.turn(txn, line) {
                    self.turns.remove(turn);
                }
                self.programs[txn.index()].entries.remove(line);
                (txn, line.saturating_sub(1))
            }
            Change::RemoveTransaction(txn) => {
                let number = self.programs.get(txn.index()).ok_or(Refusal::NoSuchOperation)?.number;
                self.programs.remove(txn.index());
                self.turns.retain(|&turn| turn != number);
                self.given_timestamps.retain(|given| given.0 != number);
                let is_empty = self.programs.iter().all(|part| part.entries.is_empty());
                return if is_empty { Err(Refusal::NothingLeft) } else { Ok(None) };
            }
        };
        Ok(Some((txn.index(), line)))
    }

    fn entry(&mut self, txn: TxnId, line: usize) -> Result<&mut ScriptLine, Refusal> {
        self.programs.get_mut(txn.index()).and_then(|part| part.entries.get_mut(line)).ok_or(Refusal::NoSuchOperation)
    }

    fn turn(&self, txn: TxnId, line: usize) -> Result<usize, Refusal> {
        let part = self.programs.get(txn.index()).filter(|part| line < part.entries.len());
        part.and_then(|part| self.turn_of(part.number, line)).ok_or(Refusal::NoSuchOperation)
    }

    /// How many turns lie before the position.
    fn gap(&self, position: Position) -> Result<usize, Refusal> {
        match position {
            Position::Before(txn, line) => self.turn(txn, line),
            Position::After(txn, line) => Ok(self.turn(txn, line)? + 1),
        }
    }

    /// Between the turn and the gap, its transaction's turns all go to the gap's end.
    fn shift(&mut self, from: usize, gap: usize) {
        let number = self.turns[from];
        let span = if gap > from { from..gap } else { gap..from + 1 };
        let others: Vec<_> = self.turns[span.clone()].iter().copied().filter(|&turn| turn != number).collect();
        let start = if gap > from { span.start } else { span.end - others.len() };
        self.turns[span].fill(number);
        self.turns[start..][..others.len()].copy_from_slice(&others);
    }

    fn add(&mut self, number: u32, statement: Statement, gap: usize) -> Result<(usize, usize), Refusal> {
        let index = self.index_of(number);
        if self.programs.get(index).is_none_or(|part| part.number != number) {
            self.programs.insert(index, ScriptProgram { number, entries: Vec::new() });
        }
        let entries = &self.programs[index].entries;
        let end = entries.iter().position(|entry| entry.statement.verb.is_end());
        let first = usize::from(entries.first().is_some_and(|entry| entry.statement.verb == Verb::Begin));
        let last_work = entries.iter().rposition(|entry| entry.statement.verb != Verb::Unlock);
        let (least, most) = match statement.verb {
            Verb::Begin => (0, 0),
            Verb::Unlock => (first, entries.len()),
            verb if !verb.is_end() => (first, end.unwrap_or(entries.len())),
            _ if end.is_some() => return Err(Refusal::AlreadyEnds(number)),
            _ => (last_work.map_or(0, |line| line + 1), entries.len()),
        };
        let wanted = self.turns[..gap].iter().filter(|&&turn| turn == number).count();
        let line = wanted.min(most).max(least);
        let gap = match line.cmp(&wanted) {
            core::cmp::Ordering::Less => self.turn_of(number, line),
            core::cmp::Ordering::Equal => Some(gap),
            core::cmp::Ordering::Greater => self.turn_of(number, line - 1).map(|turn| turn + 1),
        };
        self.turns.insert(gap.ok_or(Refusal::NoSuchOperation)?, number);
        self.programs[index].entries.insert(line, ScriptLine::new(statement));
        Ok((index, line))
    }
}

/// Reading the result would find a bad name too, but would speak of syntax that the user never typed.
fn named(statement: &Statement) -> Result<Statement, Refusal> {
    let is_name = statement.item.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && !statement.item.contains(|c: char| c.is_ascii() && !c.is_alphanumeric() && !matches!(c, '_' | '/'));
    if is_name || !statement.verb.takes_item() { Ok(statement.clone()) } else { Err(Refusal::NotAName) }
}
