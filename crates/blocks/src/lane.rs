//! Sixteen bytes at a time: WebAssembly SIMD where there is any, and plain arrays elsewhere.

#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod chosen {
    use std::arch::wasm32::{i8x16_swizzle, u8x16_shr, u8x16_splat, v128, v128_and, v128_xor};

    pub type Lane = v128;

    #[inline(always)]
    pub fn xor(a: Lane, b: Lane) -> Lane {
        v128_xor(a, b)
    }

    /// Looks each byte's low four bits up in one table and its high four in another, and adds the results.
    #[inline(always)]
    pub fn look_up([low, high]: [Lane; 2], x: Lane) -> Lane {
        v128_xor(i8x16_swizzle(low, v128_and(x, u8x16_splat(15))), i8x16_swizzle(high, u8x16_shr(x, 4)))
    }
}

#[cfg(not(all(target_arch = "wasm32", target_feature = "simd128")))]
mod chosen {
    pub type Lane = [u8; 16];

    pub fn xor(a: Lane, b: Lane) -> Lane {
        std::array::from_fn(|i| a[i] ^ b[i])
    }

    pub fn look_up([low, high]: [Lane; 2], x: Lane) -> Lane {
        x.map(|byte| low[usize::from(byte & 15)] ^ high[usize::from(byte >> 4)])
    }
}

pub(crate) use chosen::{Lane, look_up, xor};
