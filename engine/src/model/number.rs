//! Exact arithmetic: `100 * 1.1` is 110, and `10 / 3 * 3` is 10.

use alloc::format;
use alloc::string::String;
use core::fmt;
use num_rational::Ratio;
use num_traits::{CheckedAdd, CheckedDiv, CheckedMul, CheckedSub, Zero};

/// What an item or a workspace holds. `None` is unknown: no number is ever invented.
pub type Value = Option<Number>;

/// A fraction whose parts have at most 36 digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Number(Ratio<i128>);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
}

/// Why arithmetic on known numbers gave no number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ArithmeticFault {
    DivisionByZero,
    Overflow,
}

/// Low enough that long division can multiply a remainder by ten.
const BOUND: u128 = 10_u128.pow(36);
/// No fraction within `BOUND` that ends at all has more decimal places.
const LONGEST_DECIMAL: usize = 120;

impl Number {
    fn bounded(ratio: Ratio<i128>) -> Option<Self> {
        (ratio.numer().unsigned_abs() < BOUND && ratio.denom().unsigned_abs() < BOUND).then_some(Self(ratio))
    }

    /// Reads digits with at most one point. `None` if there are too many.
    pub(crate) fn from_digits(text: &str) -> Option<Self> {
        let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
        let fraction = fraction.trim_end_matches('0');
        let append = |sum: i128, digit: u8| sum.checked_mul(10)?.checked_add(i128::from(digit - b'0'));
        let numerator = whole.bytes().chain(fraction.bytes()).try_fold(0, append)?;
        Self::bounded(Ratio::new(numerator, 10_i128.checked_pow(fraction.len().try_into().ok()?)?))
    }

    /// The numerator and the denominator, in lowest terms.
    pub(crate) fn parts(self) -> [i128; 2] {
        [*self.0.numer(), *self.0.denom()]
    }

    pub(crate) fn negated(self) -> Self {
        Self(-self.0)
    }

    pub(crate) fn apply(self, operator: Operator, other: Self) -> Result<Self, ArithmeticFault> {
        let result = match operator {
            Operator::Add => self.0.checked_add(&other.0),
            Operator::Subtract => self.0.checked_sub(&other.0),
            Operator::Multiply => self.0.checked_mul(&other.0),
            Operator::Divide if other.0.is_zero() => return Err(ArithmeticFault::DivisionByZero),
            Operator::Divide => self.0.checked_div(&other.0),
        };
        result.and_then(Self::bounded).ok_or(ArithmeticFault::Overflow)
    }

    /// The digits up to `places` after the point, and whether they are all.
    fn long_division(self, places: usize) -> (String, bool) {
        let (numerator, denominator) = (self.0.numer().unsigned_abs(), self.0.denom().unsigned_abs());
        let sign = if *self.0.numer() < 0 { "-" } else { "" };
        let mut digits = format!("{sign}{}", numerator / denominator);
        let mut remainder = numerator % denominator;
        for place in 0..places {
            if remainder == 0 {
                break;
            }
            if place == 0 {
                digits.push('.');
            }
            digits.push(char::from(b'0' + (remainder * 10 / denominator) as u8));
            remainder = remainder * 10 % denominator;
        }
        (digits, remainder == 0)
    }

    /// All the digits of a decimal that ends. One that does not is cut at `places`, and flagged `false`.
    pub(crate) fn decimal(self, places: usize) -> (String, bool) {
        match self.long_division(LONGEST_DECIMAL) {
            (_, false) => self.long_division(places),
            exact => exact,
        }
    }
}

/// A decimal that never ends is cut, and says so: `3.3333…`.
impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (digits, is_exact) = self.decimal(4);
        write!(f, "{digits}{}", if is_exact { "" } else { "…" })
    }
}
