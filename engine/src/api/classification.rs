use super::numbers;
use crate::theory::classes::Witness;
use alloc::string::String;
use alloc::vec::Vec;

/// A class of schedules.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Class(crate::model::classes::Class);

impl Class {
    /// Each transaction's operations stand together.
    pub const SERIAL: Self = Self(crate::model::classes::Class::Serial);
    /// Two-phase locking could let it run unchanged.
    pub const TWO_PHASE_LOCKABLE: Self = Self(crate::model::classes::Class::TwoPhaseLockable);
    /// Its conflict graph has no cycle.
    pub const CONFLICT_SERIALIZABLE: Self = Self(crate::model::classes::Class::ConflictSerializable);
    /// In some serial order every read sees the same write, and every item has the same last write.
    pub const VIEW_SERIALIZABLE: Self = Self(crate::model::classes::Class::ViewSerializable);
    /// It is strict, and nobody writes an item that an unfinished transaction has read.
    pub const RIGOROUS: Self = Self(crate::model::classes::Class::Rigorous);
    /// Nobody reads or writes an item that an unfinished transaction has written.
    pub const STRICT: Self = Self(crate::model::classes::Class::Strict);
    /// Nobody reads another's uncommitted write.
    pub const CASCADELESS: Self = Self(crate::model::classes::Class::Cascadeless);
    /// Nobody commits before those that it has read from.
    pub const RECOVERABLE: Self = Self(crate::model::classes::Class::Recoverable);

    /// Every class. A later release may add more, anywhere among them.
    pub fn all() -> impl Iterator<Item = Self> {
        crate::model::classes::Class::ALL.iter().copied().map(Self)
    }

    /// As the report writes it, such as `conflict_serializable`. It never changes.
    pub fn name(self) -> &'static str {
        self.0.name()
    }

    /// As a sentence writes it, such as `conflict-serializable`.
    pub fn title(self) -> &'static str {
        self.0.title()
    }
}

/// The verdicts on one schedule, from [`Scenario::classify`](super::Scenario::classify).
#[derive(Clone, Debug)]
pub struct Classification(pub(super) crate::theory::classes::Classification);

impl Classification {
    /// Whether the schedule is in that class. `None` is "undecided": view-serializability is NP-complete, so its search
    /// has a budget.
    pub fn holds(&self, class: Class) -> Option<bool> {
        self.0.holds(class.0)
    }

    /// Why it is or is not, as sentences that a student could hand in. The last is the verdict. The wording may improve.
    pub fn proof(&self, class: Class) -> Vec<String> {
        self.0.proof(class.0).sentences(self.0.scenario())
    }

    /// One serial order that shows the schedule to be serial, conflict-serializable or view-serializable. `None` for any
    /// other class, and for one that does not hold.
    pub fn serial_order(&self, class: Class) -> Option<Vec<u32>> {
        match self.0.witness(class.0) {
            Witness::Order(order) => Some(numbers(self.0.scenario(), order)),
            _ => None,
        }
    }
}
