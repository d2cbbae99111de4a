//! The lab's module travels packed with LZMA, which is a quarter smaller than anything that all browsers can unpack
//! by themselves. This is the decoder, as a module of a few kilobytes. It works while the bytes are still arriving.
//!
//! The module is first dealt into lanes. Packed bytes are the length of those, in four bytes with the lowest first,
//! and a raw LZMA stream of them with lc = 2, lp = 0 and pb = 0.

#![cfg_attr(target_arch = "wasm32", no_std)]

extern crate alloc;

#[cfg(target_arch = "wasm32")]
mod exports;
mod lanes;
mod range;
mod stream;

use alloc::vec::Vec;

/// The bits of the byte before that choose the odds for a literal.
const CONTEXT_BITS: u32 = 2;

/// The bytes that were packed, from the pieces in which they came; none if they are cut short or make no sense.
pub fn unpack<'a>(pieces: impl IntoIterator<Item = &'a [u8]>) -> Option<Vec<u8>> {
    let mut decoder = stream::Decoder::new();
    pieces.into_iter().try_for_each(|piece| decoder.feed(piece))?;
    lanes::gather(decoder.finish()?)
}

/// Packs some bytes for [`unpack`].
#[cfg(feature = "pack")]
pub fn pack(bytes: &[u8]) -> std::io::Result<Vec<u8>> {
    use std::io::Write;

    use lzma_rust2::{LzmaOptions, LzmaWriter};

    let options = LzmaOptions {
        dict_size: 1 << 23,
        lc: CONTEXT_BITS,
        lp: 0,
        pb: 0,
        nice_len: 273,
        ..LzmaOptions::with_preset(9)
    };
    let bytes = &lanes::deal(bytes);
    let length = u32::try_from(bytes.len()).map_err(std::io::Error::other)?;
    let mut writer = LzmaWriter::new_no_header(length.to_le_bytes().to_vec(), &options, false)?;
    writer.write_all(bytes)?;
    writer.finish()
}
