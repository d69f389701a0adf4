//! A scenario as data: programs, the order of their turns, and every setting.

mod formula;
mod offers;
mod policies;

pub use formula::Formula;
pub(crate) use formula::Term;
pub use offers::Offer;

use crate::model::diagnostic::Place;
use crate::model::ids::{ItemId, Timestamp, TxnId};
use crate::model::locks::{Lock, Mode};
use crate::model::number::Value;
use crate::model::protocols::Protocol;
use crate::model::settings::{self, Settings};
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;

/// Cloning shares the programs and items.
#[derive(Clone, Debug)]
pub struct Scenario {
    pub(crate) protocol: &'static Protocol,
    pub(crate) settings: Settings,
    pub(crate) programs: Arc<[Program]>,
    pub(crate) items: Arc<[Item]>,
    pub(crate) turns: Arc<[TxnId]>,
    /// By transaction number. Where there are any, they replace the `timestamps` setting.
    pub(crate) given_timestamps: Vec<(u32, Timestamp)>,
    /// A `crash` follows the last listed turn.
    pub(crate) ends_in_crash: bool,
    pub(crate) crash_after: Option<usize>,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Item {
    /// As first spelt; a path in full.
    pub name: String,
    /// The container that it lies directly inside.
    pub parent: Option<ItemId>,
    pub initial: Value,
    /// Some program reads or writes it.
    pub is_data: bool,
}

impl Item {
    /// `R1` for `Tab/P1/R1`.
    pub fn own_name(&self) -> &str {
        self.name.rsplit('/').next().unwrap_or(&self.name)
    }
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Program {
    /// The 1 of T1.
    pub number: u32,
    pub lines: Vec<Line>,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Line {
    pub action: Action,
    pub place: Place,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Action {
    Begin,
    Read(ItemId),
    /// With a formula, the workspace's copy is computed first.
    Write(ItemId, Option<Formula>),
    Compute(ItemId, Formula),
    Lock(Lock),
    Unlock(ItemId),
    Commit,
    Abort,
}

impl Action {
    /// The item that it reads or writes.
    pub fn accessed_item(&self) -> Option<ItemId> {
        match *self {
            Self::Read(item) | Self::Write(item, _) => Some(item),
            _ => None,
        }
    }

    pub(crate) fn is_lock_line(&self) -> bool {
        matches!(self, Self::Lock(_) | Self::Unlock(_))
    }

    pub(crate) fn is_end(&self) -> bool {
        matches!(self, Self::Commit | Self::Abort)
    }
}

impl Scenario {
    pub fn protocol(&self) -> &'static Protocol {
        self.protocol
    }

    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    /// The same with another `protocol` line.
    pub(crate) fn under(&self, protocol: &'static Protocol) -> Self {
        Self { protocol, ..self.clone() }
    }

    /// Every transaction, lowest number first.
    pub fn txns(&self) -> impl ExactSizeIterator<Item = TxnId> + Clone + use<> {
        (0..self.programs.len() as u8).map(TxnId)
    }

    pub fn program(&self, txn: TxnId) -> &Program {
        &self.programs[txn.index()]
    }

    pub fn item(&self, item: ItemId) -> &Item {
        &self.items[item.index()]
    }

    /// The items that some program reads or writes, alphabetically.
    pub fn data_items(&self) -> impl Iterator<Item = ItemId> {
        (0..self.items.len() as u32).map(ItemId).filter(|&item| self.item(item).is_data)
    }

    /// The containers that `item` lies inside, the nearest first.
    pub fn containers(&self, item: ItemId) -> impl Iterator<Item = ItemId> {
        core::iter::successors(self.item(item).parent, |&container| self.item(container).parent)
    }

    /// Among the locks that `held` tells of, one on the item or on a container that gives what `needed` would.
    pub(crate) fn covering_lock(&self, needed: Lock, held: impl Fn(ItemId) -> Option<Mode>) -> Option<Lock> {
        let lock_on = |item| Some(Lock { item, mode: held(item)? });
        let on_item = lock_on(needed.item).filter(|lock| lock.mode.covers(needed.mode));
        on_item.or_else(|| {
            self.containers(needed.item).filter_map(lock_on).find(|lock| lock.mode.covers_inside(needed.mode))
        })
    }

    /// Whether the run keeps an undo log.
    pub fn is_logged(&self) -> bool {
        self.settings.log == settings::Log::Undo || self.ends_in_crash || self.crash_after.is_some()
    }

    /// The step after which `crash-after` cuts the power.
    pub fn crash_after(&self) -> Option<usize> {
        self.crash_after
    }

    pub(crate) fn has_lock_lines(&self) -> bool {
        self.programs.iter().flat_map(|program| &program.lines).any(|line| line.action.is_lock_line())
    }

    /// The timestamp reserved for the first attempt of `txn`, under `index` or a given list.
    pub(crate) fn reserved_timestamp(&self, txn: TxnId) -> Option<Timestamp> {
        let number = self.program(txn).number;
        match self.settings.timestamps {
            settings::Timestamps::Index => Some(number.into()),
            settings::Timestamps::Start => {
                self.given_timestamps.iter().find(|given| given.0 == number).map(|given| given.1)
            }
        }
    }
}
