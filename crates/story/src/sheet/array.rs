//! What a step says about the array: how far the run has come, and which cells and rows stand out.

use std::ops::Range;

use zigzag_codes::{Cell, Code, zigzag::DigitSpace};

use crate::{
    FinishedRun, Problem, RepairMethod, StepContext,
    draw::{ColumnHeading, Tile, Tone},
};

/// A further column, such as a syndrome.
pub struct ExtraColumn<'a> {
    /// Its heading.
    pub head: ColumnHeading,
    /// Its tile in each row.
    pub tile: Box<dyn Fn(usize) -> Tile + 'a>,
}

impl<'a> ExtraColumn<'a> {
    /// A column from its fields.
    pub fn new(head: ColumnHeading, tile: impl Fn(usize) -> Tile + 'a) -> Self {
        Self { head, tile: Box::new(tile) }
    }
}

/// Two rows joined by an arc.
#[derive(Clone, Copy, Debug)]
pub struct JoinedRows {
    /// The rows.
    pub rows: [usize; 2],
    /// Whether this step uses them.
    pub active: bool,
}

/// The array at one moment of a run.
pub struct ArraySheet<'a> {
    /// What is being drawn.
    pub context: StepContext<'a>,
    /// The run.
    pub trial: &'a FinishedRun,
    /// Its code.
    pub code: &'a dyn Code,
    /// The operations done before this step, and by its end.
    pub ops: Range<usize>,
    /// The cells that this step uses.
    pub focus: Vec<Cell>,
    /// Rows that a window should show besides.
    pub rows: Vec<usize>,
    /// The parity cell whose sum is traced.
    pub traced: Option<Cell>,
    /// Whether parity cells may show their formulas.
    pub formulas: bool,
    /// Whether pressing a cell picks it.
    pub picking: bool,
    /// Whether wrong cells must look like any other.
    pub secret: bool,
    /// Picks that add nothing.
    pub needless: Vec<Cell>,
    /// Cells that are to look other than as the run has them.
    pub tones: Vec<(Cell, Tone)>,
    /// The vectors that rows are, if any step spells them out.
    pub space: Option<DigitSpace>,
    /// Whether this step writes each row's number as its vector.
    pub spelled: bool,
    /// Whether a step that follows one sum through the rows does so.
    pub spells_sums: bool,
    /// Rows whose labels are outlined, rising.
    pub chosen: Vec<usize>,
    /// Rows that are joined.
    pub pairs: Vec<JoinedRows>,
    /// Columns before the nodes.
    pub before: Vec<ExtraColumn<'a>>,
    /// Columns after them.
    pub after: Vec<ExtraColumn<'a>>,
}

impl<'a> ArraySheet<'a> {
    /// What can be done with any sheet.
    pub const USUAL_HINT: &'static str =
        "Press a column's heading to fail it or bring it back. Point at a cell to trace it.";

    /// The group of the tiles in extra columns that come on at once, one after another.
    pub const LISTED: &'static str = "listed";
    /// The group of the tiles that are filled in once the step's equation has come on.
    pub const COMPUTED: &'static str = "computed";

    /// The array before any operation, with nothing singled out.
    pub fn new(context: StepContext<'a>, trial: &'a FinishedRun) -> Result<Self, Problem> {
        Ok(Self {
            context,
            trial,
            code: trial.explicit()?,
            ops: 0..0,
            focus: Vec::new(),
            rows: Vec::new(),
            traced: None,
            formulas: true,
            picking: false,
            secret: false,
            needless: Vec::new(),
            tones: Vec::new(),
            space: None,
            spelled: false,
            spells_sums: false,
            chosen: Vec::new(),
            pairs: Vec::new(),
            before: Vec::new(),
            after: Vec::new(),
        })
    }

    /// Shows the array as the whole run leaves it.
    pub fn finish(&mut self) {
        self.ops = self.trial.plan.end()..self.trial.plan.end();
    }

    /// Says that this step follows one sum through the rows.
    pub fn follow_sum(&mut self) {
        self.spelled |= self.spells_sums;
    }

    /// Spells out the rows, and outlines these.
    pub fn choose(&mut self, rows: Vec<usize>) {
        self.spelled = true;
        self.chosen = rows;
    }

    pub(super) fn is_corrupting(&self) -> bool {
        self.context.pointer.corrupting && self.trial.scenario.method != RepairMethod::MANUAL
    }
}
