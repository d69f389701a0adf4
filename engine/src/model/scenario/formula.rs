//! The right-hand side of `X := X * 1.1 - N`.

use crate::model::ids::ItemId;
use crate::model::number::{ArithmeticFault, Operator, Value};
use alloc::string::String;
use alloc::vec::Vec;

#[derive(Clone, Debug)]
pub struct Formula {
    pub(crate) text: String,
    /// In postfix order, so that a formula of any length needs no recursion.
    pub(crate) terms: Vec<Term>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Term {
    Literal(Value),
    Name(ItemId),
    Negate,
    Apply(Operator),
}

impl Formula {
    /// As the user wrote it, cut short with `…` where it would swamp a sentence.
    pub fn text(&self) -> &str {
        &self.text
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = ItemId> {
        self.terms.iter().filter_map(|term| if let Term::Name(name) = term { Some(*name) } else { None })
    }

    pub(crate) fn evaluate(&self, value_of: impl Fn(ItemId) -> Value) -> Result<Value, ArithmeticFault> {
        let mut stack: Vec<Value> = Vec::new();
        for term in &self.terms {
            let value = match *term {
                Term::Literal(value) => value,
                Term::Name(name) => value_of(name),
                Term::Negate => stack.pop().flatten().map(|number| number.negated()),
                Term::Apply(operator) => {
                    let (right, left) = (stack.pop().flatten(), stack.pop().flatten());
                    left.zip(right).map(|(left, right)| left.apply(operator, right)).transpose()?
                }
            };
            stack.push(value);
        }
        Ok(stack.pop().flatten())
    }
}
