//! The overview of an array too tall to draw, and the choice of rows for its window.

use zigzag_codes::Cell;

use super::Names;
use crate::{
    Edit,
    draw::{CellState, Paint, Panel, Rect, Shape, Text},
    trial::Trial,
    words,
};

/// The rows in a window.
pub(super) const WINDOW: usize = 13;
/// The bands that the map is cut into; each shows the share of its cells in each state.
const BANDS: usize = 128;

/// `size` rows out of `total`: those from `start` if it is given, else the `wanted` ones and their neighbours.
pub(super) fn window(
    total: usize,
    size: usize,
    start: Option<usize>,
    wanted: impl IntoIterator<Item = usize>,
) -> Vec<usize> {
    let size = size.min(total);
    if let Some(start) = start {
        return (start.min(total - size)..).take(size).collect();
    }
    let mut rows = std::collections::BTreeSet::new();
    let wanted: Vec<usize> = wanted.into_iter().collect();
    let from = wanted.iter().min().copied().unwrap_or(0);
    for row in wanted.into_iter().chain(from..total).chain((0..from).rev()) {
        if rows.len() == size {
            break;
        }
        rows.insert(row);
    }
    rows.into_iter().collect()
}

/// The positions in `rows` after a jump.
pub(super) fn breaks(rows: &[usize]) -> Vec<usize> {
    (1..rows.len()).filter(|&i| rows[i] != rows[i - 1] + 1).collect()
}

/// The whole array after `upto` operations, with marks beside the `shown` rows. Pressing it moves the window.
pub(super) fn overview(trial: &Trial, names: Names, upto: usize, shown: &[usize], height: f32) -> Panel {
    let (shape, top, left) = (trial.shape, 46.0, 38.0);
    let column = (150.0 / shape.n() as f32).clamp(7.0, 22.0).floor();
    let frame = Rect::new(left, top, column * shape.n() as f32, height - top - 2.0);
    let mut panel = Panel::titled(&format!("All {} cells", words::count(shape.cells())), left + frame.w + 14.0, height);
    panel.add(Shape::fill(frame, Paint::Paper, 0.0));

    let bands = shape.rows.min(BANDS);
    let band_height = frame.h / bands as f32;
    let paints = [
        (CellState::Corrupt, Paint::Corrupt),
        (CellState::Rebuilt, Paint::Rebuilt),
        (CellState::Lost, Paint::LostFill),
        (CellState::Read, Paint::Read),
    ];
    let mut layers: [Vec<Rect>; 4] = Default::default();
    for (node, band) in (0..shape.n()).flat_map(|node| (0..bands).map(move |band| (node, band))) {
        let rows = band * shape.rows / bands..(band + 1) * shape.rows / bands;
        let mut counts = [0usize; 5];
        rows.clone().for_each(|row| counts[trial.state(Cell::new(node, row), upto) as usize] += 1);
        let (mut x, y) = (left + node as f32 * column + 1.0, top + band as f32 * band_height);
        for (layer, (state, _)) in layers.iter_mut().zip(paints).filter(|(_, (state, _))| counts[*state as usize] > 0) {
            let w = ((column - 2.0) * counts[state as usize] as f32 / rows.len() as f32).max(1.5);
            match layer.last_mut() {
                Some(above) if above.x == x && above.w == w && (above.y + above.h - y).abs() < 0.1 => {
                    above.h += band_height
                }
                _ => layer.push(Rect::new(x, y, w, band_height)),
            }
            x += w;
        }
    }
    layers.into_iter().zip(paints).for_each(|(rects, (_, fill))| panel.add(Shape::Boxes { rects, fill }));
    panel.add(Shape::outline(frame, Paint::Rule, 1.0));

    for node in (0..shape.n()).filter(|&node| trial.damaged.get(Cell::new(node, 0)).is_none()) {
        let x = left + (node as f32 + 0.5) * column;
        panel.add(
            Text::new((x, top - 11.0), 11.5, if column >= 16.0 { names.node(node) } else { "?".into() })
                .paint(Paint::Lost),
        );
    }
    panel.add(Text::new((left - 5.0, top + 6.0), 12.0, "0").end().soft());
    panel.add(Text::new((left - 5.0, top + frame.h - 6.0), 12.0, (shape.rows - 1).to_string()).end().soft());
    let y = |row: usize| top + frame.h * row as f32 / shape.rows as f32;
    let marks = shown.iter().map(|&row| Rect::new(left + frame.w + 3.0, y(row), 9.0, (y(row + 1) - y(row)).max(2.0)));
    panel.add(Shape::Boxes { rects: marks.collect(), fill: Paint::Ink });

    let stops = shape.rows.div_ceil(WINDOW).clamp(2, 12);
    for (from, to) in (0..stops).map(|stop| (stop * shape.rows / stops, (stop + 1) * shape.rows / stops)) {
        panel.button(
            Rect::new(left, y(from), frame.w, y(to) - y(from)),
            format!("Show the rows from {from}"),
            Edit::set("row", from),
        );
    }
    panel
}
