//! The range decoder, which turns bytes into bits at odds that adapt as it goes.

/// The chance of a 0, out of `CERTAIN`.
pub type Odds = u16;
const ODDS_BITS: u32 = 11;
const CERTAIN: Odds = 1 << ODDS_BITS;
pub const EVEN: Odds = CERTAIN / 2;
/// Each bit moves its odds by 1/32 of the way.
const ADAPTATION: u32 = 5;

pub struct Bits<'a> {
    input: &'a [u8],
    taken: usize,
    range: u32,
    code: u32,
}

impl<'a> Bits<'a> {
    pub fn new(stream: &'a [u8]) -> Option<Self> {
        let ([0, code @ ..], input) = stream.split_first_chunk::<5>()? else { return None };
        Some(Self { input, taken: 0, range: u32::MAX, code: u32::from_be_bytes(*code) })
    }

    /// Whether it has needed more bytes than there are.
    pub fn has_run_out(&self) -> bool {
        self.taken > self.input.len()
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
