//! The eight verdicts on a schedule, without their witnesses.

use super::schedule::Schedule;
use crate::model::classes::Class;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Verdicts {
    /// A bit for each class.
    yes: u8,
    no: u8,
}

impl Verdicts {
    pub fn holds(self, class: Class) -> Option<bool> {
        let bit = 1 << class as u8;
        ((self.yes | self.no) & bit != 0).then_some(self.yes & bit != 0)
    }

    pub(crate) fn set(&mut self, class: Class, holds: Option<bool>) {
        self.yes |= u8::from(holds == Some(true)) << class as u8;
        self.no |= u8::from(holds == Some(false)) << class as u8;
    }

    /// With the verdicts of `other` too, which are on other classes.
    pub(crate) fn union(self, other: Self) -> Self {
        Self { yes: self.yes | other.yes, no: self.no | other.no }
    }

    /// Of a chain of classes, each inside the next. Once one holds, the rest need no check.
    pub(crate) fn of_chain(schedule: &Schedule, chain: &[Class]) -> Self {
        let mut verdicts = Self::default();
        let mut holds = None;
        for &class in chain {
            if holds != Some(true) {
                holds = class.holds(schedule, &mut { super::view::BUDGET });
            }
            verdicts.set(class, holds);
        }
        verdicts
    }
}
