//! The sign that says whether a test is passed.

use zigzag_scene::{
    Paint, Pen, Shape,
    geometry::within,
    part::{Length, shapes, square},
};

use super::target::Part;

const SIDE: Length = Length::flexible(11.0, 16.0, 16.0);

/// A tick if the test `passes`, and otherwise a cross.
pub fn tick_or_cross(passes: bool, paint: Paint) -> Part {
    let strokes: &[&[(f64, f64)]] = if passes {
        &[&[(0.1, 0.55), (0.4, 0.85), (0.9, 0.15)]]
    } else {
        &[&[(0.15, 0.15), (0.85, 0.85)], &[(0.15, 0.85), (0.85, 0.15)]]
    };
    let draw = move |place| {
        let lines = strokes.iter().map(|stroke| stroke.iter().map(|&(x, y)| within(place, x, y)).collect()).collect();
        vec![Shape::Lines { lines, pen: Pen::heavy(paint) }]
    };
    square(shapes(draw)).wide(SIDE).high(SIDE)
}
