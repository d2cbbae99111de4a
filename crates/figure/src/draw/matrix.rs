//! Matrices: numbers while they are legible, and then a pattern of dots.

use zigzag_codes::Matrix;

use super::{Paint, Panel, Rect, Shape, TITLE, Text, Tone, markup};

/// The most entries that are drawn.
const MAX_ENTRIES: usize = 20_000;

/// Draws a matrix's non-zero entries in `frame`. `look` gives the text and tone of entry (i, j) with its value.
pub(crate) fn plot(panel: &mut Panel, frame: Rect, matrix: &Matrix, look: &dyn Fn(usize, usize, u8) -> (String, Tone)) {
    let (w, h) = (frame.w / matrix.width() as f32, frame.h / matrix.height() as f32);
    let legible = w >= 11.0 && h >= 11.0;
    panel.add(Shape::Box { rect: frame, fill: Some(Paint::Paper), stroke: Some((Paint::Rule, 1.0)), radius: 0.0 });
    if legible {
        let across =
            (1..matrix.height()).map(|i| frame.y + i as f32 * h).map(|y| vec![(frame.x, y), (frame.x + frame.w, y)]);
        let down =
            (1..matrix.width()).map(|j| frame.x + j as f32 * w).map(|x| vec![(x, frame.y), (x, frame.y + frame.h)]);
        panel.add(Shape::Lines { lines: across.chain(down).collect(), paint: Paint::Faint, width: 1.0, dashed: false });
    }
    let (mut layers, mut texts): (Vec<(Paint, Vec<Rect>)>, Vec<Shape>) = Default::default();
    let entries = (0..matrix.height()).flat_map(|i| matrix.row(i).iter().map(move |&(j, value)| (i, j, value)));
    let stride = (0..matrix.height()).map(|i| matrix.row(i).len()).sum::<usize>().div_ceil(MAX_ENTRIES).max(1);
    for (i, j, value) in entries.step_by(stride) {
        let (text, tone) = look(i, j, value);
        let rect = Rect::new(frame.x + j as f32 * w, frame.y + i as f32 * h, w.max(1.0), h.max(1.0));
        let (paint, rect) = if legible { (tone.paints().0, rect.inset(0.5)) } else { (tone.paints().1, rect) };
        match layers.iter_mut().find(|(other, _)| *other == paint) {
            Some((_, rects)) => rects.push(rect),
            None => layers.push((paint, vec![rect])),
        }
        if legible {
            let size = (h * 0.76).min(17.0).min(16.0 * (w - 1.0) / markup::width(&text, 16.0).max(1.0));
            texts.push(Text::new(rect.centre(), size, text).into());
        }
    }
    let shapes = layers.into_iter().map(|(fill, rects)| Shape::Boxes { rects, fill }).chain(texts).collect();
    panel.items.push(super::Item { shapes, ..Default::default() });
}

/// A titled panel with one matrix, at most `width` wide, and the frame of that matrix.
pub(crate) fn panel(
    title: &str,
    matrix: &Matrix,
    width: f32,
    look: &dyn Fn(usize, usize, u8) -> (String, Tone),
) -> (Panel, Rect) {
    let side = (width / matrix.width() as f32).min(34.0);
    let frame = Rect::new(1.0, TITLE, side * matrix.width() as f32, side * matrix.height() as f32);
    let mut panel = Panel::titled(title, frame.w + 2.0, frame.h + TITLE + 2.0);
    plot(&mut panel, frame, matrix, look);
    (panel, frame)
}

/// Rules that cut a frame into equal blocks.
pub(crate) fn blocks(frame: Rect, across: usize, down: usize) -> Shape {
    let rows = (1..down)
        .map(|i| frame.y + frame.h * i as f32 / down as f32)
        .map(|y| vec![(frame.x, y), (frame.x + frame.w, y)]);
    let columns = (1..across)
        .map(|j| frame.x + frame.w * j as f32 / across as f32)
        .map(|x| vec![(x, frame.y), (x, frame.y + frame.h)]);
    Shape::Lines { lines: rows.chain(columns).collect(), paint: Paint::Ink, width: 1.2, dashed: false }
}
