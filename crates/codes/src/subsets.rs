//! Loss patterns.

/// Every way to choose `size` of the numbers below `n`, each rising, in lexicographic order.
pub fn subsets(n: usize, size: usize) -> impl Iterator<Item = Vec<usize>> {
    std::iter::successors((size <= n).then(|| (0..size).collect::<Vec<_>>()), move |last| {
        let moved = (0..size).rev().find(|&i| last[i] < n - size + i)?;
        Some(last[..moved].iter().copied().chain(last[moved] + 1..).take(size).collect())
    })
}
