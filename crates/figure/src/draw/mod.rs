//! Drawings: four kinds of shape, placed in panels. The page, SVG and TikZ all render these.
//!
//! Lengths are in pixels at the figure's natural size, with y downwards.

mod batch;
pub mod markup;
pub(crate) mod matrix;
mod paint;
pub(crate) mod table;
mod tile;

pub(crate) use batch::batch;
pub use paint::Paint;
pub(crate) use tile::Tile;
pub use tile::Tone;
use zigzag_codes::Cell;

use crate::{Edit, Probe};

/// The typeface that layout assumes, as each style's name and WOFF2 file.
pub const FONTS: [(&str, &[u8]); 2] =
    [("normal", include_bytes!("../../fonts/upright.woff2")), ("italic", include_bytes!("../../fonts/italic.woff2"))];

/// A position.
pub type Point = (f32, f32);

/// An upright rectangle.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[allow(missing_docs, reason = "left, top, width and height")]
pub struct Rect {
    pub x: f32,
    pub y: f32,
    pub w: f32,
    pub h: f32,
}

impl Rect {
    /// From its top left corner and size.
    pub fn new(x: f32, y: f32, w: f32, h: f32) -> Self {
        Self { x, y, w, h }
    }

    pub(crate) fn around((x, y): Point, w: f32, h: f32) -> Self {
        Self::new(x - w / 2.0, y - h / 2.0, w, h)
    }

    /// Its middle.
    pub fn centre(self) -> Point {
        (self.x + self.w / 2.0, self.y + self.h / 2.0)
    }

    pub(crate) fn inset(self, by: f32) -> Self {
        Self::new(self.x + by, self.y + by, self.w - 2.0 * by, self.h - 2.0 * by)
    }
}

/// Which part of a text stands at its position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "as in SVG")]
pub enum Anchor {
    Start,
    Middle,
    End,
}

/// A line of text.
#[derive(Clone, Debug, PartialEq)]
pub struct Text {
    /// Where it stands; y is the middle of its lower-case letters.
    pub at: Point,
    /// The words, in [`markup`].
    pub markup: String,
    /// The font size.
    pub size: f32,
    /// The colour.
    pub paint: Paint,
    /// The alignment.
    pub anchor: Anchor,
}

impl Text {
    pub(crate) fn new(at: Point, size: f32, markup: impl Into<String>) -> Self {
        Self { at, markup: markup.into(), size, paint: Paint::Ink, anchor: Anchor::Middle }
    }

    pub(crate) fn start(self) -> Self {
        Self { anchor: Anchor::Start, ..self }
    }

    pub(crate) fn end(self) -> Self {
        Self { anchor: Anchor::End, ..self }
    }

    pub(crate) fn paint(self, paint: Paint) -> Self {
        Self { paint, ..self }
    }

    pub(crate) fn soft(self) -> Self {
        self.paint(Paint::Soft)
    }
}

/// Something to draw.
#[derive(Clone, Debug, PartialEq)]
#[allow(missing_docs, reason = "the fields are as in SVG")]
pub enum Shape {
    /// A rectangle, perhaps rounded, with an optional outline of some width.
    Box { rect: Rect, fill: Option<Paint>, stroke: Option<(Paint, f32)>, radius: f32 },
    /// Many plain rectangles, which cost the browser no more than one.
    Boxes { rects: Vec<Rect>, fill: Paint },
    /// Polylines.
    Lines { lines: Vec<Vec<Point>>, paint: Paint, width: f32, dashed: bool },
    /// Text.
    Text(Text),
}

impl Shape {
    pub(crate) fn fill(rect: Rect, fill: Paint, radius: f32) -> Self {
        Self::Box { rect, fill: Some(fill), stroke: None, radius }
    }

    pub(crate) fn outline(rect: Rect, paint: Paint, width: f32) -> Self {
        Self::Box { rect, fill: None, stroke: Some((paint, width)), radius: 0.0 }
    }

    pub(crate) fn dot(at: Point, radius: f32, fill: Paint) -> Self {
        Self::fill(Rect::around(at, 2.0 * radius, 2.0 * radius), fill, radius)
    }

    pub(crate) fn line(points: Vec<Point>, paint: Paint, width: f32) -> Self {
        Self::Lines { lines: vec![points], paint, width, dashed: false }
    }

    pub(crate) fn dashed(points: Vec<Point>, paint: Paint, width: f32) -> Self {
        Self::Lines { lines: vec![points], paint, width, dashed: true }
    }

    /// The outline of what the current step uses.
    pub fn ring(rect: Rect) -> Self {
        let width = if rect.w.min(rect.h) < 24.0 { 1.8 } else { 2.4 };
        Self::outline(rect.inset(width / 4.0), Paint::Ink, width)
    }
}

impl From<Text> for Shape {
    fn from(text: Text) -> Self {
        Self::Text(text)
    }
}

/// How an item enters when its step begins. The finished drawing never depends on it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Motion {
    /// It fades in.
    Appear,
    /// It slides in from this offset.
    Arrive(Point),
    /// It travels from this offset and then vanishes, so still pictures leave it out.
    Pass(Point),
    /// Its lines are drawn from start to end.
    Draw,
}

