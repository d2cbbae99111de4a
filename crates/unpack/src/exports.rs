//! What `web/js/load.js` calls. The standard library's allocator and panic messages would be most of this module,
//! so it does without them.

use alloc::{boxed::Box, vec};
use core::{
    alloc::{GlobalAlloc, Layout},
    arch::wasm32,
};

use crate::{lanes, stream::Decoder};

const PAGE: usize = 65_536;

/// Gives every request fresh pages, and takes nothing back. There are only a few, and then the instance is dropped.
struct Pages;

// SAFETY: new pages belong to no one else, and are aligned to more than any type here needs.
unsafe impl GlobalAlloc for Pages {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        match wasm32::memory_grow(0, layout.size().div_ceil(PAGE)) {
            usize::MAX => core::ptr::null_mut(),
            first => core::ptr::with_exposed_provenance_mut(first * PAGE),
        }
    }

    unsafe fn dealloc(&self, _: *mut u8, _: Layout) {}
}

#[global_allocator]
static ALLOCATOR: Pages = Pages;

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    wasm32::unreachable()
}

/// Makes room for some packed bytes.
#[unsafe(no_mangle)]
extern "C" fn reserve(length: usize) -> *mut u8 {
    vec![0; length].leak().as_mut_ptr()
}

/// A decoder, for the two functions below.
#[unsafe(no_mangle)]
extern "C" fn start() -> Box<Decoder> {
    Box::new(Decoder::new())
}

/// Gives it the next bytes. Says whether they make sense.
///
/// # Safety
///
/// `bytes` must be what `reserve` gave for `length`.
#[unsafe(no_mangle)]
unsafe extern "C" fn feed(decoder: &mut Decoder, bytes: *const u8, length: usize) -> bool {
    // SAFETY: the caller's promise; `reserve` never frees what it gives.
    decoder.feed(unsafe { core::slice::from_raw_parts(bytes, length) }).is_some()
}

/// Gives the address of two numbers: where the result is, and its length. It gives 0 if the bytes were damaged.
#[unsafe(no_mangle)]
extern "C" fn finish(decoder: &mut Decoder) -> *const usize {
    let Some(bytes) = decoder.finish().and_then(lanes::gather) else { return core::ptr::null() };
    let bytes = bytes.leak();
    vec![bytes.as_ptr().expose_provenance(), bytes.len()].leak().as_ptr()
}
