//! Shapes that are part of the way to other shapes, or only partly drawn.

use crate::{
    Shape, Text,
    geometry::{between, length, start_of},
};

fn shape(from: &Shape, to: &Shape, share: f64) -> Option<Shape> {
    let number = |from: f64, to: f64| from + (to - from) * share;
    Some(match (from, to) {
        (&Shape::Box { rect, fill, stroke, radius }, Shape::Box { rect: end, fill: f, stroke: s, radius: round })
            if fill == *f && stroke == *s =>
        {
            Shape::Box { rect: between(rect, *end, share), fill, stroke, radius: number(radius, *round) }
        }
        (Shape::Boxes { rects, fill }, Shape::Boxes { rects: ends, fill: f })
            if fill == f && rects.len() == ends.len() =>
        {
            Shape::Boxes { rects: rects.iter().zip(ends).map(|(&a, &b)| between(a, b, share)).collect(), fill: *fill }
        }
        (Shape::Lines { lines, pen }, Shape::Lines { lines: ends, pen: p })
            if pen == p && lines.iter().map(Vec::len).eq(ends.iter().map(Vec::len)) =>
        {
            let lines = lines.iter().zip(ends).map(|(a, b)| a.iter().zip(b).map(|(a, b)| a.lerp(*b, share)).collect());
            Shape::Lines { lines: lines.collect(), pen: *pen }
        }
        (Shape::Text(text), Shape::Text(end)) if *text == (Text { at: text.at, size: text.size, ..end.clone() }) => {
            Text { at: text.at.lerp(end.at, share), size: number(text.size, end.size), ..text.clone() }.into()
        }
        _ => return None,
    })
}

/// Shapes a share of the way to others; none unless they differ in their lengths alone.
pub(super) fn shapes(from: &[Shape], to: &[Shape], share: f64) -> Option<Vec<Shape>> {
    (from.len() == to.len()).then(|| from.iter().zip(to).map(|(from, to)| shape(from, to, share)).collect())?
}

/// A shape with only the first share of its lines drawn.
pub(super) fn partly(shape: &Shape, share: f64) -> Shape {
    let Shape::Lines { lines, pen } = shape else { return shape.clone() };
    let mut left = share * lines.iter().map(|line| length(line)).sum::<f64>();
    let mut drawn = Vec::new();
    for line in lines {
        drawn.extend((left > 0.0).then(|| start_of(line, left)));
        left -= length(line);
    }
    Shape::Lines { lines: drawn, pen: *pen }
}
