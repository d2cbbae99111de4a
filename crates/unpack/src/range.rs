//! The range decoder, which turns bytes into bits at odds that adapt as it goes.

use alloc::vec::Vec;

/// The chance of a 0, out of `CERTAIN`.
pub type Odds = u16;
const ODDS_BITS: u32 = 11;
const CERTAIN: Odds = 1 << ODDS_BITS;
pub const EVEN: Odds = CERTAIN / 2;
/// Each bit moves its odds by 1/32 of the way.
const ADAPTATION: u32 = 5;

pub struct Bits {
    /// The bytes that have arrived.
    pub input: Vec<u8>,
    taken: usize,
    range: u32,
    code: u32,
}

impl Bits {
    pub const NEW: Self = Self { input: Vec::new(), taken: 0, range: u32::MAX, code: 0 };

    /// Reads the header, and gives the length that it states.
    pub fn start(&mut self) -> Option<usize> {
        let &[a, b, c, d, 0, ref code @ ..] = self.input.first_chunk::<9>()? else { return None };
        (self.taken, self.code) = (9, u32::from_be_bytes(*code));
        Some(u32::from_le_bytes([a, b, c, d]) as usize)
    }

    /// Whether so many bytes have arrived and not been used.
    pub fn has(&self, bytes: usize) -> bool {
        self.taken + bytes <= self.input.len()
    }

    #[inline(always)]
    fn refill(&mut self) {
        if self.range < 1 << 24 {
            self.range <<= 8;
            self.code = self.code << 8 | u32::from(self.input.get(self.taken).copied().unwrap_or(0));
            self.taken += 1;
        }
    }

    #[inline(always)]
    pub fn bit(&mut self, odds: &mut Odds) -> bool {
        self.refill();
        let bound = (self.range >> ODDS_BITS) * u32::from(*odds);
        let is_one = self.code >= bound;
        if is_one {
            self.range -= bound;
            self.code -= bound;
            *odds -= *odds >> ADAPTATION;
        } else {
            self.range = bound;
            *odds += (CERTAIN - *odds) >> ADAPTATION;
        }
        is_one
    }

    /// A number of `count` bits, highest first, each at the odds that those before it choose.
    pub fn tree(&mut self, odds: &mut [Odds], count: u32) -> usize {
        (0..count).fold(1, |node, _| 2 * node + usize::from(self.bit(&mut odds[node]))) - (1 << count)
    }

    /// The same with the lowest first.
    pub fn reversed(&mut self, odds: &mut [Odds], count: u32) -> usize {
        self.tree(odds, count).reverse_bits() >> (usize::BITS - count)
    }

    /// A number of `count` bits that are as likely to be 0 as 1.
    pub fn plain(&mut self, count: u32) -> usize {
        (0..count).fold(0, |number, _| {
            self.refill();
            self.range >>= 1;
            let is_one = self.code >= self.range;
            self.code -= if is_one { self.range } else { 0 };
            2 * number + usize::from(is_one)
        })
    }
}
