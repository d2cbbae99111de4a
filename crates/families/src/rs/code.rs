//! The code, and its repair by Lagrange's formula.

use zigzag_codes::{Cell, Code, CostPhase, Error, Field, Plan, Shape, Site, Term, Value, lagrange_weights};

pub struct ReedSolomon(Shape);

/// The value at `node` of the polynomial of degree below `known.len()` through the `known` nodes, as a sum of theirs.
pub fn interpolate(field: Field, known: &[usize], node: usize) -> Vec<Term> {
    lagrange_weights(field, known, node)
        .into_iter()
        .zip(known)
        .map(|(weight, &own)| (weight, Cell::new(own, 0)))
        .collect()
}

/// Reads the `sources`, and rebuilds the `lost` nodes. Gives the combination that computes each.
pub fn repair(field: Field, sources: &[usize], lost: &[usize]) -> (Plan, Vec<Value>) {
    let mut plan = Plan::default();
    let values: Vec<Value> = sources.iter().map(|&node| plan.fetch(Cell::new(node, 0), Site::Repairer)).collect();
    plan.begin(CostPhase::Solve);
    let mut rebuild = |&node: &usize| {
        let terms = interpolate(field, sources, node).into_iter().zip(&values);
        let value = plan.combine(Site::Repairer, terms.map(|((weight, _), &value)| (weight, value)));
        plan.write(Site::Repairer, value, Cell::new(node, 0));
        value
    };
    let solved = lost.iter().map(&mut rebuild).collect();
    (plan, solved)
}

impl ReedSolomon {
    /// The field must have at least k + r elements.
    pub fn new(field: Field, k: usize, r: usize) -> Result<Self, Error> {
        Shape::new(field, k, r, 1, 1, 0).map(Self)
    }
}

impl Code for ReedSolomon {
    fn shape(&self) -> Shape {
        self.0
    }

    fn terms(&self, parity: Cell) -> Vec<Term> {
        interpolate(self.0.field, &(0..self.0.k).collect::<Vec<_>>(), parity.node)
    }
}
