//! A file spread over nodes, in stripes.

use std::ops::Range;

use zigzag_codes::{Cell, Refusal, Shape};

use crate::{Kernel, Program, program::Place};

/// The largest file, in bytes.
pub const MAX_FILE: u64 = 512 << 20;
/// The most bytes that all the nodes may hold, well inside WebAssembly's 4 GiB.
const MAX_ENCODED: u64 = 2304 << 20;
/// The data in a stripe, as far as the limits on a block allow. A stripe should stay in the processor's cache while
/// each parity is computed from it.
const STRIPE: usize = 256 << 10;
/// The bytes in a block of a large file. Shorter blocks spend their time on setting up, and defeat prefetching.
const BLOCK: Range<usize> = 512..8192;

/// Why a file cannot be stored or repaired.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[allow(missing_docs, reason = "each message says what its variant means")]
pub enum Error {
    #[error("This file has {} MiB, and the limit is 512 MiB. Choose a smaller file.", size.div_ceil(1 << 20))]
    FileTooLarge { size: u64 },
    #[error("Encoded, this file would take {} MiB, which is more than this tab can have. Use more data nodes, fewer parity nodes or a smaller file.", size >> 20)]
    OutOfMemory { size: u64 },
    #[error("Node {node} is lost, and the plan needs it.")]
    LostNode { node: usize },
    #[error("The plan writes {cell}, which is not empty.")]
    Overwrites { cell: Cell },
    #[error("The plan was refused: {0}.")]
    Refused(#[from] Refusal),
}

/// How a file is cut up. Stripe by stripe, each data node takes the next `data_rows` blocks of it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Layout {
    /// The code's dimensions.
    pub shape: Shape,
    /// The rows of a data node that hold data; any others are zero.
    pub data_rows: usize,
    /// The bytes in the file.
    pub size: usize,
    /// The bytes in a cell.
    pub block: usize,
    /// The number of stripes.
    pub stripes: usize,
}

impl Layout {
    /// The layout of a file of `size` bytes, with blocks just long enough that little is padding.
    pub fn new(shape: Shape, data_rows: usize, size: u64) -> Result<Self, Error> {
        if size > MAX_FILE {
            return Err(Error::FileTooLarge { size });
        }
        let (size, cells) = (size as usize, shape.k * data_rows);
        let stripes = size.div_ceil(Self::full_stripe(shape, data_rows));
        let needed = size.div_ceil(stripes.max(1) * cells).max(1);
        let block = needed.next_multiple_of(if stripes > 1 { 128 } else { 16 });
        let layout = Self { shape, data_rows, size, block, stripes: size.div_ceil(block * cells) };
        if layout.encoded() > MAX_ENCODED { Err(Error::OutOfMemory { size: layout.encoded() }) } else { Ok(layout) }
    }

    /// The largest file that is a single stripe.
    pub fn full_stripe(shape: Shape, data_rows: usize) -> usize {
        let cells = shape.k * data_rows;
        cells * (STRIPE / cells).clamp(BLOCK.start, BLOCK.end).next_multiple_of(128)
    }

    /// The bytes in some number of cells of every stripe.
    pub fn bytes(&self, cells: usize) -> u64 {
        cells as u64 * self.block as u64 * self.stripes as u64
    }

    /// The bytes in all the nodes.
    pub fn encoded(&self) -> u64 {
        self.bytes(self.shape.cells())
    }

    /// The node that holds a byte of the file, and the stretch of that node which carries on from it.
    fn locate(&self, offset: usize) -> (usize, Range<usize>) {
        let share = self.data_rows * self.block;
        let start = offset / share / self.shape.k * self.shape.rows * self.block + offset % share;
        (offset / share % self.shape.k, start..start + (share - offset % share).min(self.size - offset))
    }
}

/// The nodes. A lost node has no bytes at all.
pub struct Store {
    layout: Layout,
    nodes: Vec<Option<Vec<u8>>>,
    scratch: Vec<u8>,
}

impl Store {
    /// Nodes full of zeros.
    pub fn new(layout: Layout) -> Result<Self, Error> {
        let mut store = Self { layout, nodes: vec![None; layout.shape.n()], scratch: Vec::new() };
        (0..layout.shape.n()).try_for_each(|node| store.replace(node))?;
        Ok(store)
    }

    /// How the file is cut up.
    pub fn layout(&self) -> Layout {
        self.layout
    }

    /// Gives a lost node a blank disk.
    pub fn replace(&mut self, node: usize) -> Result<(), Error> {
        let (mut bytes, length) = (Vec::new(), self.layout.bytes(self.layout.shape.rows) as usize);
        bytes.try_reserve_exact(length).map_err(|_| Error::OutOfMemory { size: self.layout.encoded() })?;
        bytes.resize(length, 0);
        self.nodes[node] = Some(bytes);
        Ok(())
    }

    /// Frees a node's bytes.
    pub fn fail(&mut self, node: usize) {
        self.nodes[node] = None;
    }

    /// A node's bytes, unless it is lost.
    pub fn node(&self, node: usize) -> Option<&[u8]> {
        self.nodes[node].as_deref()
    }

    /// Stores part of the file in the data nodes. Anything past its end, or meant for a lost node, is left out.
    pub fn write(&mut self, mut offset: usize, mut bytes: &[u8]) {
        while !bytes.is_empty() && offset < self.layout.size {
            let (node, stretch) = self.layout.locate(offset);
            let (now, later) = bytes.split_at(stretch.len().min(bytes.len()));
            if let Some(node) = &mut self.nodes[node] {
                node[stretch][..now.len()].copy_from_slice(now);
            }
            (offset, bytes) = (offset + now.len(), later);
        }
    }

    /// The file from an offset within it, for as far as it stays on one node; none if that node is lost.
    pub fn read(&self, offset: usize) -> Option<&[u8]> {
        let (node, stretch) = self.layout.locate(offset);
        Some(&self.node(node)?[stretch])
    }

    /// Runs a program of this store's code on some stripes. The nodes that it fills must have been replaced.
    pub fn run(&mut self, program: &Program, stripes: Range<usize>, kernel: &mut impl Kernel) -> Result<(), Error> {
        let Layout { shape, block, .. } = self.layout;
        assert!(
            program.shape == shape && stripes.end <= self.layout.stripes,
            "the program or stripes are another store's"
        );
        let start = |(node, bytes): (usize, &mut Option<Vec<u8>>)| {
            bytes.as_mut().map(Vec::as_mut_ptr).ok_or(Error::LostNode { node })
        };
        let nodes: Vec<*mut u8> = self.nodes.iter_mut().enumerate().map(start).collect::<Result<_, _>>()?;
        self.scratch.resize(program.scratch * block, 0);
        let (scratch, mut terms) = (self.scratch.as_mut_ptr(), Vec::new());

        for stripe in stripes {
            let address = |place: Place| match place {
                Place::Stored(cell) => nodes[cell.node].wrapping_add((stripe * shape.rows + cell.row) * block),
                Place::Scratch(slot) => scratch.wrapping_add(slot * block),
            };
            for step in &program.steps {
                // SAFETY: the interpreter checked every cell against this shape, and the stripe and the scratch
                // slots are in range, so each place is a whole block of a live buffer. Different places do not
                // overlap, a step's result is not among its terms, and no slice outlives its step.
                unsafe {
                    terms.extend(
                        step.terms.iter().map(|&(c, place)| (c, std::slice::from_raw_parts(address(place), block))),
                    );
                    kernel.combine(std::slice::from_raw_parts_mut(address(step.out), block), &terms);
                }
                terms.clear();
            }
        }
        Ok(())
    }
}
