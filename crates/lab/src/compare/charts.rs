//! The bar chart of what each code reads and sends.

use zigzag_scene::{
    Paint, Pen, Point, Rect, Shape, Size, Text,
    geometry::rect,
    layout::{Grid, Tracks},
    text::{spoken, width},
};
use zigzag_story::{
    Edit,
    draw::{Frame, REMARK_TYPE, TITLE, button, titled},
};

use super::{measure::Entry, tables::worth};

/// The least and the most height of a code's two bars together, and the space between codes.
const BARS: (f64, f64) = (26.0, 32.0);
const GAP: f64 = 10.0;
/// The space for the words after a bar.
const WORDS: f64 = 74.0;

fn bars(frame: &mut Frame, entry: &Entry, space: Rect, scale: f64) {
    let costs = entry.costs;
    let half = space.height() / 2.0;
    let read = rect(space.x0, space.y0, costs.read * scale, half - 2.0);
    let sent = rect(space.x0, space.y0 + half, costs.sent * scale, half - 2.0);
    frame.add(Shape::Box {
        rect: read,
        fill: Some(Paint::Faint),
        stroke: Some(Pen::new(Paint::Soft, 1.0)),
        radius: 0.0,
    });
    frame.add(Shape::fill(sent, Paint::Read, 0.0));
    let words = |bar: Rect, text: String| Text::new(text, REMARK_TYPE).at((bar.x1 + 7.0, bar.center().y)).start();
    frame.add(words(read, format!("{} read", worth(costs.read))).soft());
    frame.add(words(sent, format!("{} sent", worth(costs.sent))));
    if let Some(x) = costs.bound.map(|bound| space.x0 + bound * scale) {
        frame.add(Shape::line([(x, sent.y0), (x, sent.y1 + 4.0)], Pen::new(Paint::Ink, 2.5)));
    }
}

/// Read and sent for each code, with its bound.
pub(super) fn costs(entries: &[Entry], room: Size) -> Frame {
    let size = if room.width < 600.0 { 13.0 } else { 16.0 };
    let names = entries.iter().map(|entry| width(&entry.label(), size)).fold(0.0, f64::max);
    let pitch = (room.height - TITLE) / entries.len() as f64;
    let height = (pitch - GAP).clamp(BARS.0, BARS.1);
    let grid = Grid {
        columns: Tracks::new([names, room.width.min(860.0) - names - GAP], GAP),
        rows: Tracks::new(vec![height; entries.len()], (pitch - height).clamp(2.0, GAP)),
    };
    let most = entries.iter().map(|entry| entry.costs.read.max(entry.costs.sent)).fold(1.0, f64::max);
    let mut frame = Frame::new(grid.size() + Size::new(0.0, 4.0));
    for (at, entry) in entries.iter().enumerate() {
        let [name, space] = [0, 1].map(|column| grid.cell(column, at));
        frame.add(Text::new(entry.label(), size).at(Point::new(name.x1, name.center().y)).end());
        bars(&mut frame, entry, space, (space.width() - WORDS) / most);
        if let Some(link) = &entry.link {
            let label = spoken(&format!(
                "Open {}: {} read, {} sent",
                entry.name,
                worth(entry.costs.read),
                worth(entry.costs.sent)
            ));
            frame.spot(button(name.union(space), label, Edit::Open(link.clone())));
        }
    }
    titled("Nodes' worth read (outlined) and sent (solid), with the bound on traffic (upright line)", frame, room.width)
}
