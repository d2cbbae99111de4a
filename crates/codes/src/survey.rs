//! Whether a code is MDS, tested one loss at a time so that a page can pause between them.

use std::collections::BTreeSet;

use crate::{Code, Matrix, recover::system::components};

/// The most unknowns in one system that a test takes on.
const MAX_UNKNOWNS: usize = 512;

/// Whether the code survives the loss of these nodes; none if that is too much work to tell.
pub fn survives(code: &dyn Code, lost: &[usize]) -> Option<bool> {
    let shape = code.shape();
    let parities: Vec<usize> = (shape.k..shape.n()).filter(|node| !lost.contains(node)).collect();
    let found = components(code, &shape.columns(&parities), &|cell| !lost.contains(&cell.node));
    let (mut tested, mut reached) = (BTreeSet::new(), 0);
    for component in found {
        let unknowns = component.unknowns.len();
        reached += unknowns;
        if unknowns > MAX_UNKNOWNS {
            return None;
        }
        if tested.insert(component.rows.clone())
            && Matrix::from_rows(shape.field, unknowns, component.rows).rank() < unknowns
        {
            return Some(false);
        }
    }
    Some(reached == lost.iter().filter(|&&node| node < shape.k).count() * shape.rows)
}
