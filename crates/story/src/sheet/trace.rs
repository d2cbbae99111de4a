//! What is drawn over the sheet: the trail of a sum, the answer to a pointer, and the arcs that pair rows.

use zigzag_codes::{Cell, feeds};

use super::array::{ArraySheet, JoinedRows};
use crate::{draw::*, words::many};

const TRAIL: Pen = Pen::new(Paint::Trace, 5.0);

/// The arc that joins the labels of two rows, if both are drawn.
fn joining(JoinedRows { rows, active }: JoinedRows) -> Part {
    let [top, bottom] = rows.map(|row| Anchor::left(Area::of(("row", row)).column(1, 2)));
    arc(top, bottom, if active { Pen::heavy(Paint::Ink) } else { Pen::thin(Paint::Grey) }).optional()
}

impl ArraySheet<'_> {
    /// The cell being pointed at, or else the selected one.
    fn probed(&self) -> Option<Cell> {
        self.context.pointer.probed_cell(self.trial.shape)
    }

    /// A parity cell after the cells that it sums, or a data cell before those that it feeds.
    pub(super) fn trail(&self, cell: Cell) -> Vec<Cell> {
        if cell.node < self.trial.shape.k {
            [vec![cell], feeds(self.code, cell)].concat()
        } else {
            self.code.terms(cell).into_iter().map(|(_, cell)| cell).chain([cell]).collect()
        }
    }

    /// The answer to what is being pointed at, or else `usual`.
    pub fn hint(&self, usual: &str) -> String {
        let names = self.trial.names();
        let parities = |cells: &[Cell]| format!("{}: {}", many(cells.len(), "parity cell"), names.cells(cells));
        match (self.probed(), self.context.pointer.changed.split_first()) {
            (Some(cell), Some((&edited, others))) if cell == edited => {
                format!("Editing {} changed {}.", names.cell(cell), parities(others))
            }
            (Some(cell), _) if cell.node < self.trial.shape.k => {
                format!("{} feeds {}.", names.cell(cell), parities(&feeds(self.code, cell)))
            }
            (Some(cell), _) => format!("{} = {}", names.cell(cell), names.sum(&self.code.terms(cell))),
            _ if self.is_corrupting() && !self.picking => {
                "Press a cell to corrupt or restore it, or “all” for its whole node.".into()
            }
            _ if self.is_large() => {
                "Each box is a cell of one equation, with its row. Press the map to see the rows there, or a heading to fail it.".into()
            }
            _ => usual.into(),
        }
    }

    /// The table as a region, with all that is drawn over it.
    pub(super) fn traced(&self, table: Part) -> Part {
        let cells_of = |cell: Cell| self.trail(cell).into_iter().map(cell_key);
        let sum = self.probed().or(self.traced).filter(|cell| cell.node >= self.trial.shape.k).map(|parity| {
            trail(cells_of(parity), TRAIL).named(cell_key(parity).named("trail")).enter(Entrance::Draw).in_front()
        });
        let pointed = self.probed().into_iter().flat_map(cells_of).map(highlight);
        let pairs = self.pairs.iter().copied().map(joining);
        table.with(sum.into_iter().chain(pointed).chain(pairs)).region("The stored array")
    }
}
