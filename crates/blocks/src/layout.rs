//! Where each byte of a file goes.

use std::ops::Range;

use zigzag_codes::Shape;

use crate::Error;

/// The largest file, in bytes.
pub const MAX_FILE: u64 = 512 << 20;
/// The most bytes that all the nodes may hold, well inside WebAssembly's 4 GiB.
const MAX_ENCODED: u64 = 2304 << 20;
/// The most data in a stripe. Long stripes have long blocks, which a repair can skip between without defeating the
/// processor's prefetching; this one still takes only milliseconds.
pub const STRIPE: usize = 16 << 20;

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
    /// The layout of a file of `size` bytes in equal stripes of about `stripe` at most, with little padding.
    pub fn new(shape: Shape, data_rows: usize, size: u64, stripe: usize) -> Result<Self, Error> {
        if size > MAX_FILE {
            return Err(Error::FileTooLarge { size });
        }
        let (size, cells) = (size as usize, shape.k * data_rows);
        let stripes = size.div_ceil(stripe);
        let needed = size.div_ceil(stripes.max(1) * cells).max(1);
        let block = needed.next_multiple_of(if needed > 1024 { 128 } else { 16 });
        let layout = Self { shape, data_rows, size, block, stripes: size.div_ceil(block * cells) };
        if layout.encoded() > MAX_ENCODED { Err(Error::OutOfMemory { size: layout.encoded() }) } else { Ok(layout) }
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
    pub(crate) fn locate(&self, offset: usize) -> (usize, Range<usize>) {
        let share = self.data_rows * self.block;
        let start = offset / share / self.shape.k * self.shape.rows * self.block + offset % share;
        (offset / share % self.shape.k, start..start + (share - offset % share).min(self.size - offset))
    }
}
