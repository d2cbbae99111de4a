//! A scenario's code, its stored array, and the run of a plan against the damage.

use zigzag_codes::{
    Array, Cell, Code, Error, Field, Plan, Run, Shape,
    anynode::AnyNode,
    coop::Coop,
    encoder,
    hadamard::Hadamard,
    shift::{Ring, Shift},
    zigzag::Zigzag,
};

use crate::{
    Problem,
    draw::CellState,
    link::{Coeffs, Kind, Page, Scenario},
};

/// The code that a scenario names.
#[derive(Clone, Debug)]
#[allow(missing_docs, reason = "one variant for each `Kind`")]
pub enum Construction {
    Zigzag(Zigzag),
    AnyNode(AnyNode),
    Hadamard(Hadamard),
    Coop(Coop),
    Shift(Shift),
    Ring(Ring),
}

/// The cooperative code for a scenario's numbers of helpers and losses, or what would fit instead.
fn coop(field: Field, s: &Scenario) -> Result<Coop, Problem> {
    let (h, d) = if s.page == Page::File {
        // A file is encoded before anything fails, so its code is fixed: one spare helper, and two losses if r allows.
        ((s.r - 1).clamp(1, 2), s.k + usize::from(s.r > 1))
    } else {
        // With nothing lost, or too much, there is no repair to shape the code; it is drawn as for the nearest case.
        let h = s.lost.len().max(1);
        (h, s.helpers().len().min(s.n().saturating_sub(h)).max(s.k))
    };
    Coop::new(field, s.k, s.r, d, h).map_err(|error| match error {
        Error::TooManyCells | Error::TooMuchWork { .. } => {
            let most = (s.k..d).rev().find(|&d| Coop::new(field, s.k, s.r, d, h).is_ok()).unwrap_or(s.k);
            let message = format!(
                "With {d} helpers, each node would hold {}·{}^{} rows: more than the limit of 131,072 cells.",
                d - s.k + h,
                d - s.k + 1,
                s.n()
            );
            Problem::new(
                message,
                if s.page == Page::File {
                    "Use fewer nodes.".into()
                } else {
                    format!("Name at most {most} helpers, or use fewer nodes.")
                },
            )
        }
        other => other.into(),
    })
}

impl Construction {
    /// Builds the code of a checked scenario.
    pub fn new(s: &Scenario) -> Result<Self, Problem> {
        let field = Field::new(s.q())?;
        let shift =
            || Shift::new(field, s.bits(), s.offsets.clone().unwrap_or_else(|| Shift::standard_offsets(s.k, s.r)));
        Ok(match (s.code, &s.vectors) {
            (Kind::Zigzag, None) => Self::Zigzag(Zigzag::optimal(field, s.k, s.r, s.coeffs == Coeffs::Negated)?),
            (Kind::Zigzag, Some(vectors)) => {
                Self::Zigzag(Zigzag::general(field, s.r, vectors, s.coeffs == Coeffs::Mixed).map_err(|_| {
                    let most = (zigzag_codes::MAX_CELLS / s.n()).ilog(s.r);
                    Problem::new(
                        "These vectors make an array of more than 131,072 cells.",
                        format!("Give each at most {most} digits."),
                    )
                })?)
            }
            (Kind::AnyNode, _) => Self::AnyNode(AnyNode::new(field, s.k, s.r, s.long)?),
            (Kind::Hadamard, _) => Self::Hadamard(Hadamard::new(field, s.k)?),
            (Kind::Coop, _) => Self::Coop(coop(field, s)?),
            (Kind::Shift, _) => Self::Shift(shift()?),
            (Kind::Ring, _) => Self::Ring(Ring::new(shift()?)?),
        })
    }

    /// Its dimensions.
    pub fn shape(&self) -> Shape {
        match self {
            Self::Zigzag(code) => code.shape(),
            Self::AnyNode(code) => code.shape(),
            Self::Hadamard(code) => code.shape(),
            Self::Coop(code) => code.shape(),
            Self::Shift(code) => code.shape(),
            Self::Ring(code) => code.shape(),
        }
    }

    /// The code, if its parity cells are explicit sums of data cells.
    pub fn explicit(&self) -> Option<&dyn Code> {
        match self {
            Self::Zigzag(code) => Some(code),
            Self::AnyNode(code) => Some(code),
            Self::Hadamard(code) => Some(code),
            Self::Shift(code) => Some(code),
            Self::Coop(_) | Self::Ring(_) => None,
        }
    }

    /// The rows of a data node that hold data. Any others are zero.
    pub fn data_rows(&self) -> usize {
        match self {
            Self::Shift(Shift { len, .. }) | Self::Ring(Ring { inner: Shift { len, .. }, .. }) => *len,
            _ => self.shape().rows,
        }
    }

