//! An LZMA stream: literal bytes, and copies of what came before.

use alloc::vec::Vec;

use crate::{
    CONTEXT_BITS,
    range::{Bits, EVEN, Odds},
};

/// A state says what the last few items were. In the first seven, the last was a literal.
const STATES: usize = 12;
const AFTER_LITERAL: usize = 7;
const SHORTEST: usize = 2;
/// The longest result that is believed.
const LONGEST: usize = 1 << 26;
/// More bytes than the header or any one item takes.
const AHEAD: usize = 32;

struct Lengths {
    choices: [Odds; 2],
    trees: [[Odds; 256]; 3],
}

impl Lengths {
    const NEW: Self = Self { choices: [EVEN; 2], trees: [[EVEN; 256]; 3] };

    fn read(&mut self, bits: &mut Bits) -> usize {
        let class = self.choices.iter_mut().position(|odds| !bits.bit(odds)).unwrap_or(2);
        SHORTEST + 8 * class + bits.tree(&mut self.trees[class], if class == 2 { 8 } else { 3 })
    }
}

pub struct Decoder {
    bits: Bits,
    /// The length of the result, once the header has been read.
    length: Option<usize>,
    out: Vec<u8>,
    state: usize,
    /// The last four distances, latest first.
    distances: [usize; 4],
    /// By state: whether the item is a copy, repeats a distance, one before the last, before that, before that again,
    /// and whether a repeat of the last is longer than one byte.
    kinds: [[Odds; 6]; STATES],
    literals: [[Odds; 0x300]; 1 << CONTEXT_BITS],
    /// For new distances, and for repeated ones.
    lengths: [Lengths; 2],
    /// A distance's size, by the copy's length; the rest of a short one, by its size; and the end of a long one.
    sizes: [[Odds; 64]; 4],
    short: [[Odds; 32]; 14],
    ends: [Odds; 16],
}

impl Decoder {
    fn asks(&mut self, question: usize) -> bool {
        self.bits.bit(&mut self.kinds[self.state][question])
    }

    /// The place of the byte at the last distance.
    fn source(&self) -> Option<usize> {
        self.out.len().checked_sub(self.distances[0])
    }

    fn literal(&mut self) -> Option<()> {
        // Straight after a copy, the byte that would have come next is a guide for as long as the bits agree with it.
        let mut guide = if self.state < AFTER_LITERAL { None } else { Some(self.out[self.source()?]) };
        let odds = &mut self.literals[usize::from(self.out.last().map_or(0, |byte| byte >> (8 - CONTEXT_BITS)))];
        let mut node = 1;
        for place in (0..8).rev() {
            let expected = guide.map(|byte| usize::from(byte >> place & 1));
            let bit = usize::from(self.bits.bit(&mut odds[expected.map_or(0, |bit| 0x100 << bit) + node]));
            guide = guide.filter(|_| expected == Some(bit));
            node = 2 * node + bit;
        }
        self.out.push(node as u8);
        self.state = self.state.saturating_sub(if self.state < 10 { 3 } else { 6 });
        Some(())
    }

    fn distance(&mut self, length: usize) -> usize {
        let size = self.bits.tree(&mut self.sizes[(length - SHORTEST).min(3)], 6);
        let count = (size as u32 / 2).saturating_sub(1);
        let rest = match size {
            ..4 => return size + 1,
            4..14 => self.bits.reversed(&mut self.short[size], count),
            _ => (self.bits.plain(count - 4) << 4) + self.bits.reversed(&mut self.ends, 4),
        };
        ((2 | size & 1) << count | rest).saturating_add(1)
    }

    /// Reads a copy's distance into the first place, and gives its length.
    fn copy(&mut self) -> usize {
        let follows_literal = self.state < AFTER_LITERAL;
        if !self.asks(1) {
            let length = self.lengths[0].read(&mut self.bits);
            self.distances.rotate_right(1);
            self.distances[0] = self.distance(length);
            self.state = if follows_literal { 7 } else { 10 };
            return length;
        }
        let age = (2..5).take_while(|&question| self.asks(question)).count();
        let is_one_byte = age == 0 && !self.asks(5);
        self.distances[..=age].rotate_right(1);
        self.state = if follows_literal { 8 + usize::from(is_one_byte) } else { 11 };
        if is_one_byte { 1 } else { self.lengths[1].read(&mut self.bits) }
    }

    pub fn new() -> Self {
        Self {
            bits: Bits::NEW,
            length: None,
            out: Vec::new(),
            state: 0,
            distances: [1; 4],
            kinds: [[EVEN; 6]; STATES],
            literals: [[EVEN; 0x300]; 1 << CONTEXT_BITS],
            lengths: [Lengths::NEW; 2],
            sizes: [[EVEN; 64]; 4],
            short: [[EVEN; 32]; 14],
            ends: [EVEN; 16],
        }
    }

    /// Decodes for as long as `margin` bytes are left; none if they make no sense.
    fn advance(&mut self, margin: usize) -> Option<()> {
        if self.length.is_none() && self.bits.has(margin) {
            self.length = Some(self.bits.start().filter(|&length| length <= LONGEST)?);
            self.out.reserve_exact(self.length?);
        }
        while self.out.len() < self.length.unwrap_or(0) && self.bits.has(margin) {
            if self.asks(0) {
                let count = self.copy();
                let source = self.source()?;
                (source..source + count).for_each(|at| self.out.push(self.out[at]));
            } else {
                self.literal()?;
            }
        }
        Some(())
    }

    /// Takes the next bytes of a length and a stream, and decodes what it safely can; none if they make no sense.
    pub fn feed(&mut self, bytes: &[u8]) -> Option<()> {
        self.bits.input.extend_from_slice(bytes);
        self.advance(AHEAD)
    }

    /// What all the bytes stand for; none if they are cut short or make no sense.
    pub fn finish(&mut self) -> Option<&[u8]> {
        self.advance(0)?;
        (Some(self.out.len()) == self.length && self.bits.has(0)).then_some(&self.out)
    }
}
