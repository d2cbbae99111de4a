//! Fewer shapes for the same picture, which is what a browser's time goes on.

use super::{Rect, Shape};

/// Merges the shapes of tiles that do not overlap: fills by colour, then lines by pen, then text.
pub(crate) fn batch(shapes: Vec<Shape>) -> Vec<Shape> {
    let (mut fills, mut strokes, mut rest): (Vec<Shape>, Vec<Shape>, Vec<Shape>) = Default::default();
    let mut stroke = |new: Shape| {
        let Shape::Lines { lines: more, paint, width, dashed } = new else { return };
        let same = strokes.iter_mut().find_map(|shape| match shape {
            Shape::Lines { lines, paint: p, width: w, dashed: d } if (*p, *w, *d) == (paint, width, dashed) => {
                Some(lines)
            }
            _ => None,
        });
        match same {
            Some(lines) => lines.extend(more),
            None => strokes.push(Shape::Lines { lines: more, paint, width, dashed }),
        }
    };
    for shape in shapes {
        match shape {
            // A dot is a line of no length, with its round ends.
            Shape::Box { rect, fill: Some(paint), stroke: None, radius } if 2.0 * radius == rect.w => {
                stroke(Shape::line(vec![rect.centre(); 2], paint, rect.w))
            }
            Shape::Box { rect: rect @ Rect { x, y, w, h }, fill, stroke: pen, radius: 0.0 } => {
                let same = fills.iter_mut().find_map(|shape| match shape {
                    Shape::Boxes { rects, fill: other } if Some(*other) == fill => Some(rects),
                    _ => None,
                });
                match same {
                    Some(rects) => rects.push(rect),
                    None => fills.extend(fill.map(|fill| Shape::Boxes { rects: vec![rect], fill })),
                }
                pen.into_iter().for_each(|(paint, width)| {
                    stroke(Shape::line(vec![(x, y), (x + w, y), (x + w, y + h), (x, y + h), (x, y)], paint, width))
                });
            }
            Shape::Lines { .. } => stroke(shape),
            _ => rest.push(shape),
        }
    }
    fills.into_iter().chain(strokes).chain(rest).collect()
}
