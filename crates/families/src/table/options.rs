//! The link key `options`: cells whose formula the reader chooses from a list.

use zigzag_codes::Cell;
use zigzag_story::Problem;
use zigzag_tables::{formula::Formula, grid::FormulaGrid};

use crate::KeyValue;

/// The most open cells, so that all their buttons fit in one picture.
const MAX_OPEN_CELLS: usize = 6;
const HINT: &str = "For each of up to 6 cells, give its node, its row and 2 to 16 formulas, such as 3:0:a.b:a-b.";

/// A cell that is open to choice.
#[derive(Clone, Debug, PartialEq)]
pub struct OpenCell {
    pub cell: Cell,
    /// The formulas on offer, as a table of one row.
    offers: FormulaGrid,
}

impl OpenCell {
    fn read(item: &str) -> Option<Self> {
        let (node, rest) = item.split_once(':')?;
        let (row, formulas) = rest.split_once(':')?;
        let offers =
            FormulaGrid::from_link(&formulas.replace(':', ",")).ok().filter(|offers| offers.rows.len() == 1)?;
        Some(Self { cell: Cell::new(node.trim().parse().ok()?, row.trim().parse().ok()?), offers })
    }

    pub fn formulas(&self) -> &[Formula] {
        &self.offers.rows[0]
    }

    /// The number of terms with which all its formulas begin.
    pub fn shared_terms(&self) -> usize {
        let first = &self.formulas()[0].terms;
        let is_shared = |&at: &usize| self.formulas().iter().all(|formula| formula.terms.get(at) == first.get(at));
        (0..first.len()).take_while(is_shared).count()
    }
}

pub fn read(entry: KeyValue) -> Result<Vec<OpenCell>, Problem> {
    let items = entry.value.split(',').filter(|item| !item.trim().is_empty());
    let open: Option<Vec<OpenCell>> = items.map(OpenCell::read).collect();
    let has_no_repeat =
        |open: &[OpenCell]| (0..open.len()).all(|at| open[..at].iter().all(|other| other.cell != open[at].cell));
    open.filter(|open| open.len() <= MAX_OPEN_CELLS && has_no_repeat(open)).ok_or_else(|| entry.bad(HINT))
}

pub fn write(open: &[OpenCell]) -> String {
    let item = |OpenCell { cell, offers }: &OpenCell| {
        format!("{}:{}:{}", cell.node, cell.row, offers.link().replace(',', ":"))
    };
    open.iter().map(item).collect::<Vec<_>>().join(",")
}

/// Refuses an open cell that a table does not have.
pub fn check(open: &[OpenCell], grid: &FormulaGrid) -> Result<(), Problem> {
    let [nodes, rows] = [grid.nodes(), grid.rows.len()];
    open.iter().try_for_each(|&OpenCell { cell, .. }| {
        let hint = format!("Nodes run from 0 to {}, and rows from 0 to {}.", nodes - 1, rows - 1);
        Problem::unless(
            cell.node < nodes && cell.row < rows,
            super::OPTIONS,
            format!("{}:{}", cell.node, cell.row),
            hint,
        )
    })
}
