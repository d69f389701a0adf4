//! Reads formulas: numbers, names, `+ - * /` and brackets.

use super::cursor::Cursor;
use super::draft::{Diagnostics, mistake};
use super::names::Names;
use crate::model::diagnostic::Diagnostic;
use crate::model::limits;
use crate::model::number::{Number, Operator, Value};
use crate::model::scenario::{Formula, Term};
use alloc::format;
use alloc::vec::Vec;

/// The operators, those that bind loosest first.
const LEVELS: [&[(&str, Operator)]; 2] = [
    &[("+", Operator::Add), ("-", Operator::Subtract), ("−", Operator::Subtract)],
    &[("*", Operator::Multiply), ("×", Operator::Multiply), ("/", Operator::Divide), ("÷", Operator::Divide)],
];

/// How many characters of a formula a sentence repeats.
const LONGEST_QUOTE: usize = 200;

pub fn read(source: Cursor, names: &mut Names, log: &mut Diagnostics) -> Result<Formula, Diagnostic> {
    let mut reader = Reader { rest: source, names, log, terms: Vec::new() };
    reader.chain(0, 0)?;
    let extra = reader.rest.take_rest();
    if !extra.text.is_empty() {
        return mistake(
            extra.place,
            format!("The formula cannot go on with {extra}. Put + - * or / before it, or end the line with “;”."),
        );
    }
    let text = { source }.take_rest().text;
    let text =
        text.char_indices().nth(LONGEST_QUOTE).map_or_else(|| text.into(), |(cut, _)| format!("{}…", &text[..cut]));
    Ok(Formula { text, terms: reader.terms })
}

/// Moves past digits with at most one point. One with too many digits is unknown, with a notice.
pub fn take_number(line: &mut Cursor, log: &mut Diagnostics) -> Option<Value> {
    let mut ahead = *line;
    ahead.skip_space();
    let mut has_point = false;
    let digits = ahead.take_while(|c| c.is_ascii_digit() || (c == '.' && !core::mem::replace(&mut has_point, true)));
    if matches!(digits.text, "" | ".") {
        return None;
    }
    *line = ahead;
    let number = Number::from_digits(digits.text);
    if number.is_none() {
        log.notice(
            digits.place,
            format!("{digits} overflows the 36 digits that a number may have, so it counts as unknown."),
        );
    }
    Some(number)
}

struct Reader<'a, 'b> {
    rest: Cursor<'a>,
    names: &'b mut Names,
    log: &'b mut Diagnostics,
    terms: Vec<Term>,
}

impl Reader<'_, '_> {
    /// Operands joined by the operators of one level, left to right.
    fn chain(&mut self, level: usize, depth: usize) -> Result<(), Diagnostic> {
        let Some(operators) = LEVELS.get(level) else { return self.signed_operand(depth) };
        self.chain(level + 1, depth)?;
        while let Some(&(_, operator)) = operators.iter().find(|(sign, _)| self.rest.eat(sign)) {
            self.chain(level + 1, depth)?;
            self.terms.push(Term::Apply(operator));
        }
        Ok(())
    }

    fn signed_operand(&mut self, depth: usize) -> Result<(), Diagnostic> {
        let mut is_negative = false;
        while let Some(&(_, sign)) = LEVELS[0].iter().find(|(sign, _)| self.rest.eat(sign)) {
            is_negative ^= sign == Operator::Subtract;
        }
        self.operand(depth)?;
        self.terms.extend(is_negative.then_some(Term::Negate));
        Ok(())
    }

    fn operand(&mut self, depth: usize) -> Result<(), Diagnostic> {
        self.rest.skip_space();
        if self.rest.peek() == Some('(') {
            let bracket = self.rest.take(1);
            if depth == limits::DEPTH {
                return mistake(bracket.place, format!("Brackets are nested past the limit of {}.", limits::DEPTH));
            }
            self.chain(0, depth + 1)?;
            if !self.rest.eat(")") {
                return mistake(
                    bracket.place,
                    format!("This “(” needs a closing “)”, but {} follows.", self.rest.take_word()),
                );
            }
        } else if let Some(value) = take_number(&mut self.rest, self.log) {
            self.terms.push(Term::Literal(value));
        } else if self.rest.peek().is_some_and(|c| c.is_alphabetic() || c == '_') {
            let name = self.rest.take(self.names.known_prefix(self.rest.rest()));
            self.terms.push(Term::Name(self.names.id(name, self.log)));
        } else {
            let found = self.rest.take_word();
            return mistake(found.place, format!("The formula needs a number, a name or “(”, but finds {found}."));
        }
        Ok(())
    }
}