    /// The cells that hold the data, in the order of a link's `data`.
    pub fn data_cells(&self) -> Vec<Cell> {
        let k = self.shape().k;
        let block = |rows: std::ops::Range<usize>| {
            (0..k).flat_map(move |node| rows.clone().map(move |row| Cell::new(node, row)))
        };
        match self {
            Self::Coop(code) => (0..code.instances).flat_map(|w| block(w * code.span..(w + 1) * code.span)).collect(),
            _ => block(0..self.data_rows()).collect(),
        }
    }

    /// The plan that fills the parity nodes; for the ring, that of its blocks.
    pub fn encoder(&self) -> Plan {
        match self {
            Self::Coop(code) => code.encoder(),
            Self::Ring(ring) => encoder(&ring.inner),
            other => other.explicit().map(encoder).unwrap_or_default(),
        }
    }

    /// The whole array for some data.
    pub(crate) fn encode(&self, symbols: &[u8]) -> Result<Array, Error> {
        let shape = if let Self::Ring(ring) = self { ring.inner.shape() } else { self.shape() };
        let mut array = Array::empty(shape);
        (0..shape.k).flat_map(|node| shape.column(node)).for_each(|cell| array.set(cell, 0));
        self.data_cells().into_iter().zip(symbols).for_each(|(cell, &symbol)| array.set(cell, symbol));
        let coded = Run::run(&self.encoder(), array)?.machine;
        Ok(if let Self::Ring(ring) = self { ring.spread(&coded) } else { coded })
    }
}

/// How a run ended, judged against the original.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Outcome {
    /// Nothing was damaged.
    Intact,
    /// The array is as it was.
    Repaired,
    /// The repair could not finish, and knows it.
    Unrecoverable,
    /// The repair finished, and the array is wrong.
    Miscorrected,
}

/// An encoded array and its damaged copy.
pub(crate) struct Setup {
    pub code: Construction,
    pub shape: Shape,
    pub stored: Array,
    pub damaged: Array,
}

impl Setup {
    pub fn new(s: &Scenario) -> Result<Self, Problem> {
        let code = Construction::new(s)?;
        let shape = code.shape();
        s.check_cells(shape.rows)?;
        let stored = code.encode(&s.data.symbols(s.q(), code.data_cells().len())?)?;
        Ok(Self { damaged: stored.damaged(&s.lost, &s.errors), code, shape, stored })
    }

    /// Runs a plan on the damaged array.
    pub fn run(&self, plan: &Plan) -> Result<Run, Error> {
        Ok(Run::run(plan, self.damaged.clone())?)
    }

    pub fn trial(self, plan: Plan) -> Result<Trial, Error> {
        let run = self.run(&plan)?;
        Ok(self.judge(plan, run, false))
    }

    /// Compares the end of a run with the original.
    pub fn judge(self, plan: Plan, run: Run, gave_up: bool) -> Trial {
        let Self { code, shape, stored, damaged } = self;
        let outcome = if damaged == stored {
            Outcome::Intact
        } else if run.machine == stored {
            Outcome::Repaired
        } else if gave_up || (0..shape.n()).any(|node| run.machine.node(node).is_none()) {
            Outcome::Unrecoverable
        } else {
            Outcome::Miscorrected
        };
        Trial { code, shape, stored, damaged, plan, run, outcome }
    }
}

/// A finished run, with all it started from.
pub(crate) struct Trial {
    pub code: Construction,
    pub shape: Shape,
    pub stored: Array,
    pub damaged: Array,
    pub plan: Plan,
    pub run: Run,
    pub outcome: Outcome,
}

impl Trial {
    /// Whether one of the first `upto` operations wrote a cell.
    pub fn is_written(&self, cell: Cell, upto: usize) -> bool {
        self.run.ledger.written_at(cell).is_some_and(|op| op < upto)
    }

    /// What a cell holds after the first `upto` operations.
    pub fn value(&self, cell: Cell, upto: usize) -> Option<u8> {
        if self.is_written(cell, upto) { self.run.machine.get(cell) } else { self.damaged.get(cell) }
    }

    /// A cell's state after the first `upto` operations. Cells count as read from the start.
    pub fn state(&self, cell: Cell, upto: usize) -> CellState {
        match self.value(cell, upto) {
            None => CellState::Lost,
            held if held != self.stored.get(cell) => CellState::Corrupt,
            _ if self.is_written(cell, upto) => CellState::Rebuilt,
            _ if self.run.ledger.was_read(cell) => CellState::Read,
            _ => CellState::Idle,
        }
    }

    /// A cell's value as encoded.
    pub fn original(&self, cell: Cell) -> u8 {
        self.stored.get(cell).unwrap_or(0)
    }

    /// Every cell, node by node.
    pub fn cells(&self) -> impl Iterator<Item = Cell> + '_ {
        (0..self.shape.n()).flat_map(|node| self.shape.column(node))
    }
}
