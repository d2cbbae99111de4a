//! The sample picture, and pictures of any file as the nodes have it.

use zigzag_blocks::Store;

pub const WIDTH: usize = 768;
pub const HEIGHT: usize = 432;
/// The bytes before a BMP file's pixels.
const HEADER: usize = 54;

/// Zigzag hills at sunset, in red, green and blue.
fn scenery(x: usize, y: usize) -> [u8; 3] {
    let blend = |a: [usize; 3], b: [usize; 3], part: usize, whole: usize| {
        [0, 1, 2].map(|i| ((a[i] * (whole - part) + b[i] * part) / whole) as u8)
    };
    let tooth =
        |period: usize, shift: usize, height: usize| ((x + shift) % period).abs_diff(period / 2) * 2 * height / period;
    let ridges = [
        (350, 150, 20, 34, [16, 42, 70]),
        (290, 220, 130, 56, [30, 74, 116]),
        (232, 310, 40, 74, [74, 102, 150]),
        (188, 440, 300, 84, [150, 128, 168]),
    ];
    match ridges.into_iter().find(|&(top, period, shift, height, _)| {
        y > top + tooth(period, shift, height) + tooth(period / 3, shift, height / 5)
    }) {
        Some((top, .., colour)) => blend(colour, [10, 24, 44], y - top, 2 * HEIGHT),
        None if x.abs_diff(520).pow(2) + y.abs_diff(176).pow(2) < 62 * 62 => [255, 240, 196],
        None => blend([40, 84, 150], [255, 190, 130], y.min(260), 260),
    }
}

/// The sample: an uncompressed BMP, so that lost bytes are lost pixels.
pub fn sample() -> Vec<u8> {
    let size = (HEADER + 3 * WIDTH * HEIGHT) as i32;
    // A negative height puts the top row first. The eighth word is one plane of 24 bits.
    let words = [size, 0, HEADER as i32, 40, WIDTH as i32, -(HEIGHT as i32), 1 + (24 << 16), 0, 0, 2835, 2835, 0, 0];
    let pixels = (0..WIDTH * HEIGHT).flat_map(|at| scenery(at % WIDTH, at / WIDTH).into_iter().rev());
    b"BM".iter().copied().chain(words.into_iter().flat_map(i32::to_le_bytes)).chain(pixels).collect()
}

/// RGBA pixels: the sample's own, or else evenly spaced bytes of the file as shades of blue. Lost bytes are hatched.
pub fn preview(store: &Store, is_sample: bool) -> Vec<u8> {
    let size = store.layout().size();
    let byte = |offset: usize| store.read(offset).map(|bytes| bytes[0]);
    // Small files get large squares.
    let side = (WIDTH * HEIGHT / size.max(1)).isqrt().clamp(2, 48);
    let (across, squares) = (WIDTH.div_ceil(side), WIDTH.div_ceil(side) * HEIGHT.div_ceil(side));
    let pixel = |at: usize| {
        let (x, y) = (at % WIDTH, at / WIDTH);
        let square = y / side * across + x / side;
        let colour = match () {
            _ if is_sample => {
                (|| Some([byte(HEADER + 3 * at + 2)?, byte(HEADER + 3 * at + 1)?, byte(HEADER + 3 * at)?, 255]))()
            }
            _ if square >= size => Some([0; 4]),
            _ => byte((square as u64 * size.max(squares) as u64 / squares as u64) as usize)
                .map(|shade| [10 + shade / 4 * 3, 50 + shade / 3 * 2, 110 + shade / 2, 255]),
        };
        colour.unwrap_or(if (x + HEIGHT - y) % 14 < 3 { [214, 120, 72, 255] } else { [250, 236, 226, 255] })
    };
    (0..WIDTH * HEIGHT).flat_map(pixel).collect()
}
