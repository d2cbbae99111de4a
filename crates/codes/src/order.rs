//! Sorting in little code. The standard library's sorts add several kilobytes to the page for each type.

use std::collections::BinaryHeap;

/// The items, rising.
pub fn sorted<T: Ord>(items: Vec<T>) -> Vec<T> {
    if items.is_sorted() { items } else { BinaryHeap::from(items).into_sorted_vec() }
}

/// The items by rising key. Those with equal keys keep their order.
pub fn sorted_by<T: Clone>(items: &[T], key: impl Fn(&T) -> usize) -> Vec<T> {
    let order = sorted(items.iter().map(key).zip(0..).collect::<Vec<(usize, usize)>>());
    order.into_iter().map(|(_, at)| items[at].clone()).collect()
}
