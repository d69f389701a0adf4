//! One sort for the whole engine. The standard library's adds some 5 kB to the download for each type and key, and
//! collecting into a `BTreeSet` or a `BTreeMap` brings it in unseen.

use crate::model::ids::ItemId;
use alloc::collections::BinaryHeap;
use alloc::vec::Vec;

/// Equal keys keep their order.
pub fn sort_by_key<T>(items: &mut Vec<T>, key: impl Fn(&T) -> u64) {
    let order = ascending(items.iter().map(key).zip(0..).collect());
    let mut unsorted: Vec<_> = items.drain(..).map(Some).collect();
    items.extend(order.into_iter().filter_map(|(_, index)| unsorted[index].take()));
}

/// Each of them once, in alphabetical order.
pub fn distinct(items: &mut dyn Iterator<Item = ItemId>) -> Vec<ItemId> {
    let mut order = ascending(items.map(|item| (item.0.into(), 0)).collect());
    order.dedup();
    order.iter().map(|&(item, _)| ItemId(item as u32)).collect()
}

fn ascending(keys: Vec<(u64, usize)>) -> Vec<(u64, usize)> {
    BinaryHeap::from(keys).into_sorted_vec()
}
