//! A plan's arithmetic, recorded once by the interpreter so that it can be replayed on every stripe.

use zigzag_codes::{Cell, Cost, Interpreter, Plan, Shape, SymbolMachine, sort_by_number};

use crate::{Error, kernel};

/// Where a block is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BlockPlace {
    Stored(Cell),
    /// In scratch space. While recording, the number is that of the step which makes it.
    Scratch(usize),
}

/// One combination. Its result is never one of its terms.
#[derive(Clone, Debug)]
pub(crate) struct ProgramStep {
    pub out: BlockPlace,
    pub terms: Vec<(u8, BlockPlace)>,
}

/// The machine whose symbols are places.
struct ProgramRecorder {
    shape: Shape,
    /// For each element of the code's field, the byte that multiplies as it does.
    bytes: Vec<u8>,
    steps: Vec<ProgramStep>,
    /// Which cells hold something.
    filled: Vec<bool>,
    /// A write to such a cell, which replaying in place could not honour.
    overwritten: Option<Cell>,
}

impl SymbolMachine for ProgramRecorder {
    type Symbol = BlockPlace;

    fn shape(&self) -> Shape {
        self.shape
    }

    fn read(&mut self, cell: Cell) -> Option<BlockPlace> {
        self.filled[self.shape.index(cell)].then_some(BlockPlace::Stored(cell))
    }

    fn combine(&mut self, terms: &[(u8, BlockPlace)]) -> BlockPlace {
        let out = BlockPlace::Scratch(self.steps.len());
        // Equal coefficients side by side, and ones last, is the order that costs the fused kernel least.
        let mut terms: Vec<_> =
            terms.iter().map(|&(coefficient, place)| (self.bytes[usize::from(coefficient)], place)).collect();
        sort_by_number(&mut terms, |&(coefficient, _)| usize::from(u8::MAX - coefficient));
        self.steps.push(ProgramStep { out, terms });
        out
    }

    fn write(&mut self, cell: Cell, symbol: BlockPlace) {
        if std::mem::replace(&mut self.filled[self.shape.index(cell)], true) {
            self.overwritten = Some(cell);
        }
        match symbol {
            // Compute it in its cell, not in scratch space.
            BlockPlace::Scratch(step) if self.steps[step].out == symbol => {
                self.steps[step].out = BlockPlace::Stored(cell)
            }
            _ => self.steps.push(ProgramStep { out: BlockPlace::Stored(cell), terms: vec![(1, symbol)] }),
        }
    }
}

/// What to compute for one stripe, and what it costs in blocks.
#[derive(Clone, Debug)]
pub struct StripeProgram {
    pub(crate) shape: Shape,
    pub(crate) steps: Vec<ProgramStep>,
    /// The blocks of scratch space that it needs.
    pub(crate) scratch: usize,
    /// The nodes that it fills.
    pub lost: Vec<usize>,
    /// As the interpreter counted it.
    pub cost: Cost,
}

impl StripeProgram {
    /// Records a plan over GF(256) or one of its subfields, which fills the `lost` nodes. The interpreter refuses one that cheats.
    pub fn record(plan: &Plan, shape: Shape, lost: &[usize]) -> Result<Self, Error> {
        let filled = (0..shape.cells()).map(|index| !lost.contains(&(index / shape.rows))).collect();
        let bytes = shape.field.embedding_in(kernel::field()).ok_or(Error::WrongField { q: shape.field.q() })?;
        let run =
            Interpreter::run(plan, ProgramRecorder { shape, bytes, filled, steps: Vec::new(), overwritten: None })?;
        if let Some(cell) = run.machine.overwritten {
            return Err(Error::Overwrites { cell });
        }
        let recorded = run.machine.steps;

        // Going backwards, drop results that nothing uses, and note the last use of the others.
        let mut last_use = vec![None; recorded.len()];
        for (at, step) in recorded.iter().enumerate().rev() {
            for &(_, place) in &step.terms {
                if let (BlockPlace::Scratch(maker), true) =
                    (place, matches!(step.out, BlockPlace::Stored(_)) || last_use[at].is_some())
                {
                    last_use[maker].get_or_insert(at);
                }
            }
        }

        // Going forwards, give each result a block of scratch space, and take it back after its last use.
        let mut steps = Vec::new();
        let mut homes = Vec::new();
        let mut free = Vec::new();
        let mut scratch = 0;
        for (at, ProgramStep { out, mut terms }) in recorded.into_iter().enumerate() {
            let out = match out {
                BlockPlace::Scratch(_) if last_use[at].is_none() => {
                    homes.push(out);
                    continue;
                }
                BlockPlace::Scratch(_) => BlockPlace::Scratch(free.pop().unwrap_or(scratch)),
                stored => stored,
            };
            scratch += usize::from(out == BlockPlace::Scratch(scratch));
            homes.push(out);
            for (_, place) in &mut terms {
                if let BlockPlace::Scratch(maker) = *place {
                    *place = homes[maker];
                    if let (BlockPlace::Scratch(slot), Some(_)) = (*place, last_use[maker].take_if(|last| *last == at))
                    {
                        free.push(slot);
                    }
                }
            }
            steps.push(ProgramStep { out, terms });
        }
        // Steps that use no other step's result can go in any order. Row by row, they reuse what is in the cache.
        let source = |&(_, place): &(u8, BlockPlace)| match place {
            BlockPlace::Stored(cell) if !lost.contains(&cell.node) => Some(cell),
            _ => None,
        };
        if steps.iter().flat_map(|step| &step.terms).all(|term| source(term).is_some()) {
            sort_by_number(&mut steps, |step| {
                step.terms.iter().filter_map(source).min().map_or(0, |cell| cell.row + 1)
            });
        }
        Ok(Self { shape, steps, scratch, lost: lost.to_vec(), cost: run.ledger.total() })
    }
}
