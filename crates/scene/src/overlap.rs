//! Which things may be drawn together, although others come between them.

use kurbo::Rect;

/// How far two things may reach into each other and still count as side by side.
const GRAZE: f64 = 0.05;

fn overlap(a: Rect, b: Rect) -> bool {
    a.x0 + GRAZE < b.x1 && b.x0 + GRAZE < a.x1 && a.y0 + GRAZE < b.y1 && b.y0 + GRAZE < a.y1
}

/// Sorts things into groups of like ones, such that any two that overlap keep their order. `reaches` is what each
/// covers, from back to front, and the groups and their members are in that order too. Things that overlap share a
/// group only if it `stacks` them.
pub fn gather(reaches: &[Rect], alike: &dyn Fn(usize, usize) -> bool, stacks: bool) -> Vec<Vec<usize>> {
    // From the front, where a table's labels are, so that they stay together whatever lies under them.
    let mut groups: Vec<Vec<usize>> = Vec::new();
    for (at, &reach) in reaches.iter().enumerate().rev() {
        let cover = groups.iter().rposition(|group| group.iter().any(|&other| overlap(reaches[other], reach)));
        let first = cover.map_or(0, |cover| cover + usize::from(!stacks));
        match groups[first..].iter_mut().find(|group| alike(group[0], at)) {
            Some(group) => group.insert(0, at),
            None => groups.push(vec![at]),
        }
    }
    groups.reverse();
    groups
}
