//! The decoder against another project's encoder.

use zigzag_unpack::{pack, unpack};

/// Text, runs, noise, and copies from near and far.
fn sample() -> Vec<u8> {
    let mut bytes =
        [include_bytes!("../src/stream.rs").as_slice(), &[0; 700], include_bytes!("../src/range.rs")].concat();
    let mut state = 1u32;
    while bytes.len() < 300_000 {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        let start = bytes.len() - 40 - (state as usize >> 8) % (bytes.len() - 40).min(1 << (state >> 27));
        bytes.extend_from_within(start..start + (state as usize >> 4) % 40);
        bytes.push((state >> 16) as u8);
    }
    bytes
}

#[test]
fn what_is_packed_comes_back_however_it_arrives() {
    for bytes in [Vec::new(), vec![7], sample()] {
        let packed = pack(&bytes).unwrap();
        for piece in [1, 7, 4096, usize::MAX] {
            assert!(unpack(packed.chunks(piece)).as_ref() == Some(&bytes), "in pieces of {piece}");
        }
    }
}

#[test]
fn a_file_that_is_cut_short_is_refused() {
    let packed = pack(&sample()).unwrap();
    for length in [0, 3, 8, 100, packed.len() / 2, packed.len() - 8] {
        assert_eq!(unpack([&packed[..length]]), None, "{length}");
    }
}

#[test]
fn a_module_comes_back_whatever_its_code_section_holds() {
    let code = sample();
    // One section of another kind, and then a code section that ends before the bytes do.
    let module = [b"\0asm\x01\0\0\0\x01\x02ab\x0a\x80\x80\x08".as_slice(), &code].concat();
    assert!(unpack([&pack(&module).unwrap()[..]]) == Some(module));
}
