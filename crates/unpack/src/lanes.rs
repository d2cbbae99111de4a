//! Deals a module's bytes into lanes, so that like stands by like: instructions, local variables, offsets and
//! constants each repeat far more by themselves than mixed.
//!
//! A byte's lane depends only on the bytes before it. So any bytes come back as they were, and an instruction that
//! is misread costs nothing but a little compression.

use alloc::{vec, vec::Vec};
use core::ops::Range;

#[derive(Clone, Copy, PartialEq)]
enum Lane {
    /// Whatever is not in the code section.
    Outside,
    Instructions,
    Gets,
    Sets,
    Offsets,
    Constants,
    Floats,
}

const LANES: usize = Lane::Floats as usize + 1;

/// The length of the header: the code section's start and end, and each lane's length, in four bytes each.
const HEADER: usize = 4 * (2 + LANES);

struct Dealer {
    code: Range<usize>,
    position: usize,
    /// The lanes of the numbers that the last instruction still has to come.
    operands: &'static [Lane],
}

impl Dealer {
    fn new(code: Range<usize>) -> Self {
        Self { code, position: 0, operands: &[] }
    }

    fn lane(&self) -> Lane {
        match self.operands {
            _ if !self.code.contains(&self.position) => Lane::Outside,
            [] => Lane::Instructions,
            [lane, ..] => *lane,
        }
    }

    fn pass(&mut self, byte: u8) {
        self.operands = match (self.operands, byte) {
            _ if self.lane() == Lane::Outside => &[],
            ([Lane::Floats, rest @ ..], _) | ([_, rest @ ..], ..0x80) => rest,
            ([_, ..], _) => self.operands,
            (_, 0x02..=0x04 | 0x0c | 0x0d | 0x10 | 0x23 | 0x24 | 0x42 | 0xfc) => &[Lane::Instructions],
            (_, 0x20) => &[Lane::Gets],
            (_, 0x21 | 0x22) => &[Lane::Sets],
            (_, 0x28..=0x3e) => &[Lane::Instructions, Lane::Offsets],
            (_, 0x41) => &[Lane::Constants],
            (_, 0x44) => &[Lane::Floats; 8],
            _ => &[],
        };
        self.position += 1;
    }
}

/// Where a module's code section is; none if these bytes have none.
#[cfg(feature = "pack")]
fn code_section(module: &[u8]) -> Option<Range<usize>> {
    const CODE: u8 = 10;
    let mut at = 8;
    loop {
        let digits = module.get(at + 1..)?.iter().take(4).position(|&byte| byte < 0x80)? + 1;
        let start = at + 1 + digits;
        let length = module[at + 1..start].iter().rev().fold(0, |length, &byte| length << 7 | usize::from(byte & 0x7f));
        if module[at] == CODE {
            return Some(start..module.len().min(start + length));
        }
        at = start + length;
    }
}

/// The header, and then the lanes one after another.
#[cfg(feature = "pack")]
pub fn deal(module: &[u8]) -> Vec<u8> {
    let code = code_section(module).unwrap_or_default();
    let mut dealer = Dealer::new(code.clone());
    let mut lanes: [Vec<u8>; LANES] = Default::default();
    for &byte in module {
        lanes[dealer.lane() as usize].push(byte);
        dealer.pass(byte);
    }
    let header = [code.start, code.end].into_iter().chain(lanes.iter().map(Vec::len));
    header.flat_map(|number| (number as u32).to_le_bytes()).chain(lanes.concat()).collect()
}

/// A browser changes to its optimised code only between calls, so the module is filled a piece at a time.
#[inline(never)]
fn fill(piece: &mut [u8], lanes: &mut [&[u8]; LANES], dealer: &mut Dealer) -> Option<()> {
    for byte in piece {
        *byte = *lanes[dealer.lane() as usize].split_off_first()?;
        dealer.pass(*byte);
    }
    Some(())
}

/// The bytes that were dealt; none if the header does not fit them.
pub fn gather(dealt: &[u8]) -> Option<Vec<u8>> {
    let (header, mut rest) = dealt.split_at_checked(HEADER)?;
    let mut numbers = header.as_chunks().0.iter().map(|&bytes| u32::from_le_bytes(bytes) as usize);
    let mut dealer = Dealer::new(numbers.next()?..numbers.next()?);
    let mut lanes: [&[u8]; LANES] = [&[]; LANES];
    for (lane, length) in lanes.iter_mut().zip(numbers) {
        (*lane, rest) = rest.split_at_checked(length)?;
    }
    let mut module = vec![0; dealt.len() - HEADER];
    module.chunks_mut(1 << 13).try_for_each(|piece| fill(piece, &mut lanes, &mut dealer))?;
    Some(module)
}
