//! Matrices: numbers while they are legible, and then a pattern of dots.

use zigzag_codes::Matrix;
use zigzag_scene::{
    Mark, Paint, Pen, Rect, Shape, Size, Text,
    geometry::within,
    layout::{Align, Grid, table},
    text::SMALLEST,
};

use super::{Frame, GAP, TITLE, Tone, titled};

/// The most entries that are drawn.
const MAX_ENTRIES: usize = 20_000;
/// The least and the most side of an entry that shows its number.
const ENTRY: (f64, f64) = (13.0, 36.0);
const LARGEST_TYPE: f64 = 17.0;

/// The text and tone of the entry in a row and column, from its value.
pub type Look<'a> = &'a dyn Fn(usize, usize, u8) -> (String, Tone);

/// Rules that cut a rectangle into equal blocks.
pub fn rules(rect: Rect, across: usize, down: usize, pen: Pen) -> Shape {
    let rows = (1..down).map(|at| at as f64 / down as f64).map(|y| vec![within(rect, 0.0, y), within(rect, 1.0, y)]);
    let columns =
        (1..across).map(|at| at as f64 / across as f64).map(|x| vec![within(rect, x, 0.0), within(rect, x, 1.0)]);
    Shape::Lines { lines: rows.chain(columns).collect(), pen }
}

/// A matrix's non-zero entries, each of the given size.
pub fn plot(matrix: &Matrix, entry: Size, look: Look) -> Frame {
    let grid = Grid::even(matrix.width(), matrix.height(), entry);
    let mut frame = Frame::new(grid.size());
    let legible = entry.min_side() >= ENTRY.0;
    let mut shapes = vec![Shape::Box {
        rect: frame.rect(),
        fill: Some(Paint::Paper),
        stroke: Some(Pen::new(Paint::Rule, 1.0)),
        radius: 0.0,
    }];
    shapes.extend(legible.then(|| rules(frame.rect(), matrix.width(), matrix.height(), Pen::new(Paint::Faint, 1.0))));

    let entries = || {
        (0..matrix.height()).flat_map(|row| matrix.row(row).iter().map(move |&(column, value)| (row, column, value)))
    };
    let mut layers: Vec<(Paint, Vec<Rect>)> = Vec::new();
    let mut texts = Vec::new();
    for (row, column, value) in entries().step_by(entries().count().div_ceil(MAX_ENTRIES).max(1)) {
        let (markup, tone) = look(row, column, value);
        let place = grid.cell(column, row);
        let text = legible.then(|| number(markup, place)).flatten();
        let paint = if text.is_some() { tone.fill() } else { tone.ink() };
        let rect = if legible { place.inset(-0.5) } else { place.with_size(entry.max(Size::new(1.0, 1.0))) };
        match layers.iter_mut().find(|(other, _)| *other == paint) {
            Some((_, rects)) => rects.push(rect),
            None => layers.push((paint, vec![rect])),
        }
        texts.extend(text.map(Shape::from));
    }
    shapes.extend(layers.into_iter().map(|(fill, rects)| Shape::Boxes { rects, fill }).chain(texts));
    frame.add(Mark::new(frame.rect(), shapes));
    frame
}

fn number(markup: String, place: Rect) -> Option<Text> {
    let mut text = Text::new(markup, (place.height() * 0.76).clamp(SMALLEST, LARGEST_TYPE)).at(place.center());
    text.size = text.size.min(text.size * place.width() / text.width().max(1.0));
    (text.size >= SMALLEST).then_some(text)
}

/// A matrix with square entries, no larger than `room`, and cut into (across, down) blocks.
pub fn square(matrix: &Matrix, room: Size, blocks: (usize, usize), look: Look) -> Frame {
    let side = (room.width / matrix.width() as f64).min(room.height / matrix.height() as f64).min(ENTRY.1);
    let mut frame = plot(matrix, Size::new(side, side), look);
    if blocks != (1, 1) {
        frame.add(rules(frame.rect(), blocks.0, blocks.1, Pen::new(Paint::Ink, 1.2)));
    }
    frame.padded(1.0)
}

/// Titled things, each `aspect` times as wide as high, in as many rows as make them largest. `draw` is given each
/// one's room.
pub fn gallery(titles: &[String], room: Size, aspect: f64, draw: &dyn Fn(usize, Size) -> Frame) -> Frame {
    let height = |across: usize| {
        let down = titles.len().div_ceil(across) as f64;
        (((room.width + GAP) / across as f64 - GAP) / aspect).min((room.height + GAP / 2.0) / down - GAP / 2.0 - TITLE)
            - 2.0
    };
    let across = (1..=titles.len()).fold(1, |best, across| if height(across) > height(best) { across } else { best });
    let each = Size::new(aspect, 1.0) * height(across).max(ENTRY.0);
    let mut frames = titles.iter().enumerate().map(|(at, title)| titled(title, draw(at, each), f64::INFINITY));
    let rows = (0..titles.len().div_ceil(across)).map(|_| frames.by_ref().take(across).collect());
    table(rows.collect(), Size::new(GAP, GAP / 2.0), &|_| Align::Start)
}

/// What to do on seeing a code's matrices.
pub const HINT: &str = "These matrices define the code. Step on to see it repair.";

/// The most matrices that [`coding`] draws.
pub const MOST: usize = 8;

/// A code's first few matrices under their titles, with entries other than 1 set off.
pub fn coding(matrices: Vec<(String, Matrix)>, room: Size, text: &dyn Fn(u8) -> String) -> Frame {
    let (titles, matrices): (Vec<String>, Vec<Matrix>) = matrices.into_iter().unzip();
    let look = |_, _, value: u8| (text(value), if value == 1 { Tone::Read } else { Tone::Sum });
    gallery(&titles, room, 1.0, &|at, each| square(&matrices[at], each, (1, 1), &look))
}

/// The sentence that says so if only the first few of a code's matrices are drawn.
pub fn first_of(all: usize) -> String {
    if MOST < all { format!(" These are the first {MOST} of {all}.") } else { String::new() }
}
