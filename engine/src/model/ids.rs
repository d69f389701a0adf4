//! The small handles by which everything else names transactions, items and moments.

use alloc::vec::Vec;

/// A smaller timestamp is older.
pub type Timestamp = u64;

/// Steps count from 1. Step 0 is the state before the first.
pub type StepNo = usize;

/// A transaction of one scenario. Ids are ordered as the transactions' numbers are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TxnId(pub(crate) u8);

impl TxnId {
    /// Its position among the scenario's transactions, from 0.
    pub fn index(self) -> usize {
        usize::from(self.0)
    }
}

/// A name in one scenario: an item, a container, a constant or a workspace variable.
/// Items are ordered alphabetically, so a container comes just before what is inside it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ItemId(pub(crate) u32);

impl ItemId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// Each of them once, in alphabetical order.
pub(crate) fn distinct(items: impl IntoIterator<Item = ItemId>) -> Vec<ItemId> {
    let mut items = Vec::from_iter(items);
    items.sort_unstable();
    items.dedup();
    items
}

/// A set of transactions. A scenario has at most 64, so it is one word.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct TxnSet(pub(crate) u64);

impl TxnSet {
    pub(crate) fn of(txn: TxnId) -> Self {
        Self(1 << txn.0)
    }

    #[must_use]
    pub(crate) fn with(self, txn: TxnId) -> Self {
        Self(self.0 | Self::of(txn).0)
    }

    #[must_use]
    pub(crate) fn without(self, txn: TxnId) -> Self {
        Self(self.0 & !Self::of(txn).0)
    }

    pub fn contains(self, txn: TxnId) -> bool {
        self.0 & Self::of(txn).0 != 0
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub fn len(self) -> usize {
        self.0.count_ones() as usize
    }

    /// The members, lowest number first.
    pub fn iter(mut self) -> impl Iterator<Item = TxnId> {
        core::iter::from_fn(move || {
            let lowest = (!self.is_empty()).then(|| TxnId(self.0.trailing_zeros() as u8))?;
            self = self.without(lowest);
            Some(lowest)
        })
    }
}

impl FromIterator<TxnId> for TxnSet {
    fn from_iter<I: IntoIterator<Item = TxnId>>(members: I) -> Self {
        members.into_iter().fold(Self::default(), Self::with)
    }
}

/// An item's initial value or one write of it, in one run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct VersionId(pub(crate) usize);

impl VersionId {
    pub(crate) fn initial(item: ItemId) -> Self {
        Self(item.index())
    }
}
