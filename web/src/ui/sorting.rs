//! One sort for every type and key. The standard sorts add kilobytes to the download for each.

use std::collections::BinaryHeap;

/// Equal keys keep their order.
pub fn sorted<T: Copy>(entries: Vec<T>, key: impl Fn(&T) -> u64) -> Vec<T> {
    let order: BinaryHeap<(u64, usize)> = entries.iter().map(key).zip(0..).collect::<Vec<_>>().into();
    order.into_sorted_vec().into_iter().map(|(_, index)| entries[index]).collect()
}
