//! What the steps claim about the Clay code itself.

use zigzag_codes::{
    Cell,
    clay::{Clay, PlacedCell},
    lagrange_weights,
};
use zigzag_story::{
    FinishedRun,
    claim::{Claim, GeneratorMatrix},
    words::number,
};

#[derive(Debug)]
pub enum ClayClaim {
    /// So many of the unmixed values of a row determine that row.
    ValuesGiveRow(Clay, usize),
    /// Outside the lost node's group, the partner of each cell that is read is read too.
    PairsAreReadWhole(Clay),
    /// The cells that were read say nothing about the lost cells that are still missing.
    ReadsSayNothingMore,
}

/// Whether the last `dimension` values of the first row and of the last give the others, in the stored array.
fn has_dimension(code: Clay, dimension: usize, trial: &FinishedRun) -> bool {
    let field = code.shape.field;
    let known: Vec<usize> = (code.places() - dimension..code.places()).collect();
    [0, code.shape.rows - 1].into_iter().all(|row| {
        let value = |place: usize| trial.sum(&code.unmixed_terms(PlacedCell { place, row })).unwrap_or(0);
        let values = || known.iter().map(|&place| value(place));
        (0..code.places())
            .all(|place| value(place) == field.dot(lagrange_weights(field, &known, place).into_iter().zip(values())))
    })
}

impl Claim for ClayClaim {
    fn words(&self) -> String {
        match *self {
            Self::ValuesGiveRow(_, dimension) => format!("any {} of its values give the others", number(dimension)),
            Self::PairsAreReadWhole(_) => "the other is read too".into(),
            Self::ReadsSayNothingMore => "nothing that was read depends on the other rows".into(),
        }
    }

    fn holds(&self, trial: &FinishedRun) -> bool {
        let read: Vec<Cell> = trial.cells().filter(|&cell| trial.run.ledger.was_read(cell)).collect();
        match *self {
            Self::ValuesGiveRow(code, dimension) => has_dimension(code, dimension, trial),
            Self::PairsAreReadWhole(code) => {
                let group = |node: usize| code.group(code.place(node));
                let others = read.iter().filter(|cell| group(cell.node) != group(trial.scenario.lost[0]));
                let mut partners = others.filter_map(|&cell| code.cell(code.partner(code.placed(cell))?));
                partners.all(|partner| trial.run.ledger.was_read(partner))
            }
            Self::ReadsSayNothingMore => {
                let missing: Vec<Cell> = trial.cells().filter(|&cell| trial.run.machine.get(cell).is_none()).collect();
                let generator = GeneratorMatrix::of(trial);
                generator.rank(&[&read[..], &missing].concat()) == generator.rank(&read) + generator.rank(&missing)
            }
        }
    }
}
