//! The names of places, cells and unmixed values, and the operands that equations make of them.

use zigzag_codes::{Cell, Value, clay::PlacedCell};
use zigzag_story::{
    Equation, Operand,
    draw::{MarkKey, Tone, cell_key},
    equation::{Side, Statement, ValueSource},
};

use super::run::ClayStory;

/// The name of the tile of an unmixed value.
pub fn unmixed_key(at: PlacedCell) -> MarkKey {
    MarkKey::new("unmixed", &[at.place, at.row])
}

pub fn unmixed_name(at: PlacedCell) -> String {
    format!("$u_{{{},{}}}$", at.row, at.place)
}

/// An unmixed value as the run computes it.
pub fn computed(at: PlacedCell, value: Value) -> Operand {
    Operand::new(unmixed_name(at), ValueSource::Result(value), Tone::Sum).from(unmixed_key(at))
}

impl ClayStory {
    /// The name of the real node or the zero node at a place.
    pub fn place_name(&self, place: usize) -> String {
        let zero_node = || format!("$Z_{{{}}}$", place - self.code.shape.k);
        self.code.node(place).map_or_else(zero_node, |node| self.trial.names().node(node))
    }

    /// The name of a cell, which is 0 on a zero node.
    pub fn cell_name(&self, at: PlacedCell) -> String {
        self.code.cell(at).map_or("0".into(), |cell| self.trial.names().cell(cell))
    }

    /// The name of the tile of a stored cell.
    pub fn stored_key(&self, at: PlacedCell) -> MarkKey {
        self.code.cell(at).map_or(MarkKey::new("zero", &[at.place, at.row]), cell_key)
    }

    /// An unmixed value as a sum of cells.
    pub fn formula(&self, at: PlacedCell) -> String {
        let terms = self.code.unmixed_terms(at);
        if terms.is_empty() { "0".into() } else { self.trial.names().sum(&terms) }
    }

    /// An unmixed value of the array as it was encoded.
    pub fn encoded(&self, at: PlacedCell) -> Operand {
        Operand::new(unmixed_name(at), ValueSource::Sum(self.code.unmixed_terms(at)), Tone::Sum).from(unmixed_key(at))
    }

    /// A real cell of the array as it was encoded.
    fn encoded_cell(&self, cell: Cell) -> Operand {
        Operand::new(self.trial.names().cell(cell), ValueSource::Sum(vec![(1, cell)]), Tone::Plain).from(cell_key(cell))
    }

    /// The equation that gives a paired real cell from the two unmixed values of its pair.
    pub fn mixture(&self, at: PlacedCell) -> Option<Equation> {
        let values = [at, self.code.partner(at).filter(|_| self.is_mixed())?].map(|own| self.encoded(own));
        let right = self.code.mixing_weights().into_iter().zip(values).collect();
        Some(Statement::Linear { left: vec![(1, self.encoded_cell(self.code.cell(at)?))], right, worked: true }.into())
    }

    /// The equation that gives an unmixed value from its cells, as they were encoded.
    pub fn definition(&self, at: PlacedCell) -> Equation {
        let term = |(scale, cell)| (scale, self.encoded_cell(cell));
        let right: Side = self.code.unmixed_terms(at).into_iter().map(term).collect();
        Statement::Linear { left: vec![(1, self.encoded(at))], worked: right.len() > 1, right }.into()
    }
}
