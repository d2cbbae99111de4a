//! A file spread over nodes, in stripes.

use std::ops::Range;

use crate::{Error, Kernel, Layout, Program, program::Place};

/// The scratch space that a program may use at once, so that it stays in the processor's cache.
const SCRATCH: usize = 512 << 10;
/// The bytes in a cache line.
const LINE: usize = 64;

/// One node's bytes. They start on a cache line, so that no lane of a block straddles two.
struct Disk {
    buffer: Vec<u8>,
    bytes: Range<usize>,
    lost: bool,
}

/// The nodes.
pub struct Store {
    layout: Layout,
    disks: Vec<Disk>,
    scratch: Vec<u8>,
}

impl Store {
    /// Nodes full of zeros.
    pub fn new(layout: Layout) -> Result<Self, Error> {
        let too_large = Error::OutOfMemory { size: layout.encoded() };
        let length = usize::try_from(layout.bytes(layout.shape().rows)).map_err(|_| too_large.clone())?;
        let disk = |_| {
            let mut buffer: Vec<u8> = Vec::new();
            buffer.try_reserve_exact(length + LINE).map_err(|_| too_large.clone())?;
            buffer.resize(length + LINE, 0);
            let start = buffer.as_ptr().addr().wrapping_neg() % LINE;
            Ok(Disk { buffer, bytes: start..start + length, lost: false })
        };
        Ok(Self {
            layout,
            disks: (0..layout.shape().n()).map(disk).collect::<Result<_, Error>>()?,
            scratch: Vec::new(),
        })
    }

    /// How the file is cut up.
    pub fn layout(&self) -> Layout {
        self.layout
    }

    /// Loses a node. Its bytes are overwritten, since freeing them would leave them lying in memory.
    pub fn fail(&mut self, node: usize) {
        self.disks[node].buffer.fill(0);
        self.disks[node].lost = true;
    }

    /// Takes a lost node back into use, blank.
    pub fn replace(&mut self, node: usize) {
        self.disks[node].lost = false;
    }

    /// A node's bytes, unless it is lost.
    pub fn node(&self, node: usize) -> Option<&[u8]> {
        let disk = &self.disks[node];
        (!disk.lost).then(|| &disk.buffer[disk.bytes.clone()])
    }

    /// Stores part of the file in the data nodes. Anything past its end is left out.
    pub fn write(&mut self, mut offset: usize, mut bytes: &[u8]) {
        while !bytes.is_empty() && offset < self.layout.size() {
            let (node, stretch) = self.layout.locate(offset);
            let ((now, later), disk) = (bytes.split_at(stretch.len().min(bytes.len())), &mut self.disks[node]);
            disk.buffer[disk.bytes.start + stretch.start..][..now.len()].copy_from_slice(now);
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
        let shape = self.layout.shape();
        let block = self.layout.block();
        assert!(
            program.shape == shape && stripes.end <= self.layout.stripes(),
            "the program or stripes are another store's"
        );
        if let Some(node) = self.disks.iter().position(|disk| disk.lost) {
            return Err(Error::LostNode { node });
        }
        let nodes: Vec<*mut u8> =
            self.disks.iter_mut().map(|disk| disk.buffer[disk.bytes.clone()].as_mut_ptr()).collect();
        // Whole blocks stream fastest. A program with partial results takes its blocks a tile at a time instead.
        let tile = SCRATCH
            .checked_div(program.scratch)
            .map_or(block, |tile| tile.next_multiple_of(128).clamp(128, block.max(128)));
        self.scratch.resize(program.scratch * tile, 0);
        let (scratch, mut terms) = (self.scratch.as_mut_ptr(), Vec::new());

        for (stripe, start) in stripes.flat_map(|stripe| (0..block).step_by(tile).map(move |start| (stripe, start))) {
            let length = tile.min(block - start);
            let address = |place: Place| match place {
                Place::Stored(cell) => nodes[cell.node].wrapping_add((stripe * shape.rows + cell.row) * block + start),
                Place::Scratch(slot) => scratch.wrapping_add(slot * tile),
            };
            for step in &program.steps {
                // SAFETY: the interpreter checked every cell against this shape, and the stripe, tile and scratch
                // slots are in range, so each place is `length` bytes of a live buffer. Different places do not
                // overlap, a step's result is not among its terms, and no slice outlives its step.
                unsafe {
                    terms.extend(
                        step.terms.iter().map(|&(c, place)| (c, std::slice::from_raw_parts(address(place), length))),
                    );
                    kernel.combine(std::slice::from_raw_parts_mut(address(step.out), length), &terms);
                }
                terms.clear();
            }
        }
        Ok(())
    }
}
