//! Shapes as TikZ commands.

use zigzag_scene::{Paint, Pen, Point, Rect, Shape, Text, Vec2};

use super::latex::latex;
use crate::decimal;

/// Printer's points to a pixel of the figure.
pub(super) const POINTS: f64 = 0.6;
/// LaTeX's usual fonts run wider than the page's, so text is set this much smaller.
const NARROWING: f64 = 0.87;

pub(super) fn length(value: f64) -> String {
    decimal(value, 1)
}

pub(super) fn at(point: Point) -> String {
    format!("({},{})", length(point.x), length(point.y))
}

pub(super) fn colour(paint: Paint) -> String {
    format!("zz{}", paint.name())
}

fn corners(rect: Rect) -> String {
    format!("{} rectangle {}", at(rect.origin()), at(Point::new(rect.x1, rect.y1)))
}

fn options(Pen { paint, width, dashed }: Pen) -> String {
    let dashes = if dashed { ",dashed" } else { "" };
    let opacity =
        if paint.opacity() < 1.0 { format!(",opacity={}", decimal(paint.opacity(), 2)) } else { String::new() };
    format!("draw={},line width={}pt{dashes}{opacity}", colour(paint), decimal(width * POINTS, 2))
}

/// Commands for some pieces of path, a few to a line.
fn paths(options: &str, pieces: Vec<String>) -> String {
    pieces.chunks(12).map(|some| format!("\\path[{options}] {};\n", some.join(" "))).collect()
}

fn node(text: &Text, offset: Vec2) -> String {
    let anchor = ["base west", "base", "base east"][text.anchor as usize];
    let scale = decimal(text.size * POINTS * NARROWING / 10.0, 3);
    let place = at(Point::new(text.at.x, text.origin().y) + offset);
    format!(
        "\\node[anchor={anchor},scale={scale},text={}] at {place} {{{}}};\n",
        colour(text.paint),
        latex(text.label.markup())
    )
}

pub(super) fn command(shape: &Shape, offset: Vec2) -> String {
    match shape {
        Shape::Box { rect, fill, stroke, radius } => {
            let options = [
                fill.map(|fill| format!("fill={}", colour(fill))),
                stroke.map(options),
                (*radius > 0.0).then(|| format!("rounded corners={}pt", length(radius * POINTS))),
            ];
            paths(&options.into_iter().flatten().collect::<Vec<_>>().join(","), vec![corners(*rect + offset)])
        }
        Shape::Boxes { rects, fill } => {
            paths(&format!("fill={}", colour(*fill)), rects.iter().map(|&rect| corners(rect + offset)).collect())
        }
        Shape::Lines { lines, pen } => {
            let piece = |line: &Vec<Point>| line.iter().map(|&point| at(point + offset)).collect::<Vec<_>>().join("--");
            paths(&options(*pen), lines.iter().filter(|line| line.len() > 1).map(piece).collect())
        }
        Shape::Text(text) => node(text, offset),
    }
}
