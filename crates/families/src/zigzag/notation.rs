//! Wang, Tamo and Bruck's names.

use zigzag_codes::Cell;
use zigzag_story::{Notation, Style};

pub(super) struct ZigzagNames {
    pub k: usize,
    pub r: usize,
    /// Whether the coefficients are Li and Tang's signs.
    pub signed: bool,
}

impl Notation for ZigzagNames {
    fn node(&self, node: usize) -> String {
        node.checked_sub(self.k).map_or(format!("$C_{{{node}}}$"), |parity| format!("$P_{{{parity}}}$"))
    }

    fn cell(&self, Cell { node, row }: Cell) -> String {
        match node.checked_sub(self.k) {
            None => format!("$a_{{{row},{node}}}$"),
            Some(parity) if self.r == 2 => format!("${}_{{{row}}}$", ["r", "z"][parity]),
            Some(parity) => format!("$p_{{{row},{parity}}}$"),
        }
    }

    fn role(&self, node: usize) -> &'static str {
        match node.checked_sub(self.k) {
            None => "data",
            Some(0) => "row sum",
            Some(_) => "zigzag",
        }
    }

    fn style(&self) -> Style {
        Style { generator: None, signed: self.signed, named: self.r == 2 }
    }
}
