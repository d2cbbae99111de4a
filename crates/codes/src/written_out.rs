//! Any code as explicit sums, found by running its encoder on formulas in place of numbers.

use crate::{Cell, Code, Interpreter, Plan, PlanViolation, Shape, SymbolMachine, Term, sort_by_number};

/// The machine whose symbols are sums of data cells. A symbol is a position in `sums`.
struct FormulaMachine {
    shape: Shape,
    sums: Vec<Vec<Term>>,
    /// The symbol of each cell, by its index.
    cells: Vec<Option<usize>>,
    /// The coefficient of each data cell in the sum that is being formed. It is all zeros between sums.
    coefficients: Vec<u8>,
}

impl SymbolMachine for FormulaMachine {
    type Symbol = usize;

    fn shape(&self) -> Shape {
        self.shape
    }

    fn read(&mut self, cell: Cell) -> Option<usize> {
        self.cells[self.shape.index(cell)]
    }

    fn combine(&mut self, terms: &[(u8, usize)]) -> usize {
        let Self { shape, sums, coefficients, .. } = self;
        let scaled =
            || terms.iter().flat_map(|&(scale, sum)| sums[sum].iter().map(move |&(own, cell)| (scale, own, cell)));
        for (scale, own, cell) in scaled() {
            let total = &mut coefficients[shape.index(cell)];
            *total = shape.field.add(*total, shape.field.mul(scale, own));
        }
        let taken = scaled().map(|(_, _, cell)| (std::mem::take(&mut coefficients[shape.index(cell)]), cell));
        let sum = taken.filter(|&(coefficient, _)| coefficient != 0).collect();
        sums.push(sum);
        sums.len() - 1
    }

    fn write(&mut self, cell: Cell, symbol: usize) {
        self.cells[self.shape.index(cell)] = Some(symbol);
    }
}

/// A code that keeps the sum of each of its cells.
pub struct WrittenOutCode {
    shape: Shape,
    /// By the cell's index.
    sums: Vec<Vec<Term>>,
}

impl WrittenOutCode {
    /// The code of an `encoder`, which fills the parity nodes from the data nodes.
    pub fn new(shape: Shape, encoder: &Plan) -> Result<Self, PlanViolation> {
        let data = (0..shape.k).flat_map(|node| shape.column(node));
        let sums: Vec<Vec<Term>> = data.map(|cell| vec![(1, cell)]).collect();
        let cells = (0..shape.cells()).map(|index| (index < sums.len()).then_some(index)).collect();
        let machine = FormulaMachine { shape, coefficients: vec![0; sums.len()], sums, cells };
        let FormulaMachine { sums, cells, .. } = Interpreter::run(encoder, machine)?.machine;
        let sum_of = |symbol: Option<usize>| {
            let mut sum = symbol.map_or(Vec::new(), |symbol| sums[symbol].clone());
            sort_by_number(&mut sum, |&(_, cell)| shape.index(cell));
            sum
        };
        Ok(Self { shape, sums: cells.into_iter().map(sum_of).collect() })
    }

    /// For each of some data cells, the number of other cells that change with it.
    pub fn update_costs(&self, data: &[Cell]) -> Vec<usize> {
        let mut uses = vec![0; self.shape.cells()];
        self.sums.iter().flatten().for_each(|&(_, cell)| uses[self.shape.index(cell)] += 1);
        data.iter().map(|&cell| uses[self.shape.index(cell)] - 1).collect()
    }
}

impl Code for WrittenOutCode {
    fn shape(&self) -> Shape {
        self.shape
    }

    fn terms(&self, parity: Cell) -> Vec<Term> {
        self.sums[self.shape.index(parity)].clone()
    }
}
