//! A code that has been built.

use zigzag_codes::{Array, ArrayInterpreter, Cell, Code, Plan, PlanViolation, Shape, WrittenOutCode, encoder};

/// What it takes to fill a code's array.
pub trait Construction {
    /// Its dimensions.
    fn shape(&self) -> Shape;

    /// The rows of a data node that hold data.
    fn data_rows(&self) -> usize;

    /// The plan that fills the parity nodes.
    fn encoder(&self) -> Plan;

    /// The code, if its parity cells are explicit sums of data cells.
    fn explicit(&self) -> Option<&dyn Code>;

    /// The cells that hold the data, in the order of a link's `data`.
    fn data_cells(&self) -> Vec<Cell> {
        (0..self.shape().k).flat_map(|node| self.shape().column(node).take(self.data_rows())).collect()
    }

    /// Whether a cell is on a data node or, where the code has none, is among the [`Construction::data_cells`].
    fn holds_data(&self, cell: Cell) -> bool {
        cell.node < self.shape().k
    }

    /// For each data symbol, the number of other cells that change with it.
    fn update_costs(&self) -> Result<Vec<usize>, PlanViolation> {
        Ok(WrittenOutCode::new(self.shape(), &self.encoder())?.update_costs(&self.data_cells()))
    }

    /// The whole array for some data.
    fn encode(&self, symbols: &[u8]) -> Result<Array, PlanViolation> {
        let shape = self.shape();
        let mut array = Array::empty(shape);
        (0..shape.k).flat_map(|node| shape.column(node)).for_each(|cell| array.set(cell, 0));
        self.data_cells().into_iter().zip(symbols).for_each(|(cell, &symbol)| array.set(cell, symbol));
        Ok(ArrayInterpreter::run(&self.encoder(), array)?.machine)
    }
}

/// The construction of any code whose parity cells are explicit sums.
pub struct ExplicitConstruction(Box<dyn Code>);

impl ExplicitConstruction {
    /// Wraps a code.
    pub fn new(code: impl Code + 'static) -> Self {
        Self(Box::new(code))
    }
}

impl Construction for ExplicitConstruction {
    fn shape(&self) -> Shape {
        self.0.shape()
    }

    fn data_rows(&self) -> usize {
        self.0.data_rows()
    }

    fn encoder(&self) -> Plan {
        encoder(&*self.0)
    }

    fn explicit(&self) -> Option<&dyn Code> {
        Some(&*self.0)
    }
}
