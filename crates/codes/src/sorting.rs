//! One sort for items of any type. The standard sort is compiled again for each type and key, which costs the page
//! about 2 kB of download each time.

/// Sorts by a number, and keeps items with equal numbers in their order.
pub fn sort_by_number<T>(items: &mut Vec<T>, number: impl Fn(&T) -> usize) {
    let mut order: Vec<[usize; 2]> = items.iter().enumerate().map(|(at, item)| [number(item), at]).collect();
    sort_pairs(&mut order);
    let mut unsorted: Vec<Option<T>> = items.drain(..).map(Some).collect();
    items.extend(order.into_iter().filter_map(|[_, at]| unsorted[at].take()));
}

fn sort_pairs(pairs: &mut [[usize; 2]]) {
    pairs.sort_unstable();
}