/// The `data-state` of an array cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the words of the attribute")]
pub enum CellState {
    Idle,
    Read,
    Lost,
    Rebuilt,
    Corrupt,
}

impl CellState {
    /// The attribute's value.
    pub fn word(self) -> &'static str {
        ["idle", "read", "lost", "rebuilt", "corrupt"][self as usize]
    }
}

/// What a spot is to a screen reader.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Role {
    /// Not part of a table.
    #[default]
    Free,
    /// A column's heading, in the given row of the table.
    ColumnHead(usize),
    /// The heading of that row.
    RowHead(usize),
    /// A cell in that row.
    Cell(usize),
}

impl Role {
    /// The row of the table, if the spot is in one.
    pub fn row(self) -> Option<usize> {
        match self {
            Self::Free => None,
            Self::ColumnHead(row) | Self::RowHead(row) | Self::Cell(row) => Some(row),
        }
    }
}

/// A place that can be pointed at, focused, read aloud and perhaps pressed.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Spot {
    /// Where it is.
    pub rect: Rect,
    /// What it says aloud, in plain text.
    pub label: String,
    /// Its place in a table.
    pub role: Role,
    /// The array cell that it draws.
    pub cell: Option<(Cell, CellState)>,
    /// What pressing it does.
    pub press: Option<Edit>,
    /// What pointing at it asks about.
    pub probe: Option<Probe>,
}

/// Shapes that move and respond as one.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Item {
    /// From back to front.
    pub shapes: Vec<Shape>,
    /// How it responds.
    pub spot: Option<Spot>,
    /// How it enters, and after how many seconds.
    pub motion: Option<(Motion, f32)>,
}

/// One drawing. A figure sets several side by side, or one above another on a narrow screen.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Panel {
    /// What it shows, in plain text.
    pub label: String,
    /// Its natural width.
    pub width: f32,
    /// Its natural height.
    pub height: f32,
    /// From back to front.
    pub items: Vec<Item>,
}

impl Panel {
    pub(crate) fn new(label: &str, width: f32, height: f32) -> Self {
        Self { label: markup::spoken(label), width, height, items: Vec::new() }
    }

    /// A panel with its title written in the top [`TITLE`] pixels.
    pub(crate) fn titled(title: &str, width: f32, height: f32) -> Self {
        let mut panel = Self::new(title, width.max(markup::width(title, 15.0) + 4.0), height);
        panel.add(Text::new((1.0, 10.0), 15.0, title).start());
        panel
    }

    pub(crate) fn add(&mut self, shape: impl Into<Shape>) {
        self.items.push(Item { shapes: vec![shape.into()], ..Item::default() });
    }

    pub(crate) fn animate(&mut self, shape: impl Into<Shape>, motion: Motion, delay: f32) {
        self.items.push(Item { shapes: vec![shape.into()], spot: None, motion: Some((motion, delay)) });
    }

    /// Adds a place that draws nothing but can be pressed.
    pub(crate) fn button(&mut self, rect: Rect, label: String, press: Edit) {
        self.items
            .push(Item { spot: Some(Spot { rect, label, press: Some(press), ..Spot::default() }), ..Item::default() });
    }

    /// Whether its spots form a table.
    pub fn is_table(&self) -> bool {
        self.items.iter().any(|item| item.spot.as_ref().is_some_and(|spot| spot.role != Role::Free))
    }
}

/// The height of a panel's title.
pub(crate) const TITLE: f32 = 26.0;
/// The space between panels.
pub const GAP: f32 = 24.0;

/// The offset that takes `to` back to `from`.
pub(crate) fn offset(from: Point, to: Point) -> Point {
    (from.0 - to.0, from.1 - to.1)
}

/// Appends a number with at most `places` decimals. It is several times faster than the standard float printer.
pub(crate) fn push_decimal(out: &mut String, value: f32, places: u32) {
    let unit = 10u64.pow(places);
    let mut rest = (f64::from(value.abs()) * unit as f64 + 0.5) as u64;
    if value < 0.0 && rest > 0 {
        out.push('-');
    }
    let mut weight = 10u64.pow(rest.max(unit).ilog10());
    while weight >= unit || rest > 0 {
        if weight * 10 == unit {
            out.push('.');
        }
        out.push(char::from(b'0' + (rest / weight) as u8));
        (rest, weight) = (rest % weight, weight / 10);
    }
}

/// A number with at most `places` decimals.
pub fn decimal(value: f32, places: u32) -> String {
    let mut out = String::new();
    push_decimal(&mut out, value, places);
    out
}

#[cfg(test)]
mod tests {
    #[test]
    fn decimals_are_rounded_and_trimmed() {
        let cases = [(0.0, 2), (-0.001, 2), (100.0, 0), (12.5, 2), (0.05, 2), (-3.456, 2), (9.999, 2)];
        assert_eq!(
            cases.map(|(value, places)| super::decimal(value, places)),
            ["0", "0", "100", "12.5", "0.05", "-3.46", "10"]
        );
    }
}
